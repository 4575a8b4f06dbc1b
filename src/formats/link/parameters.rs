//! The table of a link's parameters, which both reads and writes them.

use std::sync::Arc;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::{
    EMBED_PARTS, Experiment, Heat, Link, Panel, SavedRace, Setup, Shown, Source, Tab, View, packing,
    presets::preset_named, student_name,
};
use crate::{
    common::{Invalid, one_of, whole_number},
    formats::scenario_file,
    model::{Mix, MoveKind, Request, Scenario, Schedule},
    search::{Lineup, SearchSpec},
    terms::MAX_TRANSMISSIONS,
};

/// So many pairs cannot fit, and packing them to find out would stall the page.
const MAX_PAIRS: usize = 100_000;

pub struct Parameter {
    pub name: &'static str,
    pub read: fn(&mut Link, &str) -> Result<(), Invalid>,
    /// None leaves it out. Defaults are left out, except those that people like to edit.
    pub write: fn(&Link) -> Option<String>,
    /// The oldest version that can say what is written.
    pub version: fn(&Link) -> u64,
}

/// These come last, and can be long. The name ends homework, which then shows where a mail program has cut it.
pub const LONG: [&str; 7] = ["start", "order", "began", "pin", "data", "result", "name"];
/// A link has at most one of these.
pub const SOURCES: [&str; 4] = ["groups", "preset", "data", "stored"];

