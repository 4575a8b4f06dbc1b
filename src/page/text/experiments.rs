//! What the page says round an experiment's result, and of homework.

use super::words;
use crate::{
    common::thousands,
    formats::link::{Experiment, Link, Source},
    page::{ExperimentOutcome, RunPlace, State},
};

/// What stands in the place of a result.
pub fn hint(state: &State) -> String {
    match state.experiment_result().map(|result| &result.outcome) {
        _ if state.is_experimenting() && state.display.view.experiment == Experiment::Compare => {
            "Every search is running on every seed. One more run on each instance looks for its best order.".into()
        }
        _ if state.is_experimenting() => "Running…".into(),
        Some(ExperimentOutcome::Refused(cause)) => format!("Not run: {cause}."),
        Some(ExperimentOutcome::Long(time)) => format!("This would take {time} on your device."),
        Some(ExperimentOutcome::Cancelled) => "The run was cancelled.".into(),
        _ => String::new(),
    }
}

/// Such as "Annealing, seed 7: 96.1%, with a wait of 42.311 after 3,000 tries."
pub fn run(state: &State, place: RunPlace) -> Option<String> {
    let (strip, dot) = state.run_at(place)?;
    let figures = format!("{:.1}%, with a wait of {:.3}", dot.value, dot.access_time);
    Some(match state.display.view.experiment {
        // Its seeds are secret, and a class may be watching.
        Experiment::Homework => format!("{}: {figures}.", strip.label),
        _ => format!("{}, seed {}: {figures} after {} tries.", strip.label, dot.seed, thousands(dot.tries)),
    })
}

/// What a link asks of a student, to follow "to".
pub fn task(state: &State, link: &Link) -> String {
    let (files, problem) = (words::counted(state.scenario().files(), "file"), link.setup.problem.label());
    if !link.view.is_homework {
        return format!("improve an order of {files} by hand ({problem})");
    }
    let budget = link.setup.lineup.tries.map(|tries| format!(" in {} tries", thousands(tries))).unwrap_or_default();
    let instances =
        if matches!(link.setup.source, Source::Generated(_)) { "any instance with these groups" } else { "this data" };
    format!("design a search that does well{budget} on {instances} ({files}, {problem})")
}
