//! Chords: the heaviest pairs, the pair that is pointed at, and the move that was tried.

use super::Scene;
use crate::{
    model::{Move, MoveKind, Pair, Request},
    page::{Target, text::moves::ShownMove},
    web::views::surface::Spot,
};

pub const MOST: usize = 36;
const MOST_OF_ONE_FILE: usize = 12;
/// On a larger wheel, chords and arrows grow with it.
const USUAL_RADIUS: f64 = 190.0;

/// Up to `most` pairs of different files, heaviest first, without those that are next to nothing.
pub fn heaviest(pairs: impl Iterator<Item = Pair>, most: usize) -> Vec<Pair> {
    let mut kept: Vec<Pair> = Vec::new();
    for pair in pairs.filter(|pair| pair.from != pair.to) {
        if kept.len() < most || pair.weight > kept[most - 1].weight {
            kept.insert(kept.partition_point(|heavier| heavier.weight >= pair.weight), pair);
            kept.truncate(most);
        }
    }
    let least = kept.first().map_or(0.0, |first| first.weight / 1000.0);
    kept.retain(|pair| pair.weight > least);
    kept
}

impl Scene<'_> {
    pub(super) fn chords(&self, overall: &[Pair], target: Option<Target>, dimmed: bool) {
        let scenario = self.state.scenario();
        let draw_all = |pairs: &[Pair], opacity: f64| {
            for pair in pairs.iter().rev() {
                let colour = self.theme.group(self.state.session.colouring.of_file[pair.from]).faded(opacity);
                self.pair(pair.from, pair.to, &colour, 0.6 + 2.2 * pair.weight / pairs[0].weight);
            }
        };
        draw_all(overall, if dimmed && overall.len() > 1 { 0.17 } else { 0.62 });
        match target {
            Some(Target::File(file)) => {
                let own = scenario
                    .demand(self.state.request())
                    .probabilities()
                    .filter(|pair| pair.from == file || pair.to == file);
                draw_all(&heaviest(own, MOST_OF_ONE_FILE), 1.0);
            }
            Some(Target::Pair(from, to)) if from != to => self.pair(from, to, &self.theme.ink.css(), 2.4),
            _ => {}
        }
    }

    fn pair(&self, from: usize, to: usize, colour: &str, width: f64) {
        let chord = self.layout.chord(self.layout.nearest_places(from, to));
        self.curve(chord, colour, width, [false, self.state.request() == Request::Imply]);
    }

    /// Solid where it was made, and else dashed. An insertion goes one way, and a reversal has its stretch marked.
    pub(super) fn tried_move(&self, tried: ShownMove) {
        let Move { kind, from, to } = tried.step;
        if kind == MoveKind::Reverse {
            let Self { surface, layout, theme, .. } = self;
            let (start, end) = (layout.span(from).0, layout.span(to).1 + if to < from { 1.0 } else { 0.0 });
            surface.stroke(&theme.fate(tried).faded(0.35), 7.0 * theme.zoom, |pen| {
                pen.arc(layout.centre, layout.inner - 6.0 * theme.zoom, start + layout.rotation, end + layout.rotation)
            });
        }
        self.surface.set_dashes((!tried.is_made).then_some((6.0, 5.0)));
        self.curve(self.layout.chord((from, to)), &self.theme.fate(tried).css(), 2.4, [kind != MoveKind::Insert, true]);
        self.surface.set_dashes(None);
    }

    fn curve(&self, [start, control, end]: [Spot; 3], colour: &str, width: f64, arrows: [bool; 2]) {
        let zoom = self.theme.zoom.max(self.layout.inner / self.layout.lens.zoom / USUAL_RADIUS);
        let length = (5.0 + 1.5 * width) * zoom;
        let width = width * self.theme.line.max(zoom);
        // The line stops at the arrow's base, or it would show through the tip.
        let [start, end] = [(start, arrows[0]), (end, arrows[1])].map(|(tip, has_arrow)| {
            if !has_arrow {
                return tip;
            }
            let reach = (control.0 - tip.0).hypot(control.1 - tip.1).max(1.0);
            let back = ((control.0 - tip.0) * length / reach, (control.1 - tip.1) * length / reach);
            let base = (tip.0 + back.0, tip.1 + back.1);
            self.surface.fill(colour, |pen| {
                pen.line(tip, (base.0 + 0.42 * back.1, base.1 - 0.42 * back.0));
                pen.line_to((base.0 - 0.42 * back.1, base.1 + 0.42 * back.0));
            });
            base
        });
        self.surface.stroke(colour, width, |pen| {
            pen.move_to(start);
            pen.curve_to(control, end);
        });
    }
}
