//! Live clients. Each is a dot that queues at the file it needs next: hollow while it has nothing,
//! filled once it has the first of two.

use super::Scene;
use crate::web::views::surface::arc;

impl Scene<'_> {
    pub(super) fn listeners(&self) {
        let Self { surface, layout, state, theme } = self;
        let (now, dot) = (state.audience.time, 3.4 * theme.zoom);
        let mut queues = vec![0u16; layout.turns.len()];
        for client in state.audience.crowd.iter().flat_map(|crowd| &crowd.waiting) {
            let (first, has_one) = (client.first.0, now >= client.first.1);
            let next = if has_one { client.files.0 + client.files.1 - first } else { first };
            let place = f64::from(queues[next]);
            queues[next] += 1;
            let radius = layout.inner - dot * (6.0 + 2.7 * place);
            if radius > 0.35 * layout.inner {
                let spot = layout.at(radius, layout.turns[next]);
                surface.fill(&if has_one { theme.ink } else { theme.paper }.css(), |pen| arc(pen, spot, dot, 0.0, 1.0));
                surface.stroke(&theme.ink.css(), 1.2 * theme.line, |pen| arc(pen, spot, dot, 0.0, 1.0));
            }
        }
        let Some(client) = state.audience.followed else { return };
        // A wait can last more than a lap, so it is a spiral.
        let spot = |time: f64| {
            let laps = (time - client.arrival) * layout.slot_width();
            layout.at(layout.inner * (0.8 - 0.11 * laps), time * layout.slot_width())
        };
        let until = now.clamp(client.arrival, client.departure);
        surface.stroke(&theme.ink.css(), 3.0 * theme.line, |pen| {
            let spots = (0..=120).map(|step| spot(client.arrival + (until - client.arrival) * f64::from(step) / 120.0));
            spots.for_each(|(x, y)| pen.line_to(x, y));
        });
        for (time, colour) in
            [(client.arrival, theme.paper), (client.first.1, theme.ink), (client.departure, theme.ink)]
        {
            if time <= until {
                surface.fill(&colour.css(), |pen| arc(pen, spot(time), 1.7 * dot, 0.0, 1.0));
                surface.stroke(&theme.ink.css(), 2.0 * theme.line, |pen| arc(pen, spot(time), 1.7 * dot, 0.0, 1.0));
            }
        }
    }
}
