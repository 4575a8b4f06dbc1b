//! An order of a search as a small ring of group colours.

use std::f64::consts::TAU;

use super::{
    surface::{Spot, Surface},
    theme::Theme,
};
use crate::page::State;

/// A small wheel of many files shows a sample of its slots.
const WEDGES: usize = 32;

/// The ring reaches from 0.82 to 1.18 of the radius.
pub fn paint(surface: &Surface, state: &State, theme: &Theme, order: &[usize], (centre, radius): (Spot, f64)) {
    let pricing = state.case().pricing();
    let groups = &state.session.colouring.of_file;
    // With few files, each gets a whole number of wedges.
    let parts = if order.len() > WEDGES { WEDGES } else { WEDGES / order.len() * order.len() };
    // Each overlaps the next a little, or the ground would show through the seam.
    let wedge = 1.0 / parts as f64;
    let overlap = 0.4 / (TAU * radius);
    for from in (0..parts).map(|part| part as f64 * wedge) {
        let file = pricing.file_of(order[((from + wedge / 2.0) * order.len() as f64) as usize]);
        let radii = (0.82 * radius, 1.18 * radius);
        surface.fill(&theme.group(groups[file]).css(), |pen| pen.wedge(centre, radii, from, from + wedge + overlap));
    }
}
