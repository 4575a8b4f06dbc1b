//! The heat map: of the demand, with the files as listed or as on the wheel, or of the moves from the wheel's order.

mod caption;
mod grid;
mod move_map;
mod painter;
mod shades;

pub use caption::key as key_to_moves;
use grid::Grid;
use painter::Painter;
use shades::Shades;

use super::{
    redrawing::{Labels, LastSeen, Pacer},
    surface::{Spot, Surface},
    theme::Theme,
};
use crate::{
    common::sort_numbers,
    formats::link::Heat,
    model::{Move, MoveKind, Neighbourhood, Request, Schedule},
    page::{Lens, Picture, Pointing, State, Target, text::moves},
};

/// Everything that the picture depends on, besides its order and its moves.
type Inputs = (Request, Option<Target>, (usize, Option<[u16; 2]>), [f64; 3], Lens, Theme);

/// What is worked out before the heat map can be painted.
#[derive(Default)]
struct PreparedMap {
    demand: LastSeen<(u64, Request)>,
    shades: Shades,
    /// The files by group, and within a group as the input has them.
    by_group: Vec<usize>,
    longest_name: usize,
    labels: Labels,
    order: Vec<usize>,
    subject: LastSeen<(u64, Option<MoveKind>, Vec<usize>)>,
    moves: Option<Neighbourhood>,
}

impl PreparedMap {
    /// Returns whether the order or the moves are new. In the wheel's order, a file stands where it first goes out.
    fn study(&mut self, state: &State) -> bool {
        let scenario = state.scenario();
        let request = state.request();
        if self.demand.changed((state.session.edition, request)) {
            self.shades = Shades::new(scenario.demand(request), request);
            self.by_group = (0..scenario.files()).collect();
            let colour_of = &state.session.colouring.of_file;
            sort_numbers(&mut self.by_group, &|a, b| colour_of[a].cmp(&colour_of[b]));
            self.longest_name = scenario.names().iter().map(|name| name.chars().count()).max().unwrap_or(0);
        }
        let kind = state.mapped_moves();
        let follows_wheel = kind.is_some() || state.display.view.heat == Heat::Schedule;
        self.order = if follows_wheel { state.shown().1.files } else { self.by_group.clone() };
        let mut is_placed = vec![false; scenario.files()];
        self.order.retain(|&file| !std::mem::replace(&mut is_placed[file], true));
        let is_new = self.subject.changed((state.session.edition, kind, self.order.clone()));
        if is_new {
            self.moves = kind.and_then(|kind| state.neighbourhood(kind));
        }
        is_new
    }

    fn paint(&mut self, surface: &Surface, state: &State, theme: &Theme, lens: Lens, target: Option<Target>) -> Grid {
        let order = Schedule::from_permutation(self.order.clone());
        let grid = Grid::new(order, lens, surface, self.longest_name, theme.zoom);
        if let Some(letters) = grid.letters {
            self.labels.fit(state, letters);
        }
        let painter = Painter { surface, grid: &grid, labels: &self.labels.texts, state, theme };
        surface.clear(theme.paper);
        match &self.moves {
            Some(moves) => painter.moves(moves),
            None => painter.demand(&self.shades),
        }
        target.into_iter().for_each(|target| painter.mark(target));
        grid
    }
}

/// The whole heat map with nothing marked on it, for a picture to take away.
pub fn paint(surface: &Surface, state: &State, theme: &Theme) {
    let mut prepared = PreparedMap::default();
    prepared.study(state);
    prepared.paint(surface, state, theme, Lens::default(), None);
}

pub struct HeatMap {
    surface: Surface,
    prepared: PreparedMap,
    inputs: LastSeen<Inputs>,
    caption: caption::Caption,
    pacer: Pacer,
    /// None while it is out of sight.
    grid: Option<Grid>,
}

impl HeatMap {
    pub fn new() -> Self {
        Self {
            surface: Surface::of("heat-map"),
            prepared: PreparedMap::default(),
            inputs: LastSeen::default(),
            caption: Default::default(),
            pacer: Pacer::default(),
            grid: None,
        }
    }

    /// Unless it `must` be up to date, a large map skips some orders.
    pub fn draw(&mut self, state: &State, theme: &Theme, must: bool) {
        let Some(began) = self.pacer.begin(must) else { return };
        let is_new = self.prepared.study(state);
        self.caption.draw(state, self.prepared.moves.as_ref(), is_new);
        if self.surface.fit() {
            let lens = state.display.lenses[Picture::HeatMap as usize];
            let target = state.target();
            let Surface { width, height, ratio, .. } = self.surface;
            let tried = state.mapped_moves().map_or(&[][..], |kind| moves::tried(state, kind));
            let tried = (tried.len(), tried.last().copied());
            if self.inputs.changed((state.request(), target, tried, [width, height, ratio], lens, theme.clone()))
                || is_new
            {
                self.grid = Some(self.prepared.paint(&self.surface, state, theme, lens, target));
            }
        } else {
            self.grid = None;
            self.inputs = LastSeen::default();
        }
        self.pacer.end(began);
    }

