//! A proof under a budget, and a proof that runs beside another search.

use std::{
    sync::{Arc, mpsc},
    time::{Duration, Instant},
};

use super::{BATCH, Budget, Executor, budget::Meter, is_interrupted};
use crate::{
    common::Invalid,
    model::Objective,
    search::{Exact, Proof, Status, Verdict},
};

/// Under a budget in time, a tighter bound is waited for this long and no longer.
const GRACE: Duration = Duration::from_millis(300);
/// With no budget, it is waited for until this long after the start.
const USUAL_DEADLINE: Duration = Duration::from_millis(1_700);
/// A long budget in time lets the proof go on past its usual effort, for this share of the time.
const SHARE_OF_TIME: f64 = 0.2;

/// Steps while `may_go_on`, and shows the verdict now and then and at the end. There always is one by then.
fn pursue(proof: &mut Proof, may_go_on: impl Fn(&Proof) -> bool, mut show: impl FnMut(Verdict) -> bool) {
    let mut shown: Option<Instant> = None;
    while proof.step() && (shown.is_none() || may_go_on(proof)) {
        if shown.is_none_or(|shown| shown.elapsed() >= BATCH)
            && let Some(verdict) = proof.verdict()
        {
            shown = Some(Instant::now());
            if !show(verdict) {
                return;
            }
        }
    }
    proof.verdict().map(show);
}

impl Executor<'_> {
    /// The verdict and the evaluations made. A proof cannot be had in part, so running out of budget is an error;
    /// only an interrupt leaves the verdict open.
    pub fn prove(&self, objective: &Arc<Objective>, show: impl Fn(&Verdict)) -> Result<(Verdict, u64), Invalid> {
        Exact::check_size(objective)?;
        let meter = Meter::start(self.budget);
        let mut proof = Proof::new(objective.clone());
        let has_budget = |proof: &Proof| !meter.is_late() && meter.left(proof.evaluations()) > 0;
        pursue(&mut proof, has_budget, |verdict| {
            show(&verdict);
            true
        });
        match proof.verdict() {
            Some(verdict) if verdict.status() == Status::Optimal || is_interrupted() => {
                Ok((verdict, proof.evaluations()))
            }
            _ => Err(Invalid("the budget ran out before the proof was complete".into())),
        }
    }
}

/// A proof on a thread of its own, so that it takes nothing from a search's budget. It ends when this is dropped.
pub struct SideProof {
    verdicts: mpsc::Receiver<Verdict>,
    budget: Budget,
    started: Instant,
}

impl SideProof {
    pub fn start(objective: Arc<Objective>, budget: Budget) -> Self {
        let (sender, verdicts) = mpsc::channel();
        let started = Instant::now();
        let allowed = if let Budget::Time(time) = budget { time.mul_f64(SHARE_OF_TIME) } else { Duration::ZERO };
        std::thread::spawn(move || {
            let may_go_on =
                |proof: &Proof| !is_interrupted() && (!proof.has_had_usual_effort() || started.elapsed() < allowed);
            let mut sent = None;
            pursue(&mut Proof::new(objective), may_go_on, |verdict| {
                let figures = Some((verdict.bound, verdict.best.access_time));
                std::mem::replace(&mut sent, figures) == figures || sender.send(verdict).is_ok()
            });
        });
        Self { verdicts, budget, started }
    }

    /// Under a budget in evaluations this waits for the usual effort, so that the bound too is repeatable.
    pub fn finish(self) -> Option<Verdict> {
        let first = self.verdicts.recv().ok()?;
        let last_call = match self.budget {
            Budget::Usual => Some(self.started + USUAL_DEADLINE),
            Budget::Time(_) => Some(Instant::now() + GRACE),
            Budget::Evaluations(_) => None,
        };
        let later = std::iter::from_fn(|| match last_call {
            Some(last_call) => self.verdicts.recv_timeout(last_call.saturating_duration_since(Instant::now())).ok(),
            None => self.verdicts.recv().ok(),
        });
        later.last().or(Some(first))
    }
}