/// In the order in which they are written, and read: a parameter may rest on those above it.
pub const PARAMETERS: &[Parameter] = &[
    Parameter {
        name: "problem",
        read: |link, text| set(&mut link.setup.problem, text.parse()?),
        write: |link| even_if_usual(link, |setup| Some(setup.problem.key().into())),
        version: |_| 1,
    },
    Parameter {
        name: "weights",
        read: |link, text| set(&mut link.setup.weights, text.parse()?),
        write: |link| when(link.setup.weights != Mix::PAPER, &link.setup.weights),
        version: |_| 1,
    },
    Parameter {
        name: "groups",
        read: |link, text| set(&mut link.setup.source, Source::Generated(text.parse()?)),
        write: |link| {
            even_if_usual(link, |setup| match &setup.source {
                Source::Generated(grouping) => Some(grouping.to_string()),
                _ => None,
            })
        },
        version: |_| 1,
    },
    Parameter {
        name: "preset",
        read: |link, text| set(&mut link.setup.source, Source::Data(preset_named(text)?)),
        write: |link| link.setup.source.preset().map(String::from),
        version: |_| 5,
    },
    Parameter {
        name: "stored",
        read: |link, text| set(&mut link.setup.source, Source::Stored(whole_number(text, 0..=u32::MAX.into())? as u32)),
        write: |link| if let Source::Stored(key) = link.setup.source { Some(key.to_string()) } else { None },
        version: |_| 1,
    },
    Parameter {
        name: "seed",
        read: |link, text| set(&mut link.setup.seed, whole_number(text, 0..=u64::MAX)?),
        write: |link| even_if_usual(link, |setup| Some(setup.seed.to_string())),
        version: |_| 1,
    },
    Parameter {
        name: "search-seed",
        read: |link, text| set(&mut link.setup.search_seed, Some(whole_number(text, 0..=u64::MAX)?)),
        write: |link| Some(link.setup.search_seed?.to_string()),
        version: |_| 6,
    },
    Parameter {
        name: "climbs",
        read: |link, text| change_lineup(link, &|lineup| lineup.with_phc_setting("climbs", text)),
        write: |link| phc_setting(link, "climbs"),
        version: |_| 1,
    },
    Parameter {
        name: "max",
        read: |link, text| change_lineup(link, &|lineup| lineup.with_phc_setting("max", text)),
        write: |link| phc_setting(link, "max"),
        version: |_| 1,
    },
    Parameter {
        name: "searches",
        read: |link, text| change_lineup(link, &|lineup| lineup.with_searches(list(text, str::parse)?)),
        write: |Link { setup, .. }| (!setup.lineup.is_papers()).then(|| joined(setup.lineup.searches())),
        version: |_| 4,
    },
    Parameter {
        name: "tries",
        read: |link, text| set(&mut link.setup.lineup.tries, Some(whole_number(text, Lineup::TRIES)?)),
        write: |link| Some(link.setup.lineup.tries?.to_string()),
        version: |_| 4,
    },
    Parameter {
        name: "sweep",
        read: |link, text| match is_second(text, ["off", "on"])? && !has_sweep(link) {
            true => change_lineup(link, &|lineup| lineup.adding(SearchSpec::sweep())),
            false => Ok(()),
        },
        write: |link| when(link.setup.lineup.is_papers() && has_sweep(link), &"on"),
        version: |_| 1,
    },
    Parameter {
        name: "tab",
        read: |link, text| set(&mut link.view.tab, Tab::ALL[one_of(text, &Tab::ALL.map(Tab::key))?]),
        write: |link| unless_usual(link, |view| view.tab.key().into()),
        version: |link| if link.view.tab == Tab::Plan { 3 } else { 1 },
    },
    Parameter {
        name: "step",
        read: |link, text| set(&mut link.view.lesson_step, whole_number(text, 1..=99)? as usize - 1),
        write: |link| unless_usual(link, |view| (view.lesson_step + 1).to_string()),
        version: |_| 1,
    },
    Parameter {
        name: "edited",
        read: |link, text| set(&mut link.view.is_step_edited, is_second(text, ["off", "on"])?),
        write: |link| when(link.view.is_step_edited, &"on"),
        version: |_| 5,
    },
    Parameter {
        name: "experiment",
        read: |link, text| {
            link.view.experiment = Experiment::ALL[one_of(text, &Experiment::ALL.map(Experiment::key))?];
            set(&mut link.view.seeds, link.view.experiment.usual_seeds())
        },
        write: |link| unless_usual(link, |view| view.experiment.key().into()),
        version: |link| match link.view.experiment {
            Experiment::Conclusion | Experiment::Compare | Experiment::Homework => 6,
            Experiment::Tomorrow => 3,
            _ => 2,
        },
    },
    Parameter {
        name: "seeds",
        read: |link, text| set(&mut link.view.seeds, whole_number(text, Experiment::SEEDS)?),
        write: |Link { view, .. }| when(view.seeds != view.experiment.usual_seeds(), &view.seeds),
        version: |_| 2,
    },
    Parameter {
        name: "instances",
        read: |link, text| set(&mut link.view.comparing.keeps_instance, is_second(text, ["fresh", "same"])?),
        write: |link| when(link.view.comparing.keeps_instance, &"same"),
        version: |_| 6,
    },
    Parameter {
        name: "vary",
        read: |link, text| set(&mut link.view.comparing.variation, Some(text.parse()?)),
        write: |link| Some(link.view.comparing.variation.as_ref()?.to_string()),
        version: |_| 6,
    },
    Parameter {
        name: "against",
        read: |link, text| set(&mut link.view.comparing.is_against_time, is_second(text, ["tries", "time"])?),
        write: |link| when(link.view.comparing.is_against_time, &"time"),
        version: |_| 6,
    },
    Parameter {
        name: "homework",
        read: |link, text| set(&mut link.view.is_homework, is_second(text, ["off", "on"])?),
        write: |link| when(link.view.is_homework, &"on"),
        version: |_| 6,
    },
    Parameter {
        name: "show",
        read: |link, text| Shown::from_key(text, &link.setup.lineup).map(|shown| link.view.choose(shown)),
        write: |Link { view, setup, .. }| when(!view.leaves_wheel_to_page(), &view.shown.key(&setup.lineup)),
        version: |link| match link.view.shown {
            Shown::Best => 2,
            Shown::Listed => 3,
            Shown::Walker(lane, _) if lane > 0 => 4,
            _ => 1,
        },
    },
    Parameter {
        name: "heat",
        read: |link, text| set(&mut link.view.heat, Heat::ALL[one_of(text, &Heat::ALL.map(Heat::key))?]),
        write: |link| unless_usual(link, |view| view.heat.key().into()),
        version: |link| if link.view.heat == Heat::Moves { 4 } else { 1 },
    },
    Parameter {
        name: "move",
        read: |link, text| set(&mut link.view.move_kind, Some(MoveKind::ALL[one_of(text, &MoveKind::NAMES)?])),
        write: |link| Some(link.view.move_kind?.name().into()),
        version: |_| 4,
    },
    Parameter {
        name: "inside",
        read: |link, text| set(&mut link.view.panel, Some(Panel::ALL[one_of(text, &Panel::ALL.map(Panel::key))?])),
        write: |link| Some(link.view.panel?.key().into()),
        version: |_| 5,
    },
    Parameter {
        name: "about",
        read: |link, text| match from_0(text)? {
            files if files.len() <= 2 => set(&mut link.view.about, files),
            _ => Err(Invalid("there can be one file or two".into())),
        },
        write: |link| unless_usual(link, |view| from_1(&view.about)),
        version: |_| 5,
    },
    Parameter {
        name: "ingredient",
        read: |link, text| set(&mut link.view.ingredient, Request::ALL[one_of(text, &["and", "or", "imply"])?]),
        write: |link| unless_usual(link, |view| view.ingredient.problem().key().into()),
        version: |_| 1,
    },
    Parameter {
        name: "axis",
        read: |link, text| set(&mut link.view.by_evaluations, is_second(text, ["time", "evaluations"])?),
        write: |link| when(link.view.by_evaluations, &"evaluations"),
        version: |_| 1,
    },
    Parameter {
        name: "scale",
        read: |link, text| set(&mut link.view.log_axis, is_second(text, ["linear", "log"])?),
        write: |link| when(link.view.log_axis, &"log"),
        version: |_| 1,
    },
    Parameter {
        name: "current",
        read: |link, text| set(&mut link.view.shows_current, is_second(text, ["off", "on"])?),
        write: |link| when(link.view.shows_current, &"on"),
        version: |_| 4,
    },
    Parameter {
        name: "embed",
        read: |link, text| set(&mut link.view.embed, list(text, |part| Ok(EMBED_PARTS[one_of(part, &EMBED_PARTS)?]))?),
        write: |link| unless_usual(link, |view| view.embed.join(",")),
        version: |_| 1,
    },
    Parameter {
        name: "start",
        read: |link, text| set(&mut link.setup.lineup.start, Some(schedule(text)?)),
        write: |link| Some(from_1(link.setup.lineup.start.as_ref()?.order())),
        version: |_| 1,
    },
    Parameter {
        name: "order",
        read: |link, text| set(&mut link.order, Some(from_0(text)?)),
        write: |link| link.order.as_deref().map(from_1),
        version: |_| 1,
    },
    Parameter {
        name: "began",
        read: |link, text| set(&mut link.began, Some(from_0(text)?)),
        write: |link| link.began.as_deref().map(from_1),
        version: |_| 6,
    },
    Parameter {
        name: "pin",
        read: |link, text| set(&mut link.pinned, Some(from_0(text)?)),
        write: |link| link.pinned.as_deref().map(from_1),
        version: |_| 5,
    },
    Parameter {
        name: "data",
        read: |link, text| {
            set(&mut link.setup.source, Source::Data(Arc::new(scenario_file::from_json(&packing::unpack(text)?)?)))
        },
        write: |link| packed_scenario(link.setup.source.own_data()?),
        version: |_| 1,
    },
    Parameter {
        name: "result",
        read: |link, text| set(&mut link.result, Some(SavedRace::unpacked(text, &link.setup.lineup)?)),
        write: |link| Some(link.result.as_ref()?.packed(&link.setup.lineup)),
        version: |link| match link.result.as_ref().and_then(|result| result.plan.as_ref()) {
            Some(plan) if plan.forecast.is_cut_short => 4,
            Some(_) => 3,
            None => 1,
        },
    },
    Parameter {
        name: "name",
        read: |link, text| set(&mut link.view.name, student_name(text)?),
        write: |link| unless_usual(link, |view| utf8_percent_encode(&view.name, NON_ALPHANUMERIC).to_string()),
        version: |_| 6,
    },
];

