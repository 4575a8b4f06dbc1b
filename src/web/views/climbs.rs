//! PHC's climbs side by side, each a small wheel, and the latest swap in words.

use super::{
    surface::{Spot, Surface, arc, line, on_circle},
    theme::Theme,
    wheel::sampled_ring,
    words,
};
use crate::{
    formats::link::Shown,
    search::{Algorithm, Climb, Step},
    web::{browser::dom, state::State},
};

const NARROWEST: f64 = 34.0;
/// A small wheel of many files shows a sample of its slots.
const WEDGES: usize = 32;

pub struct Climbs {
    surface: Surface,
    /// The first climb drawn, how many are, and the width of each.
    window: (usize, usize, f64),
}

impl Climbs {
    pub fn new() -> Self {
        Self { surface: Surface::of("climbs"), window: (0, 0, NARROWEST) }
    }

    fn left_edge(&self) -> f64 {
        (self.surface.width - self.window.1 as f64 * self.window.2) / 2.0
    }

    pub fn climb_at(&self, point: Spot) -> Option<usize> {
        let place = (self.surface.local(point).0 - self.left_edge()) / self.window.2;
        (place >= 0.0 && (place as usize) < self.window.1).then(|| self.window.0 + place as usize)
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let (climbing, shown) = (state.session.race.climbing(), state.shown().0);
        dom::show("climbs-panel", shown != Shown::Yours && !state.audience.is_on);
        let is_visible = self.surface.fit();
        let room = ((self.surface.width / (NARROWEST * theme.zoom)) as usize).max(1);
        let count = climbing.climbs().len().min(room);
        dom::set_text("swap-text", &caption(state, count));
        if !is_visible {
            return;
        }
        let on_wheel = match shown {
            Shown::Climb(index) => Some(index),
            _ => (shown == Shown::Best(Algorithm::Phc)).then(|| climbing.leader()),
        };
        let first = if let Shown::Climb(index) = shown {
            (index / count * count).min(climbing.climbs().len() - count)
        } else {
            0
        };
        self.window = (first, count, (self.surface.width / count as f64).min(48.0 * theme.zoom));
        self.surface.clear(theme.paper);
        for (index, climb) in climbing.climbs().iter().enumerate().skip(first).take(count) {
            self.draw_climb(state, theme, (index, climb), on_wheel == Some(index));
        }
    }

    fn draw_climb(&self, state: &State, theme: &Theme, (index, climb): (usize, &Climb), is_on_wheel: bool) {
        let (surface, (first, _, width)) = (&self.surface, self.window);
        let radius = (0.36 * width).min(0.3 * surface.height);
        let centre = (self.left_edge() + ((index - first) as f64 + 0.5) * width, radius + 4.0 * theme.zoom);
        let colour = if is_on_wheel { theme.search(Algorithm::Phc) } else { theme.muted };
        surface.set_font(9.5 * theme.zoom, is_on_wheel);
        let Some(current) = climb.current() else {
            return surface.stroke(&theme.rule.css(), 0.35 * radius, |pen| arc(pen, centre, radius, 0.0, 1.0));
        };
        let (order, groups) = (current.schedule.order(), state.scenario().groups());
        // With few files, each gets a whole number of wedges.
        let parts = if order.len() > WEDGES { WEDGES } else { WEDGES / order.len() * order.len() };
        sampled_ring(surface, theme, (centre, 0.82 * radius, 1.18 * radius), parts, |turn| {
            groups[order[(turn * order.len() as f64) as usize]]
        });
        match state.session.race.last_step() {
            Step::Tried { climb: tried, swap } if tried == index && state.player.is_slow() && !climb.is_done() => {
                let turn = |file| (current.schedule.slot(file) as f64 + 0.5) / order.len() as f64;
                let colour = theme.verdict(swap);
                let [from, to] = [swap.files.0, swap.files.1].map(|file| on_circle(centre, radius, turn(file)));
                surface.stroke(&colour.css(), 2.0 * theme.line, |pen| line(pen, from, to));
            }
            _ => surface.text(
                &if climb.is_done() { "✓".into() } else { (index + 1).to_string() },
                colour,
                "center",
                centre,
            ),
        }
        let decimals = usize::from(current.access_time < 1000.0) + usize::from(current.access_time < 100.0);
        surface.text(
            &format!("{:.decimals$}", current.access_time),
            colour,
            "center",
            (centre.0, surface.height - 6.0 * theme.zoom),
        );
    }
}

fn caption(state: &State, drawn: usize) -> String {
    let race = &state.session.race;
    let (all, going) = (race.climbing().climbs().len(), race.climbing().climbs_going());
    let name = |file: usize| words::shortened(&state.scenario().names()[file], 12);
    let part = if drawn < all { format!(" ({drawn} shown)") } else { String::new() };
    match race.last_step() {
        _ if going == 0 && state.is_one_climb() => "The climb has ended.".into(),
        _ if going == 0 && race.is_over() => format!("PHC’s climbs{part} have ended, and so has RP."),
        _ if going == 0 => format!("PHC’s climbs{part} have ended. RP goes on, to as many evaluations."),
        Step::Tried { climb, swap } if state.player.is_slow() => {
            let verdict = if swap.kept { "kept" } else { "undone" };
            format!(
                "Climb {} swapped {} and {}: {}, {verdict}.",
                climb + 1,
                name(swap.files.0),
                name(swap.files.1),
                words::signed(swap.change)
            )
        }
        Step::Started { climb } if state.player.is_slow() => format!("Climb {} has its first order.", climb + 1),
        _ if state.is_one_climb() => "Climbing…".into(),
        _ => format!("PHC’s climbs, side by side{part}: {going} of {all} still going."),
    }
}
