//! The latest move of the chosen lane, on the wheel and in words.

use super::Unit;
use crate::{
    formats::link::Shown,
    model::{Move, MoveKind},
    page::State,
    search::{
        Search,
        tries::{Trial, Walker},
    },
};

/// A move by its places on the wheel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShownMove {
    pub step: Move,
    pub is_kept: bool,
}

impl ShownMove {
    fn of(trial: Trial) -> Self {
        Self { step: trial.step, is_kept: trial.is_accepted }
    }

    /// Such as "✓ swap kept".
    pub fn fate(self) -> String {
        format!("{} {} {}", if self.is_kept { "✓" } else { "✗" }, self.step.kind.name(), fate(self.is_kept))
    }
}

fn fate(is_kept: bool) -> &'static str {
    if is_kept { "kept" } else { "undone" }
}

/// The latest move of a walker, when the race is slow enough to follow it.
pub fn of_walker(state: &State, walker: &Walker) -> Option<ShownMove> {
    walker.last_trial().filter(|_| state.player.is_slow() && !walker.is_finished()).map(ShownMove::of)
}

/// The latest move that was tried on the wheel's order. A lane's best order need not be its current one.
pub fn on_wheel(state: &State) -> Option<ShownMove> {
    let shown = state.shown().0;
    let lane = shown.lane().filter(|&lane| state.is_lane_running(lane) && !state.display.audience.is_on)?;
    let search = &state.session.race.try_lane(lane)?.search;
    let walker = match shown {
        Shown::Walker(_, walker) => &search.walkers()[walker],
        _ => Some(&search.walkers()[search.leader()])
            .filter(|leader| leader.current() == state.position(lane).map(|position| position.best))?,
    };
    of_walker(state, walker)
}

/// The two files of the chosen lane's latest move.
pub fn latest_files(state: &State) -> Option<[usize; 2]> {
    let search = &state.chosen_try_lane()?.search;
    let pricing = state.case().pricing();
    Some(search.walkers()[search.last_turn()].last_trial()?.moved.map(|moved| pricing.file_of(moved)))
}

/// What the chosen lane is doing. `drawn` of its walkers are in sight, and `names` are those of the files.
pub fn caption(state: &State, drawn: usize, names: &[String]) -> String {
    let lineup = state.lineup();
    let label = lineup.label(state.chosen_lane());
    let race = &state.session.race;
    let Some(lane) = state.chosen_try_lane() else {
        return match race.refusal(state.chosen_lane()) {
            Some(_) => format!("{label} cannot race here."),
            None => format!("{label} runs for as long as the slowest of the others."),
        };
    };
    let all = lane.search.walkers().len();
    let has_climbs = lineup.searches()[state.chosen_lane()].is_kind_of(&lineup.phc);
    let part = if drawn < all { format!(" ({drawn} shown)") } else { String::new() };
    let turn = lane.search.last_turn();
    let walker = &lane.search.walkers()[turn];
    let who = if has_climbs { format!("Climb {}", turn + 1) } else { label.clone() };
    let ended = if has_climbs { format!("{label}’s climbs{part} have ended") } else { format!("{label} has ended") };
    let others: Vec<usize> = lineup.lanes().filter(|&other| other != state.chosen_lane()).collect();
    // A result from a link or from workers is on show before its search has been replayed.
    let is_behind =
        state.position(state.chosen_lane()).is_some_and(|shown| shown.evaluations > lane.search.evaluations());
    match (walker.last_trial().zip(latest_files(state)), &others[..]) {
        _ if is_behind => format!("Catching up with {label}’s result…"),
        _ if lane.lacks_budget() => "Counting PHC’s tries, which are the budget…".into(),
        _ if !lane.is_running() && state.is_one_climb() => "The climb has ended.".into(),
        (_, &[other]) if !lane.is_running() && race.is_over() => {
            format!("{ended}, and so has {}.", lineup.label(other))
        }
        _ if !lane.is_running() && race.is_over() => format!("{ended}, and so has the race."),
        (_, &[other]) if !lane.is_running() => format!("{ended}. {} goes on.", lineup.label(other)),
        _ if !lane.is_running() => format!("{ended}. Slower searches go on."),
        (Some((trial, files)), _) if state.player.is_slow() => {
            let [first, second] = files.map(|file| &names[file]);
            let did = match trial.step.kind {
                MoveKind::Swap => format!("swapped {first} and {second}"),
                MoveKind::Insert => format!("moved {first} past {second}"),
                MoveKind::Reverse => format!("reversed {first} to {second}"),
            };
            format!("{who} {did}: {}, {}.", Unit::of(state.case()).change(trial.change()), fate(trial.is_accepted))
        }
        _ if state.player.is_slow() => match walker.current() {
            Some(_) if has_climbs => format!("{who} has its first order."),
            Some(current) => format!("{who} tried a whole order: {}.", Unit::of(state.case()).rough(current.score)),
            None => format!("{who} has no order yet."),
        },
        _ if state.is_one_climb() => "Climbing…".into(),
        _ if has_climbs => {
            format!("{label}’s climbs, side by side{part}: {} of {all} still going.", lane.search.walkers_going())
        }
        // A projector has no small wheel for the words to be about.
        _ if state.display.is_projector => format!("{label} is still going."),
        _ => format!("The current order of {label}."),
    }
}
