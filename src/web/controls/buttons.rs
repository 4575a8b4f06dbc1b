//! What each button means. Keys press these same buttons.

use web_sys::{Element, MouseEvent};

use super::{carousel, dialogs, experiments, exports, fields, homework, inside, lenses, plan, read_options};
use crate::{
    formats::{
        link::{Setup, Shown, Source, Tab},
        read::ReadOptions,
    },
    model::{Grouping, Problem, Request},
    page::{
        Action, Arranging, Importing, LessonStep, Listening, Looking, NEWS, Offer, Playback, Racing, SPORT, State,
        Teaching, Working,
    },
    search::Budget,
    web::{browser::dom, views::Views},
};

pub fn clicked(event: &MouseEvent, button: &Element, state: &State, views: &Views) -> Option<Action> {
    let tab = Tab::ALL.into_iter().find(|tab| button.id() == format!("tab-{}", tab.key()));
    if let Some(tab) = tab.or((button.id() == "invitation").then_some(Tab::Lesson)) {
        // With a modifier the link opens in a new tab, as links do.
        let is_plain = !(event.ctrl_key() || event.meta_key() || event.shift_key());
        return is_plain.then(|| event.prevent_default()).map(|()| Action::Tab(tab));
    }
    if let Some(action) = plan::clicked(&button.id(), state) {
        return Some(action);
    }
    if let Some(term) = button.get_attribute("data-term") {
        return dialogs::explain(&term, state);
    }
    if let Some(place) = button.get_attribute("data-place") {
        return Some(Action::Lesson(Teaching::Open(*LessonStep::ALL.get(place.parse::<usize>().ok()?)?)));
    }
    if let Some(lane) = button.closest("[data-lane]").ok().flatten().and_then(|row| row.get_attribute("data-lane")) {
        return Some(Action::Race(Racing::Choose(lane.parse().ok()?)));
    }
    if button.has_attribute("data-close") {
        dom::dialog(&button.closest("dialog").ok()??.id()).close();
    }
    match button.get_attribute("data-answer") {
        Some(answer) => Some(Action::Lesson(Teaching::Predict(answer))),
        None => {
            read_options::clicked(button, state).map(Action::Import).or_else(|| meaning(&button.id(), state, views))
        }
    }
}

pub fn meaning(id: &str, state: &State, views: &Views) -> Option<Action> {
    let with_problem = |problem| Action::SetUp(Setup { problem, ..state.wanted_setup().clone() });
    let with_files = |files| {
        Some(Action::SetUp(Setup {
            source: Source::Generated(Grouping::even(files, 4).ok()?),
            ..state.wanted_setup().clone()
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
        "edit" => Action::Look(Looking::ToggleEditing),
        "full-speed" => full_speed(state),
        "prove" => Action::Work(Working::Prove),
        "stop" => Action::Work(Working::Stop),
        "projector" | "embed-projector" => toggle_projector(state),
        "lesson-back" => Action::Lesson(Teaching::Turn(-1)),
        "lesson-next" => Action::Lesson(Teaching::Turn(1)),
        "lesson-send" => Action::Clients(Listening::Follow(Request::And, NEWS, SPORT)),
        "lesson-and" => with_problem(Problem::And),
        "lesson-or" => with_problem(Problem::Or),
        "lesson-rerun-climb" | "lesson-rerun-race" | "lesson-rerun-annealing" => Action::Lesson(Teaching::Rerun),
        "lesson-reveal" => show_or_leave(Shown::Best, Shown::Yours, state),
        "show-listed" => Action::Look(Looking::Show(Shown::Listed)),
        "show-phc" => Action::Look(Looking::Show(Shown::Lane(state.lineup().phc_lane()?))),
        "show-best" => Action::Look(Looking::Show(Shown::Best)),
        "remove-lane" => Action::Race(Racing::Remove(state.chosen_lane())),
        "lesson-tiny" => with_files(20)?,
        "lesson-small" => with_files(100)?,
        "lesson-large" => with_files(400)?,
        "notice-close" => Action::Look(Looking::Notify(None)),
        "notice-action" => match state.display.notice.as_ref()?.offer? {
            Offer::SaveScenario => {
                exports::meaning("save-scenario", state).unwrap_or(Action::Look(Looking::Notify(None)))
            }
            Offer::ReadAsDemand => Action::Import(Importing::AsDemand),
            Offer::SkipMissing => Action::Import(Importing::SkipMissing(true)),
            Offer::PreviewCatalogue => Action::Import(Importing::PreviewCatalogue),
            Offer::KeepTop => Action::Import(Importing::KeepTop),
            Offer::Preview => Action::Import(Importing::Preview { of_refused: true }),
        },
        "drop-query" => {
            let options = state.data.import.accepted.as_ref()?.options.clone();
            Action::Import(Importing::Options(ReadOptions { drop_query: true, ..options }))
        }
        "allow-repeats" => carousel::allow_repeats(state),
        "plain-again" => carousel::drop_terms(state),
        "open-schedule" => Action::Look(Looking::ToggleSchedule),
        "to-settings" => {
            dom::element("settings").scroll_into_view();
            return None;
        }
        "share" | "keys" | "paste" | "empty" | "follow" => return dialogs::open(id, state),
        _ => {
            let of_experiment = experiments::clicked(id, state);
            return of_experiment
                .map(|action| action.unwrap_or_else(|(field, cause)| fields::checked(field, Err(cause))))
                .or_else(|| homework::clicked(id, state))
                .or_else(|| inside::clicked(id, state))
                .or_else(|| lenses::clicked(id, state, views))
                .or_else(|| exports::meaning(id, state));
        }
    })
}

/// Puts an order on the wheel; where it is there already, the other one.
pub fn show_or_leave(shown: Shown, other: Shown, state: &State) -> Action {
    Action::Look(Looking::Show(if state.shown().0 == shown { other } else { shown }))
}

fn full_speed(state: &State) -> Action {
    let lineup = state.lineup();
    let lane =
        lineup.lane_with_key(&dom::value("full-algorithm")).ok().filter(|&lane| !lineup.searches()[lane].is_solver());
    let text = dom::value("full-budget");
    let budget = match text.strip_suffix('s') {
        Some(seconds) => seconds.parse().ok().map(Budget::Seconds),
        None => text.parse().map(Budget::Evaluations).ok(),
    };
    Action::Work(lane.map_or(Working::Solve(budget.unwrap_or(Budget::Unlimited)), Working::FinishLane))
}

/// Where full screen is refused, as in a frame, the large type still applies.
fn toggle_projector(state: &State) -> Action {
    let document = dom::document();
    if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    } else if !state.display.is_projector && document.fullscreen_enabled() {
        let _ = dom::root().request_fullscreen();
    }
    Action::Look(Looking::Projector(!state.display.is_projector))
}
