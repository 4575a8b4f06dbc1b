//! What a search remembers, drawn small. The text beside it says the same.

use std::sync::Arc;

use crate::{
    page::State,
    search::{Candidate, tries::Memory},
    web::views::{
        small_wheel,
        surface::Surface,
        theme::{Colour, Theme},
    },
};

/// Up to this many, what is counted gets a box each.
const MOST_BOXES: u64 = 50;

pub struct Picture<'a> {
    pub surface: &'a Surface,
    pub state: &'a State,
    pub theme: &'a Theme,
    pub names: &'a [String],
}

impl Picture<'_> {
    pub fn paint(&self, memory: &Memory) {
        self.surface.clear(self.theme.paper);
        self.surface.set_font(10.0 * self.theme.zoom, false);
        match memory {
            Memory::None => {}
            Memory::Count { done, all, .. } => self.count(*done, *all),
            Memory::Cooling { first, last, now, progress } => self.cooling([*first, *last], *now, *progress),
            Memory::Tabu { left, tenure } => self.tabu(left, *tenure),
            Memory::Population { members, parents } => self.population(members, parents.as_ref()),
        }
    }

    fn colour(&self) -> Colour {
        self.theme.lane(self.state.chosen_lane(), self.state.lineup())
    }

    fn count(&self, done: u64, all: u64) {
        let Self { surface, theme, .. } = self;
        if all > MOST_BOXES {
            let height = 10.0 * theme.zoom;
            let corner = (0.0, surface.height - height);
            surface.fill_rect(&theme.rule.css(), corner, (surface.width, height));
            return surface.fill_rect(&self.colour().css(), corner, (surface.width * done as f64 / all as f64, height));
        }
        let rows = all.div_ceil(10).max(1) as f64;
        let side = (surface.width / 10.0).min(surface.height / rows).min(18.0 * theme.zoom).floor();
        for number in 0..all {
            let colour = if number < done { self.colour() } else { theme.rule };
            let corner = ((number % 10) as f64 * side, surface.height - (rows - (number / 10) as f64) * side);
            surface.fill_rect(&colour.css(), corner, (0.8 * side, 0.8 * side));
        }
    }

    /// The temperature against the tries.
    fn cooling(&self, [first, last]: [f64; 2], now: f64, progress: f64) {
        let Self { surface, theme, .. } = self;
        let margin = 5.0 * theme.zoom;
        let hottest = first.max(last).max(f64::MIN_POSITIVE);
        let at = |share: f64, temperature: f64| {
            let (width, height) = (surface.width - 2.0 * margin, surface.height - 2.0 * margin);
            (margin + share * width, margin + (1.0 - temperature / hottest) * height)
        };
        surface.stroke(&theme.rule.css(), theme.line, |pen| {
            pen.line(at(0.0, hottest), at(0.0, 0.0));
            pen.line_to(at(1.0, 0.0));
        });
        for (colour, width, until) in [(theme.muted, 1.0, 1.0), (self.colour(), 2.2, progress)] {
            surface.stroke(&colour.css(), width * theme.line, |pen| {
                for share in (0..=40).map(|step| until * f64::from(step) / 40.0) {
                    pen.line_to(at(share, libm::pow(first, 1.0 - share) * libm::pow(last, share)));
                }
            });
        }
        surface.fill(&self.colour().css(), |pen| pen.circle(at(progress, now), 0.8 * margin));
        surface.text("temperature", theme.muted, "center", (surface.width / 2.0, 1.5 * margin));
    }

    /// A bar for each, as long as the rounds for which it stays tabu.
    fn tabu(&self, left: &[(usize, u64)], tenure: u64) {
        let Self { surface, state, theme, names } = self;
        let line = 12.0 * theme.zoom;
        let rows = ((surface.height / line) as usize).max(1);
        let width = surface.width / 2.0;
        for (index, &(moved, rounds)) in left.iter().enumerate().take(2 * rows) {
            let (x, y) = ((index / rows) as f64 * width, ((index % rows) as f64 + 0.5) * line);
            let name = surface.shortened(&names[state.case().pricing().file_of(moved)], 0.5 * width);
            surface.text(&name, theme.ink, "right", (x + 0.5 * width, y));
            let length = 0.4 * width * rounds as f64 / tenure.max(1) as f64;
            surface.fill_rect(&theme.danger.css(), (x + 0.55 * width, y - 0.25 * line), (length, 0.5 * line));
        }
    }

    /// The child between its parents, above a dot for each member on a scale from the best wait to the worst.
    fn population(&self, members: &[Arc<Candidate>], parents: Option<&[Arc<Candidate>; 2]>) {
        let Self { surface, state, theme, .. } = self;
        let Some(child) = state.followed().and_then(|(_, walker)| walker.current()) else { return };
        let dot = 2.2 * theme.zoom;
        let line = 12.0 * theme.zoom;
        let scale = surface.height - 2.0 * dot;
        let (best, worst) = (members[0].score, members[members.len() - 1].score.max(child.score));
        let worst = parents.into_iter().flatten().fold(worst, |worst, parent| worst.max(parent.score));
        let across = |score: f64| 2.0 * dot + (surface.width - 4.0 * dot) * (score - best) / (worst - best).max(1e-300);
        surface.fill(&theme.muted.faded(0.6), |pen| {
            members.iter().for_each(|member| pen.circle((across(member.score), scale), dot));
        });
        let Some([first, second]) = parents else { return };
        let radius = (surface.width / 8.0).min((scale - 1.8 * line) / 2.4).max(1.0);
        for (order, name, place) in [(&**first, "parent", 1.0), (child, "child", 3.0), (&**second, "parent", 5.0)] {
            let colour = if name == "child" { self.colour() } else { theme.muted };
            let centre = (surface.width * place / 6.0, line + 1.2 * radius);
            surface.text(name, colour, "center", (centre.0, line / 2.0));
            small_wheel::paint(surface, state, theme, order.schedule.order(), (centre, radius));
            let end = (across(order.score), scale);
            surface.stroke(&colour.css(), theme.line, |pen| pen.line((centre.0, centre.1 + 1.2 * radius), end));
            surface.fill(&colour.css(), |pen| pen.circle(end, 1.3 * dot));
        }
    }
}
