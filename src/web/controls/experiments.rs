//! The Experiments tab's buttons, fields and dots.

use web_sys::{Event, KeyboardEvent, MouseEvent};

use super::{Listener, files, place, target_of};
use crate::{
    common::{Invalid, whole_number},
    formats::link::{self, Comparing, Experiment, Link, Setup, Tab, View},
    page::{Action, Looking, Navigating, RunPlace, State, Working},
    search::Variation,
    study::{experiment::Marking, sheet::Presentation},
    web::{
        browser::{dom, transfer},
        views::{
            Views,
            poster::{self, Subject},
        },
    },
};

pub fn listen(listener: Listener) {
    let result = dom::element("experiment-result");
    listener.on(&result, "pointermove", |event: &MouseEvent, state, views| {
        let run = run_under(event, views);
        (run != state.display.pointed_run).then_some(Action::Look(Looking::PointAtRun(run)))
    });
    listener.on(&result, "pointerleave", |_: &Event, _, _| Some(Action::Look(Looking::PointAtRun(None))));
    listener.on(&result, "click", |event: &MouseEvent, _, views| run_under(event, views).map(Action::Replay));
    listener.on(&result, "keydown", |event: &KeyboardEvent, state, _| pressed_on_dots(event, state));
}

/// The place of the figure whose canvas the event is on.
fn figure_of(event: &Event) -> Option<usize> {
    let canvas = target_of(event).filter(|target| target.tag_name() == "CANVAS")?;
    canvas.parent_element()?.get_attribute("data-figure-place")?.parse().ok()
}

fn run_under(event: &MouseEvent, views: &Views) -> Option<RunPlace> {
    views.experiments.figures.run_near(figure_of(event)?, place(event))
}

fn pressed_on_dots(event: &KeyboardEvent, state: &State) -> Option<Action> {
    let figure = figure_of(event)?;
    let run = state.display.pointed_run.filter(|&run| run.figure == figure && state.run_at(run).is_some());
    let (strips, dots) = match event.key().as_str() {
        "Enter" => return run.map(Action::Replay),
        "ArrowLeft" => (0, -1),
        "ArrowRight" => (0, 1),
        "ArrowUp" => (-1, 0),
        "ArrowDown" => (1, 0),
        _ => return None,
    };
    event.prevent_default();
    let moved = |RunPlace { strip, dot, .. }| RunPlace {
        figure,
        strip: strip.saturating_add_signed(strips),
        dot: dot.saturating_add_signed(dots),
    };
    let next = run.map_or(RunPlace { figure, strip: 0, dot: 0 }, moved);
    state.run_at(next).map(|_| Action::Look(Looking::PointAtRun(Some(next))))
}

/// None for any other button, and for one that has done its job. An error comes with the field at fault.
pub fn clicked(id: &str, state: &State) -> Option<Result<Action, (&'static str, Invalid)>> {
    if let Some(experiment) =
        Experiment::ALL.into_iter().find(|experiment| id.strip_prefix("run-") == Some(experiment.key()))
    {
        return Some(chosen(experiment, state).map_err(|cause| ("seeds", cause)));
    }
    match id {
        "insist" => return Some(Ok(Action::Work(Working::Insist))),
        "mark" => return Some(marked().map_err(|cause| ("secret-seed", cause))),
        _ => download(id.strip_prefix("save-")?, state),
    };
    None
}

fn download(what: &str, state: &State) -> Option<()> {
    let (name, sheet) = (state.display.view.experiment.key(), state.experiment_sheet()?);
    if let Some(place) = Presentation::FILES.iter().position(|&(file, _)| file == what) {
        let file = sheet.files[place].as_ref()?;
        transfer::download(&format!("{name}{}", Presentation::FILES[place].1), file.as_bytes());
        return None;
    }
    let mut parts = what.strip_prefix("plot").filter(|_| !sheet.figures.is_empty())?.split('-').skip(1);
    let (format, only) = (parts.next()?, parts.next().and_then(|place| place.parse::<usize>().ok()));
    let name = format!("{name}{}.{format}", only.map(|place| format!("-{}", place + 1)).unwrap_or_default());
    match format {
        "svg" => transfer::download(&name, poster::svg(Subject::Plots(only), state)?.as_bytes()),
        _ => transfer::download_address(&name, &poster::png(Subject::Plots(only), state)?),
    }
    None
}

/// Seeds that were left at one experiment's usual number become the other's.
fn chosen(experiment: Experiment, state: &State) -> Result<Action, Invalid> {
    let seeds = whole_number(&dom::value("seeds"), Experiment::SEEDS)?;
    let is_usual = seeds == state.display.view.experiment.usual_seeds();
    Ok(Action::Work(Working::Experiment(experiment, if is_usual { experiment.usual_seeds() } else { seeds })))
}

fn marked() -> Result<Action, Invalid> {
    let secret_seed = whole_number(&dom::value("secret-seed"), 0..=u32::MAX.into())? as u32;
    Ok(Action::Work(Working::Mark(Box::new(Marking { returned: dom::value("returned-links"), secret_seed }))))
}

/// None for any other field.
pub fn changed(id: &str, state: &State) -> Option<Result<Action, Invalid>> {
    let (value, setup, view) = (dom::value(id), state.wanted_setup(), &state.display.view);
    let compared = |comparing| Action::Look(Looking::View(View { comparing, ..view.clone() }));
    let varied = |variation| compared(Comparing { variation, ..view.comparing.clone() });
    Some(match id {
        "seeds" => chosen(view.experiment, state),
        "secret-seed" => marked(),
        "assignment-link" => with_terms_of(&value, view),
        "experiment-searches" => {
            let searches =
                value.split(',').filter(|search| !search.trim().is_empty()).map(str::parse).collect::<Result<_, _>>();
            let lineup = searches.and_then(|searches| setup.lineup.clone().with_searches(searches));
            lineup.map(|lineup| Action::SetUp(Setup { lineup, ..setup.clone() }))
        }
        "instances" => Ok(compared(Comparing { keeps_instance: value == "same", ..view.comparing.clone() })),
        "against" => Ok(compared(Comparing { is_against_time: value == "time", ..view.comparing.clone() })),
        "vary" => Ok(varied(Variation::usual(&value).ok())),
        "vary-values" => Variation::new(&dom::value("vary"), &value).map(Some).map(varied),
        _ => return None,
    })
}

/// Stays on this tab, and takes the case and any puzzle's order from a link that was given to a class.
fn with_terms_of(text: &str, view: &View) -> Result<Action, Invalid> {
    let fragment = files::fragment_in(text).ok_or_else(|| Invalid("this is no link to the page".into()))?;
    let given = link::decode(&fragment)?;
    let view = View {
        tab: Tab::Experiments,
        experiment: view.experiment,
        seeds: view.seeds,
        shown: given.view.shown,
        ..View::default()
    };
    let fragment = link::encode(&Link { view, result: None, ..given }).unwrap_or(fragment);
    Ok(Action::Navigate(Navigating::Pasted(fragment)))
}
