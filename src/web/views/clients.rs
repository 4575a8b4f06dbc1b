//! The live clients' measured waits, beside the formula's value.

use super::{
    plot::{self, Axis, Line, Plot},
    surface::Surface,
    theme::Theme,
};
use crate::{
    common::thousands,
    page::{
        State,
        text::{Unit, client_story, words},
    },
    study::clients::{HISTOGRAM_BINS, Waits},
    web::browser::dom,
};

pub struct Clients {
    surface: Surface,
}

impl Clients {
    pub fn new() -> Self {
        Self { surface: Surface::of("histogram") }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let audience = &state.display.audience;
        let simulation = state.measured_clients();
        dom::set_pressed("clients", audience.is_on);
        dom::show("clients-paused", audience.has_paused_race);
        let Some(waits) = simulation.map(|simulation| &simulation.waits) else { return };
        let formula = state.shown().1.access_time;
        let unit = Unit::of(state.case());
        let measured = match waits.mean() {
            Some(mean) => format!(
                "{} served waited {} ± {} on average.",
                thousands(waits.count),
                unit.rough(mean),
                unit.named(waits.standard_error())
            ),
            None => "None has left yet.".into(),
        };
        let text = dom::element("clients-text");
        dom::write(&text, &format!("{measured} The formula says {}.", unit.rough(formula)));
        dom::set_attribute(&text, "data-mean", waits.mean().map(|mean| mean.to_string()).as_deref());
        dom::set_text("followed-text", &client_story(state));
        if self.surface.fit() {
            plot::draw(&self.surface, &histogram(waits, formula, unit, theme), theme);
        }
    }
}

fn histogram(waits: &Waits, formula: f64, unit: Unit, theme: &Theme) -> Plot {
    let longest = unit.scale * waits.longest;
    let formula = unit.scale * formula;
    let width = longest / HISTOGRAM_BINS as f64;
    let bars = waits
        .histogram
        .iter()
        .zip(0..)
        .map(|(&count, bin)| [(f64::from(bin) + 0.08) * width, (f64::from(bin) + 0.92) * width, count as f64]);
    let tallest = waits.histogram.iter().max().map_or(0.0, |&count| count as f64).max(4.0);
    let mut lines =
        vec![Line { is_dashed: true, label: "formula".into(), has_dot: true, ..Line::upright(formula, theme.ink) }];
    lines.extend(waits.mean().map(|mean| Line {
        width: 2.0,
        label: "measured".into(),
        has_dot: true,
        ..Line::upright(unit.scale * mean, theme.yours)
    }));
    let y = Axis::new("clients", 0.0, 1.2 * tallest, false).written(words::compact);
    let x = Axis::new(&format!("wait ({})", unit.name), 0.0, longest, false).written(words::compact);
    Plot { bars: bars.collect(), ..Plot::of_lines(x, y, lines) }
}
