//! How a search is described, and how one is written with its settings: `anneal:move=insert:start=0.5`.

use std::fmt;

use super::{pseudocode::Line, tries::CopyableHeuristic};
use crate::{
    common::{Invalid, decimal_number, one_of, quoted, whole_number},
    model::MoveKind,
};

/// One row of [the table](super::SEARCHES).
pub struct SearchKind {
    /// In links, flags and exports.
    pub name: &'static str,
    pub label: &'static str,
    /// In full, for a key.
    pub title: &'static str,
    /// A sentence or two for the page and for `--help`.
    pub about: &'static str,
    pub settings: &'static [Setting],
    pub pseudocode: &'static [Line],
    pub engine: Engine,
    /// Why it cannot run on a real carousel, if it cannot.
    pub carousel_obstacle: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub enum Engine {
    /// It is counted in tries.
    Tries {
        each_try: EachTry,
        walkers: fn(&SearchSpec) -> usize,
        new: fn(&Start) -> Box<dyn CopyableHeuristic>,
    },
    /// The best search for the case: Sweep, or on a carousel the lap search.
    Solver,
    Proof,
}

/// What most of a search's tries price.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EachTry {
    Move,
    Order,
    /// An order that depends on nothing but the seed and the try's number, so threads can share the tries out.
    IndependentOrder,
}

/// What a search's constructor is told.
pub struct Start<'a> {
    pub spec: &'a SearchSpec,
    pub seed: u64,
    /// Counted from 0. It is another number only for [`EachTry::IndependentOrder`].
    pub first_try: u64,
}

pub struct Setting {
    pub name: &'static str,
    pub label: &'static str,
    pub about: &'static str,
    pub values: Values,
}

pub enum Values {
    /// The first is the default.
    Choice(&'static [&'static str]),
    Whole {
        least: u64,
        most: u64,
        default: u64,
    },
    Decimal {
        least: f64,
        most: f64,
        default: f64,
    },
}

/// A choice is held as its place in the list.
impl Values {
    fn default(&self) -> f64 {
        match *self {
            Self::Choice(_) => 0.0,
            Self::Whole { default, .. } => default as f64,
            Self::Decimal { default, .. } => default,
        }
    }

    fn read(&self, text: &str) -> Result<f64, Invalid> {
        match *self {
            Self::Choice(choices) => Ok(one_of(text, choices)? as f64),
            Self::Whole { least, most, .. } => Ok(whole_number(text, least..=most)? as f64),
            Self::Decimal { least, most, .. } => decimal_number(text)
                .filter(|number| (least..=most).contains(number))
                .ok_or_else(|| Invalid(format!("{} is not a number from {least} to {most}", quoted(text)))),
        }
    }

    /// A list to start from, between commas: every choice, or a few numbers round the default.
    pub(super) fn samples(&self) -> String {
        if let Self::Choice(choices) = self {
            return choices.join(",");
        }
        let unit = if matches!(self, Self::Whole { .. }) { 1.0 } else { 1e6 };
        let sample = |factor: f64| ((factor * self.default() * unit).round() / unit).to_string();
        [0.1, 0.3, 1.0, 3.0, 10.0].map(sample).join(",")
    }

    fn written(&self, value: f64) -> String {
        if let Self::Choice(choices) = self { choices[value as usize].into() } else { value.to_string() }
    }
}

impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Choice(choices) => write!(f, "{}", choices.join(", ")),
            Self::Whole { least, most, .. } => write!(f, "{least} to {most}"),
            Self::Decimal { least, most, .. } => write!(f, "{least} to {most}"),
        }?;
        write!(f, "; default {}", self.written(self.default()))
    }
}

/// A search, with the settings that were given for it.
#[derive(Clone)]
pub struct SearchSpec {
    pub kind: &'static SearchKind,
    given: Vec<(&'static str, f64)>,
}

impl SearchSpec {
    pub fn of(kind: &'static SearchKind) -> Self {
        Self { kind, given: Vec::new() }
    }

    pub fn is_kind_of(&self, other: &Self) -> bool {
        self.kind.name == other.kind.name
    }

    pub fn is_solver(&self) -> bool {
        matches!(self.kind.engine, Engine::Solver)
    }

    pub fn is_proof(&self) -> bool {
        matches!(self.kind.engine, Engine::Proof)
    }

