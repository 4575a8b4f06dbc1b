//! Finds a place for the label at the end of each line. Plotters has only a boxed legend, and it measures the text
//! for that in an element with an inline style, which the content security policy forbids.

use super::{Line, layout::Layout};
use crate::web::views::surface::Spot;

pub struct Label<'a> {
    pub line: &'a Line,
    pub left: f64,
    pub right: f64,
    pub y: f64,
    /// Whether it follows the line's end. Otherwise it ends there.
    pub is_beside: bool,
}

/// Front lines choose first. A label that would cover another moves along a level, or else away from its line.
pub fn place<'a>(lines: &'a [Line], layout: &Layout) -> Vec<Label<'a>> {
    let Layout { em, width, left, right, bottom, .. } = *layout;
    let mut labels: Vec<Label> = Vec::new();
    for line in lines.iter().rev().filter(|line| !line.label.is_empty()) {
        let Some((x, y)) = line.points.last().map(|&end| layout.at(end)) else { continue };
        let length = 0.58 * em * line.label.chars().count() as f64;
        let is_beside = x + 0.7 * em + length < width;
        let start = if is_beside { x + 0.7 * em } else { (x - length).max(left) };
        let is_free = |&(x, y): &Spot| {
            let covers = |other: &Label| other.left < x + length && x < other.right && (other.y - y).abs() < 1.05 * em;
            x >= left && (0.6 * em..bottom - 0.4 * em).contains(&y) && !labels.iter().any(covers)
        };
        // Level with the end only at the far right; elsewhere other lines run through there.
        let is_at_far_right = is_beside && x + 6.0 * em >= right;
        let is_level = line.points[0].0 == f64::MIN;
        let shifts = if is_level { 25 } else { 1 };
        // Above a falling line that is cut, the label would cover its last steps.
        let offsets = if line.is_cut { [0.0, 0.95, -0.85, 2.0, -1.9] } else { [0.0, -0.85, 0.95, -1.9, 2.0] };
        // Six lanes can end close together.
        let offsets = offsets.into_iter().skip(usize::from(!is_at_far_right)).chain([-3.0, 3.1, -4.1, 4.2, -5.2]);
        let mut spots =
            offsets.flat_map(|down| (0..shifts).map(move |back| (start - f64::from(back) * em, y + down * em)));
        let (start, y) = spots.find(is_free).unwrap_or((start, y - 0.85 * em));
        labels.push(Label { line, left: start, right: start + length, y, is_beside });
    }
    labels
}
