//! Everything that can happen to the state.

use std::cell::Cell;

use web_sys::Blob;

use crate::{
    formats::{
        link::{Setup, Tab, View},
        read::ReadOptions,
    },
    model::{Request, Scenario},
    search::{Algorithm, Picoseconds},
    study::{jobs::Report, paper::Experiment},
    web::{browser::host::Failure, programs::reader},
};

/// What the user is pointing at.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    File(usize),
    Pair(usize, usize),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Pointing {
    /// With the place for the tooltip, in the window.
    Demand(Target, (f64, f64)),
    /// A value on the chart's horizontal axis.
    Chart(f64, (f64, f64)),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Playback {
    Toggle,
    Step(i64),
    Finish,
    Restart,
    Seek(Picoseconds),
    Speed(f64),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Arranging {
    Toggle,
    /// Takes hold of a file, carries it to a slot, and lets it go.
    Grab(usize),
    Carry(usize),
    Release,
    /// Moves a file one slot on or back, as one move.
    Nudge(usize, bool),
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

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Teaching {
    Turn(isize),
    Answer { right: bool },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Limit {
    Seconds(f64),
    Evaluations(u64),
    None,
}

pub enum Importing {
    File {
        name: String,
        content: Blob,
    },
    Example(String),
    /// Reads the file in hand another way, and takes the result.
    Options(ReadOptions),
    /// Reads the refused file again, with as many files as there is room for.
    KeepTop,
    /// Opens the preview on the file that was refused, or else on the accepted one.
    Preview {
        of_refused: bool,
    },
    /// Reads the previewed file another way, and only shows the result.
    Try(ReadOptions),
    Accept,
    ClosePreview,
    Reply(Result<(reader::Reply, Vec<u8>), Failure>),
}

pub enum Action {
    /// A link's fragment: pasted, typed, or reached through the history.
    Open(String),
    /// Data that an address refers to has been looked up.
    Recalled(Option<Vec<u8>>),
    /// Data of this edition has been stored under a key.
    Stored(u64, Option<u32>),
    WriteAddress,
    Setup(Setup),
    Preset(Setup),
    NewSeed,
    View(View),
    Tab(Tab),
    Playback(Playback),
    Point(Option<Pointing>),
    Arrange(Arranging),
    Clients(Listening),
    Lesson(Teaching),
    Import(Importing),
    ToggleEditing,
    ToggleSchedule,
    Edited(Scenario),
    Empty(usize),
    FullSpeed(Algorithm, Limit),
    Prove,
    Experiment(Experiment, u64),
    Stop,
    /// From a pool's worker.
    Worker(u32, usize, Result<Report, Failure>),
    Notify(Option<super::Notice>),
    /// This message has been shown long enough.
    Expire(super::Notice),
    Projector(bool),
    /// Something outside the state has changed: a size, or the colour scheme.
    Redraw,
}

impl Action {
    /// These can come many times a frame, so they wait for the next one to be drawn.
    pub fn is_frequent(&self) -> bool {
        matches!(
            self,
            Self::Worker(..)
                | Self::Point(_)
                | Self::Redraw
                | Self::Playback(Playback::Seek(_) | Playback::Speed(_))
                | Self::Arrange(Arranging::Carry(_))
                | Self::Import(Importing::Reply(Ok((reader::Reply::Progress(_), _))))
        )
    }
}

thread_local! {
    static DELIVER: Cell<fn(Action)> = const { Cell::new(drop) };
}

pub fn deliver_actions_to(deliver: fn(Action)) {
    DELIVER.set(deliver);
}

/// For events, timers and workers. Never call it while an action is being handled.
pub fn send(action: Action) {
    DELIVER.get()(action);
}
