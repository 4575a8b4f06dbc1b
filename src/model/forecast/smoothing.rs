//! Visits as they are likely to come later: like those seen, but seldom the very same.
//!
//! A search that is given the visits as they are learns their accidents. For OR it finds a few files that cover every
//! visit seen, and starves the rest. The constants were chosen on generated visits.

use crate::{
    common::{Purpose, Random},
    model::{Mix, Request, Visit, Visits},
};

/// What one visit weighs in the result, so that parts of a visit are whole numbers.
const WHOLE: u32 = 1024;
/// The chance that a copy lacks a file is this times √(files / visits). OR gains far more by it than AND and IMPLY do.
const DROP_FACTOR: f64 = 0.3;
const DROP_FACTOR_FOR_OR: f64 = 0.8;
const MOST_DROP_CHANCE: f64 = 0.5;
/// Except under OR, a visit to several files waits for the rarest, much as if it wanted that file alone. Where all visits
/// are of that kind, the files' own visits grow by this many times their weight.
const RAREST_FILE_FACTOR: f64 = 4.0;
/// More copies smooth more evenly, and slow the search. There are as many as keep them within so many requests.
const MOST_COPIES: usize = 16;
const REQUESTS_IN_COPIES: usize = 50_000;

/// As in absolute discounting, a visit that was seen k times keeps the weight k − 1. The rest goes to copies of it that
/// each lack some files. Each of the `files` files also gets a visit of its own, mostly of small weight. All of that
/// weighs less and less as the sample grows.
pub fn smoothed(visits: &Visits, files: usize, mix: Mix, seed: u64) -> Visits {
    // Beyond this, smoothing would change nothing that can be measured.
    if visits.count() > u64::from(u32::MAX / WHOLE / 2) {
        return visits.clone();
    }
    // AND and OR see neither order nor reloads, and a reload would bring back a file that was dropped.
    let sets = (mix.share(Request::Imply) == 0.0).then(|| visits.as_sets());
    let visits = sets.as_ref().unwrap_or(visits);
    let own_visit = own_visit(visits, files, mix);
    let mut parts: Vec<Visit> = (0..files).map(|file| Visit { files: vec![file], count: own_visit }).collect();

    let requested = visits.visitors(files).iter().filter(|&&visitors| visitors > 0).count();
    let factor = DROP_FACTOR + (DROP_FACTOR_FOR_OR - DROP_FACTOR) * mix.share(Request::Or);
    let drop_chance = (factor * (requested as f64 / visits.count() as f64).sqrt()).min(MOST_DROP_CHANCE);
    let copies = copies(visits);
    let mut random = Random::new(seed, Purpose::Smoothing, 0);
    for visit in visits.distinct() {
        let mut kept_whole = visit.count * WHOLE;
        for _ in 0..copies {
            let thinned: Vec<usize> = visit.files.iter().copied().filter(|_| random.unit() >= drop_chance).collect();
            if !thinned.is_empty() && thinned != visit.files {
                kept_whole -= WHOLE / copies;
                parts.push(Visit { files: thinned, count: WHOLE / copies });
            }
        }
        parts.push(Visit { files: visit.files.clone(), count: kept_whole });
    }
    Visits::new(parts)
}

/// Good–Turing: about as many later visits will want some file alone for the first time as there are files that were
/// wanted alone just once. All files share that weight.
fn own_visit(visits: &Visits, files: usize, mix: Mix) -> u32 {
    let alone_once = visits.distinct().iter().filter(|visit| visit.files.len() == 1 && visit.count == 1).count();
    let waiting_for_rarest = (1.0 - mix.share(Request::Or)) * visits.share_that(|visit| visit.files.len() > 1);
    let weight = (alone_once + 1) as f64 * (1.0 + RAREST_FILE_FACTOR * waiting_for_rarest);
    (f64::from(WHOLE) * weight / files as f64).ceil() as u32
}

/// It divides [`WHOLE`].
fn copies(visits: &Visits) -> u32 {
    let requests: usize = visits.distinct().iter().map(|visit| visit.files.len()).sum();
    1 << (REQUESTS_IN_COPIES / requests.max(1)).clamp(1, MOST_COPIES).ilog2()
}
