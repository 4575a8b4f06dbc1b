//! The broadcast wheel: transmissions and labels, chords for the heaviest pairs, the head, and a figure in the hub.

mod aiming;
mod chords;
mod hub;
mod inner_rings;
mod labels;
mod layout;
mod listeners;
mod ring;

use inner_rings::InnerRing;
use layout::Layout;

use super::{
    redrawing::{Labels, LastSeen, Throttle},
    surface::{LETTER_WIDTH, Surface},
    theme::Theme,
};
use crate::{
    common::ranked,
    formats::link::{Panel, Shown},
    model::{Move, MoveKind, Order, Pair, Request},
    page::{
        Lens, LessonStep, Picture, State, Target,
        text::moves::{self, ShownMove},
    },
};

/// Up to this many transmissions, each is an arc of its own that glides to its place.
const MOST_ARCS: usize = 120;
/// Arcs, labels and chords are slow to paint, and in a fast race the eye cannot follow them anyway.
const SECONDS_BETWEEN_BODIES: f64 = 0.07;

/// What the body depends on, besides the demand and the order.
type Style = (Option<Target>, Option<ShownMove>, Option<InnerRing>, Vec<usize>, bool, [f64; 3], Lens, Theme);

/// What is worked out before the wheel can be painted.
#[derive(Default)]
struct PreparedWheel {
    layout: Layout,
    demand: LastSeen<(u64, Request)>,
    heaviest: Vec<Pair>,
    has_chords: bool,
    /// Files with the most requested first: the order in which labels get room.
    by_popularity: Vec<usize>,
    longest_name: usize,
    labels: Labels,
}

pub struct Wheel {
    surface: Surface,
    /// Arcs, labels and chords, kept off screen so that the head can turn without painting them again.
    body: Surface,
    prepared: PreparedWheel,
    style: LastSeen<Style>,
    drawn: LastSeen<(Vec<usize>, Vec<f64>)>,
    body_due: Throttle,
    /// Whose access time is in the hub.
    figure: (Shown, f64),
}

/// What the parts of the wheel are drawn with.
struct Scene<'a> {
    surface: &'a Surface,
    layout: &'a Layout,
    labels: &'a [String],
    state: &'a State,
    theme: &'a Theme,
}

impl PreparedWheel {
    /// Returns whether the demand is new.
    fn study_demand(&mut self, state: &State) -> bool {
        let scenario = state.scenario();
        let request = state.request();
        let is_new = self.demand.changed((state.session.edition, request));
        if is_new {
            self.heaviest = chords::heaviest(scenario.demand(request).probabilities(), chords::MOST);
            self.by_popularity = ranked(&scenario.demand(request).popularity(scenario.files()));
            self.longest_name = scenario.names().iter().map(|name| name.chars().count()).max().unwrap_or(0);
        }
        is_new
    }

    fn fit(&mut self, surface: &Surface, state: &State, theme: &Theme, lens: Lens) {
        self.has_chords = !state.shows_panel(Panel::File) && state.pinned_on_show().is_none();
        self.layout.resize((surface.width, surface.height), self.longest_name, theme.zoom, lens);
        self.labels.fit(state, (self.layout.margin / (LETTER_WIDTH * self.layout.label_size) + 0.5) as usize);
    }

    fn scene<'a>(&'a self, surface: &'a Surface, state: &'a State, theme: &'a Theme) -> Scene<'a> {
        Scene { surface, layout: &self.layout, labels: &self.labels.texts, state, theme }
    }

    fn paint_body(
        &self,
        scene: &Scene,
        inner_ring: Option<&InnerRing>,
        target: Option<Target>,
        marked: &[usize],
        is_dimmed: bool,
    ) {
        scene.surface.clear(scene.theme.paper);
        inner_ring.iter().for_each(|ring| scene.inner_ring(ring, target));
        match inner_ring {
            Some(InnerRing::Pinned(_)) => {}
            Some(&InnerRing::Places(file)) => scene.chords(&[], Some(Target::File(file)), true),
            _ => scene.chords(&self.heaviest, target, is_dimmed),
        }
        scene.ring(marked);
        scene.labels(marked, &self.by_popularity);
    }
}

