//! The lesson's page, with its numbers filled in from the live model.

mod figures;

use figures::figure;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    memo::Memo,
    plot::{self, Axis, Line, Plot},
    surface::Surface,
    theme::Theme,
};
use crate::{
    model::{Problem, Request},
    web::{
        browser::dom,
        state::{Chapter, NEWS, SPORT, State},
    },
};

pub struct Lesson {
    curve: Surface,
    page: Memo<Option<Chapter>>,
    was_open: bool,
}

impl Lesson {
    pub fn new() -> Self {
        Self { curve: Surface::of("wait-curve"), page: Memo::default(), was_open: false }
    }

    pub fn draw(&mut self, state: &State) {
        let page = state.chapter();
        let (has_turned, was_open) = (self.page.changed(page), std::mem::replace(&mut self.was_open, page.is_some()));
        let Some(chapter) = page else { return };
        let id = |chapter: Chapter| format!("lesson-{}", chapter.number());
        let article = dom::element(&id(chapter));
        if has_turned {
            Chapter::ALL.into_iter().for_each(|other| dom::show(&id(other), other == chapter));
            dom::set_text("lesson-place", &format!("Step {} of {}", chapter.number(), Chapter::ALL.len()));
            dom::set_text("lesson-next", if chapter == Chapter::CheapSwaps { "Explore" } else { "Next" });
            dom::set_idle("lesson-back", chapter == Chapter::RoundAndRound);
            // A screen reader then starts at the new step's heading.
            if let Some(heading) = article.first_element_child().filter(|_| was_open) {
                let _ = heading.unchecked_into::<HtmlElement>().focus();
            }
        }
        // Where there is a question, the curve would answer it.
        let has_tried = state.answer.is_some() || state.hand.last_change().is_some();
        dom::show("wait-curve", chapter == Chapter::TogetherOrApart || (chapter == Chapter::InTurn && has_tried));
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
