//! The chosen lane's current orders as small wheels, one for each of PHC's climbs, and its latest move in words.

use super::{
    redrawing::Labels,
    small_wheel,
    surface::{Spot, Surface, on_circle},
    theme::Theme,
};
use crate::{
    formats::link::Shown,
    page::{State, text::moves},
    search::tries::{TrySearch, Walker},
    web::browser::dom,
};

const NARROWEST: f64 = 34.0;

pub struct Climbs {
    surface: Surface,
    /// The first climb drawn, how many are, and the width of each.
    window: (usize, usize, f64),
    labels: Labels,
}

impl Climbs {
    pub fn new() -> Self {
        Self { surface: Surface::of("climbs"), window: (0, 0, NARROWEST), labels: Labels::default() }
    }

    fn left_edge(&self) -> f64 {
        (self.surface.width - self.window.1 as f64 * self.window.2) / 2.0
    }

    pub fn climb_at(&self, point: Spot) -> Option<usize> {
        let place = (self.surface.local(point).0 - self.left_edge()) / self.window.2;
        (place >= 0.0 && (place as usize) < self.window.1).then(|| self.window.0 + place as usize)
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let lane = state.chosen_lane();
        let search = state.chosen_try_lane().map(|lane| &lane.search);
        let walkers = search.map_or(&[][..], TrySearch::walkers);
        let shown = state.shown().0;
        let is_visible = self.surface.fit();
        let room = ((self.surface.width / (NARROWEST * theme.zoom)) as usize).max(1);
        let count = walkers.len().min(room);
        self.labels.fit(state, 14);
        dom::set_text(
            "swap-text",
            &moves::caption(state, if is_visible { count } else { usize::MAX }, &self.labels.texts),
        );
        if !is_visible {
            return;
        }
        let on_wheel = match shown {
            Shown::Walker(_, index) => Some(index),
            _ => search.filter(|_| shown == Shown::Lane(lane) && walkers.len() > 1).map(TrySearch::leader),
        };
        let first =
            if let Shown::Walker(_, index) = shown { (index / count * count).min(walkers.len() - count) } else { 0 };
        self.window = (first, count, (self.surface.width / count.max(1) as f64).min(48.0 * theme.zoom));
        self.surface.clear(theme.paper);
        for (index, climb) in walkers.iter().enumerate().skip(first).take(count) {
            self.draw_climb(state, theme, (index, climb), on_wheel == Some(index));
        }
    }

    fn draw_climb(&self, state: &State, theme: &Theme, (index, climb): (usize, &Walker), is_on_wheel: bool) {
        let surface = &self.surface;
        let (first, _, width) = self.window;
        let radius = (0.36 * width).min(0.38 * surface.height);
        let centre = (self.left_edge() + ((index - first) as f64 + 0.5) * width, surface.height / 2.0);
        let colour = if is_on_wheel { theme.lane(state.chosen_lane(), state.lineup()) } else { theme.muted };
        surface.set_font(9.5 * theme.zoom, is_on_wheel);
        let Some(current) = climb.current() else {
            return surface.stroke(&theme.rule.css(), 0.35 * radius, |pen| pen.circle(centre, radius));
        };
        let order = current.schedule.order();
        small_wheel::paint(surface, state, theme, order, (centre, radius));
        let has_ended = climb.is_finished() || !state.is_lane_running(state.chosen_lane());
        let is_followed = state.followed().is_some_and(|(followed, _)| followed == index);
        match moves::of_walker(state, climb).filter(|_| is_followed && !has_ended) {
            Some(tried) => {
                let turn = |place| (place as f64 + 0.5) / order.len() as f64;
                let [from, to] = [tried.step.from, tried.step.to].map(|place| on_circle(centre, radius, turn(place)));
                surface.stroke(&theme.fate(tried).css(), 2.0 * theme.line, |pen| pen.line(from, to));
            }
            None if has_ended => surface.text("✓", colour, "center", centre),
            None => surface.text(&(index + 1).to_string(), colour, "center", centre),
        }
        if is_on_wheel {
            surface.stroke(&colour.css(), 1.5 * theme.line, |pen| pen.circle(centre, 1.18 * radius + 1.5 * theme.line));
        }
    }
}
