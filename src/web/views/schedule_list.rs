//! The shown schedule as an ordered list of names.

use web_sys::HtmlElement;

use super::{
    redrawing::{LastSeen, Throttle},
    theme::GROUP_COLOURS,
};
use crate::{common::thousands, formats::link::Shown, page::State, web::browser::dom};

/// A longer list has one name a line, which is much quicker to lay out.
const LONG: usize = 300;
/// Laying out more names than this takes too long for one frame.
const MOST_AT_ONCE: usize = 500;

#[derive(Default)]
pub struct ScheduleList {
    edition: LastSeen<u64>,
    shown: LastSeen<Shown>,
    /// Each slot's item, and the file that it shows.
    items: Vec<(HtmlElement, Option<usize>)>,
    due: Throttle,
}

impl ScheduleList {
    /// Returns whether part of the list is still to be written, and so needs another frame.
    pub fn draw(&mut self, state: &State, after_action: bool) -> bool {
        let scenario = state.scenario();
        let list = dom::element("schedule");
        let (shown, order) = state.shown();
        let files = order.files;
        dom::set_attribute(
            &dom::element("open-schedule"),
            "aria-expanded",
            Some(&state.display.is_schedule_open.to_string()),
        );
        let offer = if state.display.is_schedule_open {
            "Show less".into()
        } else {
            format!("Show all {}", thousands(files.len()))
        };
        dom::set_text("open-schedule", &offer);
        let is_new = self.edition.changed(state.session.edition);
        let is_other_order = self.shown.changed(shown);
        let is_still = !state.needs_frames() && state.progress().is_none();
        if !self.due.is_due(1.0, after_action || is_new || is_other_order || is_still || files.len() <= 100) {
            return false;
        }
        if is_new {
            self.items.iter_mut().for_each(|(_, showing)| *showing = None);
        }
        dom::set_class(&list, "long", files.len() > LONG);
        self.items.drain(files.len().min(self.items.len())..).for_each(|(item, _)| item.remove());
        self.items.resize_with(files.len(), || (dom::append(&list, "li", ""), None));
        let slots = self.items.iter_mut().zip(&files);
        let mut stale = slots.filter(|((_, showing), file)| *showing != Some(**file));
        for ((item, showing), &file) in stale.by_ref().take(MOST_AT_ONCE) {
            item.set_text_content(Some(&scenario.names()[file]));
            item.set_class_name(&format!("group-{}", state.session.colouring.of_file[file] % GROUP_COLOURS));
            *showing = Some(file);
        }
        let is_behind = stale.next().is_some();
        dom::set_attribute(&list, "aria-busy", is_behind.then_some("true"));
        is_behind && is_still
    }
}
