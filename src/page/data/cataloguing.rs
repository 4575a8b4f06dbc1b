//! Joins a catalogue that has been read to the demand.

use std::sync::Arc;

use super::{
    Attempt,
    attempt::Cataloguing,
    presets::{self, CAROUSEL_CATALOGUE, CAROUSEL_LOG},
    refusal::refusal,
};
use crate::{
    common::Invalid,
    formats::{
        link::{Setup, Source},
        read::ReadError,
    },
    model::{
        Demand, Problem, Scenario, ScenarioParts,
        carousel::{Catalogue, CatalogueEntry, Joined},
    },
    page::{Effect, Notice, Offer, State, Upload, text::words::MADE_UP},
    terms::Terms,
};

/// The demand before a catalogue's missing files were skipped, so that a fuller catalogue gets their requests back.
pub struct Unskipped {
    whole: Scenario,
    /// What was left. Once the demand is another, `whole` no longer counts.
    left: [Arc<Demand>; 3],
}

/// A scenario with its new catalogue.
pub(super) struct Catalogued {
    scenario: Scenario,
    /// The demand that it was made from, if files were skipped.
    whole: Option<Scenario>,
    /// What was read, and what was assumed.
    pub summary: String,
}

impl State {
    pub(super) fn take_example(&mut self, file: Upload) {
        if file.name.strip_suffix(MADE_UP) != Some(CAROUSEL_CATALOGUE) {
            self.take_demand(file);
        } else if self.data.import.source().is_some_and(|(name, _)| name.strip_suffix(MADE_UP) == Some(CAROUSEL_LOG)) {
            self.take_catalogue(file, false);
        }
    }

    /// The example of a carousel is two files.
    pub(super) fn fetch_catalogue_of(&mut self, file_name: &str) {
        if file_name.strip_suffix(MADE_UP) == Some(CAROUSEL_LOG) && !self.wanted_scenario().terms().is_in_use() {
            self.outbox.push(Effect::FetchExample { name: CAROUSEL_CATALOGUE.into() });
        }
    }

    pub(super) fn catalogued(&self, cataloguing: &Cataloguing, read: &Catalogue) -> Result<Catalogued, ReadError> {
        if self.lesson_step().is_some() {
            return Err(Invalid("a catalogue belongs with your data, in Explore".into()).into());
        }
        let present = self.wanted_scenario();
        let mut sentences = vec![read.summary.clone()];
        let mut catalogue = read.clone();
        let kept = kept_columns(present, read, cataloguing.is_folder);
        catalogue.add_columns_of(&kept);
        if catalogue.entries != read.entries {
            let columns = if cataloguing.is_folder { "Repeats, providers and max waits" } else { "The sizes" };
            sentences.push(format!("{columns} stay as they were"));
        }
        let whole = self.unskipped()?;
        let Joined { mut parts, notes, lack } = whole.joined_with(&catalogue)?;
        sentences.extend(notes.iter().map(|note| note.trim_end_matches('.').to_owned()));
        let shares = parts.terms.shares.clone();
        parts.terms = Terms { shares, ..present.terms().for_files_of(parts.terms) };
        parts.current.clone_from(&present.parts().current);
        let has_skipped = lack.is_some();
        if let Some(lack) = lack.filter(|_| !cataloguing.skips_missing) {
            return Err(ReadError::missing_files(lack));
        }
        let scenario = Scenario::from_parts(parts)?;
        let mix = self.wanted_setup().mix();
        scenario.check_mix(mix)?;
        if has_skipped {
            let demand = if whole.visits().is_some() { "visits" } else { "demand" };
            sentences.push(format!("That changes {:.1}% of the {demand}", 100.0 * whole.share_skipped(&scenario, mix)));
        }
        Ok(Catalogued { scenario, whole: has_skipped.then_some(whole), summary: sentences.join(". ") })
    }

