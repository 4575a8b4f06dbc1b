//! Workers that share a list of jobs. Where they fail, the same program runs in the page, in slices between frames.

use std::{collections::VecDeque, rc::Rc};

use crate::{
    formats::{link::Source, snapshot},
    model::Request,
    page::{
        ChannelId, Effect, Failure, Session, WORK_SECONDS,
        effect::{Channel, Outbox},
        programs::{Program, Question, Reply},
    },
    search::tasks::MAX_WORKERS,
    study::{
        case::Case,
        jobs::{Job, Report},
    },
};

/// All workers together stay below this, which leaves the page room within 1 GB.
const MEMORY_FOR_WORKERS: f64 = 500e6;
/// What a worker needs: its snapshot, scenario and tables for each pair, and a base.
const BYTES_A_PAIR: f64 = 150.0;
const BYTES_A_WORKER: f64 = 15e6;
/// A worker has its next jobs at hand, since the page may be busy drawing when it finishes one.
const MOST_QUEUED: usize = 3;

struct Worker {
    channel: Channel,
    /// With their numbers. Not yet done, oldest first.
    jobs: VecDeque<(u64, Box<Job>)>,
}

/// How far the program in the page has got with the first of its jobs.
#[derive(Default)]
struct Slices {
    is_started: bool,
    awaits_report: bool,
    /// Until then, a short job may be followed by the next within the same frame.
    deadline: f64,
}

/// What a reply meant.
pub enum PoolEvent {
    Report(u64, Box<Report>),
    /// The open jobs go on in the page.
    MovedToPage(Failure),
    Failed(Failure),
}

/// The case that a pool's workers get.
#[derive(Clone)]
pub struct Load {
    case: Case,
    /// The groups and the seed from which they can draw it again.
    generated: Option<(String, u64)>,
}

impl Load {
    pub fn of(Session { setup, case, .. }: &Session) -> Self {
        let generated =
            if let Source::Generated(groups) = &setup.source { Some((groups.to_string(), setup.seed)) } else { None };
        Self { case: case.clone(), generated }
    }

    /// How many workers can have a case of this size.
    pub fn most_workers(&self) -> usize {
        let pairs: usize = Request::ALL.iter().map(|&request| self.case.scenario.demand(request).pairs().len()).sum();
        (MEMORY_FOR_WORKERS / (BYTES_A_WORKER + BYTES_A_PAIR * pairs as f64)).max(1.0) as usize
    }
}

/// Dropping a pool ends its work.
pub struct Pool {
    program: Program,
    load: Option<Load>,
    workers: Vec<Worker>,
    slices: Option<Slices>,
}

impl Pool {
    /// With 0 `workers`, the program runs in the page.
    pub fn new(program: Program, workers: usize, load: Option<Load>, outbox: &mut Outbox) -> Self {
        let most = load.as_ref().map_or(MAX_WORKERS, Load::most_workers).min(MAX_WORKERS);
        let start = |_| Worker { channel: outbox.connect(program, workers > 0), jobs: VecDeque::new() };
        let started: Vec<Worker> = (0..workers.clamp(1, most)).map(start).collect();
        if let Some(Load { case, generated }) = load.clone() {
            let content = generated.is_none().then(|| Rc::new(snapshot::to_bytes(case.given())) as _);
            let channels = started.iter().map(|worker| worker.channel.id()).collect();
            outbox.push(Effect::Send { channels, question: Question::Load { generated, mix: case.mix }, content });
        }
        Self { program, load, workers: started, slices: (workers == 0).then(Slices::default) }
    }

    /// Such as "on 2 workers".
    pub fn place(&self) -> String {
        match self.workers.len() {
            _ if self.slices.is_some() => "between frames".into(),
            1 => "on 1 worker".into(),
            count => format!("on {count} workers"),
        }
    }

    pub fn has_room(&self) -> bool {
        let most_queued = (MAX_WORKERS / self.workers.len()).clamp(1, MOST_QUEUED);
        self.workers.iter().any(|worker| worker.jobs.len() < most_queued)
    }

    /// For long jobs that build on each other, and would be out of date after waiting in a queue.
    pub fn has_idle_worker(&self) -> bool {
        self.workers.iter().any(|worker| worker.jobs.is_empty())
    }

    pub fn submit(&mut self, number: u64, job: Job, outbox: &mut Outbox) {
        let job = Box::new(job);
        let Some(worker) = self.workers.iter_mut().min_by_key(|worker| worker.jobs.len()) else { return };
        if self.slices.is_none() {
            outbox.send(&worker.channel, Question::Run { job: job.clone(), in_slices: false }, None);
        }
        worker.jobs.push_back((number, job));
    }

    pub fn listens_to(&self, channel: ChannelId) -> bool {
        self.workers.iter().any(|worker| worker.channel.id() == channel)
    }

    /// None for a stray reply.
    pub fn receive(
        &mut self,
        channel: ChannelId,
        reply: Result<Reply, Failure>,
        outbox: &mut Outbox,
    ) -> Option<PoolEvent> {
        let jobs = &mut self.workers.iter_mut().find(|worker| worker.channel.id() == channel)?.jobs;
        Some(match reply {
            Ok(Reply::Report(report)) => {
                let number = if report.done { jobs.pop_front()?.0 } else { jobs.front()?.0 };
                if let Some(slices) = &mut self.slices {
                    slices.is_started = !report.done;
                    slices.awaits_report = false;
                }
                PoolEvent::Report(number, report)
            }
            Ok(_) => PoolEvent::Failed(Failure::misdirected()),
            Err(failure) if self.slices.is_some() => PoolEvent::Failed(failure),
            Err(failure) => {
                let in_page = Self::new(self.program, 0, self.load.take(), outbox);
                let open = std::mem::replace(self, in_page).workers.into_iter().flat_map(|worker| worker.jobs);
                self.workers[0].jobs.extend(open);
                PoolEvent::MovedToPage(failure)
            }
        })
    }

    pub fn needs_frames(&self) -> bool {
        self.slices.is_some() && !self.workers[0].jobs.is_empty()
    }

    /// Asks the program in the page for its next slice. Each frame starts a new allowance of time.
    pub fn slice(&mut self, now: f64, is_new_frame: bool, outbox: &mut Outbox) {
        let Some(slices) = &mut self.slices else { return };
        let worker = &self.workers[0];
        if is_new_frame {
            slices.deadline = now + 2.0 * WORK_SECONDS;
        }
        if let Some((_, job)) = worker.jobs.front().filter(|_| !slices.awaits_report && now < slices.deadline) {
            let question = if slices.is_started {
                Question::Continue
            } else {
                Question::Run { job: job.clone(), in_slices: true }
            };
            outbox.send(&worker.channel, question, None);
            slices.awaits_report = true;
        }
    }
}
