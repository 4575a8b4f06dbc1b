//! The shown schedule as an ordered list of names.

use web_sys::HtmlElement;

use super::{
    memo::{Memo, Throttle},
    theme::GROUP_COLOURS,
};
use crate::{
    model::group_letter,
    web::{browser::dom, state::State},
};

#[derive(Default)]
pub struct ScheduleList {
    edition: Memo<u64>,
    /// Each slot's item, and the file that it shows.
    items: Vec<(HtmlElement, Option<usize>)>,
    due: Throttle,
}

impl ScheduleList {
    pub fn draw(&mut self, state: &State) {
        let scenario = state.scenario();
        let is_new = self.edition.changed(state.session.edition);
        // Laying out thousands of items takes many frames' time.
        let is_still = !state.needs_frames() && state.task().is_none();
        if !self.due.is_due(scenario.files() as f64 / 500.0, is_new || is_still || scenario.files() <= 100) {
            return;
        }
        if is_new {
            let list = dom::element("schedule");
            list.set_text_content(None);
            self.items = (0..scenario.files()).map(|_| (dom::append(&list, "li", ""), None)).collect();
        }
        for ((item, showing), &file) in self.items.iter_mut().zip(state.shown().1.schedule.order()) {
            if showing.replace(file) != Some(file) {
                let group = scenario.groups()[file];
                item.set_text_content(Some(&scenario.names()[file]));
                item.set_class_name(&format!("group-{}", group % GROUP_COLOURS));
                item.set_title(&format!("group {}", group_letter(group)));
            }
        }
    }
}
