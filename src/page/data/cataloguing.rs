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
        carousel::{Catalogue, CatalogueEntry, Joined, NameMatches, some_names},
    },
    page::{Effect, Notice, Offer, State, Upload, plan::wording::without_flags, text::words::MADE_UP},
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
        let mut known = Catalogue::of(present);
        cataloguing.accepted.iter().for_each(|earlier| known.remove_columns_of(earlier));
        let mut notes = vec![format!("{}.", read.summary)];
        let mix = self.wanted_setup().mix();
        let (mut parts, whole) = if lists_the_files(present, &known, read, cataloguing) {
            self.with_files_of(read, &known, cataloguing.skips_missing, &mut notes)?
        } else {
            notes.push("It adds its columns to the files that are there.".into());
            notes.extend(known.add_columns_of(read));
            let mut parts = present.parts().clone();
            parts.terms.set_columns(&known.entries.iter().collect::<Vec<_>>());
            (parts, self.whole_demand().cloned())
        };
        parts.fit_shares(&mut notes);
        let scenario = Scenario::serving(parts, mix).map_err(|cause| Invalid(without_flags(&cause.0)))?;
        if let Some(whole) = whole.as_ref().filter(|_| cataloguing.skips_missing) {
            let demand = if whole.visits().is_some() { "visits" } else { "demand" };
            notes
                .push(format!("Skipping changes {:.1}% of the {demand}.", 100.0 * whole.share_skipped(&scenario, mix)));
        }
        Ok(Catalogued { scenario, whole, summary: notes.join(" ").trim_end_matches('.').into() })
    }

    /// The files of `read`, with what is `known` of them where it says nothing. Also the whole demand, if files are skipped.
    fn with_files_of(
        &self,
        read: &Catalogue,
        known: &Catalogue,
        skips_missing: bool,
        notes: &mut Vec<String>,
    ) -> Result<(ScenarioParts, Option<Scenario>), ReadError> {
        let present = self.wanted_scenario();
        let mut catalogue = read.clone();
        catalogue.add_columns_of(known);
        catalogue.add_columns_of(read);
        if catalogue.entries != read.entries {
            notes.push("What it leaves open stays as it was.".into());
        }
        let whole = self.unskipped()?;
        let Joined { mut parts, notes: assumed, lack } = whole.joined_with(&catalogue)?;
        notes.extend(assumed);
        let unasked = present.names()[present.files() - present.terms().added_files..].iter();
        let gone = some_names(&mut unasked.filter(|name| !parts.names.contains(name)));
        notes.extend(gone.map(|files| format!("It lacks {files}, which the lap no longer has.")));
        parts.terms = present.terms().for_files_of(parts.terms);
        parts.current.clone_from(&present.parts().current);
        match lack {
            Some(lack) if !skips_missing => Err(ReadError::missing_files(lack)),
            _ => Ok((parts, lack.and(Some(whole)))),
        }
    }

    /// The demand before files were skipped, if any were.
    fn whole_demand(&self) -> Option<&Scenario> {
        let Unskipped { whole, left } = self.data.import.unskipped.as_ref()?;
        let now = &self.wanted_scenario().parts().demands;
        left.iter().zip(now).all(|(left, now)| Arc::ptr_eq(left, now)).then_some(whole)
    }

    /// The scenario with every file that was ever skipped, and with what a join needs to know of today's terms.
    fn unskipped(&self) -> Result<Scenario, Invalid> {
        let present = self.wanted_scenario();
        let Some(whole) = self.whole_demand() else { return Ok(present.clone()) };
        let terms = Terms { split: None, ..present.terms().for_files_of(whole.terms().clone()).unbound() };
        Scenario::from_parts(ScenarioParts { terms, ..whole.parts().clone() })
    }

    pub(super) fn accept_catalogue(&mut self, mut draft: Attempt) {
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
            self.display.notice =
                Some(Notice { offer, ..Notice::lasting(format!("Read {summary}.")).about("repeats") });
        }
        let left = self.wanted_scenario().parts().demands.clone();
        self.data.import.unskipped = whole.map(|whole| Unskipped { whole, left });
        draft.cataloguing.iter_mut().for_each(|cataloguing| cataloguing.accepted.clone_from(&cataloguing.read));
        self.data.import.catalogue = Some(draft);
    }

    /// New demand keeps the carousel that the user has described, if it is for about the same files.
    pub(super) fn with_present_terms(&self, read: Scenario, is_read_again: bool) -> (Scenario, Option<Notice>) {
        let setup = self.setup_for_data();
        let is_described = |scenario: &Scenario| scenario.terms().is_in_use() || scenario.parts().current.is_some();
        let old = match &setup.source {
            Source::Data(old) if is_described(old) && (is_read_again || !is_described(&read)) => old,
            _ => return (read, None),
        };
        let mut notes = Vec::new();
        let kept = read.with_terms_of(old, setup.mix(), &mut notes);
        let lead = match kept {
            Some(_) if is_read_again && notes.is_empty() => return (kept.unwrap_or(read), None),
            Some(_) => "The carousel’s terms carry over to this data.",
            None => "This data is for other files, so the carousel’s terms and today’s order do not carry over.",
        };
        notes.push("Back undoes this.".into());
        (kept.unwrap_or(read), Some(Notice::lasting(without_flags(&format!("{lead} {}", notes.join(" "))))))
    }
}

/// Whether `read` says which files go out. Otherwise it only adds columns, as a second `--catalogue` does.
fn lists_the_files(present: &Scenario, known: &Catalogue, read: &Catalogue, cataloguing: &Cataloguing) -> bool {
    let is_blank = |entry: &CatalogueEntry| *entry == CatalogueEntry { name: entry.name.clone(), ..Default::default() };
    let requested = present.files() - present.terms().added_files;
    let is_complete = NameMatches::of_files(present, &read.names()).places[..requested].iter().all(Option::is_some);
    match (read.has_sizes(), known.has_sizes()) {
        _ if cataloguing.is_folder || cataloguing.skips_missing => true,
        _ if read.entries.len() == 1 => false,
        _ if known.entries.iter().all(is_blank) => true,
        // The files that it lacks keep the log's sizes.
        (true, false) => is_complete || !present.terms().use_log_sizes,
        (true, true) => true,
        (false, false) => is_complete,
        (false, true) => false,
    }
}
