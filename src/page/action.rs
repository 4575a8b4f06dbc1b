//! Everything that can happen to the state.

use super::{
    ChannelId, Failure, Lens, LessonStep, Notice, Picture, Planning, Pointing, RunPlace, StorageFault, Upload,
    programs::Reply,
};
use crate::{
    formats::{
        link::{Experiment, Panel, Setup, Shown, Tab, View},
        read::ReadOptions,
    },
    model::{Move, Request, Scenario},
    search::{Budget, Lineup, Picoseconds, SearchSpec},
    study::experiment::Marking,
};

pub enum Action {
    /// `elapsed` seconds after the frame before.
    Frame {
        elapsed: f64,
    },
    Navigate(Navigating),
    /// One of a run of small changes to this field, as from its arrows. Back undoes the run as a whole.
    Stepped(String, Box<Action>),
    SetUp(Setup),
    /// As `SetUp`, leaving behind what belonged to the case before.
    Preset(Setup),
    NewSeed,
    /// The scenario with other demand or names, or with other terms for its carousel.
    Edited(Box<Scenario>),
    NewTerms(Box<Scenario>),
    /// A file with the lap that is played today, or none.
    CurrentLap(Option<Upload>),
    Empty(usize),
    Import(Importing),
    Race(Racing),
    Playback(Playback),
    Look(Looking),
    Inspect(Inspecting),
    Arrange(Arranging),
    Clients(Listening),
    Tab(Tab),
    Lesson(Teaching),
    Plan(Planning),
    Work(Working),
    /// Sets up one run of the experiment in Explore.
    Replay(RunPlace),
    Reply(ChannelId, Result<Reply, Failure>),
    /// Whether the system asks for reduced motion.
    Stillness(bool),
}

pub enum Navigating {
    /// The address has changed: it was typed, or reached through the history.
    Arrived {
        fragment: String,
        memo: Option<String>,
    },
    Pasted(String),
    /// It is time to write what has changed meanwhile.
    Rested,
    /// The page is about to be closed or reloaded.
    Leaving,
    /// The browser did not write the address; and it is time to try again.
    Refused {
        as_new_entry: bool,
    },
    Retry,
    Kept {
        ticket: u64,
        key: Result<u32, StorageFault>,
    },
    Recalled {
        key: u32,
        /// None where nothing is stored under the key.
        bytes: Result<Option<Vec<u8>>, StorageFault>,
    },
}

pub enum Importing {
    File(Upload),
    Catalogue(Upload),
    /// A folder's names and sizes, as JSON.
    Folder(Upload),
    /// Whether requests do without the files that the catalogue in hand lacks.
    SkipMissing(bool),
    Example(String),
    /// None where the example could not be fetched.
    Fetched(Option<Upload>),
    /// Reads the list of names that was taken for an order as demand after all.
    AsDemand,
    /// Reads the current file another way, and takes the result.
    Options(ReadOptions),
    /// Reads the refused file again, with as many files as there is room for.
    KeepTop,
    /// Opens the preview on the file that was refused, or else on the accepted one.
    Preview {
        of_refused: bool,
    },
    /// Opens it on the catalogue that was last accepted.
    PreviewCatalogue,
    /// Reads the previewed file another way, and only shows the result.
    Try(ReadOptions),
    Accept,
    ClosePreview,
}

