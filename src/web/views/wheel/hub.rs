//! What is drawn afresh in every frame: the broadcast head, and the figure in the hub.

use std::f64::consts::TAU;

use super::Scene;
use crate::{
    formats::link::Shown,
    search::{Algorithm, Swap},
    web::views::{
        surface::{arc, line},
        words,
    },
};

impl Scene<'_> {
    pub(super) fn head(&self) {
        let Self { surface, layout, state, theme } = self;
        let turn = (state.audience.time * layout.slot_width()).fract();
        let spread = 5.0 * theme.zoom / (TAU * layout.inner.max(1.0));
        let tail = layout.inner - 13.0 * theme.zoom;
        surface.stroke(&theme.paper.css(), 4.5 * theme.line, |pen| {
            line(pen, layout.at(layout.inner, turn), layout.at(layout.outer, turn))
        });
        surface.stroke(&theme.ink.css(), 2.0 * theme.line, |pen| {
            line(pen, layout.at(tail, turn), layout.at(layout.outer + 3.0, turn))
        });
        surface.fill(&theme.ink.css(), |pen| {
            let [a, b, c] = [(layout.inner, 0.0), (tail, -spread), (tail, spread)]
                .map(|(radius, side)| layout.at(radius, turn + side));
            line(pen, a, b);
            pen.line_to(c.0, c.1);
        });
    }

    pub(super) fn hub(&self, access_time: f64, swap: Option<Swap>) {
        let Self { surface, layout, state, theme } = self;
        let (shown, (x, y), figure) = (state.shown().0, layout.centre, format!("{access_time:.2}"));
        let size = (0.15 * layout.inner).min(26.0 * theme.zoom).max(15.0);
        let followed = state.audience.followed.map(|client| state.audience.time.min(client.departure) - client.arrival);
        let (above, figure, below) = match (followed, swap, state.hand.last_change()) {
            _ if state.is_wait_a_secret() => ("on the air".into(), self.on_the_air(), String::new()),
            (Some(wait), ..) => ("has waited".into(), format!("{wait:.2}"), "slots".into()),
            (_, Some(swap), _) => {
                (words::shown(shown), figure, if swap.kept { "✓ swap kept" } else { "✗ swap undone" }.into())
            }
            (.., Some(change)) if shown == Shown::Yours => (words::shown(shown), figure, words::signed(change)),
            _ if state.is_before_race() => ("mean wait".into(), figure, "slots".into()),
            _ => (words::shown(shown), figure, "slots’ wait".into()),
        };
        let colour = match shown {
            Shown::Best(algorithm) => theme.search(algorithm),
            Shown::Climb(_) => theme.search(Algorithm::Phc),
            Shown::Optimum => theme.ink,
            Shown::Yours => theme.yours,
        };
        surface.fill(&theme.paper.faded(0.88), |pen| arc(pen, layout.centre, 2.1 * size, 0.0, 1.0));
        surface.set_font(size, true);
        surface.text(&figure, colour, "center", (x, y));
        surface.set_font((0.52 * size).max(9.5), false);
        surface.text(&above, theme.muted, "center", (x, y - 1.05 * size));
        surface.text(&below, swap.map_or(theme.muted, |swap| theme.verdict(swap)), "center", (x, y + size));
    }

    fn on_the_air(&self) -> String {
        let order = self.state.shown().1.schedule.order();
        self.state.scenario().names()[order[self.state.audience.time as usize % order.len()]].clone()
    }
}
