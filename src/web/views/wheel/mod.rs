//! The broadcast wheel: slots and labels, chords for the heaviest pairs, the head, and a figure in the hub.

mod chords;
mod layout;
mod listeners;
mod ring;

use layout::Layout;
pub use ring::sampled_ring;

use super::{
    memo::{Memo, Throttle},
    surface::{Spot, Surface, arc, line},
    theme::Theme,
    words,
};
use crate::{
    formats::link::Shown,
    model::{Pair, Request},
    search::{Algorithm, Swap},
    web::{
        browser::dom,
        state::{Pointing, State, Target},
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

    /// Returns whether files are still gliding to their slots.
    pub fn draw(&mut self, state: &State, theme: &Theme, elapsed: f64) -> bool {
        let is_new = self.demand.changed((state.session.edition, state.request()));
        if is_new {
            self.study_demand(state);
        }
        let files = state.scenario().files();
        let glides = !is_new
            && files <= MOST_ARCS
            && state.player.is_slow()
            && !dom::matches_media("(prefers-reduced-motion: reduce)");
        let is_gliding = self.layout.glide_to(&state.shown().1.schedule, glides.then_some(elapsed));
        if !self.surface.fit() {
            return false;
        }
        let label_width = ring::label_size(files, theme) * ring::LETTER_WIDTH * self.longest_name as f64;
        self.layout.resize((self.surface.width, self.surface.height), label_width, theme.zoom);
        let (target, swap) = (target(state), tried_swap(state));
        let swap = swap.filter(|_| target.is_none());
        let marked: Vec<usize> = match (target, swap, state.audience.followed) {
            (Some(Target::File(file)), ..) => vec![file],
            (Some(Target::Pair(first, second)), ..) | (None, Some(Swap { files: (first, second), .. }), _) => {
                vec![first, second]
            }
            (None, None, followed) => followed.iter().flat_map(|client| [client.files.0, client.files.1]).collect(),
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
            swap.inspect(|&swap| scene.swap(swap));
        }
        self.surface.copy(&self.body);
        let scene = Scene { surface: &self.surface, layout: &self.layout, state, theme };
        scene.listeners();
        scene.head();
        scene.hub(swap);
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

fn target(state: &State) -> Option<Target> {
    match (state.hand.held, state.pointing) {
        (Some(file), _) => Some(Target::File(file)),
        (None, Some(Pointing::Demand(target, _))) => Some(target),
        _ => None,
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

impl Scene<'_> {
    fn head(&self) {
        let Self { surface, layout, state, theme } = self;
        let turn = (state.audience.time * layout.slot_width()).fract();
        let spread = 5.0 * theme.zoom / (std::f64::consts::TAU * layout.inner.max(1.0));
        let tail = layout.inner - 13.0 * theme.zoom;
        surface.stroke(&theme.paper.css(), 4.5 * theme.line, |pen| {
            line(pen, layout.at(layout.inner, turn), layout.at(layout.outer, turn))
        });
        surface.stroke(&theme.ink.css(), 2.0 * theme.line, |pen| {
            line(pen, layout.at(tail, turn), layout.at(layout.outer + 3.0, turn))
        });
        surface.fill(&theme.ink.css(), |pen| {
            let [a, b, c] = [(layout.inner, 0.0), (tail, -spread), (tail, spread)]
                .map(|(radius, side)| layout.at(radius, turn + side));
            line(pen, a, b);
            pen.line_to(c.0, c.1);
        });
    }

    fn hub(&self, swap: Option<Swap>) {
        let Self { surface, layout, state, theme } = self;
        let ((shown, candidate), (x, y)) = (state.shown(), layout.centre);
        let size = (0.15 * layout.inner).clamp(11.0, 26.0 * theme.zoom);
        let followed = state.audience.followed.map(|client| state.audience.time.min(client.departure) - client.arrival);
        let is_asking = state.is_wheel_only() && state.view.lesson_step == 0 && state.answer.is_none();
        let (above, figure, below) = match (followed, swap, state.hand.last_change()) {
            _ if is_asking => ("on the air".into(), self.on_the_air(), String::new()),
            (Some(wait), ..) => ("has waited".into(), format!("{wait:.2}"), "slots".into()),
            (_, Some(swap), _) => (
                words::shown(shown),
                format!("{:.2}", candidate.access_time),
                if swap.kept { "✓ swap kept" } else { "✗ swap undone" }.into(),
            ),
            (.., Some(change)) if shown == Shown::Yours => {
                (words::shown(shown), format!("{:.2}", candidate.access_time), words::signed(change))
            }
            _ => (words::shown(shown), format!("{:.2}", candidate.access_time), "slots’ wait".into()),
        };
        let colour = match shown {
            Shown::Best(algorithm) => theme.search(algorithm),
            Shown::Climb(_) => theme.search(Algorithm::Phc),
            Shown::Optimum => theme.ink,
            Shown::Yours => theme.yours,
        };
        surface.fill(&theme.paper.faded(0.88), |pen| arc(pen, layout.centre, 2.3 * size, 0.0, 1.0));
        surface.set_font(size, true);
        surface.text(&figure, colour, "center", (x, y));
        surface.set_font((0.52 * size).max(9.5), false);
        surface.text(&above, theme.muted, "center", (x, y - 1.05 * size));
        surface.text(&below, swap.map_or(theme.muted, |swap| self.verdict_colour(swap)), "center", (x, y + size));
    }

    fn on_the_air(&self) -> String {
        let order = self.state.shown().1.schedule.order();
        self.state.scenario().names()[order[self.state.audience.time as usize % order.len()]].clone()
    }
}
