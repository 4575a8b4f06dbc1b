//! What a link says: the set-up of a race, and how it is shown.

use std::sync::Arc;

use super::{
    experiments::{Comparing, Experiment},
    presets::preset_name,
};
use crate::{
    common::{Invalid, one_of},
    model::{Grouping, Mix, MoveKind, Problem, Request, Scenario},
    search::Lineup,
};

pub const FIGURE_1_GROUPS: [usize; 8] = [7, 18, 22, 35, 40, 42, 47, 50];

/// Where the demand comes from.
#[derive(Debug, Clone)]
pub enum Source {
    Generated(Grouping),
    Data(Arc<Scenario>),
    /// Data too large for an address, kept in this browser under a key.
    Stored(u32),
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Generated(one), Self::Generated(other)) => one == other,
            (Self::Data(one), Self::Data(other)) => Arc::ptr_eq(one, other) || one == other,
            (Self::Stored(one), Self::Stored(other)) => one == other,
            _ => false,
        }
    }
}

impl Source {
    /// The name of the example that this is, if it is one.
    pub fn preset(&self) -> Option<&'static str> {
        if let Self::Data(scenario) = self { preset_name(scenario) } else { None }
    }

    /// The data that a link has to carry.
    pub fn own_data(&self) -> Option<&Arc<Scenario>> {
        match self {
            Self::Data(scenario) if self.preset().is_none() => Some(scenario),
            _ => None,
        }
    }
}

/// Everything that decides the course of a race. The default is Figure 1, and is fixed for ever.
#[derive(Debug, Clone, PartialEq)]
pub struct Setup {
    pub source: Source,
    pub problem: Problem,
    pub weights: Mix,
    pub seed: u64,
    /// Where the searches have another seed than the generator, as in one of many runs on one instance.
    pub search_seed: Option<u64>,
    pub lineup: Lineup,
}

impl Setup {
    pub fn mix(&self) -> Mix {
        self.problem.mix(self.weights)
    }

    pub fn seed_of_searches(&self) -> u64 {
        self.search_seed.unwrap_or(self.seed)
    }

    /// With one seed for the generator and the searches.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, search_seed: None, ..self }
    }
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            source: Source::Generated(Grouping::known(&FIGURE_1_GROUPS)),
            problem: Problem::Imply,
            weights: Mix::PAPER,
            seed: 1,
            search_seed: None,
            lineup: Lineup::default(),
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Explore,
    Plan,
    Lesson,
    Experiments,
}

impl Tab {
    pub const ALL: [Self; 4] = [Self::Explore, Self::Plan, Self::Lesson, Self::Experiments];

    pub fn key(self) -> &'static str {
        ["explore", "plan", "lesson", "experiments"][self as usize]
    }

    /// Whether it is about the user's own set-up, and its answer.
    pub fn shows_answer(self) -> bool {
        matches!(self, Self::Explore | Self::Plan)
    }
}

/// Whose order the wheel and the heat map show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    /// The best order that is known, whoever found it.
    Best,
    /// The files as the input lists them.
    Listed,
    /// The best order of a lane.
    Lane(usize),
    /// The current order of one of a lane's walkers, such as a climb of PHC. Both are counted from 0.
    Walker(usize, usize),
    Optimum,
    Yours,
}

impl Shown {
    const NAMED: [(Self, &str); 4] =
        [(Self::Best, "best"), (Self::Listed, "listed"), (Self::Optimum, "optimum"), (Self::Yours, "yours")];

    pub fn lane(self) -> Option<usize> {
        if let Self::Lane(lane) | Self::Walker(lane, _) = self { Some(lane) } else { None }
    }

    pub fn is_walker(self) -> bool {
        matches!(self, Self::Walker(..))
    }

    /// Whether `lineup` has its lane and its walker, if it names any.
    pub fn fits(self, lineup: &Lineup) -> bool {
        let has_lane = self.lane().is_none_or(|lane| lineup.lanes().contains(&lane));
        has_lane && !matches!(self, Self::Walker(lane, walker) if walker >= lineup.setup(lane, 0).walkers())
    }

    /// It must fit `lineup`.
    pub fn key(self, lineup: &Lineup) -> String {
        match self {
            Self::Lane(lane) => lineup.key(lane),
            Self::Walker(lane, walker) if Some(lane) == lineup.phc_lane() => format!("climb{}", walker + 1),
            Self::Walker(lane, walker) => format!("{}.{}", lineup.key(lane), walker + 1),
            _ => Self::NAMED.iter().filter(|(shown, _)| *shown == self).map(|(_, key)| *key).collect(),
        }
    }

