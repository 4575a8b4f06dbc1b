//! A browser with no screen: a history, a storage, timers, and workers that run the real programs one message at a time.

use std::{
    cell::{Cell, RefCell},
    collections::VecDeque,
    ops::Deref,
    rc::Rc,
};

use broadcast_wheel::{
    page::{
        Action, ChannelId, Content, Device, Effect, Failure, Importing, Navigating, State, StorageFault, Upload,
        programs::{self, Host, Program, Question, reader},
        shared_fragment,
    },
    study::job_runner::JobRunner,
};
use serde::{Serialize, de::DeserializeOwned};

use crate::support::random;

thread_local!(static NOW: Cell<f64> = const { Cell::new(0.0) });

/// Time passes only by being looked at, so each test runs the same on any machine.
fn clock() -> f64 {
    NOW.replace(NOW.get() + 0.004)
}

/// A message is written and read again on its way, as between a page and a worker.
fn copied<T: Serialize + DeserializeOwned>(message: &T) -> T {
    postcard::from_bytes(&postcard::to_allocvec(message).unwrap()).unwrap()
}

struct Worker {
    channel: ChannelId,
    runner: Option<JobRunner>,
    questions: VecDeque<(Question, Option<Content>)>,
    is_broken: bool,
}

pub struct Browser {
    state: State,
    /// Each entry's fragment and memo, and which one is on show.
    history: Vec<(String, Option<String>)>,
    entry: usize,
    /// Each version of the data, and whether it was stored as an edit.
    pub storage: Vec<(Vec<u8>, bool)>,
    pub storage_fault: Option<StorageFault>,
    /// When the address was written, and how many writes are still to be refused.
    pub writes: Vec<f64>,
    pub refusals: usize,
    timers: Vec<Action>,
    /// Replies and the like, which have yet to reach the page.
    events: VecDeque<Action>,
    workers: VecDeque<Worker>,
    pub has_workers: bool,
}

impl Deref for Browser {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

const DEVICE: Device =
    Device { clock, cores: 2, prefers_stillness: false, is_wide: || true, entropy: 1, lower_case: str::to_lowercase };

pub fn upload(name: &str, content: impl Into<Vec<u8>>) -> Upload {
    let content: Vec<u8> = content.into();
    Upload { name: name.into(), size: content.len() as u64, content: Rc::new(content) }
}

/// A pair list with a ring through all files, and random pairs besides.
pub fn pair_list(files: usize, rows: usize) -> String {
    let mut random = random(files as u64);
    let row = |row: usize| format!("/page/{},/page/{},{}\n", row % files, random.below(files), 1 + random.below(50));
    format!("from,to,weight\n{}", (0..rows).map(row).collect::<String>())
}

impl Browser {
    pub fn open(fragment: &str) -> Self {
        Self::open_with_memo(fragment, None)
    }

    pub fn open_with_memo(fragment: &str, memo: Option<String>) -> Self {
        let (state, effects) = State::start(DEVICE, fragment.into(), memo.clone());
        let mut browser = Self {
            state,
            history: vec![(fragment.into(), memo)],
            entry: 0,
            storage: Vec::new(),
            storage_fault: None,
            writes: Vec::new(),
            refusals: 0,
            timers: Vec::new(),
            events: VecDeque::new(),
            workers: VecDeque::new(),
            has_workers: true,
        };
        browser.perform(effects);
        browser
    }

    /// A page that has read a file, and not yet had time for anything else.
    pub fn with_data(content: impl Into<Vec<u8>>) -> Self {
        let mut browser = Self::open("");
        browser.load(content);
        browser
    }

    pub fn load(&mut self, content: impl Into<Vec<u8>>) {
        self.send(Action::Import(Importing::File(upload("data", content))));
        self.run_until(|state| {
            state.data.import.draft.as_ref().is_none_or(|draft| draft.outcome.is_some()) && !state.is_setting_up()
        });
    }

    pub fn address(&self) -> &str {
        &self.history[self.entry].0
    }

    pub fn copied_link(&self) -> Option<String> {
        shared_fragment(self.result_link())
    }

    pub fn error(&self) -> Option<&str> {
        self.display.notice.as_ref().filter(|notice| notice.is_error).map(|notice| notice.text.as_str())
    }

    pub fn send(&mut self, action: Action) {
        let effects = self.state.update(action);
        self.perform(effects);
    }

    pub fn reload(&mut self) {
        self.send(Action::Navigate(Navigating::Leaving));
        self.load_present_entry();
    }

    /// What a reload would give, beside this page.
    pub fn reloaded(&mut self) -> Self {
        self.send(Action::Navigate(Navigating::Leaving));
        let (history, storage) = (self.history.clone(), self.storage.clone());
        let mut other = Self { history, entry: self.entry, storage, ..Self::open("groups=2") };
        other.load_present_entry();
        other
    }

    pub fn entries(&self) -> usize {
        self.history.len()
    }

    pub fn wait(&self, seconds: f64) {
        NOW.set(NOW.get() + seconds);
    }

    fn load_present_entry(&mut self) {
        let (fragment, memo) = self.history[self.entry].clone();
        let (state, effects) = State::start(DEVICE, fragment, memo);
        self.state = state;
        self.timers.clear();
        self.events.clear();
        self.workers.clear();
        self.perform(effects);
        self.deliver();
        self.run_until(|state| !state.is_setting_up());
    }

