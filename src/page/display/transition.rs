//! The wheel goes from one order to another file by file, and into the best one when the race ends.

use crate::{
    formats::link::{Panel, Shown, Tab},
    model::Order,
    page::State,
};

const SECONDS_FOR_A_SWITCH: f64 = 1.2;
const SECONDS_FOR_THE_FINALE: f64 = 3.5;

pub struct Transition {
    from: Vec<usize>,
    seconds: f64,
    elapsed: f64,
}

impl Transition {
    /// The first places are the goal's, and the other files follow as they were. None where the goal has files that
    /// the old order lacks, as a lap with other repeats may.
    fn towards(&self, goal: &[usize], files: usize) -> Option<Vec<usize>> {
        let placed = (goal.len() as f64 * self.elapsed / self.seconds) as usize;
        let (done, to_place) = goal.split_at_checked(placed)?;
        let mut left = vec![0; files];
        for &file in to_place {
            left[file] += 1;
        }
        let mut order = done.to_vec();
        for &file in &self.from {
            if left[file] > 0 {
                left[file] -= 1;
                order.push(file);
            }
        }
        (order.len() == goal.len()).then_some(order)
    }
}

impl State {
    /// The shown order, with its files where they have got to on their way there.
    pub fn wheel_order(&self) -> Order {
        let order = self.shown().1;
        let transition = self.display.transition.as_ref();
        match transition.and_then(|transition| transition.towards(&order.files, self.scenario().files())) {
            Some(files) => Order { files, ..order },
            None => order,
        }
    }

    pub fn is_in_transition(&self) -> bool {
        self.display.transition.is_some()
    }

    pub(in crate::page) fn move_wheel_to(&mut self, shown: Shown) {
        let from = self.wheel_order().files;
        self.display.choose(shown);
        // The user's own order can be taken hold of at once.
        if shown != Shown::Yours {
            self.begin_transition(from, SECONDS_FOR_A_SWITCH);
        }
    }

    /// For when the race has been watched to its end. An order that the user chose stays, and so does one that clients
    /// are listening to, or that shows where a search has stopped.
    pub(in crate::page) fn begin_finale(&mut self) {
        let from = self.wheel_order().files;
        let is_studied = self.panel() == Some(Panel::Code) || self.mapped_moves().is_some();
        let display = &mut self.display;
        let is_free = display.view.leaves_wheel_to_page() && display.stepped.is_none() && !display.audience.is_on;
        if display.view.tab == Tab::Explore && is_free && !is_studied {
            display.is_finale = true;
            self.begin_transition(from, SECONDS_FOR_THE_FINALE);
        }
    }

    fn begin_transition(&mut self, from: Vec<usize>, seconds: f64) {
        let moves = !self.device.prefers_stillness && from != self.shown().1.files;
        self.display.transition = moves.then_some(Transition { from, seconds, elapsed: 0.0 });
        self.display.pointing = None;
    }

    pub(in crate::page) fn advance_transition(&mut self, elapsed: f64) {
        if let Some(transition) = &mut self.display.transition {
            transition.elapsed += elapsed;
        }
        self.display.transition.take_if(|transition| transition.elapsed >= transition.seconds);
    }
}
