//! The order that the user arranges by hand.

use super::{Arranging, Playback, State};
use crate::{
    formats::link::{Setup, Shown, View},
    model::{Objective, Purpose, Random, Schedule},
    search::{Candidate, ClimbSettings, Exact},
};

const MOST_UNDOS: usize = 200;

#[derive(Default)]
pub struct Hand {
    pub order: Option<Candidate>,
    /// The orders before each move, latest last.
    history: Vec<Candidate>,
    /// The file that is being dragged.
    pub held: Option<usize>,
}

impl Hand {
    pub fn set(&mut self, objective: &Objective, order: Option<Schedule>) {
        *self = Self { order: order.map(|order| Candidate::evaluated(objective, order)), ..Self::default() };
    }

    /// The order outlives a change of problem or demand, but not of the number of files.
    pub fn carry_over(&mut self, objective: &Objective, same_files: bool) {
        let order = self.order.take().filter(|_| same_files);
        self.set(objective, order.map(|order| order.schedule));
    }

    /// What the latest move added to the access time.
    pub fn last_change(&self) -> Option<f64> {
        Some(self.order.as_ref()?.access_time - self.history.last()?.access_time)
    }

    fn begin_move(&mut self) {
        if self.history.len() == MOST_UNDOS {
            self.history.remove(0);
        }
        self.history.extend(self.order.clone());
    }

    fn change(&mut self, objective: &Objective, change: impl FnOnce(&mut Schedule)) {
        if let Some(order) = &mut self.order {
            change(&mut order.schedule);
            order.access_time = objective.access_time(&order.schedule);
        }
    }
}

impl State {
    /// Shows the user's order, which starts as the one on the wheel.
    pub(super) fn take_in_hand(&mut self) {
        if self.hand.order.is_none() {
            let start = self.shown().1.schedule.clone();
            self.hand.set(&self.session.objective, Some(start));
        }
        self.view.shown = Shown::Yours;
        self.pause();
    }

    pub(super) fn arrange(&mut self, arranging: Arranging) {
        let (hand, objective) = (&mut self.hand, &*self.session.objective);
        match arranging {
            Arranging::Toggle if self.view.shown == Shown::Yours => self.view.shown = View::default().shown,
            Arranging::Toggle => self.take_in_hand(),
            Arranging::Grab(file) => {
                hand.begin_move();
                (hand.held, self.pointing) = (Some(file), None);
                return;
            }
            Arranging::Carry(slot) => {
                let Some(file) = hand.held else { return };
                return hand.change(objective, |order| order.carry(file, slot));
            }
            Arranging::Release => {
                let order = hand.order.as_ref();
                hand.history.pop_if(|before| hand.held.is_some() && Some(&*before) == order);
                hand.held = None;
            }
            Arranging::Nudge(file, onwards) => {
                hand.begin_move();
                hand.change(objective, |order| {
                    order.carry(file, (order.slot(file) + if onwards { 1 } else { order.files() - 1 }) % order.files())
                });
            }
            Arranging::Undo => (hand.order, hand.held) = (hand.history.pop().or(hand.order.take()), None),
            Arranging::Shuffle => {
                let mut random = Random::new(super::fresh_seed(0), Purpose::Permutation, 0);
                hand.begin_move();
                hand.change(objective, |order| *order = Schedule::random(order.files(), &mut random));
            }
            Arranging::Compare => {
                if self.session.optimum().is_none() && Exact::is_sure_to_be_quick(objective) {
                    self.prove();
                }
                self.play(Playback::Finish);
            }
            Arranging::ClimbFromHere => {
                let first_start = hand.order.as_ref().map(|order| order.schedule.clone());
                self.view.shown = Shown::Climb(0);
                self.set_up(Setup {
                    climbing: ClimbSettings { first_start, ..self.setup().climbing.clone() },
                    ..self.setup().clone()
                });
            }
        }
        self.touch_address();
    }
}
