//! The order that the user arranges by hand.

use crate::{
    formats::link::Shown,
    model::Order,
    page::{Arranging, Playback, Pointing, State},
    search::Exact,
    study::case::Case,
};

const MOST_UNDOS: usize = 200;

#[derive(Default)]
pub struct OwnOrder {
    pub order: Option<Order>,
    /// Where a puzzle began, if that is known.
    pub began: Option<Vec<usize>>,
    /// The orders before each move, latest last.
    history: Vec<Order>,
    /// The place of the transmission that is being dragged.
    pub held: Option<usize>,
}

impl OwnOrder {
    pub fn holding(order: Option<Order>) -> Self {
        Self { order, ..Self::default() }
    }

    /// The order outlives a change of problem or demand, as long as it is still a lap of these files.
    pub(super) fn carry_over(&mut self, case: &Case) {
        *self = Self::holding(self.order.take().and_then(|order| case.priced_if_allowed(order.files)));
    }

    /// What the latest move added to the access time.
    pub fn last_change(&self) -> Option<f64> {
        Some(self.order.as_ref()?.access_time - self.history.last()?.access_time)
    }

    fn places(&self) -> usize {
        self.order.as_ref().map_or(0, |order| order.files.len())
    }

    fn begin_move(&mut self) {
        if self.history.len() == MOST_UNDOS {
            self.history.remove(0);
        }
        self.history.extend(self.order.clone());
    }

    /// Undo brings back the order that was there.
    fn replace(&mut self, order: Order) {
        if self.order.as_ref().is_none_or(|own| own.files != order.files) {
            self.begin_move();
            self.order = Some(order);
        }
        self.held = None;
    }

    fn change(&mut self, case: &Case, change: impl FnOnce(&mut [usize])) {
        if let Some(Order { mut files, .. }) = self.order.take() {
            change(&mut files);
            self.order = Some(case.priced(files));
        }
    }
}

/// Goes the short way round; the transmissions that are passed each move one place.
fn carry(files: &mut [usize], mut from: usize, to: usize) {
    let places = files.len();
    let stride = if (to + places - from) % places <= places / 2 { 1 } else { places - 1 };
    while from != to {
        files.swap(from, (from + stride) % places);
        from = (from + stride) % places;
    }
}

impl State {
    /// Shows the user's order, which starts as the one on the wheel.
    pub(in crate::page) fn start_arranging(&mut self) {
        if self.display.own.order.is_none() {
            self.display.own = OwnOrder::holding(Some(self.shown().1));
        }
        self.display.show(Shown::Yours);
        self.pause();
    }

    pub(in crate::page) fn take_as_own(&mut self, files: Vec<usize>) {
        self.display.own.replace(self.session.case.priced(files));
        self.start_arranging();
    }

    pub(in crate::page) fn arrange(&mut self, arranging: Arranging) {
        let mut random = self.fresh_random();
        let is_lesson = self.lesson_step().is_some();
        let display = &mut self.display;
        let case = &self.session.case;
        let places = display.own.places();
        let own = &mut display.own;
        match arranging {
            Arranging::Grab(place) | Arranging::Carry(place) | Arranging::Nudge(place, _) if place >= places => {}
            // Only "Show the answer" ends a puzzle.
            Arranging::Toggle if display.has_puzzle => {}
            Arranging::Toggle if display.view.shown == Shown::Yours => display.show(self.session.usually_shown()),
            Arranging::Toggle => self.start_arranging(),
            Arranging::Grab(place) => {
                own.begin_move();
                own.held = Some(place);
                display.pointing = None;
            }
            Arranging::Carry(to) => {
                let Some(from) = own.held.filter(|&from| from != to) else { return };
                own.held = Some(to);
                own.change(case, |files| carry(files, from, to));
            }
            Arranging::Release => {
                let order = own.order.as_ref();
                own.history.pop_if(|before| own.held.is_some() && Some(&*before) == order);
                own.held = None;
            }
            Arranging::Nudge(from, onwards) => {
                let to = (from + if onwards { 1 } else { places - 1 }) % places;
                own.begin_move();
                own.change(case, |files| files.swap(from, to));
                if let Some(Pointing::Place(place, _)) = &mut display.pointing {
                    *place = to;
                }
            }
            Arranging::Make(step) => {
                let files = self.shown().1.files;
                if step.from != step.to && step.from.max(step.to) < files.len() {
                    self.take_as_own(files);
                    self.display.own.begin_move();
                    self.display.own.change(&self.session.case, |files| step.apply(files));
                }
            }
            Arranging::Undo => {
                own.order = own.history.pop().or(own.order.take());
                own.held = None;
            }
            Arranging::Shuffle => {
                own.begin_move();
                own.change(case, |files| random.shuffle(files));
            }
            Arranging::Compare => {
                let was_puzzle = std::mem::take(&mut display.has_puzzle);
                let is_quick = case.objective().is_some_and(|objective| Exact::is_sure_to_be_quick(objective));
                if is_quick && self.session.answer.optimum().is_none() {
                    self.prove();
                }
                // Back then returns to the race as it stood.
                self.number_race();
                self.play(Playback::Finish);
                if was_puzzle {
                    self.move_wheel_to(Shown::Best);
                }
            }
            Arranging::ClimbFromHere if is_lesson => {}
            Arranging::ClimbFromHere => {
                let Some(start) = own.order.as_ref().and_then(|order| case.schedule_of(order)) else { return };
                let mut setup = self.session.setup.clone();
                setup.lineup.start = Some(start);
                display.show(setup.lineup.phc_lane().map_or(Shown::Lane(0), |lane| Shown::Walker(lane, 0)));
                self.set_up(setup);
            }
        }
    }
}
