//! Keeps the most requested files where there are too many.

use super::Reading;
use crate::{
    common::{ranked, thousands},
    formats::read::{ErrorKind, ReadError, Remedy},
    model::{Request, Scenario},
    terms::MAX_FILES,
};

/// The new number of each file that is among the most requested.
pub struct Selection(Vec<Option<usize>>);

impl Selection {
    /// None where all files stay.
    pub fn of(popularity: &[f64], reading: &Reading) -> Result<Option<Self>, ReadError> {
        let keep = reading.plan.given.top.unwrap_or(MAX_FILES);
        if !(2..=MAX_FILES).contains(&keep) {
            let cause = format!("the number of files to keep must be 2 to {}", thousands(MAX_FILES));
            return Err(ReadError::new(ErrorKind::BadOption, cause).with(Remedy::KeepTop));
        }
        if popularity.len() <= keep {
            return Ok(None);
        }
        let mut files = ranked(popularity);
        files[..keep].sort_unstable();
        let mut numbers = vec![None; files.len()];
        files[..keep].iter().enumerate().for_each(|(number, &file)| numbers[file] = Some(number));
        Ok(Some(Self(numbers)))
    }

    pub fn number(&self, file: usize) -> Option<usize> {
        self.0[file]
    }

    pub fn pick<T: Clone>(&self, items: &[T]) -> Vec<T> {
        items.iter().zip(&self.0).filter(|(_, number)| number.is_some()).map(|(item, _)| item.clone()).collect()
    }

    /// Files are only ever left out on request; otherwise that is offered.
    pub fn confirm(&self, share: f64, reading: &mut Reading) -> Result<(), ReadError> {
        let all = thousands(self.0.len());
        let kept = thousands(self.0.iter().flatten().count());
        let share = format!("{:.1}% of the demand", (share * 1000.0).floor() / 10.0);
        if reading.plan.given.top.is_none() {
            let cause =
                format!("there are {all} files and the limit is {kept}; the {kept} most requested hold {share}");
            return Err(ReadError::new(ErrorKind::OverLimit, cause).with(Remedy::KeepTop));
        }
        reading.notes.push(format!("kept the {kept} most requested of {all} files, with {share}"));
        Ok(())
    }
}

pub fn most_requested(scenario: Scenario, reading: &mut Reading) -> Result<Scenario, ReadError> {
    let all = scenario.demand(Request::Imply);
    let Some(selection) = Selection::of(&all.popularity(scenario.files()), reading)? else { return Ok(scenario) };
    let mut parts = scenario.parts_of(&selection.pick(&(0..scenario.files()).collect::<Vec<_>>()));
    selection.confirm(parts.demands[Request::Imply as usize].total() / all.total().max(f64::MIN_POSITIVE), reading)?;
    // Visits that have lost files no longer explain the pairs, so they stay only where they are what is judged.
    parts.visits = parts.visits.filter(|_| parts.terms.whole_visits);
    Ok(Scenario::from_parts(parts)?)
}
