//! Workers that share a list of jobs. Where they fail, the frame loop does the jobs instead.

use std::{cell::Cell, collections::VecDeque};

use web_sys::Blob;

use super::{Action, Session, send};
use crate::{
    formats::{link::Source, snapshot},
    model::Request,
    search::sweep::Plan,
    study::jobs::{Job, Report, Workbench},
    web::{
        browser::{
            dom,
            host::{Connection, Failure},
            transfer,
        },
        programs::solver::Question,
    },
};

/// All workers together stay below this, which leaves the page room within 1 GB.
const MEMORY_FOR_WORKERS: f64 = 500e6;
/// What a worker needs: its snapshot, scenario and tables for each pair, and a base.
const BYTES_A_PAIR: f64 = 150.0;
const BYTES_A_WORKER: f64 = 15e6;
/// A worker has its next jobs at hand, since the page may be busy drawing when it finishes one.
const JOBS_IN_HAND: usize = 3;

struct Worker {
    connection: Connection,
    /// Sent and not yet done, oldest first.
    jobs: VecDeque<(u64, Job)>,
}

/// Dropping a pool ends its work.
pub struct Pool {
    pub id: u32,
    workers: Vec<Worker>,
    /// With no workers, jobs wait here for the frame loop; the first may have been started.
    waiting: VecDeque<(u64, Job)>,
    workbench: Workbench,
    is_started: bool,
}

pub fn cores() -> usize {
    (dom::window().navigator().hardware_concurrency() as usize).clamp(1, Plan::MAX_WORKERS)
}

impl Pool {
    pub fn new(workers: usize) -> Self {
        thread_local!(static POOLS: Cell<u32> = const { Cell::new(0) });
        let id = POOLS.replace(POOLS.get() + 1);
        let start = |worker| {
            let receive =
                move |reply: Result<(Report, _), _>| send(Action::Worker(id, worker, reply.map(|(report, _)| report)));
            Worker { connection: Connection::open("page", true, receive), jobs: VecDeque::new() }
        };
        Self {
            id,
            workers: (0..workers).map(start).collect(),
            waiting: VecDeque::new(),
            workbench: Workbench::default(),
            is_started: false,
        }
    }

    /// Up to `workers` workers, each with the session's objective.
    pub fn for_session(session: &Session, workers: usize) -> Self {
        let pairs: usize = Request::ALL.iter().map(|&request| session.scenario.demand(request).pairs().len()).sum();
        let affordable = (MEMORY_FOR_WORKERS / (BYTES_A_WORKER + BYTES_A_PAIR * pairs as f64)) as usize;
        let mut pool = Self::new(workers.min(affordable.max(1)));
        pool.workbench = Workbench::with_objective(session.objective.clone());
        let (generated, bytes): (_, Option<Blob>) = match &session.setup.source {
            Source::Generated(grouping) => (Some((grouping.to_string(), session.setup.seed)), None),
            _ => (None, (workers > 0).then(|| transfer::blob(&snapshot::to_bytes(&session.scenario)))),
        };
        let load = Question::Load { generated, mix: session.objective.mix() };
        pool.workers.iter().for_each(|worker| worker.connection.send(&load, bytes.as_ref()));
        pool
    }

    /// 0 where the frame loop does the work.
    pub fn workers(&self) -> usize {
        self.workers.len()
    }

    pub fn has_room(&self) -> bool {
        let in_hand = (Plan::MAX_WORKERS / self.workers.len().max(1)).clamp(1, JOBS_IN_HAND);
        self.workers.iter().any(|worker| worker.jobs.len() < in_hand)
            || (self.workers.is_empty() && self.waiting.len() < JOBS_IN_HAND)
    }

    pub fn submit(&mut self, number: u64, job: Job) {
        match self.workers.iter_mut().min_by_key(|worker| worker.jobs.len()) {
            Some(worker) => {
                worker.connection.send(&Question::Run(job.clone()), None);
                worker.jobs.push_back((number, job));
            }
            None => self.waiting.push_back((number, job)),
        }
    }

    /// A worker's report with the number of its job. After a failure, all open jobs go to the frame loop.
    pub fn receive(&mut self, worker: usize, report: Result<Report, Failure>) -> Result<(u64, Report), Failure> {
        let report =
            report.inspect_err(|_| self.waiting.extend(self.workers.drain(..).flat_map(|worker| worker.jobs)))?;
        let stray = || Failure { cause: "a report came for no job".into(), started: true };
        let jobs = &mut self.workers.get_mut(worker).ok_or_else(stray)?.jobs;
        let number = jobs.front().ok_or_else(stray)?.0;
        if report.done {
            jobs.pop_front();
        }
        Ok((number, report))
    }

    pub fn needs_frames(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// The frame loop's share. It does some work even when the deadline has passed.
    pub fn work_until(&mut self, deadline: f64) -> Vec<(u64, Report)> {
        let mut reports = Vec::new();
        while let Some((number, job)) = self.waiting.front().filter(|_| reports.is_empty() || dom::now() < deadline) {
            if !std::mem::replace(&mut self.is_started, true) {
                self.workbench.start(job.clone());
            }
            let Some(report) = self.workbench.work(deadline - dom::now(), &dom::now) else { break };
            self.is_started = !report.done;
            reports.push((*number, report));
            if !self.is_started {
                self.waiting.pop_front();
            }
        }
        reports
    }
}
