//! Long work. A short proof runs beside everything; of the rest, one activity runs at a time. A proof or an experiment
//! that has to make way goes on afterwards.

mod experiment_results;
mod experiments;
mod forecasting;
mod pool;
mod proving;
mod search_work;
mod searching;

use pool::{Load, Pool, PoolEvent};

use super::{ChannelId, Failure, Notice, Progress, State, Working, programs::Reply};
use crate::{formats::link::Tab, study::jobs::Report};

enum Work {
    Search(Box<search_work::SearchWork>),
    Proof,
    Experiment,
}

struct Activity {
    pool: Pool,
    work: Work,
}

#[derive(Default)]
pub struct Jobs {
    /// The proof that nobody asked for. That of a small case has its first moments between frames, and most end there.
    first_proof: Option<proving::FirstProof>,
    bounding: Option<Pool>,
    activity: Option<Activity>,
    experiments: experiments::Experiments,
    pub(super) results: experiment_results::Results,
}

impl Jobs {
    /// Ends the work that belongs to a race that is being replaced. What is about the case alone can go on.
    pub(super) fn leave_race(&mut self, keeps_case: bool) {
        self.first_proof.take_if(|_| !keeps_case);
        self.bounding.take_if(|_| !keeps_case);
        self.activity.take_if(|activity| match &activity.work {
            Work::Search(run) => !keeps_case || (run.is_asked_for && !run.is_forecast()),
            Work::Proof => !keeps_case,
            Work::Experiment => false,
        });
    }

    fn pools(&mut self) -> impl Iterator<Item = &mut Pool> {
        self.bounding.iter_mut().chain(self.activity.as_mut().map(|activity| &mut activity.pool))
    }

    pub(super) fn need_frames(&self) -> bool {
        let mut pools = self.bounding.iter().chain(self.activity.as_ref().map(|activity| &activity.pool));
        self.first_proof.is_some() || pools.any(Pool::needs_frames)
    }
}

impl State {
    pub(super) fn work(&mut self, working: Working) {
        match working {
            Working::Solve(budget) => self.solve_at_full_speed(budget),
            Working::FinishLane(lane) => self.finish_lane(lane),
            Working::Prove => self.prove(),
            Working::Forecast(seconds) => self.forecast_for(seconds),
            Working::Experiment(experiment, seeds) => self.choose_experiment(experiment, seeds),
            Working::Insist => self.run_chosen_experiment(true),
            Working::Mark(marking) => self.mark(*marking),
            Working::Stop if self.reading_progress().is_some() => self.data.import.cancel(),
            Working::Stop => self.cancel_activity(),
        }
    }

    /// Starts whatever the user should not have to ask for, or not again.
    pub(super) fn start_due_jobs(&mut self) {
        if self.is_setting_up() {
            return;
        }
        if self.display.view.tab == Tab::Experiments {
            self.take_up_chosen_experiment();
        } else {
            self.start_due_bound();
        }
        for start in
            [Self::start_due_proof, Self::start_due_forecast, Self::start_due_search, Self::start_due_experiment]
        {
            if !self.is_working() {
                start(self);
            }
        }
    }

    pub(super) fn is_working(&self) -> bool {
        self.jobs.activity.is_some() || self.reading_progress().is_some()
    }

    fn begin_activity(&mut self, pool: Pool, work: Work) {
        self.jobs.activity = Some(Activity { pool, work });
        self.feed_activity();
    }

    fn feed_activity(&mut self) {
        let now = self.now();
        let Some(Activity { pool, work }) = &mut self.jobs.activity else { return };
        match work {
            Work::Search(run) => run.feed(pool, now, &mut self.outbox),
            Work::Proof => {}
            Work::Experiment => self.jobs.experiments.feed(pool, &mut self.outbox),
        }
        // Only now, since the time can run out between a report and the next assignment.
        if self.search_under_way().is_some_and(|run| run.is_over()) {
            self.end_activity();
        }
    }

