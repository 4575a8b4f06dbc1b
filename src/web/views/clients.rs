//! The live clients' measured waits, beside the formula's value.

use super::{
    plot::{self, Axis, Line, Plot},
    surface::Surface,
    theme::Theme,
    words,
};
use crate::{
    model::thousands,
    study::clients::{HISTOGRAM_BINS, Waits},
    web::{browser::dom, state::State},
};

pub struct Clients {
    surface: Surface,
}

impl Clients {
    pub fn new() -> Self {
        Self { surface: Surface::of("histogram") }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        let audience = &state.audience;
        let crowd =
            audience.crowd.as_ref().filter(|_| audience.is_on && !audience.is_alone && !state.is_wait_a_secret());
        dom::set_pressed("clients", audience.is_on);
        dom::show("clients-panel", crowd.is_some());
        let Some(waits) = crowd.map(|crowd| &crowd.waits) else { return };
        let formula = state.shown().1.access_time;
        let measured = match waits.mean() {
            Some(mean) => format!(
                "{} served waited {mean:.2} ± {:.2} slots on average.",
                thousands(waits.count),
                waits.standard_error()
            ),
            None => "Each dot queues at the file it needs next. None has left yet.".into(),
        };
        let text = dom::element("clients-text");
        dom::write(&text, &format!("{measured} The formula says {formula:.2}."));
        dom::set_attribute(&text, "data-mean", waits.mean().map(|mean| mean.to_string()).as_deref());
        dom::set_text("followed-text", &story(state));
        if self.surface.fit() {
            plot::draw(&self.surface, &histogram(waits, formula, theme), theme);
        }
    }
}

fn histogram(waits: &Waits, formula: f64, theme: &Theme) -> Plot {
    let width = waits.longest / HISTOGRAM_BINS as f64;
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
        ..Line::upright(mean, theme.yours)
    }));
    let y = Axis::new("clients", 0.0, 1.2 * tallest, false).written(words::compact);
    Plot { x: Axis::new("wait (slots)", 0.0, waits.longest, false), y, bars: bars.collect(), lines }
}

/// What has happened to the followed client so far.
pub fn story(state: &State) -> String {
    let Some(client) = state.audience.followed else { return String::new() };
    let name = |file: usize| words::shortened(&state.scenario().names()[file], 30);
    let mut story =
        format!("It wants {}.", words::request(client.request, &name(client.files.0), &name(client.files.1)));
    if state.audience.time >= client.first.1 {
        story += &format!(" It had {} after {:.2} slots.", name(client.first.0), client.first.1 - client.arrival);
    }
    if state.audience.time >= client.departure {
        story += &format!(" It left after {:.2}.", client.wait());
    }
    story
}