fn set<T>(field: &mut T, value: T) -> Result<(), Invalid> {
    *field = value;
    Ok(())
}

fn change_lineup(link: &mut Link, change: &dyn Fn(Lineup) -> Result<Lineup, Invalid>) -> Result<(), Invalid> {
    let lineup = change(link.setup.lineup.clone())?;
    set(&mut link.setup.lineup, lineup)
}

fn is_second(text: &str, choices: [&str; 2]) -> Result<bool, Invalid> {
    Ok(one_of(text, &choices)? == 1)
}

fn list<T>(text: &str, item: fn(&str) -> Result<T, Invalid>) -> Result<Vec<T>, Invalid> {
    text.split(',').map(item).collect()
}

/// Numbers from 1, counted from 0.
fn from_0(text: &str) -> Result<Vec<usize>, Invalid> {
    list(text, |number| Ok(whole_number(number, 1..=MAX_TRANSMISSIONS as u64)? as usize - 1))
}

fn schedule(text: &str) -> Result<Schedule, Invalid> {
    from_0(text)?.into_iter().map(|number| number as u16).collect::<Vec<_>>().try_into()
}

fn when(differs: bool, value: &dyn ToString) -> Option<String> {
    differs.then(|| value.to_string())
}

fn unless_usual(link: &Link, written: fn(&View) -> String) -> Option<String> {
    Some(written(&link.view)).filter(|text| *text != written(&View::default()))
}

/// For what people like to edit. A lesson's steps have settings of their own, so there it would only mislead.
fn even_if_usual(link: &Link, written: fn(&Setup) -> Option<String>) -> Option<String> {
    let text = written(&link.setup);
    if link.view.tab == Tab::Lesson && text == written(&Setup::default()) { None } else { text }
}

fn phc_setting(link: &Link, name: &str) -> Option<String> {
    Some(link.setup.lineup.phc.written(name)).filter(|text| *text != SearchSpec::phc().written(name))
}

fn has_sweep(link: &Link) -> bool {
    link.setup.lineup.lane_of(&SearchSpec::sweep()).is_some()
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

fn from_1(order: &[usize]) -> String {
    joined(order.iter().map(|file| file + 1))
}

/// None where it is far too large for a link.
fn packed_scenario(scenario: &Scenario) -> Option<String> {
    let pairs = Request::ALL.map(|request| scenario.demand(request).pairs().len());
    let json = (pairs.iter().sum::<usize>() <= MAX_PAIRS).then(|| scenario_file::to_json(scenario))?;
    (json.len() < packing::MAX_UNPACKED).then(|| packing::pack(&json))
}
