//! The flags that say what to read and what the clients want.

use std::path::PathBuf;

use super::{
    Progress,
    carousel::CarouselFlags,
    note,
    reading::{ReadingFlags, in_file, is_standard_input, read_bytes, refusal},
};
use crate::{
    common::Invalid,
    formats::read::{self, Outcome},
    model::{Mix, Problem, Scenario},
    study::case::Case,
    terms::RepeatMode,
};

#[derive(clap::Args)]
pub struct Input {
    /// A matrix, pair list, list of visits, access log or scenario file; - for standard input
    pub file: PathBuf,
    /// What clients want: and (both files), or (either), imply (one, then the other), aoi (a mix)
    #[arg(long)]
    pub problem: Problem,
    /// For aoi, the shares of and, or, imply [default: 0.3,0.5,0.2]
    #[arg(long, allow_hyphen_values = true)]
    weights: Option<Mix>,
    /// The lap that is played today, as a list or a timetable; savings are stated against it [default: each file once]
    #[arg(long, value_name = "FILE")]
    current: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ReadingFlags,
    #[command(flatten)]
    pub carousel: CarouselFlags,
}

impl Input {
    /// The case and, under `--skip-missing`, the share of the visits that want a file which the catalogue lacks.
    pub fn load(&self) -> Result<(Case, Option<f64>), Invalid> {
        let (demand, mix) = self.demand()?;
        let scenario = self.with_current(self.carousel.apply(demand.clone(), mix, &self.reading.options(), None)?)?;
        let case = Case::new(scenario.into(), mix)?;
        let scenario = case.given();
        if scenario.has_only_single_requests() && scenario.terms().mode() == RepeatMode::Once {
            note("Add --repeats auto to send the most wanted files more often.");
        }
        let skipped = self.carousel.catalogue.skip_missing.then(|| demand.share_skipped(scenario, mix));
        Ok((case, skipped))
    }

    pub fn with_current(&self, scenario: Scenario) -> Result<Scenario, Invalid> {
        let Some(path) = &self.current else { return Ok(scenario) };
        if is_standard_input(path) {
            return Err(Invalid("--current needs a file, not standard input".into()));
        }
        let played = read::read_played_lap(&read_bytes(path)?, &self.reading.options(), scenario.names());
        let played = played.map_err(|cause| in_file(path, cause))?;
        let fitted = played.fitted_to(&scenario).map_err(|cause| in_file(path, cause))?;
        fitted.scenario.check_mix(self.mix()).map_err(|cause| in_file(path, cause))?;
        fitted.notes.iter().chain(&fitted.differences()).for_each(|text| note(&format!("--current: {text}")));
        scenario.with_current(Some(&played))
    }

    pub fn mix(&self) -> Mix {
        self.problem.mix(self.weights.unwrap_or(Mix::PAPER))
    }

    /// Whether a flag or the scenario file does, even if it is the paper's case.
    pub fn asks_for_carousel(&self, scenario: &Scenario) -> bool {
        scenario.terms().is_in_use() || self.carousel.timetable
    }

    /// How many of the files come from standard input.
    pub fn on_standard_input(&self) -> usize {
        usize::from(is_standard_input(&self.file)) + self.carousel.catalogue.on_standard_input()
    }

    /// What the file itself says, before the flags of a carousel.
    pub fn demand(&self) -> Result<(Scenario, Mix), Invalid> {
        if self.on_standard_input() > 1 {
            return Err(Invalid("the demand and the catalogue cannot both come from standard input".into()));
        }
        let bytes = read_bytes(&self.file)?;
        let progress = Progress::new("reading");
        let Outcome { preview, result } =
            read::read_with_preview(&bytes, &self.reading.options(), &|share| progress.show(share));
        let import = result.map_err(|error| refusal(&self.file, &error, preview.as_ref()))?;
        drop(progress);
        note(&format!("Read {}.\n{}.", import.summary, import.guess));
        if self.weights.is_some() && self.problem != Problem::Aoi {
            note("--weights counts for aoi alone, and is ignored.");
        }
        let mix = self.mix();
        if let Some((request, _)) = mix.parts().find(|&(request, _)| import.scenario.demand(request).total() == 0.0) {
            return Err(in_file(
                &self.file,
                Invalid(format!("every weight for {} is zero", request.problem().label())),
            ));
        }
        Ok((import.scenario, mix))
    }
}
