//! What is looked at, and how. None of it changes the race.

mod arranging;
mod audience;
mod finder;
mod inside;
mod transition;

pub(super) use arranging::OwnOrder;
pub(super) use audience::Audience;

use super::{Action, Lens, Looking, Notice, Picture, Pointing, RunPlace, Session, State, Target};
use crate::{
    formats::link::{Heat, Panel, Shown, Tab, View},
    model::{Order, Request},
    study::case::Case,
};

/// Up to this many transmissions every name is on the wheel, and there is nothing to find or to magnify.
const FEW_ENOUGH_TO_READ: usize = 60;

#[derive(Default)]
pub struct Display {
    pub view: View,
    pub own: OwnOrder,
    /// The order that is kept for comparing.
    pub pinned: Option<Order>,
    pub audience: Audience,
    pub pointing: Option<Pointing>,
    pub pointed_run: Option<RunPlace>,
    /// In the order of [`Picture`].
    pub lenses: [Lens; 2],
    pub finder: finder::Finder,
    pub notice: Option<Notice>,
    /// The user is to find a good order, so the searches' orders are kept out of sight.
    pub(super) has_puzzle: bool,
    /// The user has asked for the map of moves, which a puzzle otherwise keeps back.
    pub(super) has_hint: bool,
    /// The race has been watched to its end. Unless the user has chosen an order, the best one is then on the wheel.
    pub(super) is_finale: bool,
    /// The chart's log axis was not the user's choice.
    pub(super) is_log_axis_suggested: bool,
    /// The latest lane to have been on the wheel, and whether the user has picked any from the table.
    pub(super) last_lane: usize,
    pub(super) has_chosen_lane: bool,
    /// The walker of that lane that Step has put on the wheel, in place of the lane's best order.
    pub(super) stepped: Option<usize>,
    transition: Option<transition::Transition>,
    pub is_editing: bool,
    pub is_schedule_open: bool,
    pub is_projector: bool,
}

impl Display {
    /// Keeps what still applies to a new race.
    pub(super) fn follow(&mut self, session: &Session, before: &Case) {
        if session.case.scenario.names() != before.scenario.names() {
            self.finder = Default::default();
        }
        if session.case.scenario.files() != before.scenario.files() {
            self.lenses = Default::default();
            self.own = OwnOrder::default();
            self.pinned = None;
            self.view.about.clear();
        }
        self.pinned = self.pinned.take().and_then(|order| session.case.priced_if_allowed(order.files));
        self.own.carry_over(&session.case);
        let is_gone = match self.view.shown {
            shown if !shown.fits(&session.setup.lineup) => true,
            Shown::Optimum => session.answer.optimum().is_none(),
            shown => shown == Shown::Yours && self.own.order.is_none(),
        };
        if is_gone {
            self.show(session.usually_shown());
        }
        self.end_suggestions();
        self.transition = None;
        self.pointing = None;
        self.audience.reset();
    }

    /// What belongs to the window stays. Returns the rest.
    pub(super) fn replace(&mut self, other: Self) -> Self {
        let notice = self.notice.take();
        std::mem::replace(self, Self { is_projector: self.is_projector, notice, ..other })
    }

    pub(super) fn reset(&mut self, view: View) -> Self {
        self.replace(Self { view, ..Self::default() })
    }

    pub(super) fn chosen(&self) -> Shown {
        if self.is_finale && self.view.leaves_wheel_to_page() { Shown::Best } else { self.view.shown }
    }

    /// The walker that the user has chosen, or stepped along with.
    pub(super) fn chosen_walker(&self) -> Option<usize> {
        if let Shown::Walker(_, index) = self.view.shown { Some(index) } else { self.stepped }
    }

    /// Plan shows its lap all the same, and the puzzle is there again afterwards.
    pub fn is_puzzle(&self) -> bool {
        self.has_puzzle && self.view.tab != Tab::Plan
    }

    /// What the page has chosen for one race does not outlast it.
    pub(super) fn end_suggestions(&mut self) {
        self.end_finale();
        self.stepped = None;
        self.view.log_axis &= !std::mem::take(&mut self.is_log_axis_suggested);
    }

    pub(super) fn end_finale(&mut self) {
        if std::mem::take(&mut self.is_finale) {
            self.transition = None;
        }
    }

    /// As [`Self::show`], at the user's wish.
    pub(super) fn choose(&mut self, shown: Shown) {
        self.show(shown);
        self.view.choose(shown);
    }

