//! Visits do not say whether their order matters, so the page asks.

use crate::{
    formats::link::{Setup, Source},
    model::{Problem, Request, Scenario},
    page::State,
};

/// With fewer kinds of step than these, in all and for each file, an order can hold throughout by chance.
const FEWEST_STEPS: usize = 12;
const FEWEST_STEPS_A_FILE: usize = 2;

/// Whether all visits list their files in one and the same order, as sorted shopping baskets do. That is so just when
/// the steps from file to file form no cycle (Kahn 1962).
fn are_visits_sorted(scenario: &Scenario) -> bool {
    let mut followers = vec![Vec::new(); scenario.files()];
    let mut earlier = vec![0usize; scenario.files()];
    for step in scenario.demand(Request::Imply).pairs().iter().filter(|pair| pair.from != pair.to) {
        followers[step.from].push(step.to);
        earlier[step.to] += 1;
    }
    let is_evidence = earlier.iter().sum::<usize>() >= FEWEST_STEPS.max(FEWEST_STEPS_A_FILE * scenario.files());
    let mut free: Vec<usize> = (0..scenario.files()).filter(|&file| earlier[file] == 0).collect();
    while let Some(file) = free.pop() {
        for &follower in &followers[file] {
            earlier[follower] -= 1;
            if earlier[follower] == 0 {
                free.push(follower);
            }
        }
    }
    is_evidence && earlier.iter().all(|&count| count == 0)
}

/// Whether any visit has an order to ask about.
pub(in crate::page) fn has_steps(scenario: &Scenario) -> bool {
    scenario.visits().is_some_and(|visits| visits.distinct().iter().any(|visit| visit.files.len() > 1))
}

/// For new data: whether to ask. Visits that look sorted are not taken as steps in turn meanwhile.
pub(in crate::page) fn raise(setup: &mut Setup) -> bool {
    let Source::Data(scenario) = &setup.source else { return false };
    let asks = has_steps(scenario) && !scenario.terms().whole_visits;
    if asks && setup.problem == Problem::Imply && are_visits_sorted(scenario) {
        setup.problem = Problem::And;
    }
    asks
}

impl State {
    pub fn asks_about_order(&self) -> bool {
        let scenario = self.wanted_scenario();
        self.plan.is_order_in_question && scenario.visits().is_some() && !scenario.terms().whole_visits
    }

    /// What is taken for the answer until there is one.
    pub fn order_assumption(&self) -> String {
        let assumed = match self.setup().problem {
            Problem::Imply => "that it does",
            Problem::And => "that it does not",
            Problem::Or => "that any one file will do",
            Problem::Aoi => "a mix of the three",
        };
        let evidence = if are_visits_sorted(self.scenario()) {
            "Every visit here lists its files in the same order, as a sorted list does. "
        } else {
            ""
        };
        format!("{evidence}Until you say, the figures assume {assumed}, and are for pairs of files.")
    }

    /// The answer is about whole visits, so from then on the figures are too.
    pub(super) fn answer_order_question(&mut self, problem: Problem) {
        let Ok(scenario) = self.wanted_scenario().with_terms(&|terms| terms.whole_visits = true) else { return };
        self.plan.is_order_in_question = false;
        self.set_up(Setup { source: Source::Data(scenario.into()), problem, ..self.wanted_setup().clone() });
    }
}
