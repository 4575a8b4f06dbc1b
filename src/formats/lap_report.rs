//! What a report says of a lap.

use serde::{Serialize, Serializer};

use super::export::{ScheduleReport, VisitWaits};
use crate::{
    model::{
        Problem, Request,
        carousel::{Baseline, Carousel, FileFigures},
    },
    terms::{AirTime, File, Lap, RepeatMode, SHARE_TOLERANCE},
};

/// What a real carousel adds to a [`ScheduleReport`]. Lengths are in units of size.
#[derive(Debug, Serialize)]
pub struct LapFigures<'a> {
    pub repeats: &'static str,
    pub transmissions: usize,
    pub lap_length: f64,
    pub worst_wait: f64,
    pub worst_wait_file: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub shares: Vec<(&'a str, f64)>,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub promised_shares: Vec<(&'a str, f64)>,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub share_tolerances: Vec<(&'a str, f64)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access_time_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lap_length_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worst_wait_seconds: Option<f64>,
    /// Each file, and then each part of those that are cut.
    #[serde(serialize_with = "as_object")]
    pub files: Vec<(&'a str, FileReport)>,
}

#[derive(Debug, Serialize)]
pub struct FileReport {
    repeats: u32,
    mean_wait: f64,
    worst_wait: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_wait: Option<f64>,
}

impl From<FileFigures> for FileReport {
    fn from(FileFigures { repeats, mean_wait, worst_wait, max_wait }: FileFigures) -> Self {
        Self { repeats, mean_wait: mean_wait.0, worst_wait: worst_wait.0, max_wait: max_wait.map(|limit| limit.0) }
    }
}

fn as_object<S: Serializer, T: Serialize>(named: &[(&str, T)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(named.iter().map(|(name, value)| (name, value)))
}

fn file_reports<'a>(carousel: &'a Carousel, lap: &Lap) -> Vec<(&'a str, FileReport)> {
    let split = carousel.split();
    let files = carousel.given().names().iter().zip(carousel.file_figures(lap));
    let parts = carousel.scenario().names().iter().zip(carousel.part_figures(lap)).enumerate();
    let parts = parts.filter(|&(part, _)| split.parts_of(split.part(File::new(part)).file).len() > 1);
    files.chain(parts.map(|(_, named)| named)).map(|(name, figures)| (name.as_str(), figures.into())).collect()
}

impl<'a> LapFigures<'a> {
    pub fn new(carousel: &'a Carousel, lap: &Lap, access_time: f64) -> Self {
        let contract = carousel.contract();
        let timeline = carousel.timeline(lap);
        let named =
            |shares: &[f64]| contract.providers().iter().map(String::as_str).zip(shares.iter().copied()).collect();
        // A lap from outside may have repeats that no flag asked for.
        let has_own_repeats = contract.mode() == RepeatMode::Once && lap.transmissions() > contract.files();
        // PHC's laps, and those from outside, may keep the shares less closely than the search does.
        let mut tolerances = contract.share_tolerances().to_vec();
        if !contract.keeps_shares_closely(lap) {
            tolerances.fill(SHARE_TOLERANCE);
        }
        Self {
            repeats: if has_own_repeats { RepeatMode::Given } else { contract.mode() }.key(),
            transmissions: lap.transmissions(),
            lap_length: timeline.lap_length().0,
            worst_wait: timeline.worst_wait().0,
            worst_wait_file: carousel.longest_waiting(lap),
            share_tolerances: named(&tolerances),
            files: file_reports(carousel, lap),
            shares: named(&carousel.shares(lap)),
            promised_shares: named(contract.promised_shares()),
            access_time_seconds: carousel.seconds(AirTime(access_time)),
            lap_length_seconds: carousel.seconds(timeline.lap_length()),
            worst_wait_seconds: carousel.seconds(timeline.worst_wait()),
        }
    }
}

impl<'a> ScheduleReport<'a> {
    /// The input's order and the random order have the transmissions of [`Carousel::input_lap`].
    pub fn of_lap(carousel: &'a Carousel, problem: Problem, lap: &Lap) -> Self {
        let scenario = carousel.given();
        let mix = carousel.mix();
        let input = carousel.input_lap();
        let waits =
            |judge: &Carousel| VisitWaits { schedule: judge.access_time(lap), input_order: judge.access_time(&input) };
        let own = waits(carousel);
        Self {
            problem: problem.key(),
            weights: Request::ALL.map(|request| mix.share(request)),
            schedule: carousel.names_in_order(lap),
            access_time: own.schedule,
            random_mean: carousel.random_mean(&input),
            input_order_access_time: own.input_order,
            baseline: Baseline::new(scenario, mix, || carousel.access_time(&carousel.once_lap())),
            visit_wait: match scenario.terms().whole_visits {
                true => Some(own),
                false => scenario
                    .with_terms(&|terms| terms.whole_visits = true)
                    .ok()
                    .map(|whole| waits(&Carousel::new(&whole, mix))),
            },
        }
    }
}
