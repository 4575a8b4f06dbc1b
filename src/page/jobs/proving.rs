//! Bounds and proofs: a short one with a short search for every case, and one to the end when it is asked for.

use super::{Activity, Load, Pool, Work};
use crate::{
    formats::link::{ProofRequest, Shown, Tab},
    page::{Notice, State, WORK_SECONDS, programs::Program},
    search::{Exact, GroupBound, Proof},
    study::jobs::{Job, Output, Report},
};

/// Up to this size, and for this long, a proof runs between frames, so that the paper's cases need no planner.
const FILES_BOUNDED_IN_FRAMES: usize = 80;
const SECONDS_IN_FRAMES: f64 = 0.4;
/// Up to this size it ends there.
pub const FILES_PROVED_IN_FRAMES: usize = 10;

pub struct FirstProof {
    proof: Proof,
    seconds: f64,
}

impl State {
    /// Whether the bound may still rise.
    pub fn is_proving(&self) -> bool {
        !self.session.answer.is_bounded || matches!(self.jobs.activity, Some(Activity { work: Work::Proof, .. }))
    }

    /// Small groups are worth asking for too, although their bound seldom ends in a proof.
    fn check_provable(&self) -> Result<(), String> {
        let objective = self.case().objective().ok_or("A carousel gets a lower bound, but no proof.")?;
        match Exact::check_size(objective) {
            Err(cause) if GroupBound::new(objective).is_none() => Err(format!("Too many files: {cause}.")),
            _ => Ok(()),
        }
    }

    pub(super) fn start_due_bound(&mut self) {
        let is_under_way = self.jobs.first_proof.is_some() || self.jobs.bounding.is_some();
        if self.session.answer.is_bounded || is_under_way || !self.needs_bound() {
            return;
        }
        match self.case().objective().filter(|objective| objective.files() <= FILES_BOUNDED_IN_FRAMES) {
            Some(objective) => {
                self.jobs.first_proof =
                    Some(FirstProof { proof: Proof::with_short_search(objective.clone()), seconds: 0.0 })
            }
            None => self.bound_in_planner(),
        }
    }

    fn bound_in_planner(&mut self) {
        let pool = Pool::new(Program::Planner, 1, Some(Load::of(&self.session)), &mut self.outbox);
        self.jobs.bounding.insert(pool).submit(0, Job::Bound, &mut self.outbox);
    }

    pub(super) fn advance_first_proof(&mut self) {
        let Some(FirstProof { mut proof, seconds }) = self.jobs.first_proof.take() else { return };
        let started = self.now();
        let mut has_ended = false;
        while !has_ended && self.now() - started < 2.0 * WORK_SECONDS {
            has_ended = !proof.step() || proof.has_had_usual_effort();
        }
        if let Some(verdict) = proof.verdict() {
            self.learn(Output::Verdict(verdict));
        }
        let seconds = seconds + self.now() - started;
        if has_ended || self.session.answer.is_bounded {
            self.end_bounding();
        } else if seconds < SECONDS_IN_FRAMES {
            self.jobs.first_proof = Some(FirstProof { proof, seconds });
        } else {
            self.bound_in_planner();
        }
    }

    pub(super) fn take_bound(&mut self, report: Report) {
        self.learn(report.output);
        if report.done {
            self.end_bounding();
        }
    }

    pub(super) fn end_bounding(&mut self) {
        self.session.answer.is_bounded = true;
        self.jobs.first_proof = None;
        self.jobs.bounding = None;
    }

    fn learn(&mut self, output: Output) {
        let bound = match output {
            Output::Verdict(verdict) => {
                self.offer(verdict.best);
                verdict.bound
            }
            Output::Bound(bound) => bound,
            _ => return,
        };
        self.session.answer.raise_bound(&self.session.case, bound);
        if self.session.answer.optimum().is_some() {
            self.end_bounding();
        }
    }

    pub(in crate::page) fn prove(&mut self) {
        if let Err(cause) = self.check_provable() {
            return self.display.notice = Some(Notice::error(cause));
        }
        self.shelve_activity();
        self.display.notice = None;
        self.session.answer.proof = ProofRequest::Awaited;
        self.start_due_proof();
        self.session.answer.took_long_work |= self.jobs.activity.is_some();
    }

    pub(super) fn start_due_proof(&mut self) {
        if self.session.answer.proof == ProofRequest::None {
            return;
        }
        if self.session.answer.optimum().is_some() {
            return self.show_optimum();
        }
        if self.check_provable().is_err() {
            return self.give_up_proof();
        }
        let answer = &mut self.session.answer;
        answer.first_bound = answer.bound;
        let job = Job::Proof(self.session.case.schedule_of(&answer.best));
        let mut pool = Pool::new(Program::Planner, 1, Some(Load::of(&self.session)), &mut self.outbox);
        pool.submit(0, job, &mut self.outbox);
        self.begin_activity(pool, Work::Proof);
    }

    pub(super) fn take_proof_report(&mut self, report: Report) {
        self.learn(report.output);
        if self.session.answer.optimum().is_some() {
            self.end_activity();
        } else if report.done {
            self.cancel_activity();
            self.say_what_is_certain();
        }
    }

    /// For a proof that has done all it can, and left a gap.
    fn say_what_is_certain(&mut self) {
        let answer = &self.session.answer;
        let Some(verdict) = answer.bound.map(|bound| self.case().verdict(&answer.best, bound)) else { return };
        let percent = (1e4 * verdict.share_closed(self.case().random_mean)).floor() / 100.0;
        self.display.notice = Some(Notice::info(format!(
            "A full proof is out of reach with so many files. But the bound shows that the best order has at least \
             {percent}% of the possible saving."
        )));
    }

    pub(super) fn give_up_proof(&mut self) {
        self.session.answer.proof = ProofRequest::None;
        if self.display.view.shown == Shown::Optimum {
            self.display.show(self.session.usually_shown());
        }
    }

    fn show_optimum(&mut self) {
        let is_awaited = std::mem::replace(&mut self.session.answer.proof, ProofRequest::Met) == ProofRequest::Awaited;
        let view = &self.display.view;
        if is_awaited && !matches!(view.shown, Shown::Yours | Shown::Optimum) && view.tab == Tab::Explore {
            self.begin_history_entry();
            self.move_wheel_to(Shown::Optimum);
        }
    }

    pub(super) fn proof_progress(&self) -> (String, Option<f64>) {
        let answer = &self.session.answer;
        let Some(verdict) = answer.bound.map(|bound| self.case().verdict(&answer.best, bound)) else {
            return ("Proving the optimum".into(), None);
        };
        let title = format!("Proving the optimum: a gap of {:.3}% is left", 100.0 * verdict.gap());
        (title, Some(verdict.share_closed(self.case().random_mean)))
    }
}
