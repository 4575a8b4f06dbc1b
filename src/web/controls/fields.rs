//! What each field means. A bad value gets a message, and changes nothing.

use wasm_bindgen::JsCast;
use web_sys::{Event, InputEvent};

use super::{carousel, experiments, files, lanes, read_options, target_of};
use crate::{
    common::{Invalid, whole_number},
    formats::link::{Heat, Setup, Source},
    model::{Grouping, Mix, MoveKind, Problem},
    page::{Action, Importing, Inspecting, Looking, Notice, Planning, Playback, State, presets},
    web::{
        browser::dom,
        views::{Views, field_values::TYPING, share},
    },
};

/// The action, or a message that names the field by its label.
pub fn checked(id: &str, action: Result<Action, Invalid>) -> Action {
    action.unwrap_or_else(|cause| {
        let field = dom::element(id);
        let label =
            field.get_attribute("aria-label").or_else(|| field.closest("label").ok()??.first_child()?.text_content());
        let label = label.filter(|label| !label.trim().is_empty()).unwrap_or_else(|| "Not changed".into());
        Action::notify(Notice::error(format!("{}: {cause}.", label.trim())).about(id))
    })
}

/// Marks a field while it holds text that has been typed and not yet sent.
pub fn follow_typing() {
    let mark = |event: &Event, is_typing: bool| {
        target_of(event).inspect(|field| dom::set_attribute(field, TYPING, is_typing.then_some("")));
    };
    dom::listen(&dom::document(), "input", move |event: &Event| {
        // A field's arrows give no kind of input, or in Firefox this one.
        let kind = event.dyn_ref().map(InputEvent::input_type).unwrap_or_default();
        if !kind.is_empty() && kind != "insertReplacementText" {
            mark(event, true);
        }
    });
    dom::listen(&dom::document(), "focusout", move |event: &Event| mark(event, false));
}

/// The fields that act while they are being changed.
pub fn slid(event: &Event, _: &State, _: &Views) -> Option<Action> {
    Some(match target_of(event)?.id().as_str() {
        "speed" => Action::Playback(Playback::Speed(dom::value("speed").parse().ok()?)),
        "find" => Action::Look(Looking::Find(dom::value("find"))),
        "plan-find" => Action::Plan(Planning::Find(dom::value("plan-find"))),
        _ => return None,
    })
}

pub fn changed(event: &Event, state: &State, _: &Views) -> Option<Action> {
    let field = target_of(event).filter(|field| !field.id().is_empty())?;
    let is_step = field.matches(&format!("[type=number]:not([{TYPING}])")).unwrap_or(false);
    dom::set_attribute(&field, TYPING, None);
    let action = meaning(field.id(), state)?;
    Some(if is_step { Action::Stepped(field.id(), Box::new(action)) } else { action })
}

fn meaning(id: String, state: &State) -> Option<Action> {
    if let Some(action) = read_options::changed(&id, state)
        .or_else(|| carousel::changed(&id, state))
        .or_else(|| lanes::changed(&id, state))
        .or_else(|| experiments::changed(&id, state))
    {
        return Some(checked(&id, action));
    }
    let value = dom::value(&id);
    let mut view = state.display.view.clone();
    match id.as_str() {
        "current" => view.shows_current = dom::is_checked(&id),
        "heat-order" => view.heat = Heat::ALL.into_iter().find(|heat| heat.key() == value)?,
        "move" => view.move_kind = MoveKind::ALL.into_iter().find(|kind| kind.name() == value),
        "about-file" => return Some(Action::Inspect(Inspecting::Choose(vec![value.parse().ok()?]))),
        "ingredient" => view.ingredient = value.parse::<Problem>().ok()?.request()?,
        "axis" => {
            view.by_evaluations = value.starts_with("evaluations");
            view.log_axis = value.ends_with("-log");
        }
        "full-algorithm" => {}
        "current-file" => return files::chosen(&id).map(|file| Action::CurrentLap(Some(file))),
        "data-file" => return files::chosen(&id).map(|file| Action::Import(Importing::File(file))),
        "catalogue-folder" => return Some(files::chosen_folder(&id)),
        "catalogue-file" => return files::chosen(&id).map(|file| Action::Import(Importing::Catalogue(file))),
        "preset" if value.contains('.') => return Some(Action::Import(Importing::Example(value))),
        "preset" => {
            return presets::all(state.wanted_setup())
                .into_iter()
                .find(|(key, _)| *key == value)
                .map(|(_, setup)| Action::Preset(setup));
        }
        _ if id.starts_with("embed-") => {
            share::draw(state);
            return None;
        }
        _ if id.starts_with("weight-") => return Some(changed_weights(&id, state)),
        _ => return changed_setup(&id, &value, state).transpose().map(|setup| checked(&id, setup.map(Action::SetUp))),
    }
    Some(Action::Look(Looking::View(view)))
}

/// The three are read together, so the one at fault need not be the one that was changed.
fn changed_weights(changed: &str, state: &State) -> Action {
    let fields = ["weight-and", "weight-or", "weight-imply"];
    let mut weights = [0.0; 3];
    for (id, weight) in fields.into_iter().zip(&mut weights) {
        match Mix::weight(&dom::value(id)) {
            Ok(value) => *weight = value,
            Err(cause) => return checked(id, Err(cause)),
        }
    }
    checked(changed, Mix::new(weights).map(|weights| Action::SetUp(Setup { weights, ..state.wanted_setup().clone() })))
}

/// None for a field that is not part of the set-up.
fn changed_setup(id: &str, value: &str, state: &State) -> Result<Option<Setup>, Invalid> {
    let mut setup = state.wanted_setup().clone();
    let (files, groups) = match &setup.source {
        Source::Generated(grouping) => (grouping.files(), grouping.groups()),
        _ => (state.scenario().files(), state.scenario().group_count()),
    };
    let count = || whole_number(value, Grouping::FILES).map(|count| count as usize);
    match id {
        "files" => setup.source = Source::Generated(Grouping::even(count()?, groups.min(count()?))?),
        "group-count" => {
            let groups = whole_number(value, 1..=files as u64)?;
            setup.source = Source::Generated(Grouping::even(files, groups as usize)?);
        }
        "groups" | "experiment-groups" => setup.source = Source::Generated(value.parse()?),
        "climb-count" => setup.lineup = setup.lineup.with_phc_setting("climbs", value)?,
        "max-failures" => setup.lineup = setup.lineup.with_phc_setting("max", value)?,
        "seed" => setup = setup.with_seed(whole_number(value, 0..=u64::MAX)?),
        _ if id.starts_with("problem-") || id == "experiment-problem" => setup.problem = value.parse()?,
        _ => return Ok(None),
    }
    Ok(Some(setup))
}
