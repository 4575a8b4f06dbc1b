//! Each provider's share of the air time as a bar, against its promise and the tolerance, with a field for the promise.

use super::{append_field, fill};
use crate::{
    page::{
        State,
        plan::{LapSheet, ProviderShare, wording},
        text::words,
    },
    web::{
        browser::dom,
        views::{redrawing::LastSeen, theme::GROUP_COLOURS},
    },
};

#[derive(Default)]
pub struct Shares {
    drawn: LastSeen<u64>,
    /// Rows are made anew only when they must be, since that takes the focus away.
    names: LastSeen<Vec<String>>,
}

impl Shares {
    pub fn draw(&mut self, state: &State, sheet: &LapSheet) {
        if !self.drawn.changed(sheet.serial) {
            return;
        }
        let providers = &sheet.providers;
        dom::show("shares", !providers.is_empty());
        if self.names.changed(providers.iter().map(|provider| provider.name.clone()).collect()) {
            make_rows(providers);
        }
        let reach =
            |provider: &ProviderShare| provider.share.max(provider.promised.unwrap_or(0.0) + provider.tolerance);
        let widest = 1.05 * providers.iter().map(reach).fold(0.0, f64::max);
        let length = |share: f64| format!("{:.2}%", 100.0 * share / widest);
        let rows = dom::all(&dom::element("share-rows"), "tr");
        for (number, (row, provider)) in rows.iter().zip(providers).enumerate() {
            row.set_class_name(&format!("group-{}", provider.colour % GROUP_COLOURS));
            dom::set_class(row, "promised", provider.promised.is_some());
            dom::set_style(row, "--share", &length(provider.share));
            dom::set_style(row, "--promise", &length(provider.promised.unwrap_or(0.0)));
            dom::set_style(row, "--tolerance", &length(provider.tolerance));
            let share = if provider.share < 0.1 {
                words::percent(provider.share)
            } else {
                format!("{:.1}%", 100.0 * provider.share)
            };
            dom::set_text(&format!("share-{number}"), &share);
            dom::set_text(&format!("promise-{number}"), &wording::promise(provider).unwrap_or_else(|| "any".into()));
            let asked = state.case().given().terms().shares.iter().find(|(name, _)| *name == provider.name);
            fill(
                &format!("term-share-{number}"),
                &asked.map(|(_, share)| share.to_string()).unwrap_or_default(),
                "free",
            );
        }
    }
}

fn make_rows(providers: &[ProviderShare]) {
    let body = dom::element("share-rows");
    body.set_text_content(None);
    for (number, provider) in providers.iter().enumerate() {
        let row = dom::append(&body, "tr", "");
        dom::set_attribute(&dom::append(&row, "th", &words::shortened(&provider.name, 24)), "scope", Some("row"));
        let cell = dom::append(&row, "td", "");
        dom::append(&cell, "span", "").set_id(&format!("share-{number}"));
        dom::append(&cell, "span", "").set_class_name("bar");
        dom::append(&row, "td", "").set_id(&format!("promise-{number}"));
        append_field(&dom::append(&row, "td", ""), "share", number, &provider.name);
    }
}
