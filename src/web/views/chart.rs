//! The race's chart: each search's best access time so far, against processing time or evaluations.

use super::{
    plot::{self, Axis, HORIZON, Line, Plot, Ruler},
    surface::{Spot, Surface},
    theme::Theme,
};
use crate::{
    common::thousands,
    formats::{export, link::Shown},
    page::{
        Pointing, State,
        text::{Unit, words},
    },
    search::{EachTry, Picoseconds, Point, SECOND, Search, Trace, tries::Walker},
    study::race::TryLane,
};

/// A linear axis has room for at least so many tries, and goes so many times as far as the curves.
const FEWEST_TRIES: f64 = 20.0;
const ROOM_AT_THE_END: f64 = 1.06;

pub struct Chart {
    surface: Surface,
    ruler: Option<Ruler>,
}

impl Chart {
    pub fn new() -> Self {
        Self { surface: Surface::of("chart"), ruler: None }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        if self.surface.fit() {
            self.ruler = plot::draw(&self.surface, &plot(state, theme, true), theme);
        }
    }

    /// The value on the horizontal axis under a point of the window.
    pub fn value_at(&self, point: Spot) -> Option<f64> {
        Some(self.ruler.as_ref()?.value_at(self.surface.local(point).0))
    }

    /// The race's clock under a point of the window, no later than it has ever been.
    pub fn time_at(&self, state: &State, point: Spot) -> Option<Picoseconds> {
        let value = self.value_at(point)?;
        let race = &state.session.race;
        let by_tries = state.display.view.by_evaluations;
        let end = horizon(state).map(|horizon| 0.99 * horizon).or(by_tries.then(|| furthest_tries(state)));
        let time = if end.is_some_and(|end| value >= end) {
            race.furthest()
        } else if by_tries {
            race.time_of_tries(value as u64, state.chosen_lane())
        } else {
            (value * SECOND as f64) as u64
        };
        Some(time.min(race.furthest()))
    }
}

fn across(state: &State, point: Point) -> f64 {
    if state.display.view.by_evaluations { point.evaluations as f64 } else { words::seconds(point.time) }
}

fn furthest_tries(state: &State) -> f64 {
    state.lineup().lanes().map(|lane| state.session.race.furthest_tries(lane)).max().unwrap_or(0) as f64
}

/// Where a linear axis is cut, since a search that goes much further would crush the others' curves.
fn horizon(state: &State) -> Option<f64> {
    match &state.display.view {
        view if view.log_axis => None,
        view if view.by_evaluations => horizon_in_tries(state),
        _ => horizon_in_time(state),
    }
}

/// Just beyond the searches that are counted in tries, unless the solver is chosen. It makes many times as many.
fn horizon_in_tries(state: &State) -> Option<f64> {
    let is_kept_whole = |lane: usize| lane == state.chosen_lane() || state.session.race.try_lane(lane).is_some();
    let (mut kept, mut cut) = (FEWEST_TRIES, 0.0f64);
    for lane in state.lineup().lanes() {
        let furthest = if is_kept_whole(lane) { &mut kept } else { &mut cut };
        *furthest = furthest.max(state.session.race.furthest_tries(lane) as f64);
    }
    Some(ROOM_AT_THE_END * kept).filter(|&horizon| cut > horizon)
}

/// Soon after the chosen lane and those that make moves have ended, once the race has gone on beyond that. A try of a
/// whole order takes many times as long.
fn horizon_in_time(state: &State) -> Option<f64> {
    let race = &state.session.race;
    let lineup = state.lineup();
    let is_kept_whole =
        |&lane: &usize| lane == state.chosen_lane() || lineup.searches()[lane].each_try() == Some(EachTry::Move);
    let mut end = 0;
    for lane in lineup.lanes().filter(is_kept_whole) {
        let Some(of_tries) = race.try_lane(lane) else { continue };
        end = end.max(of_tries.end()?).max(state.position(lane).map_or(0, |position| position.time));
    }
    let horizon = HORIZON * words::seconds(end);
    let is_passed = end > 0 && words::seconds(race.furthest()) > horizon;
    is_passed.then_some(horizon)
}

