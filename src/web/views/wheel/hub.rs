//! What is drawn afresh in every frame: the broadcast head, and the figure in the hub.

use std::f64::consts::TAU;

use super::Scene;
use crate::{
    formats::link::Shown,
    page::text::{
        Unit,
        moves::{self, ShownMove},
        words,
    },
};

impl Scene<'_> {
    pub(super) fn head(&self) {
        let Self { surface, layout, state, theme, .. } = self;
        let turn = state.display.audience.laps.fract();
        let spread = 5.0 * theme.zoom / (TAU * layout.inner.max(1.0));
        let tail = layout.inner - 13.0 * theme.zoom;
        surface.stroke(&theme.paper.css(), 4.5 * theme.line, |pen| {
            pen.line(layout.at(layout.inner, turn), layout.at(layout.outer, turn))
        });
        surface.stroke(&theme.ink.css(), 2.0 * theme.line, |pen| {
            pen.line(layout.at(tail, turn), layout.at(layout.outer + 3.0, turn))
        });
        surface.fill(&theme.ink.css(), |pen| {
            let [a, b, c] = [(layout.inner, 0.0), (tail, -spread), (tail, spread)]
                .map(|(radius, side)| layout.at(radius, turn + side));
            pen.line(a, b);
            pen.line_to(c);
        });
    }

    pub(super) fn hub(&self, (shown, access_time): (Shown, f64), tried: Option<ShownMove>) {
        let Self { surface, layout, state, theme, .. } = self;
        // Beside a move that is only proposed, the change of the one before would be misread.
        let last_change = state.display.own.last_change().filter(|_| tried.is_none());
        let tried = tried.filter(|tried| tried.decision != moves::PROPOSED);
        let audience = &state.display.audience;
        let unit = Unit::of(state.case());
        let (x, y) = layout.centre;
        let figure = unit.rough(access_time);
        let whose = words::shown(shown, state.lineup()).trim_start_matches("the order of ").to_owned();
        let name = unit.name.to_owned();
        let size = self.hub_type_size();
        let followed =
            audience.followed.as_ref().map(|client| audience.time().min(client.departure()) - client.arrival);
        let (above, figure, below) = match (followed, tried, last_change) {
            _ if state.is_wait_a_secret() => ("on the air".into(), self.on_the_air(), String::new()),
            (Some(wait), ..) => ("has waited".into(), unit.rough(wait), name),
            (_, Some(tried), _) if shown.is_walker() => (whose, figure, tried.fate()),
            (_, Some(tried), _) => (moves::followed_name(state), figure, tried.fate()),
            (.., Some(change)) if shown == Shown::Yours => (whose, figure, unit.change(change)),
            _ if state.is_before_race() && shown == Shown::Yours => ("mean wait".into(), figure, name),
            _ => (whose, figure, name),
        };
        // What became of a move is a long line, and so are some searches' names. Chords often run through the middle.
        let radius = if tried.is_some() || above.chars().count() > 14 { 2.8 } else { 2.1 } * size;
        surface.fill(&theme.paper.faded(0.88), |pen| pen.circle(layout.centre, radius));
        surface.set_font(size, true);
        surface.text(&figure, theme.shown(shown, state.lineup()), "center", (x, y));
        surface.set_font((0.52 * size).max(9.5), false);
        surface.text(&above, theme.muted, "center", (x, y - 1.05 * size));
        surface.text(&below, tried.map_or(theme.muted, |tried| theme.fate(tried)), "center", (x, y + size));
    }

    pub(super) fn hub_type_size(&self) -> f64 {
        (0.15 * self.layout.inner).min(26.0 * self.theme.zoom).max(15.0)
    }

    fn on_the_air(&self) -> String {
        let place = self.layout.place_at(self.state.display.audience.laps);
        self.state.scenario().names()[self.layout.files[place]].clone()
    }
}
