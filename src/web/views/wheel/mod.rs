//! The broadcast wheel: slots and labels, chords for the heaviest pairs, the head, and a figure in the hub.

mod chords;
mod hub;
mod layout;
mod listeners;
mod ring;

use layout::Layout;
pub use ring::sampled_ring;

use super::{
    memo::{Memo, Throttle},
    surface::{Spot, Surface},
    theme::Theme,
};
use crate::{
    formats::link::Shown,
    model::{Pair, Request},
    search::{Algorithm, Swap},
    web::{
        browser::dom,
        state::{Chapter, State, Target},
    },
};

/// Up to this many files, each is an arc of its own that glides to its slot.
const MOST_ARCS: usize = 120;
/// Slots, labels and chords are slow to paint, and in a fast race the eye cannot follow them anyway.
const SECONDS_BETWEEN_BODIES: f64 = 0.07;

/// What the body depends on, besides the demand and where the files are.
type Style = (Option<Target>, Option<Swap>, Vec<usize>, bool, [f64; 3], Theme);

pub struct Wheel {
    surface: Surface,
    /// Slots, labels and chords, kept off screen so that the head can turn without painting them again.
    body: Surface,
    style: Memo<Style>,
    drawn_turns: Memo<Vec<f64>>,
    body_due: Throttle,
    layout: Layout,
    demand: Memo<(u64, Request)>,
    heaviest: Vec<Pair>,
    /// Files with the most requested first: the order in which labels get room.
    by_popularity: Vec<usize>,
    longest_name: usize,
    /// The access time in the hub.
    figure: f64,
}

/// What the parts of the wheel are drawn with.
struct Scene<'a> {
    surface: &'a Surface,
    layout: &'a Layout,
    state: &'a State,
    theme: &'a Theme,
}

impl Wheel {
    pub fn new() -> Self {
        let (style, drawn_turns, body_due, layout, demand, heaviest, by_popularity) = Default::default();
        Self {
            surface: Surface::of("wheel"),
            body: Surface::off_screen(),
            style,
            drawn_turns,
            body_due,
            layout,
            demand,
            heaviest,
            by_popularity,
            longest_name: 0,
            figure: 0.0,
        }
    }

    fn study_demand(&mut self, state: &State) {
        let (scenario, request) = (state.scenario(), state.request());
        let popularity = scenario.demand(request).popularity(scenario.files());
        self.heaviest = chords::heaviest(scenario.demand(request).probabilities(), chords::MOST);
        self.by_popularity = (0..scenario.files()).collect();
        self.by_popularity.sort_by(|&a, &b| popularity[b].total_cmp(&popularity[a]));
        self.longest_name = scenario.names().iter().map(|name| name.chars().count()).max().unwrap_or(0);
    }

    /// Called when the texts are written, so that the hub never runs ahead of the table of results.
    pub fn take_figure(&mut self, state: &State) {
        self.figure = state.shown().1.access_time;
    }

    /// Returns whether files are still gliding to their slots.
    pub fn draw(&mut self, state: &State, theme: &Theme, elapsed: f64) -> bool {
        let is_new = self.demand.changed((state.session.edition, state.request()));
        if is_new {
            self.study_demand(state);
        }
        let files = state.scenario().files();
        let glides = !is_new && files <= MOST_ARCS && state.player.is_slow() && !dom::prefers_stillness();
        let is_gliding = self.layout.glide_to(&state.shown().1.schedule, glides.then_some(elapsed));
        if !self.surface.fit() {
            return false;
        }
        self.layout.resize((self.surface.width, self.surface.height), self.longest_name, theme.zoom);
        let (target, swap) = (state.hand.held.map(Target::File).or(state.target()), tried_swap(state));
        let swap = swap.filter(|_| target.is_none());
        let marked: Vec<usize> = match (target, swap, state.audience.followed) {
            (Some(Target::File(file)), ..) => vec![file],
            (Some(Target::Pair(first, second)), ..) | (None, Some(Swap { files: (first, second), .. }), _) => {
                vec![first, second]
            }
            (None, None, Some(client)) => vec![client.files.0, client.files.1],
            (None, None, None) => state.chapter().map_or(&[][..], Chapter::files_discussed).to_vec(),
        };
        let is_dimmed = target.is_some() || swap.is_some() || state.audience.is_on;
        let size = [self.surface.width, self.surface.height, self.surface.ratio];
        let is_restyled = self.style.changed((target, swap, marked.clone(), is_dimmed, size, theme.clone())) || is_new;
        let is_due = self
            .body_due
            .is_due(SECONDS_BETWEEN_BODIES + files as f64 / 10_000.0, is_restyled || state.player.is_slow());
        if (is_due && self.drawn_turns.changed(self.layout.turns.clone())) || is_restyled {
            self.body.fit_to(&self.surface);
            self.body.clear(theme.paper);
            let scene = Scene { surface: &self.body, layout: &self.layout, state, theme };
            scene.chords(&self.heaviest, target, is_dimmed);
            scene.ring(&marked);
            scene.labels(&marked, &self.by_popularity);
            if let Some(swap) = swap {
                scene.swap(swap);
            }
        }
        self.surface.copy(&self.body);
        let scene = Scene { surface: &self.surface, layout: &self.layout, state, theme };
        scene.listeners();
        scene.head();
        scene.hub(self.figure, swap);
        is_gliding
    }

    /// The slot in the direction of a point of the window.
    pub fn slot_at(&self, point: Spot) -> usize {
        self.layout.polar(self.surface.local(point)).1
    }

    pub fn target_at(&self, state: &State, point: Spot) -> Option<Target> {
        let (layout, point) = (&self.layout, self.surface.local(point));
        let (radius, slot) = layout.polar(point);
        if layout.turns.len() != state.scenario().files() || radius > layout.outer + layout.margin + 12.0 {
            return None;
        }
        if radius >= layout.inner - 8.0 {
            return Some(Target::File(state.shown().1.schedule.order()[slot]));
        }
        let distances = self.heaviest.iter().map(|pair| (layout.distance_to_chord(pair.from, pair.to, point), pair));
        let (distance, nearest) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (distance < 7.0).then_some(Target::Pair(nearest.from, nearest.to))
    }

    /// Where a slot is in the window.
    pub fn place_of(&self, slot: usize) -> Spot {
        self.surface.in_window(self.layout.at(self.layout.outer, (slot as f64 + 0.5) * self.layout.slot_width()))
    }
}

/// The latest swap of the climb on the wheel, when the race is slow enough to follow it.
fn tried_swap(state: &State) -> Option<Swap> {
    let (climbing, (shown, candidate)) = (state.session.race.climbing(), state.shown());
    let climb = match shown {
        Shown::Climb(index) => &climbing.climbs()[index],
        Shown::Best(Algorithm::Phc) => &climbing.climbs()[climbing.leader()],
        _ => return None,
    };
    let is_followed = state.player.is_slow() && !state.audience.is_on && !climb.is_done();
    climb.last_swap().filter(|_| is_followed && climb.current() == Some(candidate))
}
