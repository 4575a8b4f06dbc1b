//! Paints the map of moves. A cell is the move from its row's place to its column's.

use super::painter::Painter;
use crate::{
    model::{MoveKind, Neighbourhood},
    page::text::moves,
    web::views::{
        surface::{Pen, Spot},
        theme::Theme,
    },
};

/// Shade 0 is no move. From the worst move the shades rise to this one, which changes nothing; those above it help.
const UNCHANGED: u8 = 127;
/// Below this many pixels a cell has no room for a mark, and where few moves help, the mark is larger than its cell.
const LEAST_MARKED_CELL: f64 = 3.5;
const LARGE_MARK: f64 = 9.0;
const FEW_MOVES: usize = 60;
/// Dots are no closer than this many pixels.
const DOT_PITCH: f64 = 3.0;

/// Moves that help are much darker than the rest, or on a dark ground much lighter.
fn palette(theme: &Theme) -> Vec<[u8; 4]> {
    let colour = |shade: u8| {
        let share = f64::from(shade.abs_diff(UNCHANGED)) / 128.0;
        let [red, green, blue] = match shade {
            0 => theme.paper,
            1..=UNCHANGED => theme.wash.tinted(theme.worse(), 0.06 + 0.5 * share),
            _ => theme.wash.tinted(theme.better(), 0.72 + 0.28 * share),
        }
        .0;
        [red, green, blue, 255]
    };
    (0..=255).map(colour).collect()
}

/// It points down, as the wait goes.
fn triangle(pen: &Pen, (x, y): Spot, size: f64) {
    pen.line((x - 0.5 * size, y - 0.4 * size), (x + 0.5 * size, y - 0.4 * size));
    pen.line_to((x, y + 0.5 * size));
    pen.line_to((x - 0.5 * size, y - 0.4 * size));
}

impl Painter<'_> {
    pub fn moves(&self, moves: &Neighbourhood) {
        let palette = palette(self.theme);
        let (least, most) = moves.changes().iter().fold((0.0, 0.0), |(a, b), &change| (change.min(a), change.max(b)));
        let shade = |change: f64| match moves.helps(change) {
            true => UNCHANGED + 1 + (127.0 * (change / least).sqrt()) as u8,
            false => UNCHANGED - (126.0 * (change / most).sqrt()) as u8,
        };
        let places = moves.places();
        let cells = (0..places).flat_map(|from| {
            let first = if moves.kind == MoveKind::Swap { from } else { 0 };
            (first..places).filter(move |&to| to != from).map(move |to| (from, to, shade(moves.change(from, to))))
        });
        self.cells(cells, &palette);
        self.rule_cells();
        self.mark_helpful(moves);
        let tried = moves::tried(self.state, moves.kind);
        self.dot(moves.kind, tried);
        let best_first: Vec<[u8; 4]> = palette[1..].iter().rev().copied().collect();
        self.legend(&best_first, ["▼ helps", "worse"], if tried.is_empty() { &[] } else { &["• tried"] });
    }

    fn rule_cells(&self) {
        let Self { surface, grid, theme, .. } = self;
        let ((left, top), cell) = (grid.corner, grid.cell_size());
        if cell >= LARGE_MARK {
            surface.stroke(&theme.paper.css(), 1.0, |pen| {
                for offset in (1..grid.span).map(|line| line as f64 * cell) {
                    pen.line((left + offset, top), (left + offset, top + grid.side));
                    pen.line((left, top + offset), (left + grid.side, top + offset));
                }
            });
        }
    }

    fn middle(&self, kind: MoveKind, from: usize, to: usize) -> Option<Spot> {
        if kind == MoveKind::Swap && to < from { self.grid.middle_of(to, from) } else { self.grid.middle_of(from, to) }
    }

    fn mark_helpful(&self, moves: &Neighbourhood) {
        let Self { surface, theme, .. } = self;
        let (cell, large) = (self.grid.cell_size(), LARGE_MARK * theme.zoom);
        let spots = || moves.helpful().filter_map(|(step, _)| self.middle(step.kind, step.from, step.to));
        if cell < large && spots().nth(FEW_MOVES).is_none() {
            surface.stroke(&theme.paper.css(), 2.0, |pen| spots().for_each(|spot| triangle(pen, spot, large)));
            surface.fill(&theme.better().css(), |pen| spots().for_each(|spot| triangle(pen, spot, large)));
        } else if cell >= LEAST_MARKED_CELL {
            surface.fill(&theme.paper.css(), |pen| spots().for_each(|spot| triangle(pen, spot, 0.6 * cell)));
        }
    }

    /// The latest, which the wheel and the code are about, also gets a circle.
    fn dot(&self, kind: MoveKind, tried: &[[u16; 2]]) {
        let Self { surface, grid, theme, .. } = self;
        let radius = (0.16 * grid.cell_size()).clamp(1.0, 3.5 * theme.zoom);
        let across = (grid.side / DOT_PITCH) as usize + 1;
        let mut is_dotted = vec![false; across * across];
        surface.fill(&theme.ink.css(), |pen| {
            for (x, y) in tried.iter().filter_map(|&[from, to]| self.middle(kind, from.into(), to.into())) {
                let [column, row] = [x - grid.corner.0, y - grid.corner.1].map(|offset| (offset / DOT_PITCH) as usize);
                match std::mem::replace(&mut is_dotted[row * across + column], true) {
                    true => {}
                    false if radius > 1.5 => pen.circle((x, y), radius),
                    false => pen.rect((x - radius, y - radius), (2.0 * radius, 2.0 * radius)),
                }
            }
        });
        if let Some(latest) = tried.last().and_then(|&[from, to]| self.middle(kind, from.into(), to.into())) {
            let radius = (0.4 * grid.cell_size()).max(4.5 * theme.zoom);
            surface.stroke(&theme.ink.css(), 1.5 * theme.line, |pen| pen.circle(latest, radius));
        }
    }
}
