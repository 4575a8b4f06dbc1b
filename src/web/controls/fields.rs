//! What each field means. A bad value gets a message, and changes nothing.

use web_sys::Event;

use super::{files, read_options, target_of};
use crate::{
    formats::link::{Setup, Shown, Source, View},
    model::{Grouping, Invalid, Problem, whole_number},
    search::{Algorithm, ClimbSettings},
    web::{
        browser::dom,
        state::{Action, Importing, Notice, Playback, State, presets},
        views::{Views, share},
    },
};

/// The action, or a message that names the field by its label.
pub fn checked(id: &str, action: Result<Action, Invalid>) -> Action {
    action.unwrap_or_else(|cause| {
        let label =
            dom::element(id).closest("label").ok().flatten().and_then(|label| label.first_child()?.text_content());
        Action::Notify(Some(Notice::error(format!("{}: {cause}.", label.unwrap_or_default().trim())).about(id)))
    })
}

pub fn slid(event: &Event, _: &State, _: &Views) -> Option<Action> {
    (target_of(event)?.id() == "speed")
        .then(|| dom::value("speed").parse().ok())?
        .map(|speed| Action::Playback(Playback::Speed(speed)))
}

pub fn changed(event: &Event, state: &State, _: &Views) -> Option<Action> {
    let id = target_of(event)?.id();
    if let Some(action) = read_options::changed(&id, state) {
        return Some(checked(&id, action));
    }
    let (value, mut view) = (dom::value(Some(id.as_str()).filter(|id| !id.is_empty())?), state.view.clone());
    match id.as_str() {
        "sweep" => {
            view.sweep = dom::is_checked(&id);
            // Whoever adds it wants to see its order, unless they have chosen another.
            if view.sweep && view.shown == View::default().shown {
                view.shown = Shown::Best(Algorithm::Sweep);
            }
        }
        "shown" => view.shown = Shown::from_key(&value)?,
        "heat-order" => view.heat_in_schedule_order = value == "schedule",
        "ingredient" => view.ingredient = value.parse::<Problem>().ok()?.request()?,
        "axis" => view.by_evaluations = value == "evaluations",
        "scale" => view.log_axis = value == "log",
        "full-algorithm" => {}
        "data-file" => return files::chosen(),
        "preset" if value.ends_with(".csv") => return Some(Action::Import(Importing::Example(value))),
        "preset" => {
            return presets::all(state.setup())
                .into_iter()
                .find(|(key, _)| *key == value)
                .map(|(_, setup)| Action::Preset(setup));
        }
        _ if id.starts_with("embed-") => {
            share::draw(state);
            return None;
        }
        _ => return changed_setup(&id, &value, state).transpose().map(|setup| checked(&id, setup.map(Action::Setup))),
    }
    Some(Action::View(view))
}

/// None for a field that is not part of the set-up.
fn changed_setup(id: &str, value: &str, state: &State) -> Result<Option<Setup>, Invalid> {
    let (mut setup, scenario) = (state.setup().clone(), state.scenario());
    let count = || whole_number(value, Grouping::FILES).map(|count| count as usize);
    match id {
        "files" => setup.source = Source::Generated(Grouping::even(count()?, scenario.group_count().min(count()?))?),
        "group-count" => {
            let groups = whole_number(value, 1..=scenario.files() as u64)?;
            setup.source = Source::Generated(Grouping::even(scenario.files(), groups as usize)?);
        }
        "groups" => setup.source = Source::Generated(value.parse()?),
        "climb-count" => setup.climbing.climbs = whole_number(value, ClimbSettings::CLIMBS)? as usize,
        "max-failures" => setup.climbing.max_failures = whole_number(value, ClimbSettings::MAX_FAILURES)? as u32,
        "seed" => setup.seed = whole_number(value, 0..=u64::MAX)?,
        _ if id.starts_with("problem-") => setup.problem = value.parse()?,
        _ if id.starts_with("weight-") => {
            setup.weights = ["weight-and", "weight-or", "weight-imply"].map(dom::value).join(",").parse()?
        }
        _ => return Ok(None),
    }
    Ok(Some(setup))
}