    pub(super) fn show(&mut self, shown: Shown) {
        self.transition = None;
        // A move by hand is an aside, after which Step goes on with the same walker.
        self.stepped = self.chosen_walker().filter(|_| shown == Shown::Yours);
        self.last_lane = shown.lane().or(self.view.shown.lane()).unwrap_or(self.last_lane);
        self.view.shown = shown;
        self.view.is_first_lane_chosen = false;
        self.has_puzzle &= shown == Shown::Yours;
        self.own.held.take_if(|_| shown != Shown::Yours);
    }
}

impl State {
    /// The kind of request that the heat map and the chords show.
    pub fn request(&self) -> Request {
        self.setup().problem.request().unwrap_or(self.display.view.ingredient)
    }

    /// What is held, pointed at, found, or asked about in the panel.
    pub fn target(&self) -> Option<Target> {
        let at = |place: usize| self.wheel_order().files.get(place).copied().map(Target::File);
        match (self.display.own.held, self.display.pointing) {
            (Some(place), _) | (_, Some(Pointing::Place(place, _))) => at(place),
            (_, Some(Pointing::Demand(target, _))) => Some(target),
            _ if self.display.finder.file().is_some() => self.display.finder.file().map(Target::File),
            _ if self.shows_panel(Panel::File) => Some(Target::File(self.chosen_pair().0)),
            _ if self.shows_panel(Panel::Formula) => Some(self.chosen_pair()).map(|(from, to)| Target::Pair(from, to)),
            _ => None,
        }
    }

    /// The most transmissions that the wheel may have to show.
    pub(super) fn most_places(&self) -> usize {
        self.case().pricing().transmissions().max(self.session.answer.best.files.len())
    }

    /// Keeps each lens on its picture, which can also shrink under it.
    pub(super) fn fit_lenses(&mut self) {
        let [wheel, heat_map] = self.display.lenses;
        self.display.lenses = [
            wheel.within(Picture::Wheel, self.most_places()),
            heat_map.within(Picture::HeatMap, self.scenario().files()),
        ];
    }

    pub fn is_too_large_to_read(&self) -> bool {
        self.most_places() > FEW_ENOUGH_TO_READ && self.lesson_step().is_none()
    }

    pub(super) fn look(&mut self, looking: Looking) {
        let display = &mut self.display;
        match looking {
            Looking::View(view) => self.set_view(view),
            Looking::Show(shown) => {
                if self.order(shown).is_some() {
                    self.move_wheel_to(shown);
                }
            }
            Looking::Point(pointing) => display.pointing = pointing,
            Looking::PointAtRun(place) => display.pointed_run = place,
            Looking::Magnify(picture, lens) => display.lenses[picture as usize] = lens,
            Looking::Find(text) => display.finder.look_for(&text, &self.session.case.scenario, self.device.lower_case),
            Looking::FindNext => display.finder.go_on(1),
            Looking::ToggleEditing => display.is_editing = !display.is_editing,
            Looking::ToggleSchedule => display.is_schedule_open = !display.is_schedule_open,
            Looking::Projector(on) => display.is_projector = on,
            Looking::Notify(notice) => display.notice = notice,
            Looking::Expire(old) => drop(display.notice.take_if(|notice| *notice == old)),
            Looking::Redraw => {}
        }
    }

    /// The tab and the lesson's step have actions of their own.
    fn set_view(&mut self, view: View) {
        let exists = match view.shown {
            Shown::Yours => self.display.own.order.is_some(),
            Shown::Optimum => self.display.view.shown == Shown::Optimum || self.session.answer.optimum().is_some(),
            shown => shown.fits(self.lineup()),
        };
        let display = &mut self.display;
        let shown = if exists { view.shown } else { self.session.usually_shown() };
        if shown != display.view.shown {
            display.choose(shown);
        }
        let View { tab, lesson_step, is_first_lane_chosen, log_axis, by_evaluations, .. } = display.view;
        display.is_log_axis_suggested &= (view.log_axis, view.by_evaluations) == (log_axis, by_evaluations);
        display.has_hint = view.heat == Heat::Moves && (display.has_hint || display.view.heat != Heat::Moves);
        display.view = View { tab, lesson_step, shown, is_first_lane_chosen, ..view };
        display.pointing = None;
    }

    /// An error stays until it is closed; any other message goes once there has been time to read it.
    pub(super) fn expire_notice_unless(&mut self, old: Option<Notice>) {
        if let Some(notice) =
            self.display.notice.as_ref().filter(|&notice| !notice.is_lasting && Some(notice) != old.as_ref())
        {
            self.outbox.after(6_000 + 60 * notice.text.len() as u32, Action::Look(Looking::Expire(notice.clone())));
        }
    }
}