    pub fn target_at(&self, point: Spot) -> Option<Target> {
        let grid = self.grid.as_ref()?;
        match grid.target_at(self.surface.local(point))? {
            Target::Pair(from, to) => self.cell(grid.order.slot(from), grid.order.slot(to)),
            on_axis => Some(on_axis),
        }
    }

    /// None on the diagonal of the map of moves. A swap is drawn once, above that.
    fn cell(&self, row: usize, column: usize) -> Option<Target> {
        let files = self.grid.as_ref()?.order.order();
        let Some(kind) = self.prepared.moves.as_ref().map(|moves| moves.kind) else {
            return Some(Target::Pair(files[row], files[column]));
        };
        let (from, to) = if kind == MoveKind::Swap { (row.min(column), row.max(column)) } else { (row, column) };
        (from != to).then_some(Target::Move(Move { kind, from, to }))
    }

    /// The cell that lies `rows` down and `columns` across from `target`, and its place in the window. On the map of
    /// moves, the first is the one that helps most.
    pub fn cell_beside(&self, target: Option<Target>, rows: isize, columns: isize) -> Option<Pointing> {
        let grid = self.grid.as_ref()?;
        let moved = |index: usize, by| index.saturating_add_signed(by).min(grid.order.files() - 1);
        let along = |(row, column), steps| self.cell(moved(row, steps * rows), moved(column, steps * columns));
        let target = match (target, &self.prepared.moves) {
            (Some(target @ Target::Move(_)), Some(_)) | (Some(target @ Target::Pair(..)), None) => {
                let from = grid.cell_of(target);
                along(from, 1).or(along(from, 2)).unwrap_or(target)
            }
            (_, Some(moves)) => moves.best().map_or(self.cell(0, 1), |(best, _)| self.cell(best.from, best.to))?,
            (Some(target), None) => along(grid.cell_of(target), 0)?,
            (None, None) => self.cell(grid.first.1, grid.first.0)?,
        };
        let (row, column) = grid.cell_of(target);
        let offset = |index: usize, first: usize| (index as f64 + 1.0 - first as f64) * grid.cell_size();
        let spot = (grid.corner.0 + offset(column, grid.first.0), grid.corner.1 + offset(row, grid.first.1));
        Some(Pointing::Demand(target, self.surface.in_window(spot)))
    }

    /// The lens that has what is marked in the middle, and whether that is out of sight now.
    pub fn lens_on_mark(&self, state: &State) -> Option<(Lens, bool)> {
        let grid = self.grid.as_ref()?;
        let (row, column) = grid.cell_of(state.target()?);
        let is_far = grid.middle_of(row, column).is_none();
        let share = |index| (index as f64 + 0.5) / grid.order.files() as f64;
        Some((Lens { focus: (share(column), share(row)), ..state.display.lenses[Picture::HeatMap as usize] }, is_far))
    }

    /// The lens after a drag.
    pub fn panned(&self, lens: Lens, (right, down): Spot) -> Lens {
        let whole = self.grid.as_ref().map_or(f64::INFINITY, |grid| grid.side * lens.zoom);
        Lens { focus: (lens.focus.0 - right / whole, lens.focus.1 - down / whole), ..lens }
    }

    /// The lens after zooming. A point of the window, if there is one, stays where it is.
    pub fn zoomed(&self, lens: Lens, factor: f64, point: Option<Spot>) -> Lens {
        let zoom = (lens.zoom * factor).min(Lens::highest_zoom(self.prepared.by_group.len()));
        let (Some(grid), Some((x, y))) = (&self.grid, point.map(|point| self.surface.local(point))) else {
            return Lens { zoom, ..lens };
        };
        let middle = if lens.is_zoomed() { lens.focus } else { (0.5, 0.5) };
        let shift = 1.0 / lens.zoom - 1.0 / zoom;
        let off_middle = |offset: f64| (offset / grid.side).clamp(0.0, 1.0) - 0.5;
        Lens {
            zoom,
            focus: (middle.0 + shift * off_middle(x - grid.corner.0), middle.1 + shift * off_middle(y - grid.corner.1)),
        }
    }
}
