//! The bound on a thread of its own, so that it takes nothing from a search's budget.

use std::{
    sync::mpsc,
    time::{Duration, Instant},
};

use super::is_interrupted;
use crate::{
    common::Invalid,
    model::Order,
    search::{Budget, Proof, Verdict},
    study::case::Case,
};

/// Under a budget in time, a tighter bound is waited for this long and no longer.
const GRACE: Duration = Duration::from_millis(300);
/// With no budget, it is waited for until this long after the start.
const USUAL_DEADLINE: Duration = Duration::from_millis(1_700);
/// A long budget in time lets a proof go on past its usual effort, for this share of the time.
const SHARE_OF_TIME: f64 = 0.2;
const BETWEEN_VERDICTS: Duration = Duration::from_millis(10);

/// A proof ends when this is dropped.
pub struct SideBound {
    case: Case,
    /// Each bound, with the best order of a proof.
    bounds: mpsc::Receiver<(f64, Option<Order>)>,
    budget: Budget,
    started: Instant,
}

impl SideBound {
    pub fn start(case: &Case, budget: Budget) -> Self {
        let (sender, bounds) = mpsc::channel();
        let started = Instant::now();
        let allowed = SHARE_OF_TIME * budget.seconds().unwrap_or(0.0);
        let own = case.clone();
        std::thread::spawn(move || {
            let Some(objective) = own.objective() else { return drop(sender.send((own.usual_bound(), None))) };
            let may_go_on = |proof: &Proof| {
                !is_interrupted() && (!proof.has_had_usual_effort() || started.elapsed().as_secs_f64() < allowed)
            };
            let mut sent = None;
            pursue(&mut Proof::new(objective.clone()), may_go_on, |verdict| {
                let figures = Some((verdict.bound, verdict.best.access_time));
                std::mem::replace(&mut sent, figures) == figures
                    || sender.send((verdict.bound, Some(verdict.best))).is_ok()
            });
        });
        Self { case: case.clone(), bounds, budget, started }
    }

    /// With the better of `found` and a proof's order. Under a budget in evaluations this waits for the usual effort, so
    /// that the bound too is repeatable.
    pub fn finish(self, found: &Order) -> Result<Verdict, Invalid> {
        let first = self.bounds.recv().map_err(|_| Invalid("the lower bound could not be computed".into()))?;
        let last_call = match self.budget {
            Budget::Usual | Budget::Unlimited => Some(self.started + USUAL_DEADLINE),
            Budget::Seconds(_) => Some(Instant::now() + GRACE),
            Budget::Evaluations(_) => None,
        };
        let later = std::iter::from_fn(|| match last_call {
            Some(last_call) => self.bounds.recv_timeout(last_call.saturating_duration_since(Instant::now())).ok(),
            None => self.bounds.recv().ok(),
        });
        let (bound, of_proof) = later.last().unwrap_or(first);
        Ok(self
            .case
            .verdict(of_proof.as_ref().filter(|best| best.access_time < found.access_time).unwrap_or(found), bound))
    }
}

/// Steps while `may_go_on`, and shows the verdict now and then and at the end. There always is one by then.
fn pursue(proof: &mut Proof, may_go_on: impl Fn(&Proof) -> bool, mut show: impl FnMut(Verdict) -> bool) {
    let mut shown: Option<Instant> = None;
    while proof.step() && (shown.is_none() || may_go_on(proof)) {
        if shown.is_none_or(|shown| shown.elapsed() >= BETWEEN_VERDICTS)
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
