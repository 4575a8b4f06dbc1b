//! One rule for every field: it shows the state's value, except while the user is typing in it or a message is about it.

use super::redrawing::LastSeen;
use crate::{page::State, web::browser::dom};

/// A field has this attribute from a keystroke until its text is sent or given up.
pub const TYPING: &str = "data-typing";
const STATE_VALUE: &str = "data-state-value";

pub fn show(id: &str, value: &str) {
    let field = dom::element(id);
    dom::set_attribute(&field, STATE_VALUE, Some(value));
    if !field.has_attribute(TYPING) && !field.has_attribute("aria-invalid") {
        dom::set_value(id, value);
    }
}

/// Puts the state's values back where a field's text may differ although the state has not changed.
#[derive(Default)]
pub struct FieldValues {
    arrivals: LastSeen<u64>,
    refused_field: LastSeen<Option<String>>,
}

impl FieldValues {
    pub fn draw(&mut self, state: &State) {
        let refused =
            state.display.notice.as_ref().filter(|notice| notice.is_error).and_then(|notice| notice.field.clone());
        let has_arrived = self.arrivals.changed(state.arrivals());
        // Fields that are read together stay as they are until all of them are right.
        let is_refusal_over = self.refused_field.changed(refused.clone()) && refused.is_none();
        if !has_arrived && !is_refusal_over {
            return;
        }
        for field in dom::all(&dom::body(), &format!("[{STATE_VALUE}]")) {
            if has_arrived {
                dom::set_attribute(&field, TYPING, None);
            }
            show(&field.id(), &field.get_attribute(STATE_VALUE).unwrap_or_default());
        }
    }
}
