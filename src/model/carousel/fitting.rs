//! How a played lap fares under demand that it was not made for.

use std::collections::HashMap;

use super::{
    Carousel, NameMatches, PlayedLap,
    played::PlayedFile,
    played_sizes::{fill_in_sizes, fit_split},
};
use crate::{
    common::{Invalid, quoted, thousands},
    model::{Mix, Scenario, ScenarioParts},
    terms::{Lap, PlayedEntry},
};

/// A played lap, and the demand as that lap can serve it.
#[derive(Debug, Clone)]
pub struct FittedLap {
    /// It has just the lap's files, split as the lap has them. The lap may break its terms.
    pub scenario: Scenario,
    pub lap: Lap,
    /// The files that the lap lacks.
    pub missing: Vec<String>,
    /// The first entry of each file that only the lap has.
    pub extra: Vec<PlayedEntry>,
    /// What was assumed, in whole sentences.
    pub notes: Vec<String>,
}

impl PlayedLap {
    /// The lap on `scenario`, whatever its repeats and files. Its waits are in the scenario's unit, so that they
    /// compare with those of any other lap: a timetable's lengths serve only for files that lack a size.
    pub fn fitted_to(&self, scenario: &Scenario) -> Result<FittedLap, Invalid> {
        self.fitted(scenario, scenario.terms().has_sizes())
    }

    /// As [`Self::fitted_to`], but where the scenario has no sizes at all, a timetable's lengths stand in.
    pub fn fitted_with_lengths(&self, scenario: &Scenario) -> Result<FittedLap, Invalid> {
        let terms = scenario.terms();
        let tells_sizes = |length| length != terms.air_time(1.0).0 || terms.bit_rate.is_some();
        let mut lengths = self.entries.iter().filter_map(|entry| entry.length);
        self.fitted(scenario, terms.has_sizes() || lengths.any(tells_sizes))
    }

    fn fitted(&self, scenario: &Scenario, has_sizes: bool) -> Result<FittedLap, Invalid> {
        let played = self.files(scenario)?;
        let names: Vec<&str> = scenario.names().iter().map(String::as_str).collect();
        let listed: Vec<&str> = played.iter().map(|file| file.name).collect();
        let NameMatches { places, note, doubt } = NameMatches::new(&names, &listed);
        let (kept, missing): (Vec<usize>, Vec<usize>) = (0..names.len()).partition(|&file| places[file].is_some());
        let Some(mut parts) = scenario.parts_skipping(&kept) else {
            let PlayedEntry { line, name, .. } = &self.entries[0];
            let name = quoted(name);
            return Err(Invalid(format!("the schedule has none of the requested files; line {line} has {name}")));
        };
        let unmatched = (0..played.len()).filter(|&place| !places.contains(&Some(place)));
        let files: Vec<&PlayedFile> = places.iter().flatten().copied().chain(unmatched).map(|at| &played[at]).collect();
        let extra = &files[kept.len()..];
        parts.add_unrequested(extra.iter().map(|file| file.name.to_owned()));
        let mut notes = self.notes.clone();
        notes.extend(note);
        notes.extend(doubt.map(|doubt| format!("{doubt}, so neither is taken.")));
        for (provider, file) in parts.terms.providers.iter_mut().zip(&files).filter(|(known, _)| known.is_none()) {
            provider.clone_from(&file.first().provider);
        }
        parts.terms.tidy();
        notes.extend(fit_split(&mut parts.terms, &files, has_sizes)?);
        if has_sizes {
            notes.extend(fill_in_sizes(&mut parts.terms, &files)?);
        }
        let sent: Vec<String> = files.iter().flat_map(|file| &file.parts).map(|part| part.name.clone()).collect();
        let numbers: HashMap<&String, usize> = sent.iter().zip(0..).collect();
        let lap = Lap::of(self.entries.iter().map(|entry| numbers[&entry.name]));
        let scenario = under_terms_that_can_be_met(parts, &mut notes)?;
        scenario.contract().check_files(&lap, &sent)?;
        Ok(FittedLap {
            scenario,
            lap,
            missing: missing.iter().map(|&file| names[file].to_owned()).collect(),
            extra: extra.iter().map(|file| file.first().clone()).collect(),
            notes,
        })
    }
}

impl FittedLap {
    /// The exact mean wait.
    pub fn access_time(&self, mix: Mix) -> f64 {
        Carousel::new(&self.scenario, mix).access_time(&self.lap)
    }

    /// Whether the lap has the scenario's files, and no others.
    pub fn check_same_files(&self) -> Result<(), Invalid> {
        if let Some(PlayedEntry { line, name, .. }) = self.extra.first() {
            return Err(Invalid(format!("line {line}: {} is not one of the files", quoted(name))));
        }
        let Some(first) = self.missing.first() else { return Ok(()) };
        let count = thousands(self.missing.len());
        Err(Invalid(format!("the schedule leaves out {count} of the files, first {}", quoted(first))))
    }

    /// How the lap's files differ from the scenario's, in whole sentences.
    pub fn differences(&self) -> Vec<String> {
        let missing = self.missing.first().map(|first| {
            let count = thousands(self.missing.len());
            format!("The schedule lacks {count} of the files, first {}; clients do without them.", quoted(first))
        });
        let extra = self.extra.first().map(|first| {
            let count = thousands(self.extra.len());
            format!(
                "Nobody asks for {count} of the schedule's files, first {}; they take air time.",
                quoted(&first.name)
            )
        });
        missing.into_iter().chain(extra).collect()
    }
}

/// Terms that were set for other files may be impossible for these. The lap has its wait all the same.
fn under_terms_that_can_be_met(mut parts: ScenarioParts, notes: &mut Vec<String>) -> Result<Scenario, Invalid> {
    Scenario::from_parts(parts.clone()).or_else(|cause| {
        notes.push(format!("The terms cannot be met with the schedule's files, and are left aside: {cause}."));
        parts.terms.shares.clear();
        parts.terms = parts.terms.unbound();
        Scenario::from_parts(parts)
    })
}
