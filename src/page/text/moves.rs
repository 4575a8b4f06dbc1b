//! Moves on the wheel and in words: the followed walker's latest, and those of the map.

use super::{Unit, words};
use crate::{
    common::thousands,
    model::{Move, MoveKind, Neighbourhood},
    page::{State, Target},
    search::{
        Decision, Search,
        tries::{Memory, Trial, Walker},
    },
};

pub const PROPOSED: Decision = Decision("proposed");

/// A move by its places on the wheel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShownMove {
    pub step: Move,
    pub is_made: bool,
    pub decision: Decision,
}

impl ShownMove {
    /// Such as "✓ accepted".
    pub fn fate(self) -> String {
        match self.decision {
            Decision(words) if self.is_made => format!("✓ {words}"),
            Decision::REJECTED => format!("✗ {}", self.decision.0),
            Decision(words) => words.into(),
        }
    }
}

/// The latest move of a walker, when the race is slow enough to follow it.
pub fn of_walker(state: &State, walker: &Walker) -> Option<ShownMove> {
    let trial = walker.last_trial().filter(|_| state.player.is_slow() && !walker.is_finished())?;
    Some(ShownMove { step: trial.step, is_made: trial.is_accepted, decision: walker.snapshot()?.decision })
}

/// The move that is pointed at on the map, or with nothing pointed at, the latest that was tried on the wheel's order.
pub fn on_wheel(state: &State) -> Option<ShownMove> {
    match state.target() {
        _ if state.is_in_transition() => return None,
        Some(Target::Move(step)) => return Some(ShownMove { step, is_made: false, decision: PROPOSED }),
        Some(_) => return None,
        None => {}
    }
    let is_watched = state.is_lane_running(state.chosen_lane()) && !state.display.audience.is_on;
    of_walker(state, state.walker_on_wheel().filter(|_| is_watched)?)
}

/// The places on the wheel that are tabu.
pub fn tabu_on_wheel(state: &State) -> Vec<usize> {
    let walker = state.walker_on_wheel().filter(|_| state.shown().0.is_walker());
    match walker.and_then(|walker| Some((walker.snapshot()?.memory, walker.current()?))) {
        Some((Memory::Tabu { left, .. }, current)) => {
            left.into_iter().map(|(moved, _)| current.schedule.slot(moved)).collect()
        }
        _ => Vec::new(),
    }
}

pub fn files_of(state: &State, trial: Trial) -> [usize; 2] {
    trial.moved.map(|moved| state.case().pricing().file_of(moved))
}

/// The two files of the followed walker's latest move.
pub fn latest_files(state: &State) -> Option<[usize; 2]> {
    Some(files_of(state, state.followed()?.1.last_trial()?))
}

/// What follows the name of a move, such as "A past B".
pub fn between(kind: MoveKind, files: [usize; 2], names: &[String]) -> String {
    let joint = ["and", "past", "to"][kind as usize];
    format!("{} {joint} {}", names[files[0]], names[files[1]])
}

/// Such as "swap A and B".
pub fn described(kind: MoveKind, files: [usize; 2], names: &[String]) -> String {
    format!("{} {}", kind.name(), between(kind, files, names))
}

/// Such as "Climb 4", or else the chosen lane's label.
pub fn followed_name(state: &State) -> String {
    let lineup = state.lineup();
    match state.followed().filter(|_| lineup.searches()[state.chosen_lane()].is_kind_of(&lineup.phc)) {
        Some((index, _)) => format!("Climb {}", index + 1),
        None => lineup.label(state.chosen_lane()),
    }
}

