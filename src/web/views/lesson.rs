//! The lesson's page, with its numbers filled in from the live model.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    clients,
    memo::Memo,
    plot::{self, Axis, Line, Plot},
    surface::Surface,
    theme::Theme,
    words,
};
use crate::{
    formats::link::Tab,
    model::{Problem, Request, thousands},
    search::Algorithm,
    web::{
        browser::dom,
        state::{LESSON_STEPS, NEWS, SPORT, State},
    },
};

const SECONDS_A_YEAR: f64 = 365.25 * 86_400.0;

pub struct Lesson {
    curve: Surface,
    page: Memo<Option<usize>>,
    was_open: bool,
}

impl Lesson {
    pub fn new() -> Self {
        Self { curve: Surface::of("wait-curve"), page: Memo::default(), was_open: false }
    }

    pub fn draw(&mut self, state: &State) {
        let page = (state.view.tab == Tab::Lesson).then_some(state.view.lesson_step);
        let (has_turned, was_open) = (self.page.changed(page), std::mem::replace(&mut self.was_open, page.is_some()));
        let Some(step) = page else { return };
        let article = dom::element(&format!("lesson-{}", step + 1));
        if has_turned {
            (0..LESSON_STEPS).for_each(|other| dom::show(&format!("lesson-{}", other + 1), other == step));
            dom::set_text("lesson-place", &format!("Step {} of {LESSON_STEPS}", step + 1));
            dom::set_text("lesson-next", if step + 1 == LESSON_STEPS { "Explore" } else { "Next" });
            dom::set_idle("lesson-back", step == 0);
            dom::show("wait-curve", matches!(step, 2 | 3));
            // A screen reader then starts at the new step's heading.
            if let Some(heading) = article.first_element_child().filter(|_| was_open) {
                let _ = heading.unchecked_into::<HtmlElement>().focus();
            }
        }
        dom::set_class(&dom::element("lesson"), "answered", state.answer.is_some());
        dom::set_text(
            "lesson-feedback",
            state.answer.map_or("", |right| if right { "You were right." } else { "Not quite: see above." }),
        );
        dom::set_pressed("lesson-and", state.setup().problem == Problem::And);
        dom::set_pressed("lesson-or", state.setup().problem == Problem::Or);
        let Ok(blanks) = article.query_selector_all("[data-figure]") else { return };
        for blank in
            (0..blanks.length()).filter_map(|index| blanks.item(index)).map(JsCast::unchecked_into::<HtmlElement>)
        {
            dom::write(
                &blank,
                &figure(state, &blank.get_attribute("data-figure").unwrap_or_default()).unwrap_or_else(|| "…".into()),
            );
        }
    }

    /// The wait against the distance, with the reader's choice marked.
    pub fn draw_curve(&mut self, state: &State, theme: &Theme) {
        if !state.is_wheel_only() || !self.curve.fit() {
            return;
        }
        let (files, request) = (state.scenario().files(), state.request());
        let point = |request: Request, distance: usize| (distance as f64, request.expected_wait(distance, files));
        let curve = |kind: Request| {
            let (colour, width) = if kind == request { (theme.ink, 2.0) } else { (theme.muted, 1.0) };
            Line {
                label: kind.problem().label().into(),
                ..Line::new((1..files).map(|distance| point(kind, distance)).collect(), colour, width)
            }
        };
        let kinds = if request == Request::Imply { &Request::ALL[..] } else { &Request::ALL[..2] };
        let mut lines: Vec<Line> = kinds.iter().copied().map(curve).collect();
        let here = point(request, state.shown().1.schedule.distance(NEWS, SPORT));
        lines.push(Line { has_dot: true, ..Line::new(vec![(here.0, 0.0), here], theme.yours, 2.0) });
        let tallest = lines.iter().flat_map(|line| &line.points).fold(0.0, |most: f64, point| most.max(point.1));
        let x = Axis::new("slots from News to Sport", 0.0, files as f64, false);
        plot::draw(
            &self.curve,
            &Plot { x, y: Axis::new("mean wait (slots)", 0.0, tallest + 1.0, false), bars: Vec::new(), lines },
            theme,
        );
    }
}

/// None while the figure is not known yet.
fn figure(state: &State, name: &str) -> Option<String> {
    let (session, files, shown) = (&state.session, state.scenario().files(), state.shown().1);
    let costs = session.is_calibrated.then(|| session.race.costs());
    let orders = |files: usize| (1..=files).map(|factor| factor as f64).product::<f64>();
    let saving = |algorithm| {
        Some(words::saving(session.race.position(algorithm)?.best.access_time, session.objective.random_mean()))
    };
    let is_directed = state.request() == Request::Imply;
    Some(match name {
        "files" => thousands(files),
        "single-wait" => words::rounded(Request::And.expected_wait(0, files)),
        "clients-mean" => format!("{:.2}", state.audience.crowd.as_ref()?.waits.mean()?),
        "client-story" => clients::story(state),
        "access-time" => format!("{:.2}", shown.access_time),
        "distance" => words::slots(shown.schedule.distance(NEWS, SPORT)),
        "verdict" => verdict(state).into(),
        "orders-a-second" => words::large(1.0 / words::seconds(costs?.order)),
        "orders" => format!("{} trillion trillion", words::rounded(orders(files) / 1e24)),
        "years" => words::large(orders(files - 1) * words::seconds(costs?.order) / SECONDS_A_YEAR),
        "max" => thousands(state.setup().climbing.max_failures),
        "climbs" => thousands(state.setup().climbing.climbs),
        "climb-story" => climb_story(state)?,
        "phc-saving" => saving(Algorithm::Phc)?,
        "rp-saving" => saving(Algorithm::Rp)?,
        "pairs" => thousands(files * (files - 1) / 2),
        "swap-pairs" => thousands(2 * (files - 2) + usize::from(is_directed)),
        "order-cost" => words::duration(words::seconds(costs?.order)),
        "swap-cost" => words::duration(words::seconds(costs?.swap)),
        "cost-ratio" => format!("{:.0}", costs?.order as f64 / costs?.swap as f64),
        _ => return None,
    })
}

fn verdict(state: &State) -> &'static str {
    let (files, request) = (state.scenario().files(), state.request());
    let least = (1..files).map(|distance| request.expected_wait(distance, files)).fold(f64::INFINITY, f64::min);
    match request {
        _ if state.shown().1.access_time > least + 1e-9 => "",
        Request::And => "That is the least: AND pulls files together.",
        Request::Or => "That is the least: OR pushes files apart.",
        Request::Imply => "That is the least.",
    }
}

fn climb_story(state: &State) -> Option<String> {
    let (session, files) = (&state.session, state.scenario().files());
    let climb = session.race.climbing().climbs().first()?;
    let (current, objective) = (climb.current()?, &session.objective);
    let swaps = (0..files).flat_map(|second| (0..second).map(move |first| (first, second)));
    let helpful = swaps
        .filter(|&(first, second)| objective.swap_change(&current.schedule, first, second) < -objective.tolerance())
        .count();
    let all = files * (files - 1) / 2;
    if !climb.is_done() {
        return Some(format!(
            "Failures in a row: {}. Of the {all} possible swaps, {helpful} would help now.",
            climb.failures()
        ));
    }
    let optimum = session
        .optimum
        .as_ref()
        .map_or_else(String::new, |optimum| format!(" The proven optimum is {:.4}.", optimum.access_time));
    Some(format!(
        "It gave up at {:.4}, with {helpful} of {all} swaps left that would help. An order that no single swap improves is a local \
         optimum: the top of a hill, but perhaps not of the highest.{optimum}",
        current.access_time
    ))
}