/// Changes to the searches of the race. Numbers are lanes.
#[derive(Debug, Clone, PartialEq)]
pub enum Racing {
    /// Puts a lane's order on the wheel, and its settings in sight.
    Choose(usize),
    Add(SearchSpec),
    Remove(usize),
    /// The same lanes, with other settings or another budget.
    Tune(Lineup),
    WithSweep(bool),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Playback {
    Toggle,
    Step(i64),
    /// Steps on until the search that is followed has made its wait shorter.
    Improve,
    Finish,
    Restart,
    Seek(Picoseconds),
    Speed(f64),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Looking {
    View(View),
    /// Puts an order on the wheel, if there is such an order.
    Show(Shown),
    Point(Option<Pointing>),
    PointAtRun(Option<RunPlace>),
    Magnify(Picture, Lens),
    /// Looks for a file by part of its name, and goes on to the next that fits.
    Find(String),
    FindNext,
    ToggleEditing,
    ToggleSchedule,
    Projector(bool),
    Notify(Option<Notice>),
    /// This message has been shown long enough.
    Expire(Notice),
    /// Something outside the state has changed: a size, or the colour scheme.
    Redraw,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Inspecting {
    /// None closes the panel.
    Open(Option<Panel>),
    /// Asks why a file is where it is, or how the wait of a pair is worked out.
    Choose(Vec<usize>),
    /// Pins the order on the wheel, or takes the pin out.
    Pin(bool),
    /// Shows or hides the map of moves. In a puzzle, that is the hint.
    ToggleMoves,
}

/// Numbers are places in the user's order.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Arranging {
    Toggle,
    /// Takes hold of a transmission, carries it to another place, and lets it go.
    Grab(usize),
    Carry(usize),
    Release,
    /// Moves a transmission one place on or back, as one move.
    Nudge(usize, bool),
    /// Makes a move on the order on the wheel, whoever's that is. The result is the user's own.
    Make(Move),
    Undo,
    Shuffle,
    Compare,
    ClimbFromHere,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Listening {
    Toggle,
    FastForward,
    Follow(Request, usize, usize),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Teaching {
    Turn(isize),
    Open(LessonStep),
    /// The reader's prediction, by its `data-answer`.
    Predict(String),
    /// The step's race again, from another seed.
    Rerun,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Working {
    /// Runs the case's own solver at full speed.
    Solve(Budget),
    /// Runs a lane's search to its end at full speed.
    FinishLane(usize),
    Prove,
    /// Plans for later visits again, for this many seconds of one core.
    Forecast(f64),
    Experiment(Experiment, u64),
    /// Runs the chosen experiment, however long it takes.
    Insist,
    Mark(Box<Marking>),
    Stop,
}

impl Action {
    pub fn notify(notice: Notice) -> Self {
        Self::Look(Looking::Notify(Some(notice)))
    }

    /// These can come many times a frame, so they wait for the next one to be drawn.
    pub fn is_frequent(&self) -> bool {
        matches!(
            self,
            Self::Frame { .. }
                | Self::Reply(..)
                | Self::Navigate(Navigating::Refused { .. })
                | Self::Look(Looking::Point(_) | Looking::PointAtRun(_) | Looking::Magnify(..) | Looking::Redraw)
                | Self::Playback(Playback::Seek(_) | Playback::Speed(_))
                | Self::Arrange(Arranging::Carry(_))
                | Self::Plan(Planning::Point(_) | Planning::Move(_))
        )
    }

    /// These only write the address, and change nothing that is drawn.
    pub fn is_bookkeeping(&self) -> bool {
        matches!(self, Self::Navigate(Navigating::Rested | Navigating::Retry | Navigating::Leaving))
    }

    /// What Back undoes. Moving through a race is no choice, and neither is a closer look. New data becomes one once
    /// it has been read.
    pub(super) fn is_choice(&self) -> bool {
        match self {
            Self::Arrange(arranging) => !matches!(arranging, Arranging::Carry(_) | Arranging::Release),
            Self::Work(working) => {
                matches!(working, Working::Solve(_) | Working::FinishLane(_) | Working::Experiment(..))
            }
            Self::SetUp(_)
            | Self::Preset(_)
            | Self::NewSeed
            | Self::Edited(_)
            | Self::NewTerms(_)
            | Self::Empty(_)
            | Self::Race(_)
            | Self::Inspect(_)
            | Self::Tab(_)
            | Self::Replay(_)
            | Self::Playback(Playback::Restart)
            | Self::Look(Looking::View(_) | Looking::Show(_))
            | Self::Lesson(Teaching::Turn(_) | Teaching::Open(_) | Teaching::Rerun)
            | Self::Plan(Planning::Answer(_))
            | Self::Navigate(Navigating::Pasted(_)) => true,
            _ => false,
        }
    }

    /// These are meant for the race that is being set up, so they cannot wait for its slices.
    pub(super) fn needs_the_race(&self) -> bool {
        matches!(
            self,
            Self::Playback(_)
                | Self::Race(_)
                | Self::Inspect(_)
                | Self::Arrange(_)
                | Self::Clients(_)
                | Self::Tab(_)
                | Self::Lesson(_)
                | Self::Work(_)
                | Self::Replay(_)
                | Self::Look(Looking::View(_) | Looking::Show(_))
        )
    }

    pub(super) fn makes_a_fresh_start(&self) -> bool {
        matches!(
            self,
            Self::SetUp(_)
                | Self::Preset(_)
                | Self::Race(Racing::Add(_) | Racing::Remove(_) | Racing::Tune(_))
                | Self::NewSeed
                | Self::Edited(_)
                | Self::NewTerms(_)
                | Self::CurrentLap(_)
                | Self::Tab(_)
                | Self::Navigate(Navigating::Arrived { .. } | Navigating::Pasted(_))
        )
    }
}