    /// The scenario with every file that was ever skipped, and with what a join needs to know of today's terms.
    fn unskipped(&self) -> Result<Scenario, Invalid> {
        let present = self.wanted_scenario();
        let is_left = |unskipped: &&Unskipped| {
            unskipped.left.iter().zip(&present.parts().demands).all(|(left, now)| Arc::ptr_eq(left, now))
        };
        let Some(Unskipped { whole, .. }) = self.data.import.unskipped.as_ref().filter(is_left) else {
            return Ok(present.clone());
        };
        let terms = Terms { split: None, ..present.terms().for_files_of(whole.terms().clone()).unbound() };
        Scenario::from_parts(ScenarioParts { terms, ..whole.parts().clone() })
    }

    pub(super) fn accept_catalogue(&mut self, draft: Attempt) {
        let Some(cataloguing @ Cataloguing { read: Some(read), .. }) = &draft.cataloguing else { return };
        let is_example = draft.file.name.ends_with(MADE_UP);
        let catalogued = self.catalogued(cataloguing, read).and_then(|mut catalogued| {
            if is_example {
                catalogued.scenario = catalogued.scenario.with_terms(&presets::carousel_terms)?;
            }
            Ok(catalogued)
        });
        let Catalogued { scenario, whole, summary } = match catalogued {
            Ok(catalogued) => catalogued,
            Err(error) => return self.display.notice = Some(refusal(&draft, &error)),
        };
        if is_example {
            // The example is one choice, so it shares the history entry of its log.
            let source = Source::Data(scenario.into());
            self.set_up(Setup { source, problem: Problem::And, ..self.wanted_setup().clone() });
        } else {
            self.begin_history_entry();
            self.take_terms(scenario);
            let offer = draft.preview.as_ref().map(|_| Offer::PreviewCatalogue);
            self.display.notice = Some(Notice { offer, ..Notice::info(format!("Read {summary}.")).about("repeats") });
        }
        let left = self.wanted_scenario().parts().demands.clone();
        self.data.import.unskipped = whole.map(|whole| Unskipped { whole, left });
        self.data.import.catalogue = Some(draft);
    }

    /// Reading a file another way keeps the carousel that the user has described, as far as its files are the same.
    pub(super) fn with_present_terms(&mut self, read_again: Scenario) -> Scenario {
        let old = self.wanted_scenario();
        let terms = self.wanted_scenario().terms();
        let current = old.parts().current.clone();
        let read_again =
            Scenario::from_parts(ScenarioParts { current, ..read_again.parts().clone() }).unwrap_or(read_again);
        if !terms.is_in_use() {
            return read_again;
        }
        let entry = |name: &String| CatalogueEntry { name: name.clone(), ..CatalogueEntry::default() };
        let unasked =
            old.names()[old.files() - terms.added_files..].iter().filter(|name| !read_again.names().contains(name));
        let mut catalogue = Catalogue {
            entries: read_again.names().iter().chain(unasked).map(entry).collect(),
            summary: String::new(),
        };
        catalogue.add_columns_of(&Catalogue::of(old));
        let carried = read_again.joined_with(&catalogue).and_then(|Joined { mut parts, .. }| {
            parts.terms = terms.for_files_of(parts.terms);
            Scenario::from_parts(parts)
        });
        carried.unwrap_or_else(|cause| {
            let text =
                format!("The file was read again, but the carousel no longer fits it: {cause}. Back undoes this.");
            self.display.notice = Some(Notice::error(text));
            read_again
        })
    }
}

/// A folder has only sizes, and a table may have none. Either keeps what the other one has brought.
fn kept_columns(present: &Scenario, read: &Catalogue, is_folder: bool) -> Catalogue {
    let mut kept = Catalogue::of(present);
    let has_sizes = read.entries.iter().any(|entry| entry.size.is_some());
    for entry in &mut kept.entries {
        if is_folder {
            entry.size = None;
        } else {
            let name = std::mem::take(&mut entry.name);
            *entry = CatalogueEntry { name, size: entry.size.filter(|_| !has_sizes), ..CatalogueEntry::default() };
        }
    }
    kept
}
