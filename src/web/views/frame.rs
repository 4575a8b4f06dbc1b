//! What surrounds the figures: tabs, modes, the sentence, the playback bar and messages.

use super::{memo::Memo, words};
use crate::{
    formats::link::{self, Shown, Tab},
    model::{MAX_FILES, thousands},
    web::{
        browser::{address, dom},
        state::{Notice, Offer, State},
    },
};

#[derive(Default)]
pub struct Frame {
    notice: Memo<Option<Notice>>,
    embedded: Memo<(u64, Vec<&'static str>)>,
}

impl Frame {
    pub fn draw(&mut self, state: &State) {
        let (body, view) = (dom::body(), &state.view);
        dom::set_attribute(&body, "data-tab", Some(view.tab.key()));
        dom::set_attribute(&body, "data-wheel-only", state.is_wheel_only().then_some(""));
        dom::set_attribute(&body, "data-embed", (!view.embed.is_empty()).then(|| view.embed.join(" ")).as_deref());
        dom::set_attribute(&body, "data-race", Some(race_status(state)));
        dom::set_class(&dom::root(), "projector", state.is_projector);
        dom::set_pressed("projector", state.is_projector);
        for tab in Tab::ALL {
            dom::set_attribute(
                &dom::element(&format!("tab-{}", tab.key())),
                "aria-current",
                (tab == view.tab).then_some("page"),
            );
        }
        if !view.embed.is_empty() && self.embedded.changed((state.session.edition, view.embed.clone())) {
            let mut whole = state.link();
            whole.view.embed.clear();
            dom::set_attribute(
                &dom::element("embed-link"),
                "href",
                link::encode(&whole).map(|link| address::link_to(&link)).as_deref(),
            );
        }
        dom::set_text("sentence", &sentence(state));
        draw_playback(state);
        draw_hand_panel(state);
        draw_task(state);
        if self.notice.changed(state.notice.clone()) {
            draw_notice(state.notice.as_ref());
        }
    }
}

/// For style sheets, embedders and tests.
fn race_status(state: &State) -> &'static str {
    match () {
        () if state.player.is_running() => "running",
        () if !state.session.is_calibrated
            || !state.session.race.is_settled()
            || state.view.sweep != state.session.race.has_sweep() =>
        {
            "preparing"
        }
        () if state.session.race.is_over() => "finished",
        () => "paused",
    }
}

fn sentence(state: &State) -> String {
    let files = thousands(state.scenario().files());
    let searches = if state.view.sweep { "Three" } else { "Two" };
    let wish = words::wish(state.setup().problem);
    format!("{searches} searches race to order {files} broadcast files so that clients who want {wish} wait least.")
}

fn draw_playback(state: &State) {
    let player = &state.player;
    dom::set_text("play", if state.is_moving() { "Pause" } else { "Play" });
    dom::set_value("speed", &player.speed.to_string());
    let speed = match player.steps_a_second() {
        Some(steps) if steps < 1.05 => "1 try a second".into(),
        Some(steps) => format!(
            "{} tries a second",
            words::compact(if steps < 10.0 { (steps * 10.0).round() / 10.0 } else { steps.round() })
        ),
        None => "flat out".into(),
    };
    dom::set_text("speed-text", &speed);
    dom::set_attribute(&dom::element("speed"), "aria-valuetext", Some(&speed));
}

fn draw_hand_panel(state: &State) {
    let is_arranging = state.shown().0 == Shown::Yours;
    dom::set_pressed("by-hand", is_arranging);
    dom::set_pressed("edit", state.is_editing);
    dom::set_class(&dom::element("wheel"), "draggable", is_arranging);
    dom::set_class(&dom::element("heat-map"), "editable", state.is_editing);
    dom::show("hand-panel", is_arranging && !state.is_wheel_only());
    dom::set_idle("undo", state.hand.last_change().is_none());
    // While a file is dragged the wheel's hub has the figure, and a screen reader is left in peace.
    if let Some(order) = state.hand.order.as_ref().filter(|_| is_arranging && state.hand.held.is_none()) {
        let change = match state.hand.last_change() {
            Some(change) => format!(
                "Your last move made that {} ({}).",
                if change < 0.0 { "shorter" } else { "no shorter" },
                words::signed(change)
            ),
            None => "Drag a file, or use the arrow keys and Shift on the wheel.".into(),
        };
        dom::set_text("hand-text", &format!("Clients wait {:.4} slots. {change}", order.access_time));
    }
}

fn draw_task(state: &State) {
    let task = state.task();
    dom::show("task", task.is_some());
    if let Some((text, share)) = task {
        dom::set_text("task-text", &text);
        dom::set_attribute(
            &dom::element("task-progress"),
            "value",
            share.map(|share| format!("{share:.3}")).as_deref(),
        );
        dom::set_text("stop", if text.contains("full speed") { "Stop" } else { "Cancel" });
    }
}

fn draw_notice(notice: Option<&Notice>) {
    dom::show("notice", notice.is_some());
    for (id, is_error) in [("error", true), ("message", false)] {
        dom::set_text(id, notice.filter(|notice| notice.is_error == is_error).map_or("", |notice| &notice.text));
    }
    let offer = notice.and_then(|notice| notice.offer).map(|offer| match offer {
        Offer::SaveScenario => "Download the scenario file".into(),
        Offer::KeepTop => format!("Keep the {} most requested", thousands(MAX_FILES)),
    });
    dom::show("notice-action", offer.is_some());
    dom::set_text("notice-action", &offer.unwrap_or_default());
    while let Ok(Some(marked)) = dom::document().query_selector("[aria-invalid]") {
        dom::set_attribute(&marked, "aria-invalid", None);
    }
    if let Some(Notice { field: Some(id), is_error, .. }) = notice {
        let field = dom::element(id);
        dom::set_attribute(&field, "aria-invalid", is_error.then_some("true"));
        field.closest("details").ok().flatten().inspect(|fold| dom::set_attribute(fold, "open", Some("")));
    }
}
