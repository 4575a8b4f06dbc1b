//! The heat map of the demand, in file order or in schedule order.

mod grid;
mod painter;
mod shades;

use grid::Grid;
use painter::Painter;
use shades::Shades;

use super::{
    redrawing::{Labels, LastSeen},
    surface::{Spot, Surface},
    theme::Theme,
};
use crate::{
    common::sort_numbers,
    model::{Request, Schedule},
    page::{Lens, Picture, Pointing, State, Target},
};

/// Everything that the picture depends on.
type Inputs = (u64, Request, Schedule, Option<Target>, [f64; 3], Lens, Theme);

/// What is worked out before the heat map can be painted.
#[derive(Default)]
struct PreparedMap {
    demand: LastSeen<(u64, Request)>,
    shades: Shades,
    /// The files by group, and within a group as the input has them.
    by_group: Vec<usize>,
    longest_name: usize,
    labels: Labels,
}

impl PreparedMap {
    /// In schedule order, a file stands where it first goes out.
    fn order(&mut self, state: &State) -> Schedule {
        let scenario = state.scenario();
        let request = state.request();
        if self.demand.changed((state.session.edition, request)) {
            self.shades = Shades::new(scenario.demand(request), request);
            self.by_group = (0..scenario.files()).collect();
            let colour_of = &state.session.colouring.of_file;
            sort_numbers(&mut self.by_group, &|a, b| colour_of[a].cmp(&colour_of[b]));
            self.longest_name = scenario.names().iter().map(|name| name.chars().count()).max().unwrap_or(0);
        }
        let mut files =
            if state.display.view.heat_in_schedule_order { state.shown().1.files } else { self.by_group.clone() };
        let mut is_placed = vec![false; scenario.files()];
        files.retain(|&file| !std::mem::replace(&mut is_placed[file], true));
        Schedule::from_permutation(files)
    }

    fn paint(&mut self, surface: &Surface, state: &State, theme: &Theme, lens: Lens, target: Option<Target>) -> Grid {
        let grid = Grid::new(self.order(state), lens, surface, self.longest_name, theme.zoom);
        if let Some(letters) = grid.letters {
            self.labels.fit(state, letters);
        }
        Painter { surface, grid: &grid, shades: &self.shades, labels: &self.labels.texts, state, theme }.paint(target);
        grid
    }
}

/// The whole heat map with nothing marked on it, for a picture to take away.
pub fn paint(surface: &Surface, state: &State, theme: &Theme) {
    PreparedMap::default().paint(surface, state, theme, Lens::default(), None);
}

pub struct HeatMap {
    surface: Surface,
    prepared: PreparedMap,
    inputs: LastSeen<Inputs>,
    /// None while it is out of sight.
    grid: Option<Grid>,
}

impl HeatMap {
    pub fn new() -> Self {
        Self {
            surface: Surface::of("heat-map"),
            prepared: PreparedMap::default(),
            inputs: LastSeen::default(),
            grid: None,
        }
    }

    pub fn draw(&mut self, state: &State, theme: &Theme) {
        if !self.surface.fit() {
            self.grid = None;
            self.inputs = LastSeen::default();
            return;
        }
        let lens = state.display.lenses[Picture::HeatMap as usize];
        let target = state.target();
        let Surface { width, height, ratio, .. } = &self.surface;
        let order = self.prepared.order(state);
        let inputs =
            (state.session.edition, state.request(), order, target, [*width, *height, *ratio], lens, theme.clone());
        if self.inputs.changed(inputs) {
            self.grid = Some(self.prepared.paint(&self.surface, state, theme, lens, target));
        }
    }

    pub fn target_at(&self, point: Spot) -> Option<Target> {
        self.grid.as_ref()?.target_at(self.surface.local(point))
    }

    /// The cell that lies `rows` down and `columns` across from `target`, and its place in the window.
    pub fn cell_beside(&self, target: Option<Target>, rows: isize, columns: isize) -> Option<Pointing> {
        let grid = self.grid.as_ref()?;
        let moved = |file: usize, by| grid.order.slot(file).saturating_add_signed(by).min(grid.order.files() - 1);
        let (column, row) = match target {
            Some(Target::Pair(from, to)) => (moved(to, columns), moved(from, rows)),
            Some(Target::File(file)) => (moved(file, 0), moved(file, 0)),
            None => grid.first,
        };
        let offset = |index: usize, first: usize| (index as f64 + 1.0 - first as f64) * grid.cell_size();
        let spot = (grid.corner.0 + offset(column, grid.first.0), grid.corner.1 + offset(row, grid.first.1));
        Some(Pointing::Demand(
            Target::Pair(grid.order.order()[row], grid.order.order()[column]),
            self.surface.in_window(spot),
        ))
    }

    /// The lens that has what is marked in the middle, and whether that is out of sight now.
    pub fn lens_on_mark(&self, state: &State) -> Option<(Lens, bool)> {
        let grid = self.grid.as_ref()?;
        let (Target::Pair(from, to) | Target::File(from @ to)) = state.target()?;
        let is_far = grid.index_of(to, grid.first.0).and(grid.index_of(from, grid.first.1)).is_none();
        let share = |file| (grid.order.slot(file) as f64 + 0.5) / grid.order.files() as f64;
        Some((Lens { focus: (share(to), share(from)), ..state.display.lenses[Picture::HeatMap as usize] }, is_far))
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
