//! The lesson's page, with its numbers filled in from the live model.

mod pair_matrices;

use pair_matrices::PairMatrices;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::{
    plot::{self, Axis, Line, Plot},
    redrawing::LastSeen,
    surface::Surface,
    theme::Theme,
};
use crate::{
    formats::link::Shown,
    model::{Problem, Request},
    page::{
        LessonStep, State,
        text::lesson::{distance, figure},
    },
    web::browser::dom,
};

pub struct LessonView {
    curve: Surface,
    matrices: PairMatrices,
    page: LastSeen<Option<LessonStep>>,
    was_open: bool,
    /// Whether the prediction has been marked.
    is_marked: LastSeen<bool>,
}

impl LessonView {
    pub fn new() -> Self {
        Self {
            curve: Surface::of("wait-curve"),
            matrices: PairMatrices::new(),
            page: LastSeen::default(),
            was_open: false,
            is_marked: LastSeen::default(),
        }
    }

    pub fn draw(&mut self, state: &State) {
        let page = state.lesson_step();
        let has_turned = self.page.changed(page);
        let was_open = std::mem::replace(&mut self.was_open, page.is_some());
        let Some(step) = page else { return };
        let article = dom::element(&id(step));
        if has_turned {
            LessonStep::ALL.into_iter().for_each(|other| dom::show(&id(other), other == step));
            dom::set_text("lesson-place", &format!("Step {} of {}", step.place() + 1, LessonStep::ALL.len()));
            draw_list_of_steps(step);
            dom::set_text("lesson-next", if LessonStep::ALL.last() == Some(&step) { "Explore" } else { "Next" });
            dom::set_idle("lesson-back", step == LessonStep::RoundAndRound);
            dom::element("lesson").set_scroll_top(0);
            // The one piece of feedback opens the step's answer.
            if let Some(answer) = dom::all(&article, ".answer").first() {
                let _ = answer.prepend_with_node_1(&dom::element("lesson-feedback"));
            }
            // A screen reader then starts at the new step's heading.
            if let Some(heading) = article.first_element_child().filter(|_| was_open) {
                let _ = heading.unchecked_into::<HtmlElement>().focus();
            }
        }
        // Where there is a question, the curve would answer it.
        let has_curve = matches!(step, LessonStep::TogetherOrApart | LessonStep::InTurn);
        dom::show("wait-curve", has_curve && !state.awaits_prediction());
        draw_question(state, &article);
        let is_own = state.shown().0 == Shown::Yours;
        dom::set_text("lesson-reveal", if is_own { "Show the answer" } else { "Back to my order" });
        for (id, files) in [("lesson-tiny", 20), ("lesson-small", 100), ("lesson-large", 400)] {
            dom::set_pressed(id, state.scenario().files() == files);
        }
        dom::set_pressed("lesson-and", state.setup().problem == Problem::And);
        dom::set_pressed("lesson-or", state.setup().problem == Problem::Or);
        let mut blanks = dom::all(&article, "[data-figure]");
        if step == LessonStep::CheapSwaps {
            blanks.extend(dom::all(&dom::element("cost-card"), "[data-figure]"));
        }
        for blank in blanks {
            dom::write(
                &blank,
                &figure(state, &blank.get_attribute("data-figure").unwrap_or_default()).unwrap_or_else(|| "…".into()),
            );
        }
        // In large type or on a phone, the answer opens below what is in sight.
        if self.is_marked.changed(state.right_answer().is_some())
            && !has_turned
            && let Some(answer) = dom::all(&article, ".answer").first()
        {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            answer.scroll_into_view_with_scroll_into_view_options(&options);
        }
    }

    pub fn draw_figures(&mut self, state: &State, theme: &Theme) {
        self.draw_curve(state, theme);
        if state.lesson_step() == Some(LessonStep::CheapSwaps) {
            self.matrices.draw(state, theme);
        }
    }

    /// The wait against the distance, with the reader's choice marked.
    fn draw_curve(&mut self, state: &State, theme: &Theme) {
        if !state.is_wheel_only() || !self.curve.fit() {
            return;
        }
        let files = state.scenario().files();
        let request = state.request();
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
        let here = point(request, distance(state));
        lines.push(Line { has_dot: true, ..Line::new(vec![(here.0, 0.0), here], theme.yours, 2.0) });
        let tallest = lines.iter().flat_map(|line| &line.points).fold(0.0, |most: f64, point| most.max(point.1));
        let x = Axis::new("slots from News to Sport", 0.0, files as f64, false);
        plot::draw(
            &self.curve,
            &Plot::of_lines(x, Axis::new("mean wait (slots)", 0.0, tallest + 1.0, false), lines),
            theme,
        );
    }
}

fn id(step: LessonStep) -> String {
    format!("lesson-{}", step.number())
}

/// It is made from the steps' headings, and closes once a step has been chosen.
fn draw_list_of_steps(current: LessonStep) {
    let list = dom::element("lesson-list");
    list.set_text_content(None);
    for step in LessonStep::ALL {
        let heading = dom::element(&id(step)).first_element_child().and_then(|heading| heading.text_content());
        let button = dom::append(&dom::append(&list, "li", ""), "button", &heading.unwrap_or_default());
        dom::set_attribute(&button, "type", Some("button"));
        dom::set_attribute(&button, "data-place", Some(&step.place().to_string()));
        dom::set_attribute(&button, "aria-current", (step == current).then_some("step"));
    }
    dom::set_attribute(&dom::element("lesson-steps"), "open", None);
}

/// The reader's choice is marked at once; what is right and wrong, only with the evidence.
fn draw_question(state: &State, article: &HtmlElement) {
    let prediction = state.prediction();
    let right = state.right_answer();
    for button in dom::all(article, "[data-answer]") {
        let answer = button.get_attribute("data-answer");
        let is_chosen = answer.as_deref() == prediction;
        let is_right = answer.as_deref() == right;
        dom::set_class(&button, "chosen", is_chosen);
        dom::set_class(&button, "right", is_right);
        dom::set_class(&button, "wrong", is_chosen && right.is_some() && !is_right);
        dom::set_attribute(&button, "aria-disabled", prediction.map(|_| "true"));
    }
    let (mark, feedback) = match right {
        Some(_) if right == prediction => (Some("right"), "You were right."),
        Some(_) => (Some("wrong"), "Not quite."),
        None => (prediction.map(|_| "pending"), ""),
    };
    dom::set_attribute(&dom::element("lesson"), "data-mark", mark);
    dom::set_text("lesson-feedback", feedback);
}