    pub fn from_key(key: &str, lineup: &Lineup) -> Result<Self, Invalid> {
        let walker = |lane: Option<usize>, number: &str| Some((lane?, number.parse::<usize>().ok()?.checked_sub(1)?));
        let of_phc = key.strip_prefix("climb").and_then(|number| walker(lineup.phc_lane(), number));
        let of_other =
            || key.split_once('.').and_then(|(lane, number)| walker(lineup.lane_with_key(lane).ok(), number));
        if let Some((lane, walker)) = of_phc.or_else(of_other) {
            let too_few = || Invalid(format!("there are only {} climbs", lineup.setup(lane, 0).walkers()));
            return Some(Self::Walker(lane, walker)).filter(|shown| shown.fits(lineup)).ok_or_else(too_few);
        }
        let first_climb = lineup.phc_lane().map(|lane| Self::Walker(lane, 0));
        let choices: Vec<Self> =
            lineup.lanes().map(Self::Lane).chain(first_climb).chain(Self::NAMED.map(|named| named.0)).collect();
        match one_of(key, &choices.iter().map(|choice| choice.key(lineup)).collect::<Vec<_>>()) {
            // Links of every version may name Sweep's order with no Sweep in the race.
            Err(_) if key == "sweep" => Ok(Self::Lane(0)),
            place => Ok(choices[place?]),
        }
    }
}

/// What the heat map shows: the demand with the files as listed or as on the wheel, or the map of moves.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Heat {
    #[default]
    Files,
    Schedule,
    Moves,
}

impl Heat {
    pub const ALL: [Self; 3] = [Self::Files, Self::Schedule, Self::Moves];

    pub fn key(self) -> &'static str {
        ["files", "schedule", "moves"][self as usize]
    }
}

/// What is looked at in place of the chart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Panel {
    /// The chosen lane's pseudocode.
    Code,
    /// Why a file is where it is.
    File,
    Waits,
    /// The order on the wheel beside the pinned one.
    Compare,
    Formula,
}

impl Panel {
    pub const ALL: [Self; 5] = [Self::Code, Self::File, Self::Waits, Self::Compare, Self::Formula];

    pub fn key(self) -> &'static str {
        ["code", "file", "waits", "compare", "formula"][self as usize]
    }
}

/// The parts of the page that an embedding link can choose.
pub const EMBED_PARTS: [&str; 6] = ["wheel", "heat-map", "chart", "result", "schedule", "controls"];

/// Choices that leave the race as it is.
#[derive(Debug, Clone, PartialEq)]
pub struct View {
    pub tab: Tab,
    /// Counted from 0.
    pub lesson_step: usize,
    /// Whether the link has the step as its reader left it. Otherwise a step ignores the link's settings.
    pub is_step_edited: bool,
    pub experiment: Experiment,
    /// The experiment runs with the seeds from 1 to this.
    pub seeds: u64,
    pub comparing: Comparing,
    /// Whether the user is to design a search for these groups, this problem and this budget, and hand it in.
    pub is_homework: bool,
    /// Whose homework or puzzle it is. It has been through [`student_name`](super::student_name).
    pub name: String,
    pub shown: Shown,
    /// The first lane is also what the wheel shows where nobody has chosen.
    pub is_first_lane_chosen: bool,
    pub heat: Heat,
    /// That of the map of moves; by default the chosen lane's.
    pub move_kind: Option<MoveKind>,
    pub panel: Option<Panel>,
    /// The file or the pair that the panel is about, if the user has chosen.
    pub about: Vec<usize>,
    /// Which of AOI's three matrices the heat map and the chords show.
    pub ingredient: Request,
    pub by_evaluations: bool,
    pub log_axis: bool,
    /// Whether the chart has the chosen lane's current wait beside its best.
    pub shows_current: bool,
    /// Empty for the whole page.
    pub embed: Vec<&'static str>,
}

impl View {
    pub fn choose(&mut self, shown: Shown) {
        self.shown = shown;
        self.is_first_lane_chosen = shown == Shown::Lane(0);
    }

    pub fn leaves_wheel_to_page(&self) -> bool {
        self.shown == Shown::Lane(0) && !self.is_first_lane_chosen
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            tab: Tab::Explore,
            lesson_step: 0,
            is_step_edited: false,
            experiment: Experiment::Figure1,
            seeds: Experiment::Figure1.usual_seeds(),
            comparing: Comparing::default(),
            is_homework: false,
            name: String::new(),
            shown: Shown::Lane(0),
            is_first_lane_chosen: false,
            heat: Heat::Files,
            move_kind: None,
            panel: None,
            about: Vec::new(),
            ingredient: Request::And,
            by_evaluations: false,
            log_axis: false,
            shows_current: false,
            embed: Vec::new(),
        }
    }
}
