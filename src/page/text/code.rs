//! The chosen lane's pseudocode, with the values of its latest step.

use super::{Unit, moves, words};
use crate::{
    common::thousands,
    page::State,
    search::{
        Line, SearchSpec,
        tries::{Figure, Memory, Snapshot},
    },
};

#[derive(Debug, Clone, PartialEq)]
pub struct ShownLine {
    pub depth: usize,
    pub text: String,
    pub values: String,
    pub is_running: bool,
}

/// `names` are those of the files.
pub fn lines(state: &State, snapshot: Option<&Snapshot>, names: &[String]) -> Vec<ShownLine> {
    let spec = state.lineup().spec(state.chosen_lane());
    let value = |name: &str| match snapshot.and_then(|snapshot| snapshot.figure(name)) {
        Some(figure) => Some(written(state, figure, names)),
        None => setting(&spec, name),
    };
    let shown = |line: &Line| ShownLine {
        depth: (line.text.len() - line.text.trim_start().len()) / 2,
        text: filled(line.text.trim_start(), &value).unwrap_or_default(),
        values: filled(line.values, &value).unwrap_or_default(),
        is_running: snapshot.is_some_and(|snapshot| line.decisions.contains(&snapshot.decision)),
    };
    spec.pseudocode().map(shown).collect()
}

fn setting(spec: &SearchSpec, name: &str) -> Option<String> {
    spec.kind.settings.iter().any(|setting| setting.name == name).then(|| spec.written(name))
}

/// None if any name in braces has no value.
fn filled(template: &str, value: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    let pieces = template.split(['{', '}']).enumerate();
    pieces.map(|(index, piece)| if index % 2 == 0 { Some(piece.into()) } else { value(piece) }).collect()
}

fn written(state: &State, figure: Figure, names: &[String]) -> String {
    let unit = Unit::of(state.case());
    match figure {
        Figure::Count(count) => thousands(count),
        Figure::Wait(wait) => unit.rough(wait),
        Figure::Change(change) => unit.signed(change),
        Figure::Temperature(temperature) => words::rounded(unit.scale * temperature),
        Figure::Probability(..1e-5) => "almost 0%".into(),
        Figure::Probability(probability) => words::percent(probability),
        Figure::Files(trial) => moves::between(trial.step.kind, moves::files_of(state, trial), names),
    }
}

/// What the picture beside the pseudocode shows.
pub fn memory(state: &State, memory: &Memory, names: &[String]) -> String {
    let unit = Unit::of(state.case());
    let temperature = |value: &f64| words::rounded(unit.scale * value);
    match memory {
        Memory::None => String::new(),
        Memory::Count { done, all, what } => format!("{} of {} {what}", thousands(done), thousands(all)),
        Memory::Cooling { first, last, .. } => format!("T goes from {} to {}", temperature(first), temperature(last)),
        Memory::Tabu { left, .. } if left.is_empty() => "No file is tabu".into(),
        Memory::Tabu { left, .. } => {
            let named = left.iter().map(|&(moved, _)| names[state.case().pricing().file_of(moved)].clone());
            format!("Tabu: {}", words::listed_up_to(8, named))
        }
        Memory::Population { members, .. } => {
            let [best, worst] = [0, members.len() - 1].map(|rank| unit.rough(members[rank].score));
            format!("{}, from {best} to {worst}", words::counted(members.len(), "order"))
        }
    }
}