/// What the chosen lane is doing. `drawn` of its walkers are in sight, and `names` are those of the files.
pub fn caption(state: &State, drawn: usize, names: &[String]) -> String {
    let lineup = state.lineup();
    let label = lineup.label(state.chosen_lane());
    let race = &state.session.race;
    let Some((lane, (_, walker))) = state.chosen_try_lane().zip(state.followed()) else {
        return match race.refusal(state.chosen_lane()) {
            Some(_) => format!("{label} cannot race here."),
            None => format!("{label} runs for as long as the slowest of the others."),
        };
    };
    let (going, all) = (lane.search.walkers_going(), lane.search.walkers().len());
    let has_climbs = lineup.searches()[state.chosen_lane()].is_kind_of(&lineup.phc);
    let part = if drawn < all { format!(" ({drawn} shown)") } else { String::new() };
    let ended = if has_climbs { format!("{label}’s climbs{part} have ended") } else { format!("{label} has ended") };
    let others: Vec<usize> = lineup.lanes().filter(|&other| other != state.chosen_lane()).collect();
    // A result from a link or from workers is on show before its search has been replayed.
    let is_behind =
        state.position(state.chosen_lane()).is_some_and(|shown| shown.evaluations > lane.search.evaluations());
    match others[..] {
        _ if is_behind => format!("Catching up with {label}’s result…"),
        _ if lane.lacks_budget() => "Counting PHC’s tries, which are the budget…".into(),
        _ if !lane.is_running() && state.is_one_climb() => "The climb has ended.".into(),
        [other] if !lane.is_running() && race.is_over() => format!("{ended}, and so has {}.", lineup.label(other)),
        _ if !lane.is_running() && race.is_over() => format!("{ended}, and so has the race."),
        [other] if !lane.is_running() => format!("{ended}. {} goes on.", lineup.label(other)),
        _ if !lane.is_running() => format!("{ended}. Slower searches go on."),
        _ if state.player.is_slow() && walker.is_finished() => {
            format!("{} has ended, and {going} of {all} are still going.", followed_name(state))
        }
        _ if state.player.is_slow() => format!("{}{}.", followed_name(state), latest_try(state, walker, names)),
        _ if state.is_one_climb() => "Climbing…".into(),
        _ if has_climbs => format!("{label}’s climbs, side by side{part}: {going} of {all} still going."),
        // A projector has no small wheel for the words to be about.
        _ if state.display.is_projector => format!("{label} is still going."),
        _ => format!("The current order of {label}."),
    }
}

/// What follows the walker's name.
fn latest_try(state: &State, walker: &Walker, names: &[String]) -> String {
    let unit = Unit::of(state.case());
    let Some((current, snapshot)) = walker.current().zip(walker.snapshot()) else { return " has no order yet".into() };
    match (walker.last_trial(), snapshot.decision) {
        (Some(trial), Decision(fate)) => {
            let step = described(trial.step.kind, files_of(state, trial), names);
            format!(": {step}, {}, {fate}", unit.change(trial.change()))
        }
        (None, Decision::STARTED) => " has its first order".into(),
        (None, Decision::NEW_ORDER) => format!(" tried a whole order: {}", unit.rough(current.score)),
        (None, Decision(fate)) => format!(" tried a whole order: {}, {fate}", unit.rough(current.score)),
    }
}

/// Such as "swaps".
pub fn plural(kind: MoveKind) -> &'static str {
    ["swaps", "insertions", "reversals"][kind as usize]
}

/// The moves of one kind that the walker on the wheel has tried on its order, and not made.
pub fn tried(state: &State, kind: MoveKind) -> &[[u16; 2]] {
    let is_its_kind = state.lineup().spec(state.chosen_lane()).move_kind() == kind;
    state.walker_on_wheel().filter(|_| is_its_kind).map_or(&[], Walker::tried_moves)
}

/// What the map of moves shows. The middle part is a term of the glossary.
pub fn of_map(state: &State, moves: &Neighbourhood) -> [String; 3] {
    let (all, kind) = (moves.changes().len(), plural(moves.kind));
    let helpful = moves.helpful().count();
    let Some((_, best)) = moves.best() else {
        return [
            "This is a ".into(),
            "local optimum".into(),
            format!(": none of the {} {kind} helps.", thousands(all)),
        ];
    };
    let verb = if helpful == 1 { "helps" } else { "help" };
    let gain = Unit::of(state.case()).difference(best);
    let mut text = format!(", {} of {} {kind} {verb}, by up to {gain}.", thousands(helpful), thousands(all));
    let spec = state.lineup().spec(state.chosen_lane());
    if spec.is_kind_of(&state.lineup().phc) && moves.kind == MoveKind::Swap && state.walker_on_wheel().is_some() {
        let max = spec.count("max");
        let missed = libm::pow(1.0 - helpful as f64 / all as f64, max as f64);
        if missed >= 0.01 {
            let (max, percent) = (thousands(max), (100.0 * missed).round().min(99.0));
            text += &format!(" With probability {}, {max} random tries find none.", words::percent(percent / 100.0));
        }
    }
    ["In this ".into(), "neighbourhood".into(), text]
}

/// A move from the order on the wheel, and what it would do to the wait.
pub fn proposed(state: &State, step: Move) -> Option<String> {
    let (order, unit) = (state.shown().1, Unit::of(state.case()));
    let files = [*order.files.get(step.from)?, *order.files.get(step.to)?];
    let change = state.case().objective()?.change(&order.schedule(), step);
    let names = files.map(|file| words::shortened(&state.scenario().names()[file], 80));
    let what = words::capitalised(&described(step.kind, [0, 1], &names));
    Some(format!("{what}\nThe wait would be {}: {}.", unit.change(change), unit.rough(order.access_time + change)))
}