    /// None for a search that is not counted in tries.
    pub fn each_try(&self) -> Option<EachTry> {
        if let Engine::Tries { each_try, .. } = self.kind.engine { Some(each_try) } else { None }
    }

    fn setting(&self, name: &str) -> Result<&'static Setting, Invalid> {
        let SearchKind { name: search, settings, .. } = self.kind;
        let names: Vec<&str> = settings.iter().map(|setting| setting.name).collect();
        let choices = if names.is_empty() { "it has none".into() } else { format!("it has {}", names.join(", ")) };
        let unknown = || Invalid(format!("{search} has no setting {}; {choices}", quoted(name)));
        settings.iter().find(|setting| setting.name == name).ok_or_else(unknown)
    }

    pub fn has_setting(&self, name: &str) -> bool {
        self.kind.settings.iter().any(|setting| setting.name == name)
    }

    fn known_setting(&self, name: &str) -> &'static Setting {
        self.setting(name).expect("a search asks only for the settings in its row")
    }

    pub fn is_given(&self, name: &str) -> bool {
        self.given.iter().any(|&(given, _)| given == name)
    }

    /// With one setting as a user wrote it.
    pub fn with(self, name: &str, text: &str) -> Result<Self, Invalid> {
        let value = self.setting(name)?.values.read(text.trim());
        let value = value.map_err(|cause| Invalid(format!("for the {name} of {}, {cause}", self.kind.name)))?;
        Ok(self.with_number(name, value))
    }

    /// For values of the project's own, which are not checked.
    pub fn with_number(mut self, name: &str, value: f64) -> Self {
        match self.given.iter_mut().find(|(given, _)| *given == name) {
            Some((_, old)) => *old = value,
            None => self.given.push((self.known_setting(name).name, value)),
        }
        self
    }

    pub fn without(mut self, name: &str) -> Self {
        self.given.retain(|&(given, _)| given != name);
        self
    }

    pub fn without_defaults(mut self) -> Self {
        let plain = Self::of(self.kind);
        self.given.retain(|&(name, value)| value != plain.number(name));
        self
    }

    /// With every setting given: its own, or else that of `defaults` if it is the same search, or else the table's.
    pub fn completed(&self, defaults: &Self) -> Self {
        let source = |name| if self.is_kind_of(defaults) && !self.is_given(name) { defaults } else { self };
        let given = self.kind.settings.iter().map(|setting| (setting.name, source(setting.name).number(setting.name)));
        Self { kind: self.kind, given: given.collect() }
    }

    pub fn number(&self, name: &str) -> f64 {
        let given = self.given.iter().find(|&&(given, _)| given == name);
        given.map_or_else(|| self.known_setting(name).values.default(), |&(_, value)| value)
    }

    /// A whole number, or the place of a choice in its list.
    pub fn count(&self, name: &str) -> usize {
        self.number(name) as usize
    }

    pub fn written(&self, name: &str) -> String {
        self.known_setting(name).values.written(self.number(name))
    }

    /// Such as "simulated annealing (move insert, start 0.5)".
    pub fn in_words(&self) -> String {
        let settings: Vec<String> =
            self.given.iter().map(|(name, _)| format!("{name} {}", self.written(name))).collect();
        if settings.is_empty() {
            self.kind.title.into()
        } else {
            format!("{} ({})", self.kind.title, settings.join(", "))
        }
    }

    /// The lines that apply with these settings.
    pub fn pseudocode(&self) -> impl Iterator<Item = &'static Line> {
        let applies = |line: &&Line| line.condition.is_none_or(|(setting, value)| self.written(setting) == value);
        self.kind.pseudocode.iter().filter(applies)
    }

    /// Swaps, where the search has no such setting.
    pub fn move_kind(&self) -> MoveKind {
        if self.has_setting("move") { MoveKind::ALL[self.count("move")] } else { MoveKind::Swap }
    }
}

impl PartialEq for SearchSpec {
    fn eq(&self, other: &Self) -> bool {
        self.is_kind_of(other) && self.given == other.given
    }
}

impl fmt::Display for SearchSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.kind.name)?;
        self.given.iter().try_for_each(|(name, _)| write!(f, ":{name}={}", self.written(name)))
    }
}

impl fmt::Debug for SearchSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
