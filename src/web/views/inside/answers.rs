//! The panels that answer a question about the order on the wheel.

use super::rows;
use crate::{
    formats::link::{Panel, Shown},
    model::Order,
    page::{
        State, Target,
        text::{Unit, inspection, words},
    },
    study::inspection::{Comparison, RankedRequest, Spread, pulls},
    web::{
        browser::dom,
        views::{
            plot::{self, Axis, Line, Plot},
            redrawing::{LastSeen, Pacer},
            surface::Surface,
            theme::Theme,
        },
    },
};

const MOST_PULLS: usize = 5;

/// What an answer depends on, besides the order on the wheel.
type Question = (u64, Panel, Shown, (usize, usize), Option<Order>);

pub struct Answers {
    histogram: Surface,
    spread: Option<Spread>,
    asked: LastSeen<(Question, Order)>,
    listed_files: LastSeen<u64>,
    pacer: Pacer,
}

impl Answers {
    pub fn new() -> Self {
        Self {
            histogram: Surface::of("spread"),
            spread: None,
            asked: LastSeen::default(),
            listed_files: LastSeen::default(),
            pacer: Pacer::default(),
        }
    }

    pub fn draw(&mut self, panel: Panel, state: &State, theme: &Theme, must: bool) {
        let Some(began) = self.pacer.begin(must) else { return };
        let (shown, order) = state.shown();
        let pair = match state.target() {
            Some(Target::Pair(from, to)) if panel == Panel::Formula => (from, to),
            _ => state.chosen_pair(),
        };
        let question = (state.session.edition, panel, shown, pair, state.display.pinned.clone());
        if self.asked.changed((question, order.clone())) {
            match panel {
                Panel::File => self.draw_file(state, pair.0, &order),
                Panel::Waits => self.spread = Some(draw_waits(state, &order)),
                Panel::Compare => draw_comparison(state, &order),
                Panel::Formula | Panel::Code => rows::fill("formula", &inspection::formula(state, pair, &order)),
            }
        }
        if let Some(spread) = self.spread.as_ref().filter(|_| panel == Panel::Waits && self.histogram.fit()) {
            plot::draw(&self.histogram, &histogram(spread, &order, Unit::of(state.case()), theme), theme);
        }
        self.pacer.end(began);
    }

    fn draw_file(&mut self, state: &State, file: usize, order: &Order) {
        let Some(objective) = state.case().objective() else { return };
        if self.listed_files.changed(state.session.edition) {
            let names = state.scenario().names().iter().zip(0usize..);
            dom::set_options("about-file", names.map(|(name, file)| (file.to_string(), name.as_str())));
        }
        dom::set_value("about-file", &file.to_string());
        dom::set_text("file-text", &inspection::place_of_file(state, file, order, &state.changes_by_place(file)));
        let pulls = pulls(objective, &order.schedule(), file, MOST_PULLS);
        rows::fill("pulls", &pulls.iter().map(|pull| inspection::pull(state, pull)).collect::<Vec<_>>());
    }
}

fn fill_ranking(id: &str, state: &State, ranking: &[RankedRequest]) {
    rows::fill(id, &ranking.iter().map(|request| inspection::ranked(state, request)).collect::<Vec<_>>());
}

fn draw_waits(state: &State, order: &Order) -> Spread {
    let spread = Spread::new(state.case(), order);
    dom::set_text("spread-text", &inspection::spread(state, &spread, order));
    fill_ranking("longest", state, &spread.longest);
    fill_ranking("costliest", state, &spread.costliest);
    spread
}

fn draw_comparison(state: &State, order: &Order) {
    let pinned = state.display.pinned.as_ref();
    dom::set_idle("unpin", pinned.is_none());
    let comparison = pinned.map(|pinned| Comparison::new(state.case(), pinned, order)).unwrap_or_default();
    dom::set_text("comparison-text", &inspection::comparison(state, order, &comparison));
    dom::set_text("alignment-text", &inspection::alignment(state, order));
    fill_ranking("gains", state, &comparison.gains.largest);
    fill_ranking("losses", state, &comparison.losses.largest);
}

fn histogram(spread: &Spread, order: &Order, unit: Unit, theme: &Theme) -> Plot {
    let (least, most) = (unit.scale * spread.range.0, unit.scale * spread.range.1);
    // Where all requests wait equally long, their one bar still needs a width.
    let width = (most - least).max(1e-3 * most) / spread.histogram.len() as f64;
    let edge = |bin: f64| least + bin * width;
    let bar = |(&share, bin): (&f64, u8)| [edge(f64::from(bin) + 0.08), edge(f64::from(bin) + 0.92), 100.0 * share];
    let tallest = 100.0 * spread.histogram.iter().copied().fold(0.0, f64::max);
    let mean = Line::upright(unit.scale * order.access_time, theme.ink);
    let x = Axis::new(&format!("wait ({})", unit.name), edge(-1.0), edge(spread.histogram.len() as f64 + 1.0), false);
    let y = Axis::new("% of clients", 0.0, (1.2 * tallest).max(1.0), false).written(words::compact);
    let lines = vec![Line { is_dashed: true, label: "mean".into(), has_dot: true, ..mean }];
    Plot { bars: spread.histogram.iter().zip(0..).map(bar).collect(), ..Plot::of_lines(x, y, lines) }
}
