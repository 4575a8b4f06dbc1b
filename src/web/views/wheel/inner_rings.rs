//! What is drawn just inside the ring: a file's wait in every slot, the pinned order, or the files that are tabu.

use std::f64::consts::TAU;

use super::Scene;
use crate::{
    formats::link::Panel,
    model::Order,
    page::{State, Target, text::moves},
    web::views::surface::Pen,
};

/// With more places, one bar or arc stands for several.
const MOST_PARTS: usize = 360;
/// More lines than this from the pinned order to the wheel's could not be followed.
const MOST_TRACED_FILES: usize = 10;

#[derive(Clone, PartialEq)]
pub enum InnerRing {
    /// Of this file.
    Places(usize),
    Pinned(Vec<usize>),
    Tabu(Vec<usize>),
}

impl InnerRing {
    pub fn of(state: &State) -> Option<Self> {
        match state.pinned_on_show() {
            _ if state.is_in_transition() => None,
            Some(pinned) => Some(Self::Pinned(pinned.files.clone())),
            None if state.shows_panel(Panel::File) => Some(Self::Places(state.chosen_pair().0)),
            None => Some(moves::tabu_on_wheel(state)).filter(|tabu| !tabu.is_empty()).map(Self::Tabu),
        }
    }
}

impl Scene<'_> {
    pub(super) fn inner_ring(&self, ring: &InnerRing, target: Option<Target>) {
        match ring {
            InnerRing::Places(file) => self.waits_by_place(&self.state.changes_by_place(*file)),
            InnerRing::Pinned(files) => self.pinned(files, target),
            InnerRing::Tabu(places) => self.tabu(places),
        }
    }

    fn band(&self, colour: &str, (inner, outer): (f64, f64), (from, to): (f64, f64)) {
        let layout = self.layout;
        let gap = (0.7 / (TAU * outer)).min(0.1 * (to - from));
        self.surface.stroke(colour, outer - inner, |pen| {
            pen.arc(layout.centre, (inner + outer) / 2.0, from + gap + layout.rotation, to - gap + layout.rotation)
        });
    }

    /// The longer the bar, the longer the wait. A dashed circle is the wait as it is.
    fn waits_by_place(&self, changes: &[f64]) {
        let Self { surface, layout, state, theme, .. } = self;
        let (least, most) = changes.iter().fold((0.0, 0.0), |(a, b), &change| (change.min(a), change.max(b)));
        let tolerance = state.case().pricing().tolerance();
        let top = layout.inner - 4.0 * theme.zoom;
        let room = (0.3 * top).min(70.0 * theme.zoom);
        let base = top - room;
        let radius = |change: f64| base + room * (0.1 + 0.9 * (change - least) / (most - least).max(1e3 * tolerance));
        let stride = changes.len().div_ceil((MOST_PARTS as f64 * layout.lens.zoom) as usize);
        for (part, first) in changes.chunks(stride).zip((0..).step_by(stride)) {
            let change = part.iter().copied().fold(f64::INFINITY, f64::min);
            let colour = if change < -tolerance { theme.better().css() } else { theme.muted.faded(0.32) };
            if layout.is_in_sight(first) {
                self.band(
                    &colour,
                    (base, radius(change)),
                    (layout.span(first).0, layout.span(first + part.len() - 1).1),
                );
            }
        }
        surface.set_dashes(Some((3.0, 3.0)));
        surface.stroke(&theme.ink.css(), theme.line, |pen| pen.circle(layout.centre, radius(0.0)));
        surface.set_dashes(None);
        if let Some(best) = changes.iter().position(|&change| change == least).filter(|_| least < -tolerance) {
            let (turn, size) = (layout.turns[best], 9.0 * theme.zoom);
            let side = 0.5 * size / (TAU * (base - size).max(1.0));
            surface.fill(&theme.better().css(), |pen| {
                pen.line(layout.at(base - 2.0, turn), layout.at(base - 2.0 - size, turn - side));
                pen.line_to(layout.at(base - 2.0 - size, turn + side));
            });
        }
    }

    /// A dot is beside each file that has moved, and where few have, a line shows from where.
    fn pinned(&self, files: &[usize], target: Option<Target>) {
        let Self { surface, layout, state, theme, .. } = self;
        let alignment = state.alignment();
        let files = alignment.as_ref().map_or(files, |alignment| alignment.turned.order());
        let width = layout.outer - layout.inner;
        let outer = layout.inner - 1.5 * width;
        let inner = outer - 0.6 * width;
        let timeline = state.case().timeline(&Order { files: files.into(), access_time: 0.0 });
        let span = |place: usize| super::layout::span(&timeline, place);
        let middle = |place: usize| (span(place).0 + span(place).1) / 2.0;
        let stride = files.len().div_ceil((MOST_PARTS as f64 * layout.lens.zoom) as usize);
        for first in (0..files.len()).step_by(stride) {
            let colour = theme.group(state.session.colouring.of_file[files[first]]).css();
            self.band(&colour, (inner, outer), (span(first).0, span((first + stride).min(files.len()) - 1).1));
        }
        self.inner_labels(files, inner, &middle);
        let Some(alignment) = &alignment else { return };
        let now = |file: usize| layout.places(file).next().map_or(0.0, |place| layout.turns[place]);
        let end = layout.inner - 4.0 * theme.zoom;
        let radius = (0.3 * TAU * end / files.len() as f64).clamp(0.6, 2.5 * theme.zoom);
        surface.fill(&theme.ink.css(), |pen| {
            alignment.moved.iter().for_each(|&file| pen.circle(layout.at(end, now(file)), radius));
        });
        let traced = match &target {
            Some(Target::File(file)) => std::slice::from_ref(file),
            _ if alignment.moved.len() <= MOST_TRACED_FILES => &alignment.moved,
            _ => &[],
        };
        let spiral = |pen: &Pen, file: usize| {
            let before = middle(alignment.turned.slot(file));
            let way = super::layout::wrapped(now(file) - before);
            pen.move_to(layout.at(outer, before));
            for share in (0..=40).map(|step| f64::from(step) / 40.0) {
                pen.line_to(layout.at(outer + (end - outer) * (0.2 + 0.6 * share), before + way * share));
            }
            pen.line_to(layout.at(end, now(file)));
        };
        surface.stroke(&theme.ink.css(), 1.2 * theme.line, |pen| traced.iter().for_each(|&file| spiral(pen, file)));
    }

    /// Only where all of them fit between the ring and the hub.
    fn inner_labels(&self, files: &[usize], radius: f64, turn_of: &dyn Fn(usize) -> f64) {
        let Self { surface, layout, theme, labels, .. } = self;
        let size = 10.0 * theme.zoom;
        let narrowest = (1..files.len()).map(|place| turn_of(place) - turn_of(place - 1)).fold(0.25, f64::min);
        let narrowest = narrowest.min(1.0 + turn_of(0) - turn_of(files.len() - 1));
        let room = radius - 4.0 - (size / (TAU * narrowest)).max(2.1 * self.hub_type_size());
        if room < 1.7 * size {
            return;
        }
        surface.set_font(size, false);
        for (place, &file) in files.iter().enumerate() {
            let facing = (turn_of(place) + layout.rotation).rem_euclid(1.0);
            let (align, slant) = if facing < 0.5 { ("right", facing - 0.25) } else { ("left", facing + 0.25) };
            let spot = layout.at(radius - 4.0, turn_of(place));
            surface.turned_text(&surface.shortened(&labels[file], room), theme.muted, align, spot, slant);
        }
    }

    /// A cross beside each.
    fn tabu(&self, places: &[usize]) {
        let Self { surface, layout, theme, .. } = self;
        let arm = 4.0 * theme.zoom;
        surface.stroke(&theme.danger.css(), 2.0 * theme.line, |pen| {
            for &place in places {
                let (x, y) = layout.at(layout.inner - 3.0 * arm, layout.turns[place]);
                pen.line((x - arm, y - arm), (x + arm, y + arm));
                pen.line((x - arm, y + arm), (x + arm, y - arm));
            }
        });
    }
}