/// The whole wheel with nothing marked on it, for a picture to take away.
pub fn paint(surface: &Surface, state: &State, theme: &Theme) {
    let mut prepared = PreparedWheel::default();
    let (shown, order) = state.shown();
    let figure = (shown, order.access_time);
    prepared.study_demand(state);
    prepared.layout.glide_to(state.case(), order, true, None);
    prepared.fit(surface, state, theme, Lens::default());
    let scene = prepared.scene(surface, state, theme);
    prepared.paint_body(&scene, InnerRing::of(state).as_ref(), None, &[], false);
    scene.hub(figure, None);
}

impl Wheel {
    pub fn new() -> Self {
        Self {
            surface: Surface::of("wheel"),
            body: Surface::off_screen(),
            prepared: PreparedWheel::default(),
            style: LastSeen::default(),
            drawn: LastSeen::default(),
            body_due: Throttle::default(),
            figure: (Shown::Best, 0.0),
        }
    }

    /// Called when the texts are written, so that the hub never runs ahead of the table of results.
    pub fn take_figure(&mut self, state: &State) {
        let (shown, Order { access_time, .. }) = state.shown();
        self.figure = (shown, access_time);
    }

    /// Returns whether transmissions are still gliding to their places.
    pub fn draw(&mut self, state: &State, theme: &Theme, elapsed: f64) -> bool {
        let is_new = self.prepared.study_demand(state);
        let order = state.wheel_order();
        let display = &state.display;
        let places = order.files.len();
        let is_followed = state.player.is_slow() || state.is_in_transition();
        let glides = places <= MOST_ARCS && is_followed && !state.device.prefers_stillness;
        let is_gliding = self.prepared.layout.glide_to(state.case(), order, is_new, glides.then_some(elapsed));
        if !self.surface.fit() {
            self.style = LastSeen::default();
            return false;
        }
        let lens = display.lenses[Picture::Wheel as usize];
        let target = state.target();
        self.prepared.fit(&self.surface, state, theme, lens);
        let prepared = &self.prepared;
        let inner_ring = InnerRing::of(state);
        let tried = moves::on_wheel(state).filter(|_| target.is_some() || !state.shows_panel(Panel::Compare));
        let marked_files: Vec<usize> = match (target, &display.audience.followed) {
            (Some(Target::File(file)), _) => match inner_ring {
                Some(InnerRing::Places(chosen)) => vec![chosen, file],
                _ => vec![file],
            },
            (Some(Target::Move(_)), _) => Vec::new(),
            (Some(Target::Pair(first, second)), _) => vec![first, second],
            (None, Some(client)) => client.files.iter().map(|file| file.index()).collect(),
            (None, None) => state.lesson_step().map_or(&[][..], LessonStep::files_discussed).to_vec(),
        };
        let is_dimmed = target.is_some() || tried.is_some() || display.audience.is_on;
        let Surface { width, height, ratio, .. } = self.surface;
        let style = (
            target,
            tried,
            inner_ring.clone(),
            marked_files.clone(),
            is_dimmed,
            [width, height, ratio],
            lens,
            theme.clone(),
        );
        let is_restyled = self.style.changed(style) || is_new;
        let is_due =
            self.body_due.is_due(SECONDS_BETWEEN_BODIES + places as f64 / 10_000.0, is_restyled || is_followed);
        if (is_due && self.drawn.changed((prepared.layout.files.clone(), prepared.layout.turns.clone()))) || is_restyled
        {
            self.body.resize((width, height), ratio);
            let marked: Vec<usize> = match tried {
                Some(ShownMove { step: Move { kind: MoveKind::Insert, from, to }, is_made, .. }) => {
                    vec![if is_made { to } else { from }]
                }
                Some(ShownMove { step, .. }) => vec![step.from, step.to],
                None => marked_files.iter().flat_map(|&file| prepared.layout.places(file)).collect(),
            };
            let scene = prepared.scene(&self.body, state, theme);
            prepared.paint_body(&scene, inner_ring.as_ref(), target, &marked, is_dimmed);
            if let Some(tried) = tried {
                scene.tried_move(tried);
            }
        }
        if !self.figure.0.fits(state.lineup()) {
            self.take_figure(state);
        }
        let prepared = &self.prepared;
        self.surface.copy(&self.body);
        let scene = prepared.scene(&self.surface, state, theme);
        scene.listeners();
        scene.head();
        scene.hub(self.figure, tried);
        is_gliding
    }
}
