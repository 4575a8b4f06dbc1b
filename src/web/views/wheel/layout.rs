//! Where things are on the wheel. Places round it are turns: shares of a lap, clockwise from its start.

use std::f64::consts::TAU;

use crate::{
    model::Order,
    page::Lens,
    study::case::Case,
    terms::{AirTime, File, Timeline, Transmission},
    web::views::surface::{LETTER_WIDTH, Spot, on_circle},
};

/// A file that moves covers most of its way in about this long.
const GLIDE_SECONDS: f64 = 0.09;
/// With few files there is room for level labels, which read more easily than spokes.
const MOST_LEVEL_LABELS: usize = 16;

#[derive(Debug, Clone, Default)]
pub struct Layout {
    pub centre: Spot,
    pub outer: f64,
    pub inner: f64,
    /// Room for labels outside the ring.
    pub margin: f64,
    pub label_size: f64,
    pub lens: Lens,
    /// How far the wheel is turned, to bring the focus to where names lie level.
    pub rotation: f64,
    /// How many turns either side of the focus can be on the canvas.
    pub sight: f64,
    /// The file in each place.
    pub files: Vec<usize>,
    timeline: Timeline,
    /// The middle of each place's transmission, as drawn.
    pub turns: Vec<f64>,
}

/// The short way round, from −½ to ½.
pub fn wrapped(turns: f64) -> f64 {
    (turns + 0.5).rem_euclid(1.0) - 0.5
}

/// Where a place begins and ends.
pub fn span(timeline: &Timeline, place: usize) -> (f64, f64) {
    let (lap, transmission) = (timeline.lap_length().0, Transmission(place));
    (timeline.start(transmission).0 / lap, timeline.end(transmission).0 / lap)
}

impl Layout {
    pub fn has_level_labels(&self) -> bool {
        self.files.len() <= MOST_LEVEL_LABELS && !self.lens.is_zoomed()
    }

    /// `letters` is the length of the longest name.
    pub fn resize(&mut self, (width, height): Spot, letters: usize, zoom: f64, lens: Lens) {
        self.lens = lens;
        let half = width.min(height) / 2.0;
        let is_level = self.has_level_labels();
        self.label_size = if is_level { (half / 18.0).clamp(13.0 * zoom, 18.0 * zoom) } else { 10.5 * zoom };
        let name_length = self.label_size * LETTER_WIDTH * letters as f64;
        self.margin = name_length.min(0.32 * half);
        let above = if is_level { 1.2 * self.label_size } else { self.margin };
        let whole = ((width / 2.0 - self.margin).min(height / 2.0 - above) - 10.0 * zoom).max(4.0);
        self.outer = whole * lens.zoom;
        self.inner = self.outer - (0.11 * self.outer).min(26.0 * zoom);

        // As the wheel grows, the focus swings to the right and moves in, which leaves room for whole names.
        let closeness = (lens.zoom - 1.0).min(1.0);
        self.rotation = closeness * wrapped(0.25 - lens.focus.0);
        let room = name_length.min(0.55 * width).max(width / 2.0 - whole - 10.0 * zoom);
        let from_middle = whole + closeness * (width / 2.0 - room - 10.0 * zoom - whole);
        self.margin += closeness * (room - self.margin);
        self.centre = on_circle((width / 2.0, height / 2.0), from_middle - self.outer, lens.focus.0 + self.rotation);
        self.sight = (width.hypot(height) / (4.0 * self.outer)).min(0.5);
    }

    /// Moves the transmissions towards their places; with no `elapsed`, puts them there. Returns whether any is still
    /// on its way.
    pub fn glide_to(&mut self, case: &Case, order: Order, is_new_case: bool, elapsed: Option<f64>) -> bool {
        let elapsed = elapsed.filter(|_| !is_new_case && self.files.len() == order.files.len());
        if is_new_case || self.files != order.files {
            let old = std::mem::replace(&mut self.timeline, case.timeline(&order));
            let mut turns = vec![0.0; order.files.len()];
            for file in (0..case.scenario.files()).map(File::new).take_while(|_| elapsed.is_some()) {
                for (&from, &to) in old.places(file).iter().zip(self.timeline.places(file)) {
                    turns[to as usize] = self.turns[from as usize];
                }
            }
            self.files = order.files;
            self.turns = turns;
        }
        let left = elapsed.map_or(0.0, |elapsed| (-elapsed / GLIDE_SECONDS).exp());
        let mut is_gliding = false;
        for place in 0..self.files.len() {
            let (start, end) = self.span(place);
            let home = (start + end) / 2.0;
            let gap = if left > 0.0 { wrapped(self.turns[place] - home) * left } else { 0.0 };
            is_gliding |= gap.abs() > 5e-4;
            self.turns[place] = if gap.abs() > 5e-4 { home + gap } else { home };
        }
        is_gliding
    }

    pub fn span(&self, place: usize) -> (f64, f64) {
        span(&self.timeline, place)
    }

    pub fn place_at(&self, turn: f64) -> usize {
        self.timeline.on_air(AirTime(turn.rem_euclid(1.0) * self.timeline.lap_length().0)).0
    }

    pub fn places(&self, file: usize) -> impl Iterator<Item = usize> {
        self.timeline.places(File::new(file)).iter().map(|&place| place as usize)
    }

    pub fn is_in_sight(&self, place: usize) -> bool {
        wrapped(self.turns[place] - self.lens.focus.0).abs() <= self.sight
    }

    pub fn at(&self, radius: f64, turn: f64) -> Spot {
        on_circle(self.centre, radius, turn + self.rotation)
    }

    /// The radius and the turn of a point.
    pub fn polar(&self, (x, y): Spot) -> (f64, f64) {
        let (right, up) = (x - self.centre.0, self.centre.1 - y);
        (right.hypot(up), (libm::atan2(right, up) / TAU - self.rotation).rem_euclid(1.0))
    }

    /// Of the two files' transmissions, the two where the second follows the first most closely.
    pub fn nearest_places(&self, from: usize, to: usize) -> (usize, usize) {
        let followers = self.timeline.places(File::new(to));
        let with_next = |place: usize| {
            let next = followers.partition_point(|&other| other as usize <= place) % followers.len();
            (place, followers[next] as usize)
        };
        let places = self.files.len();
        self.places(from)
            .map(with_next)
            .min_by_key(|&(first, second)| (second + places - first) % places)
            .unwrap_or((0, 0))
    }

    /// A chord's two ends and its control point. Near places get a shallow curve, far ones a deep one.
    pub fn chord(&self, (from, to): (usize, usize)) -> [Spot; 3] {
        let (start, end) = (self.turns[from], self.turns[to]);
        let gap = wrapped(end - start);
        let radius = self.inner - 2.0;
        let depth = (1.0 - 0.14 / self.lens.zoom - 2.6 * gap.abs()).max(0.0);
        [self.at(radius, start), self.at(radius * depth, start + gap / 2.0), self.at(radius, end)]
    }

    pub fn distance_to_chord(&self, from: usize, to: usize, point: Spot) -> f64 {
        let [start, control, end] = self.chord(self.nearest_places(from, to));
        let distance = |step: u8| {
            let t = f64::from(step) / 60.0;
            let s = 1.0 - f64::from(step) / 60.0;
            let along = |a: f64, b: f64, c: f64| s * s * a + 2.0 * s * t * b + t * t * c;
            (along(start.0, control.0, end.0) - point.0).hypot(along(start.1, control.1, end.1) - point.1)
        };
        (0..=60).map(distance).fold(f64::INFINITY, f64::min)
    }
}