    pub fn go(&mut self, entries: isize) {
        if let Some(entry) = self.entry.checked_add_signed(entries).filter(|&entry| entry < self.history.len()) {
            self.entry = entry;
            let (fragment, memo) = self.history[entry].clone();
            self.send(Action::Navigate(Navigating::Arrived { fragment, memo }));
        }
    }

    /// A frame, one message for one worker, and whatever is waiting to reach the page.
    pub fn tick(&mut self) {
        if self.needs_frames() {
            self.send(Action::Frame { elapsed: 0.02 });
        }
        self.let_a_worker_answer();
        self.deliver();
    }

    pub fn deliver(&mut self) {
        while let Some(action) = self.events.pop_front() {
            self.send(action);
        }
    }

    /// Lets the address catch up. Messages stay.
    pub fn rest(&mut self) {
        self.deliver();
        while let Some(timer) = self.timers.iter().position(|timer| matches!(timer, Action::Navigate(_))) {
            let action = self.timers.remove(timer);
            self.send(action);
            self.deliver();
        }
    }

    pub fn run_until(&mut self, is_done: impl Fn(&State) -> bool) {
        for _ in 0..200_000 {
            if is_done(&self.state) {
                return;
            }
            self.tick();
        }
        panic!("the page never got there: {:?}", self.progress().map(|progress| (progress.text, progress.share)));
    }

    /// Until all work in the background has ended.
    pub fn settle(&mut self) {
        self.deliver();
        self.run_until(|state| state.progress().is_none() && !state.is_setting_up() && !state.is_searching());
        self.rest();
    }

    pub fn running_workers(&self) -> usize {
        self.workers.len()
    }

    pub fn kill_a_worker(&mut self) {
        if let Some(worker) = self.workers.front_mut() {
            worker.is_broken = true;
            self.events.push_back(Action::Reply(
                worker.channel,
                Err(Failure { cause: "out of memory".into(), started: true }),
            ));
        }
    }

    fn let_a_worker_answer(&mut self) {
        let Some(busy) = self.workers.iter().position(|worker| !worker.questions.is_empty() && !worker.is_broken)
        else {
            return;
        };
        self.workers.rotate_left(busy + 1);
        let worker = self.workers.back_mut().unwrap();
        let (question, content) = worker.questions.pop_front().unwrap();
        let bytes = content.as_ref().map_or(&[][..], |content| content.downcast_ref::<Vec<u8>>().unwrap());
        let replies = RefCell::new(Vec::new());
        let post = |reply| replies.borrow_mut().push(copied(&reply));
        let host = Host { post: &post, clock: &clock };
        match &mut worker.runner {
            Some(runner) => programs::answer(runner, question, bytes, &host).unwrap(),
            None => reader::answer(question, bytes, &host).unwrap(),
        }
        self.events.extend(replies.take().into_iter().map(|reply| Action::Reply(worker.channel, Ok(reply))));
    }

    fn perform(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::WriteAddress { as_new_entry, .. } if self.refusals > 0 => {
                    self.refusals -= 1;
                    self.events.push_back(Action::Navigate(Navigating::Refused { as_new_entry }));
                }
                Effect::WriteAddress { fragment, memo, as_new_entry } => {
                    self.writes.push(NOW.get());
                    if as_new_entry {
                        self.entry += 1;
                        self.history.resize(self.entry, Default::default());
                        self.history.push(Default::default());
                    }
                    self.history[self.entry] = (fragment, Some(memo));
                }
                Effect::KeepForReload { fragment, memo } => self.history[self.entry] = (fragment, Some(memo)),
                Effect::After { action, .. } => self.timers.push(*action),
                Effect::Connect { channel, in_worker: true, .. } if !self.has_workers => self
                    .events
                    .push_back(Action::Reply(channel, Err(Failure { cause: "no workers".into(), started: false }))),
                Effect::Connect { channel, program, .. } => {
                    let runner: Option<JobRunner> = match program {
                        Program::Planner => Some(JobRunner::default()),
                        Program::Reader => None,
                    };
                    self.workers.push_back(Worker { channel, runner, questions: VecDeque::new(), is_broken: false });
                }
                Effect::Send { channels, question, content } => {
                    for worker in self.workers.iter_mut().filter(|worker| channels.contains(&worker.channel)) {
                        worker.questions.push_back((copied(&question), content.clone()));
                    }
                }
                Effect::Close(channel) => self.workers.retain(|worker| worker.channel != channel),
                Effect::Keep { ticket, bytes, is_edit } => {
                    let key = self.storage_fault.map_or(Ok(self.storage.len() as u32), Err);
                    self.events.push_back(Action::Navigate(Navigating::Kept { ticket, key }));
                    self.storage.push((bytes, is_edit));
                }
                Effect::Recall { key } => {
                    let found = self.storage.get(key as usize).map(|(bytes, _)| bytes.clone());
                    let bytes = self.storage_fault.map_or(Ok(found), Err);
                    self.events.push_back(Action::Navigate(Navigating::Recalled { key, bytes }));
                }
                Effect::FetchExample { name } => {
                    let file = std::fs::read(format!("www/examples/{name}")).ok().map(|content| upload(&name, content));
                    self.events.push_back(Action::Import(Importing::Fetched(file)));
                }
            }
        }
    }
}