/// A best holds until the next one, so the line is a staircase.
fn staircase(state: &State, points: impl Iterator<Item = Point>) -> Vec<Spot> {
    let mut corners: Vec<Spot> = Vec::new();
    for point in points {
        corners.extend(corners.last().map(|&(_, before)| (across(state, point), before)));
        corners.push((across(state, point), point.access_time));
    }
    corners
}

/// The single climbs of the chosen lane.
fn walker_lines(state: &State, theme: &Theme) -> Vec<Line> {
    let Some(lane) = state.chosen_try_lane() else { return Vec::new() };
    let colour = theme.lane(state.chosen_lane(), state.lineup());
    let (evaluations, time) = (lane.search.evaluations(), lane.time());
    let line = |(index, (trace, walker)): (usize, (&Trace, &Walker))| {
        let past = trace.until(evaluations);
        let now = past.last().filter(|_| !walker.is_finished()).map(|&last| Point { evaluations, time, ..last });
        let points = past.iter().copied().chain(now);
        if state.display.view.shown == Shown::Walker(state.chosen_lane(), index) {
            return Line::new(staircase(state, points), colour, 1.0).faint(0.9);
        }
        // Corners are left out of the others: they are many, and too faint to show them.
        Line::new(points.map(|point| (across(state, point), point.access_time)).collect(), colour, 1.0).faint(0.2)
    };
    lane.walker_traces.iter().zip(lane.search.walkers()).enumerate().map(line).collect()
}

/// The chosen lane's current waits up to now, where they are asked for.
fn currents(state: &State) -> impl Iterator<Item = Point> {
    state.chosen_try_lane().filter(|_| state.display.view.shows_current).into_iter().flat_map(TryLane::currents)
}

fn current_line(state: &State, theme: &Theme) -> Option<Line> {
    let points: Vec<Spot> = currents(state).map(|point| (across(state, point), point.access_time)).collect();
    (!points.is_empty()).then(|| Line::new(points, theme.lane(state.chosen_lane(), state.lineup()), 1.0).faint(0.55))
}

/// The proven optimum; or else the bound, and the best order where no search of the race has found it.
fn floor_lines(state: &State, theme: &Theme) -> Vec<Line> {
    let answer = &state.session.answer;
    let is_secret = state.awaits_prediction() && !state.session.race.is_over();
    match answer.optimum() {
        Some(optimum) if !is_secret => vec![Line::level(optimum.access_time, "proven optimum", theme.ink)],
        // The lesson never explains the bound, and its curves need the room.
        _ if state.lesson_step().is_some() => Vec::new(),
        _ => {
            let best = answer.best.access_time;
            let is_elsewhere = state.positions().all(|(_, position)| position.access_time() > best * (1.0 + 1e-9));
            let bound =
                answer.bound.map(|bound| Line::level(bound, "lower bound: no order is below this", theme.muted));
            bound.into_iter().chain(is_elsewhere.then(|| Line::level(best, "best order found", theme.ink))).collect()
        }
    }
}

