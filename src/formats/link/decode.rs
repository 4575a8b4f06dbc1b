//! Reads a link. Whatever is left out takes its default; whatever is wrong is named.

use std::sync::Arc;

use super::{EMBED_PARTS, Experiment, Link, NEWEST_VERSION, SavedRace, Shown, Source, Tab, packing};
use crate::{
    common::{Invalid, quoted, whole_number},
    formats::scenario_file,
    model::{Request, Schedule},
    search::{ClimbSettings, SECOND},
    terms::MAX_TRANSMISSIONS,
};

/// `fragment` comes with or without its `#`.
pub fn decode(fragment: &str) -> Result<Link, Invalid> {
    let parts = fragment.trim().trim_start_matches('#').split('&').filter(|part| !part.is_empty());
    let parameters: Vec<(&str, String)> = parts
        .map(|part| part.split_once('=').unwrap_or((part, "")))
        .map(|(name, value)| (name, unescaped(value)))
        .collect();
    let value_of = |wanted| parameters.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value);
    // A newer link may have parameters that are unknown here, so its version is the cause to name.
    if let Some(version) =
        value_of("v").and_then(|text| text.parse::<u64>().ok()).filter(|&version| version > NEWEST_VERSION)
    {
        return Err(Invalid(format!("it is of version {version}, newer than this page can read; use a newer copy")));
    }
    if let Some(lost) = value_of("has").and_then(|has| has.split(',').find(|&name| value_of(name).is_none())) {
        return Err(Invalid(format!("it is cut off: its {} is missing; copy the whole link", quoted(lost))));
    }
    if ["groups", "data", "stored"].into_iter().filter_map(value_of).count() > 1 {
        return Err(Invalid("it has more than one of groups, data and stored".into()));
    }
    let mut link = Link::default();
    for (index, (name, value)) in parameters.iter().enumerate() {
        if parameters[..index].iter().any(|(earlier, _)| earlier == name) {
            return Err(Invalid(format!("{} is given twice", quoted(name))));
        }
        link.set(name, value).map_err(|Invalid(cause)| Invalid(format!("in {}, {cause}", quoted(name))))?;
    }
    match link.view.shown {
        Shown::Climb(index) if index >= link.setup.climbing.climbs => {
            Err(Invalid(format!("in “show”, there are only {} climbs", link.setup.climbing.climbs)))
        }
        _ => Ok(link),
    }
}

/// Mail and chat programs escape some of the characters that links hold.
fn unescaped(value: &str) -> String {
    let escapes = [("%2C", ","), ("%2c", ","), ("%20", " "), ("%5B", "["), ("%5D", "]")];
    escapes.iter().fold(value.to_owned(), |text, (escape, plain)| text.replace(escape, plain))
}

fn one_of(value: &str, choices: &[&str]) -> Result<usize, Invalid> {
    let unknown = || Invalid(format!("{} is not one of {}", quoted(value), choices.join(", ")));
    choices.iter().position(|&choice| choice == value).ok_or_else(unknown)
}

/// Numbers from 1, counted from 0.
fn numbers(value: &str) -> Result<Vec<usize>, Invalid> {
    value.split(',').map(|number| Ok(whole_number(number, 1..=MAX_TRANSMISSIONS as u64)? as usize - 1)).collect()
}

fn schedule(value: &str) -> Result<Schedule, Invalid> {
    numbers(value)?.into_iter().map(|number| number as u16).collect::<Vec<_>>().try_into()
}

fn saved_race(value: &str) -> Result<SavedRace, Invalid> {
    let race: SavedRace = serde_json::from_slice(&packing::unpack(value)?)
        .map_err(|cause| Invalid(format!("it is garbled ({cause})")))?;
    let costs = [race.costs.order, race.costs.swap, race.costs.sweep];
    let mut points = race.standings.iter().flatten().flat_map(|standing| standing.trace.points());
    let sound = race.plan.as_ref().is_none_or(|plan| plan.forecast.is_sound())
        && costs.iter().all(|cost| (1..=10 * SECOND).contains(cost))
        && points.all(|point| point.evaluations > 0 && (0.0..=f64::from(f32::MAX)).contains(&point.access_time));
    if sound { Ok(race) } else { Err(Invalid("its figures are out of range".into())) }
}

impl Link {
    fn set(&mut self, name: &str, value: &str) -> Result<(), Invalid> {
        let Self { setup, view, .. } = self;
        match name {
            "v" => drop(one_of(value, &["1", "2", "3"])?),
            "has" => {}
            "problem" => setup.problem = value.parse()?,
            "weights" => setup.weights = value.parse()?,
            "groups" => setup.source = Source::Generated(value.parse()?),
            "data" => setup.source = Source::Data(Arc::new(scenario_file::from_json(&packing::unpack(value)?)?)),
            "stored" => setup.source = Source::Stored(whole_number(value, 0..=u64::from(u32::MAX))? as u32),
            "seed" => setup.seed = whole_number(value, 0..=u64::MAX)?,
            "climbs" => setup.climbing.climbs = whole_number(value, ClimbSettings::CLIMBS)? as usize,
            "max" => setup.climbing.max_failures = whole_number(value, ClimbSettings::MAX_FAILURES)? as u32,
            "start" => setup.climbing.first_start = Some(schedule(value)?),
            "sweep" => view.sweep = one_of(value, &["off", "on"])? == 1,
            "tab" => view.tab = Tab::ALL[one_of(value, &Tab::ALL.map(Tab::key))?],
            "step" => view.lesson_step = whole_number(value, 1..=99)? as usize - 1,
            "experiment" => view.experiment = Experiment::ALL[one_of(value, &Experiment::ALL.map(Experiment::key))?],
            "seeds" => view.seeds = whole_number(value, Experiment::SEEDS)?,
            "show" => {
                let unknown = || {
                    Invalid(format!(
                        "{} is not one of best, listed, phc, rp, sweep, climb1, optimum, yours",
                        quoted(value)
                    ))
                };
                view.shown = Shown::from_key(value).ok_or_else(unknown)?;
            }
            "heat" => view.heat_in_schedule_order = one_of(value, &["files", "schedule"])? == 1,
            "ingredient" => view.ingredient = Request::ALL[one_of(value, &["and", "or", "imply"])?],
            "axis" => view.by_evaluations = one_of(value, &["time", "evaluations"])? == 1,
            "scale" => view.log_axis = one_of(value, &["linear", "log"])? == 1,
            "embed" => {
                let part = |part| Ok(EMBED_PARTS[one_of(part, &EMBED_PARTS)?]);
                view.embed = value.split(',').map(part).collect::<Result<_, Invalid>>()?;
            }
            "order" => self.order = Some(numbers(value)?),
            "result" => self.result = Some(saved_race(value)?),
            _ => return Err(Invalid("there is no such parameter".into())),
        }
        Ok(())
    }
}
