//! Which experiment is chosen, and what has come of the latest few. The history keeps that of the chosen one.

use std::rc::Rc;

use crate::{
    formats::link::{Comparing, Experiment, Link, Setup, Source, View},
    page::{ExperimentOutcome, State, address::assignment, arrival::ExperimentMemo},
    study::{experiment::Marking, sheet::Presentation},
};

const MOST_KEPT: usize = 16;
/// A larger result is worked out again after a reload, since the history is written every second.
const MOST_BYTES_IN_MEMO: usize = 1_000_000;

/// All that an experiment's result rests on, and nothing else.
#[derive(Clone, PartialEq)]
pub struct Choice {
    pub link: Link,
    /// For homework.
    pub marking: Option<Rc<Marking>>,
}

pub struct ExperimentResult {
    choice: Choice,
    pub outcome: ExperimentOutcome,
    /// Tells one run from the next.
    pub serial: u64,
}

#[derive(Default)]
pub struct Results {
    /// Oldest first.
    kept: Vec<ExperimentResult>,
    /// None until something has been marked. It stays out of the link, which the teacher may share.
    pub marking: Option<Rc<Marking>>,
    /// A random number, drawn when the page was loaded.
    pub secret: u64,
}

impl Results {
    pub(super) fn of(&self, choice: &Choice) -> Option<&ExperimentResult> {
        self.kept.iter().find(|result| result.choice == *choice)
    }

    pub(super) fn keep(&mut self, choice: Choice, outcome: ExperimentOutcome) {
        let serial = self.kept.last().map_or(0, |latest| latest.serial + 1);
        self.kept.retain(|result| result.choice != choice);
        self.kept.drain(..(self.kept.len() + 1).saturating_sub(MOST_KEPT));
        self.kept.push(ExperimentResult { choice, outcome, serial });
    }

    fn choice(&self, of: &Link) -> Choice {
        let View { experiment, seeds, .. } = of.view;
        let mut link = if experiment == Experiment::Homework { assignment(of) } else { Link::default() };
        link.view = View { experiment, seeds, ..View::default() };
        if experiment == Experiment::Compare {
            let keeps_instance = of.view.comparing.keeps_instance && matches!(of.setup.source, Source::Generated(_));
            link.setup = of.setup.clone().with_seed(if keeps_instance { of.setup.seed } else { Setup::default().seed });
            link.view.comparing = Comparing { keeps_instance, is_against_time: false, ..of.view.comparing.clone() };
        }
        Choice { link, marking: self.marking.clone().filter(|_| experiment == Experiment::Homework) }
    }
}

impl State {
    pub(super) fn chosen_experiment(&self) -> Choice {
        self.jobs.results.choice(&self.link_of_views())
    }

    /// What came of the chosen experiment, unless it is being run.
    pub fn experiment_result(&self) -> Option<&ExperimentResult> {
        self.jobs.results.of(&self.chosen_experiment()).filter(|_| !self.is_experimenting())
    }

    pub fn experiment_sheet(&self) -> Option<&Presentation> {
        if let ExperimentOutcome::Sheet(sheet, _) = &self.experiment_result()?.outcome { Some(sheet) } else { None }
    }

    /// Until the teacher says otherwise, the secret seed is one that nobody can know.
    pub fn marking(&self) -> Rc<Marking> {
        let secret_seed = 1_000_000 + (self.jobs.results.secret % 999_000_000) as u32;
        self.jobs.results.marking.clone().unwrap_or_else(|| Rc::new(Marking { returned: String::new(), secret_seed }))
    }

    pub(in crate::page) fn experiment_memo(&self) -> ExperimentMemo {
        let (results, saved) = (&self.jobs.results, self.lesson.saved_explore.as_ref());
        let choice = saved.map_or_else(|| self.chosen_experiment(), |saved| results.choice(&saved.link));
        let view = &choice.link.view;
        let memo = ExperimentMemo { marking: results.marking.as_deref().cloned(), ..ExperimentMemo::default() };
        match results.of(&choice).map(|result| &result.outcome) {
            Some(ExperimentOutcome::Sheet(_, json)) if json.len() <= MOST_BYTES_IN_MEMO => {
                ExperimentMemo { result: Some(json.clone()), ..memo }
            }
            Some(ExperimentOutcome::Cancelled) => {
                ExperimentMemo { cancelled: Some((view.experiment, view.seeds)), ..memo }
            }
            // After a reload in the lesson, it has yet to be recalled.
            None if results.kept.is_empty() && memo.marking.is_none() => {
                saved.map_or(memo, |saved| saved.memo.experiment.clone())
            }
            _ => memo,
        }
    }

    /// For the memo of the link that has just been opened. What the page has is newer.
    pub(in crate::page) fn recall_experiment(&mut self, memo: &ExperimentMemo) {
        let results = &mut self.jobs.results;
        results.marking = results.marking.take().or_else(|| memo.marking.clone().map(Rc::new));
        let choice = self.chosen_experiment();
        let is_about_choice = choice.marking.as_deref().is_none_or(|marking| memo.marking.as_ref() == Some(marking));
        let view = &choice.link.view;
        let cancelled = (memo.cancelled == Some((view.experiment, view.seeds))).then_some(ExperimentOutcome::Cancelled);
        if is_about_choice
            && self.jobs.results.of(&choice).is_none()
            && let Some(outcome) = memo.result.clone().and_then(ExperimentOutcome::read).or(cancelled)
        {
            self.jobs.results.keep(choice, outcome);
        }
    }
}
