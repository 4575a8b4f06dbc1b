//! The Plan tab. Each part is drawn only when what it shows has changed, so that a drag costs just the timeline.

mod figures;
mod shares;
mod table;
mod terms;
mod timeline;

pub use terms::TermFields;

use super::{field_values, redrawing::LastSeen, theme::Theme};
use crate::{
    model::forecast::Estimate,
    page::{State, plan::wording},
    web::browser::dom,
};

pub struct PlanView {
    pub timeline: timeline::TimelineView,
    figures: LastSeen<(u64, u64, bool, Option<Estimate>)>,
    shares: shares::Shares,
    table: table::FileTable,
}

impl PlanView {
    pub fn new() -> Self {
        Self {
            timeline: timeline::TimelineView::new(),
            figures: LastSeen::default(),
            shares: Default::default(),
            table: Default::default(),
        }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let Some(sheet) = &state.plan.sheet else { return };
        dom::set_attribute(&dom::element("plan"), "aria-busy", state.is_planning().then_some("true"));
        dom::set_idle("plan-longer", !state.may_plan_longer());
        if !state.is_planning() && state.progress().is_none() {
            dom::set_text("announcer", &wording::announcement(state));
        }
        let estimate = state.session.answer.plan.as_ref().and_then(|plan| plan.forecast.estimate);
        let estimate = estimate.filter(|estimate| !estimate.has_stale_baseline);
        if self.figures.changed((sheet.serial, state.data.import.revision, state.asks_about_order(), estimate)) {
            figures::draw(state, sheet);
            figures::draw_comparison(state, estimate);
        }
        self.shares.draw(state, sheet);
        self.table.draw(state, sheet);
        self.timeline.draw(state, sheet, theme);
    }
}

fn fill(id: &str, value: &str, placeholder: &str) {
    field_values::show(id, value);
    dom::set_attribute(&dom::element(id), "placeholder", Some(placeholder));
}

/// A field `term-KIND-NUMBER` for one of the terms of a file or a provider.
fn append_field(parent: &web_sys::Element, kind: &str, number: usize, owner: &str) {
    let field = dom::append(parent, "input", "");
    field.set_id(&format!("term-{kind}-{number}"));
    let label = format!("The {kind} of {owner}");
    let keys = if kind == "provider" { "text" } else { "decimal" };
    let attributes = [("type", "text"), ("autocomplete", "off"), ("inputmode", keys), ("aria-label", &label)];
    for (attribute, value) in attributes {
        dom::set_attribute(&field, attribute, Some(value));
    }
}
