//! Progress, messages and errors.

use super::redrawing::LastSeen;
use crate::{
    common::thousands,
    page::{Notice, Offer, Progress, State},
    terms::MAX_FILES,
    web::browser::dom,
};

/// A message with more bytes than this gets more room beside the plan.
const LONG_NOTICE: usize = 160;

#[derive(Default)]
pub struct Messages {
    notice: LastSeen<Option<Notice>>,
}

impl Messages {
    pub fn draw(&mut self, state: &State) {
        draw_progress(state.progress());
        if self.notice.changed(state.display.notice.clone()) {
            draw_notice(state.display.notice.as_ref());
        }
    }
}

fn draw_progress(progress: Option<Progress>) {
    dom::show("task", progress.is_some());
    let Some(Progress { text, share, keeps_result }) = progress else { return };
    dom::set_text("task-text", &text);
    dom::set_attribute(&dom::element("task-progress"), "value", share.map(|share| format!("{share:.3}")).as_deref());
    dom::set_text("stop", if keeps_result { "Stop" } else { "Cancel" });
}

fn draw_notice(notice: Option<&Notice>) {
    dom::show("notice", notice.is_some());
    dom::set_class(&dom::element("notice"), "long", notice.is_some_and(|notice| notice.text.len() > LONG_NOTICE));
    for (id, is_error) in [("error", true), ("message", false)] {
        dom::set_text(id, notice.filter(|notice| notice.is_error == is_error).map_or("", |notice| &notice.text));
    }
    let offer = notice.and_then(|notice| notice.offer).map(|offer| match offer {
        Offer::Preview | Offer::PreviewCatalogue => "Preview…".into(),
        Offer::ReadAsDemand => "Read it as requests".into(),
        Offer::SkipMissing => "Skip the missing files".into(),
        Offer::SaveScenario => "Download the scenario file".into(),
        Offer::KeepTop => format!("Keep the {} most requested", thousands(MAX_FILES)),
    });
    dom::show("notice-action", offer.is_some());
    dom::set_text("notice-action", &offer.unwrap_or_default());
    while let Ok(Some(marked)) = dom::document().query_selector("[aria-invalid]") {
        dom::set_attribute(&marked, "aria-invalid", None);
    }
    if let Some(Notice { field: Some(id), is_error, .. }) = notice
        && let Some(field) = dom::document().get_element_by_id(id)
    {
        dom::set_attribute(&field, "aria-invalid", is_error.then_some("true"));
        if let Ok(Some(fold)) = field.closest("details") {
            dom::set_attribute(&fold, "open", Some(""));
        }
    }
}