    /// A search keeps its best so far, a forecast its plan, and a proof its bound.
    pub(super) fn end_activity(&mut self) {
        match self.jobs.activity.take() {
            Some(Activity { work: Work::Search(run), .. }) if run.is_forecast() => self.end_forecast(&run),
            Some(Activity { pool, work: Work::Search(run) }) => self.end_search(&run, &pool),
            _ => {}
        }
    }

    /// As [`Self::end_activity`], and it does not start again by itself.
    fn cancel_activity(&mut self) {
        match self.jobs.activity.as_ref().map(|activity| &activity.work) {
            Some(Work::Proof) => self.give_up_proof(),
            Some(Work::Experiment) => self.cancel_experiment(),
            _ => {}
        }
        self.end_activity();
    }

    /// For when the race begins again. The search says what it has reached.
    pub(super) fn end_run_at_full_speed(&mut self) {
        if self.search_under_way().is_some_and(|run| run.is_asked_for && !run.is_forecast()) {
            self.end_activity();
        }
    }

    /// For when the case is set aside.
    pub(super) fn leave_case(&mut self) {
        if !matches!(self.jobs.activity, Some(Activity { work: Work::Experiment, .. })) {
            self.shelve_activity();
        }
    }

    /// As [`Self::end_activity`], but unasked work gets its turn again.
    pub(super) fn shelve_activity(&mut self) {
        self.jobs.activity.take_if(|activity| matches!(&activity.work, Work::Search(run) if !run.is_asked_for));
        self.end_activity();
    }

    fn reading_progress(&self) -> Option<Progress> {
        self.data.import.progress()
    }

    pub fn progress(&self) -> Option<Progress> {
        let reading = self.reading_progress();
        let Some(Activity { pool, work }) = self.jobs.activity.as_ref().filter(|_| reading.is_none()) else {
            // The search for the best order is about to follow.
            let is_for_data = self.is_setting_up() && self.data.import.accepted.is_some();
            return reading.or(is_for_data.then(|| Progress {
                text: "Setting up".into(),
                share: None,
                keeps_result: true,
            }));
        };
        let (title, share) = match work {
            Work::Search(run) => run.progress(),
            Work::Proof => self.proof_progress(),
            Work::Experiment => self.jobs.experiments.progress(),
        };
        Some(Progress {
            text: format!("{title}, {}", pool.place()),
            share,
            keeps_result: matches!(work, Work::Search(_)),
        })
    }

    pub(super) fn advance_jobs(&mut self) {
        self.advance_first_proof();
        let now = self.now();
        self.jobs.pools().for_each(|pool| pool.slice(now, true, &mut self.outbox));
    }

    pub(super) fn take_report(&mut self, channel: ChannelId, reply: Result<Reply, Failure>) {
        let is_of_bound = self.jobs.bounding.as_ref().is_some_and(|pool| pool.listens_to(channel));
        let pool = self.jobs.pools().find(|pool| pool.listens_to(channel));
        match (pool.and_then(|pool| pool.receive(channel, reply, &mut self.outbox)), is_of_bound) {
            (Some(PoolEvent::Report(_, report)), true) => self.take_bound(*report),
            (Some(PoolEvent::Failed(_)), true) => self.end_bounding(),
            (Some(PoolEvent::Report(number, report)), false) => self.take_activity_report(number, *report),
            (Some(PoolEvent::MovedToPage(Failure { cause, started: true })), false) => {
                let text = format!("A worker failed ({cause}). The work goes on in the page, more slowly.");
                self.display.notice = Some(Notice::info(text));
            }
            (Some(PoolEvent::Failed(Failure { cause, .. })), false) => {
                self.cancel_activity();
                self.display.notice = Some(Notice::error(format!("The work could not go on ({cause}).")));
            }
            _ => {}
        }
        let now = self.now();
        self.jobs.pools().for_each(|pool| pool.slice(now, false, &mut self.outbox));
    }

    fn take_activity_report(&mut self, number: u64, report: Report) {
        match self.jobs.activity.as_ref().map(|activity| &activity.work) {
            Some(Work::Search(_)) => self.take_search_report(number, report),
            Some(Work::Proof) => self.take_proof_report(report),
            Some(Work::Experiment) => self.take_experiment_report(number, report),
            None => {}
        }
        self.feed_activity();
    }
}
