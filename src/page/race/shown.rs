//! The orders that the views can show, and the best of them all.

use crate::{formats::link::Shown, model::Order, page::State, study::race::Position};

impl State {
    /// Where a lane stands, unless it has no order yet or is left out of the views.
    pub fn position(&self, lane: usize) -> Option<Position<'_>> {
        let lanes = if self.is_one_climb() { 0..1 } else { self.lineup().lanes() };
        self.session.race.position(lane).filter(|_| lanes.contains(&lane))
    }

    pub fn positions(&self) -> impl Iterator<Item = (usize, Position<'_>)> {
        self.lineup().lanes().filter_map(|lane| Some((lane, self.position(lane)?)))
    }

    pub fn order(&self, shown: Shown) -> Option<Order> {
        let session = &self.session;
        let case = self.case();
        match shown {
            Shown::Best => Some(session.answer.best.clone()),
            Shown::Listed => Some(case.input_order.clone()),
            Shown::Lane(lane) => Some(case.order_of(self.position(lane)?.best)),
            Shown::Walker(lane, walker) => {
                Some(case.order_of(session.race.try_lane(lane)?.search.walkers().get(walker)?.current()?))
            }
            Shown::Optimum => session.answer.optimum().cloned(),
            Shown::Yours => self.display.own.order.clone(),
        }
    }

    /// The order on the wheel. While the chosen one does not exist, that of the first lane to have one stands in.
    pub fn shown(&self) -> (Shown, Order) {
        let mut choices = [self.chosen()].into_iter().chain(self.lineup().lanes().map(Shown::Lane));
        choices
            .find_map(|shown| Some((shown, self.order(shown)?)))
            .unwrap_or_else(|| (Shown::Listed, self.case().input_order.clone()))
    }

    pub(in crate::page) fn gather_best(&mut self) {
        for lane in self.lineup().lanes() {
            let found = self.session.race.position(lane).map(|position| position.best);
            if let Some(found) = found.filter(|found| self.session.answer.is_beaten_by(found.score)) {
                self.offer(self.case().order_of(found));
            }
        }
        let own = &self.display.own;
        let mine = own.order.as_ref().filter(|mine| self.session.answer.is_beaten_by(mine.access_time));
        if let Some(mine) = mine.filter(|_| own.held.is_none()) {
            self.offer(mine.clone());
        }
    }

    pub(in crate::page) fn offer(&mut self, order: Order) {
        if self.case().may_answer(&order) {
            self.session.answer.offer(&self.session.case, order);
        }
    }
}
