//! What each button means. Keys press these same buttons.

use web_sys::{Element, MouseEvent};

use super::{dialogs, exports, fields, read_options};
use crate::{
    formats::link::{Setup, Source, Tab},
    model::{Grouping, Problem, Request, whole_number},
    search::Algorithm,
    study::paper::{Experiment, SEEDS},
    web::{
        browser::dom,
        state::{Action, Arranging, Importing, Limit, Listening, NEWS, Offer, Playback, SPORT, State, Teaching},
        views::Views,
    },
};

pub fn clicked(event: &MouseEvent, button: &Element, state: &State, views: &Views) -> Option<Action> {
    if let Some(tab) = Tab::ALL.into_iter().find(|tab| button.id() == format!("tab-{}", tab.key())) {
        // With a modifier the link opens in a new tab, as links do.
        let is_plain = !(event.ctrl_key() || event.meta_key() || event.shift_key());
        return is_plain.then(|| event.prevent_default()).map(|()| Action::Tab(tab));
    }
    if button.has_attribute("data-close") {
        dom::dialog(&button.closest("dialog").ok()??.id()).close();
    }
    match button.get_attribute("data-answer") {
        Some(answer) => Some(Action::Lesson(Teaching::Answer { right: answer == "right" })),
        None => {
            read_options::clicked(button, state).map(Action::Import).or_else(|| meaning(&button.id(), state, views))
        }
    }
}

pub fn meaning(id: &str, state: &State, views: &Views) -> Option<Action> {
    let with_problem = |problem| Action::Setup(Setup { problem, ..state.setup().clone() });
    let with_files = |files| {
        Some(Action::Setup(Setup {
            source: Source::Generated(Grouping::even(files, 4).ok()?),
            ..state.setup().clone()
        }))
    };
    Some(match id {
        "play" => Action::Playback(Playback::Toggle),
        "step" => Action::Playback(Playback::Step(1)),
        "step-back" => Action::Playback(Playback::Step(-1)),
        "finish" => Action::Playback(Playback::Finish),
        "restart" => Action::Playback(Playback::Restart),
        "new-seed" => Action::NewSeed,
        "by-hand" => Action::Arrange(Arranging::Toggle),
        "undo" => Action::Arrange(Arranging::Undo),
        "shuffle" => Action::Arrange(Arranging::Shuffle),
        "compare" => Action::Arrange(Arranging::Compare),
        "climb-from-here" => Action::Arrange(Arranging::ClimbFromHere),
        "clients" => Action::Clients(Listening::Toggle),
        "fast-forward" => Action::Clients(Listening::FastForward),
        "edit" => Action::ToggleEditing,
        "full-speed" => full_speed(),
        "prove" => Action::Prove,
        "stop" => Action::Stop,
        "projector" => toggle_projector(state),
        "lesson-back" => Action::Lesson(Teaching::Turn(-1)),
        "lesson-next" => Action::Lesson(Teaching::Turn(1)),
        "lesson-send" => Action::Clients(Listening::Follow(Request::And, NEWS, SPORT)),
        "lesson-and" => with_problem(Problem::And),
        "lesson-or" => with_problem(Problem::Or),
        "lesson-small" => with_files(100)?,
        "lesson-large" => with_files(400)?,
        "notice-close" => Action::Notify(None),
        "notice-action" => match state.notice.as_ref()?.offer? {
            Offer::SaveScenario => exports::meaning("save-scenario", state, views).unwrap_or(Action::Notify(None)),
            Offer::KeepTop => Action::Import(Importing::KeepTop),
            Offer::Preview => Action::Import(Importing::Preview { of_refused: false }),
            Offer::PreviewRefused => Action::Import(Importing::Preview { of_refused: true }),
        },
        "open-schedule" => Action::ToggleSchedule,
        "to-settings" => {
            dom::element("settings").scroll_into_view();
            return None;
        }
        "share" | "keys" | "paste" | "empty" | "follow" => return dialogs::open(id, state),
        _ => match Experiment::ALL.into_iter().find(|experiment| id.strip_prefix("run-") == Some(experiment.key())) {
            Some(experiment) => fields::checked(
                "seeds",
                whole_number(&dom::value("seeds"), SEEDS).map(|seeds| Action::Experiment(experiment, seeds)),
            ),
            None => return exports::meaning(id, state, views),
        },
    })
}

fn full_speed() -> Action {
    let algorithm =
        if dom::value("full-algorithm") == Algorithm::Phc.key() { Algorithm::Phc } else { Algorithm::Sweep };
    let budget = dom::value("full-budget");
    let limit = match budget.strip_suffix('s') {
        Some(seconds) => seconds.parse().map(Limit::Seconds).ok(),
        None => budget.parse().map(Limit::Evaluations).ok(),
    };
    Action::FullSpeed(algorithm, limit.unwrap_or(Limit::None))
}

/// Where full screen is refused, as in a frame, the large type still applies.
fn toggle_projector(state: &State) -> Action {
    let document = dom::document();
    if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    } else if !state.is_projector && document.fullscreen_enabled() {
        let _ = dom::root().request_fullscreen();
    }
    Action::Projector(!state.is_projector)
}