pub fn plot(state: &State, theme: &Theme, with_pointer: bool) -> Plot {
    let session = &state.session;
    let view = &state.display.view;
    let race = &session.race;
    let random_mean = session.case.random_mean;
    let mut lines = walker_lines(state, theme);
    lines.extend(current_line(state, theme));
    lines.push(Line::level(random_mean, "mean of a random order", theme.muted));
    lines.extend(floor_lines(state, theme));
    lines.extend(
        state.display.own.order.as_ref().map(|order| Line::level(order.access_time, "your order", theme.yours)),
    );
    let unit = Unit::of(&session.case);
    let horizon = horizon(state);
    let written = if view.by_evaluations { words::compact } else { words::duration };
    let describe = |(x, wait): Spot| format!("{} by {}", unit.rough(wait), written(x));
    let mut widest = if view.by_evaluations { furthest_tries(state) } else { words::seconds(race.furthest()) };
    for (lane, position) in state.positions() {
        let ahead = position.curve().last().into_iter().chain(position.future.iter().copied());
        let past = staircase(state, position.curve());
        let future = staircase(state, ahead);
        widest = future.iter().fold(widest, |widest, corner| widest.max(corner.0));
        let colour = theme.lane(lane, state.lineup());
        // Where a search has ended, a thin line carries its result across for comparison.
        let has_ended =
            race.try_lane(lane).is_some_and(|lane| !lane.is_running() && lane.end() < race.end().or(Some(u64::MAX)));
        lines.extend(
            past.last()
                .filter(|_| has_ended)
                .map(|&end| Line::new(vec![end, (f64::MAX, end.1)], colour, 1.0).faint(0.45)),
        );
        let label = if state.is_one_climb() { "the climb".into() } else { state.lineup().label(lane) };
        let line = Line::of_search(past, &label, colour);
        let curves = [Line::new(future, colour, 2.0).faint(0.25), line];
        lines.extend(curves.map(|line| line.cut_at(horizon.unwrap_or(f64::INFINITY), describe)));
    }
    let heights = || lines.iter().flat_map(|line| &line.points).map(|point| point.1);
    // While the bound rises the axis holds still, or the line would seem to stay where it is.
    let foot = session
        .answer
        .first_bound
        .filter(|_| state.is_proving() && state.lesson_step().is_none())
        .unwrap_or(random_mean);
    let low = heights().fold(foot, f64::min);
    let high = heights().fold(random_mean, f64::max);
    let room = (0.06 * (high - low)).max(1e-3);
    lines.iter_mut().flat_map(|line| &mut line.points).for_each(|point| point.1 *= unit.scale);
    if let Some(Pointing::Chart(x, _)) = state.display.pointing.filter(|_| with_pointer) {
        lines.push(Line::upright(x, theme.ink).faint(0.5));
    }
    let first = if view.by_evaluations { 1.0 } else { words::seconds(race.start()).max(1e-7) };
    let start = if view.log_axis { first } else { 0.0 };
    let end = horizon.unwrap_or(widest.max(FEWEST_TRIES * first) * if view.log_axis { 2.0 } else { ROOM_AT_THE_END });
    let title = if view.by_evaluations { "tries" } else { "processing time: tries × their measured cost" };
    let x = Axis::new(title, start, end, view.log_axis).written(written);
    let y = Axis::new(&format!("wait ({})", unit.name), unit.scale * (low - room), unit.scale * (high + room), false);
    Plot::of_lines(x, if unit.scale * high < 1e5 { y } else { y.written(words::compact) }, lines)
}

/// Each search's best at a value of the horizontal axis.
pub fn reading(state: &State, x: f64) -> String {
    let mut text = if state.display.view.by_evaluations {
        format!("After {} tries", thousands(x as u64))
    } else {
        format!("After {}", words::duration(x))
    };
    for (lane, position) in state.positions() {
        let so_far =
            position.curve().chain(position.future.iter().copied()).take_while(|&point| across(state, point) <= x);
        text.extend(so_far.last().map(|point| {
            format!("\n{} {}", state.lineup().label(lane), Unit::of(state.case()).rough(point.access_time))
        }));
    }
    text + "\nDrag to look back"
}

pub fn csv(state: &State) -> Vec<u8> {
    let row = |series: &str, point: Point| {
        vec![
            series.to_owned(),
            point.evaluations.to_string(),
            words::seconds(point.time).to_string(),
            point.access_time.to_string(),
        ]
    };
    // The paper's race keeps the labels that programs know. Any other is written as in a link.
    let lineup = state.lineup();
    let series =
        |lane: usize| if lineup.is_papers() { lineup.label(lane) } else { lineup.searches()[lane].to_string() };
    let mut rows = Vec::new();
    for (lane, position) in state.positions() {
        rows.extend(position.curve().map(|point| row(&series(lane), point)));
    }
    if let Some(lane) = state.chosen_try_lane() {
        for (trace, number) in lane.walker_traces.iter().zip(1..) {
            rows.extend(
                trace.until(lane.search.evaluations()).iter().map(|&point| row(&format!("climb {number}"), point)),
            );
        }
    }
    rows.extend(currents(state).map(|point| row(&format!("{} (current)", series(state.chosen_lane())), point)));
    export::csv(&["series", "evaluations", "seconds", "access_time"], rows)
}
