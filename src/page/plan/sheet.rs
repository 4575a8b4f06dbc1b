//! The figures of one lap, file by file.

use std::{cmp::Reverse, ops::Range};

use super::{Files, sort_numbers};
use crate::{
    model::{Order, carousel::FileFigures},
    page::Session,
    terms::{Contract, Lap, SHARE_TOLERANCE, Timeline, Transmission},
};

pub const ROWS_IN_SIGHT: usize = 24;

#[derive(Debug, Clone, PartialEq)]
pub struct ProviderShare {
    pub name: String,
    /// Of the air time.
    pub share: f64,
    pub promised: Option<f64>,
    /// How far from the promise the lap may be.
    pub tolerance: f64,
    /// Its place in the colouring.
    pub colour: usize,
}

pub struct LapSheet {
    /// Changes whenever the figures do, so that views know when to draw.
    pub serial: u64,
    pub files: Files,
    pub timeline: Timeline,
    /// For each file: its figures, and the places of all its parts in rising order.
    pub figures: Vec<FileFigures>,
    pub places: Vec<Vec<u32>>,
    pub providers: Vec<ProviderShare>,
    /// The file in each row of the timeline, and the row of each file.
    pub rows: Vec<usize>,
    pub row_of: Vec<usize>,
    pub(super) order: Order,
}

fn provider_shares(session: &Session, contract: &Contract, lap: &Lap) -> Vec<ProviderShare> {
    let shares = contract.shares(&lap.repeats(contract.files()));
    // A lap from an old link may keep to the wider tolerance alone.
    let tolerances = if contract.keeps_shares_closely(lap) { contract.share_tolerances() } else { &[] };
    let share_of = |(provider, name): (usize, &String)| ProviderShare {
        name: name.clone(),
        share: shares[provider],
        promised: contract.promised_shares().get(provider).copied(),
        tolerance: tolerances.get(provider).copied().unwrap_or(SHARE_TOLERANCE),
        colour: session.colouring.names.iter().position(|known| known == name).unwrap_or(0),
    };
    contract.providers().iter().enumerate().map(share_of).collect()
}

impl LapSheet {
    /// As much of `before` as still holds is kept.
    pub(super) fn renewed(before: Option<Self>, session: &Session, order: &Order) -> Self {
        let serial = before.as_ref().map_or(0, |before| before.serial + 1);
        let files = match before.filter(|before| before.files.edition == session.edition) {
            Some(before) if before.order == *order => return before,
            Some(before) => before.files,
            None => Files::of(session),
        };
        let carousel = &files.carousel;
        let lap = order.lap();
        let figures = carousel.file_figures(&lap);
        let mut places = vec![Vec::new(); files.count()];
        lap.0.iter().zip(0..).for_each(|(&part, place)| places[carousel.split().part(part).file].push(place));
        // The most wanted files come first. Within each screenful, those that go out together become neighbours.
        let mut rows = files.ranking.clone();
        let key = |file: usize| (files.colours[file], Reverse(figures[file].repeats), places[file][0]);
        rows.chunks_mut(ROWS_IN_SIGHT).for_each(|screenful| sort_numbers(screenful, &|a, b| key(a).cmp(&key(b))));
        let mut row_of = vec![0; rows.len()];
        rows.iter().enumerate().for_each(|(row, &file)| row_of[file] = row);
        let providers = provider_shares(session, carousel.contract(), &lap);
        let timeline = carousel.timeline(&lap);
        Self { serial, files, timeline, figures, places, providers, rows, row_of, order: order.clone() }
    }

    /// Whether the session has the same files, if perhaps under other terms.
    pub(super) fn is_of(&self, session: &Session) -> bool {
        self.files.edition == session.edition || self.files.names() == session.case.given().names()
    }

    pub fn lap_length(&self) -> f64 {
        self.timeline.lap_length().0
    }

    pub fn on_air(&self, place: u32) -> Range<f64> {
        let transmission = Transmission(place as usize);
        self.timeline.start(transmission).0..self.timeline.end(transmission).0
    }

    /// From just missing a file to having it. That may end in the next lap.
    pub fn worst_wait_for(&self, file: usize) -> Range<f64> {
        let wait = |&place: &u32| self.on_air(place).start..self.on_air(self.timeline.again(place)).end;
        let longest = self.places[file].iter().map(wait).max_by(|a, b| (a.end - a.start).total_cmp(&(b.end - b.start)));
        longest.unwrap_or_default()
    }

    /// The files whose worst wait is the longest of all, the most wanted first.
    pub fn longest_waiting(&self) -> Vec<usize> {
        let longest = self.timeline.worst_wait().0 * (1.0 - 1e-9);
        self.files.ranking.iter().copied().filter(|&file| self.figures[file].worst_wait.0 >= longest).collect()
    }
}
