//! What the logic asks of the browser.

use std::rc::{Rc, Weak};

use super::{
    Action, ChannelId, Content,
    programs::{Program, Question},
};

pub enum Effect {
    /// `memo` stays with the history entry and out of the address. It comes back with `Navigating::Arrived`.
    WriteAddress {
        fragment: String,
        memo: String,
        as_new_entry: bool,
    },
    /// What the present entry should hold if the page is reloaded. A page that is leaving cannot write its address.
    KeepForReload {
        fragment: String,
        memo: String,
    },
    After {
        milliseconds: u32,
        action: Box<Action>,
    },
    /// Starts a program, whose replies come as `Action::Reply`.
    Connect {
        channel: ChannelId,
        program: Program,
        in_worker: bool,
    },
    Send {
        channels: Vec<ChannelId>,
        question: Question,
        content: Option<Content>,
    },
    Close(ChannelId),
    /// Stores bytes in the browser. `Navigating::Kept` answers.
    Keep {
        ticket: u64,
        bytes: Vec<u8>,
        /// Whether it is a new version of what was last stored or recalled.
        is_edit: bool,
    },
    /// `Navigating::Recalled` answers.
    Recall {
        key: u32,
    },
    /// `Importing::Fetched` answers.
    FetchExample {
        name: String,
    },
}

/// A running program. It is closed once this is dropped.
pub(super) struct Channel(Rc<ChannelId>);

impl Channel {
    pub fn id(&self) -> ChannelId {
        *self.0
    }
}

/// The effects of the update under way.
#[derive(Default)]
pub(super) struct Outbox {
    effects: Vec<Effect>,
    open: Vec<(ChannelId, Weak<ChannelId>)>,
    opened: u32,
}

impl Outbox {
    pub fn push(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn after(&mut self, milliseconds: u32, action: Action) {
        self.push(Effect::After { milliseconds, action: Box::new(action) });
    }

    pub fn connect(&mut self, program: Program, in_worker: bool) -> Channel {
        self.opened += 1;
        let channel = Channel(Rc::new(ChannelId(self.opened)));
        self.open.push((channel.id(), Rc::downgrade(&channel.0)));
        self.push(Effect::Connect { channel: channel.id(), program, in_worker });
        channel
    }

    pub fn send(&mut self, channel: &Channel, question: Question, content: Option<Content>) {
        self.push(Effect::Send { channels: vec![channel.id()], question, content });
    }

    pub fn take(&mut self) -> Vec<Effect> {
        let dropped = self.open.extract_if(.., |(_, holder)| holder.strong_count() == 0);
        self.effects.extend(dropped.map(|(channel, _)| Effect::Close(channel)));
        std::mem::take(&mut self.effects)
    }
}
