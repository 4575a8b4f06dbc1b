//! Where the data came from. The file itself is not kept beyond a reload, but this is.

use super::{Attempt, importing::Import};
use crate::page::arrival::Origin;

impl Origin {
    fn of(accepted: &Attempt) -> Option<Self> {
        let read = accepted.outcome.as_ref()?.as_ref().ok()?;
        let choices = accepted.preview.iter().flat_map(|preview| &preview.choices).map(|choice| {
            let whose = if choice.given { " (your choice)" } else { "" };
            format!("{}: {}{whose}", choice.name, choice.value)
        });
        Some(Self { name: accepted.file.name.clone(), summary: read.summary.clone(), choices: choices.collect() })
    }
}

impl Import {
    pub fn origin(&self) -> Option<Origin> {
        self.accepted.as_ref().and_then(Origin::of).or_else(|| self.remembered.clone())
    }

    /// For data from the history. The file stays at hand if that data came from it.
    pub(in crate::page) fn remember(&mut self, origin: Option<Origin>) {
        if origin.is_none() || origin != self.origin() {
            self.forget();
            self.remembered = origin;
        }
    }
}
