//! Finds a place for the label at the end of each line. Plotters has only a boxed legend, and it measures the text
//! for that in an element with an inline style, which the content security policy forbids.

use super::{Line, layout::Layout};
use crate::web::views::surface::{LETTER_WIDTH, Spot};

/// The labels of so many curves would hide the curves, so they stand in a margin at the right.
const CROWD: usize = 3;
/// In units of the type size.
const ROW: f64 = 1.15;
const LEADER: f64 = 1.2;
/// For a word of wider letters than most.
const SLACK: f64 = 0.3;

pub struct Label<'a> {
    pub line: &'a Line,
    pub text: &'a str,
    pub left: f64,
    pub right: f64,
    pub y: f64,
    /// Whether it follows the line's end. Otherwise it ends there.
    pub is_beside: bool,
    /// In the margin: the line's end, from where a thin line leads to the label.
    pub anchor: Option<Spot>,
}

fn in_margin(lines: &[Line]) -> Vec<&Line> {
    let curves: Vec<&Line> =
        lines.iter().filter(|line| !line.label.is_empty() && !line.is_level() && !line.points.is_empty()).collect();
    if curves.len() < CROWD { Vec::new() } else { curves }
}

/// In the margin, a setting in brackets and a result after a colon each get a row.
fn rows(label: &str) -> Vec<&str> {
    let (name, result) = label.split_at(label.find(": ").map_or(label.len(), |colon| colon + 1));
    let (name, setting) = name.split_at(name.find(" (").unwrap_or(name.len()));
    [name, setting, result].into_iter().map(str::trim).filter(|row| !row.is_empty()).collect()
}

fn width_of(text: &str) -> f64 {
    LETTER_WIDTH * text.chars().count() as f64
}

/// The width that labels need at the right of the plot, in units of the type size.
pub fn margin(lines: &[Line]) -> f64 {
    let widths =
        in_margin(lines).into_iter().flat_map(|line| rows(&line.label)).map(|row| LEADER + width_of(row) + SLACK);
    widths.fold(0.0, f64::max)
}

/// In the order of the curves' ends, and each as near to its own as the others allow.
fn stack<'a>(curves: &[&'a Line], layout: &Layout) -> Vec<Label<'a>> {
    let Layout { em, right, bottom, .. } = *layout;
    let mut ends: Vec<(Spot, &Line)> =
        curves.iter().filter_map(|&line| Some((layout.at(*line.points.last()?), line))).collect();
    ends.sort_by(|((_, one), _), ((_, other), _)| one.total_cmp(other));
    let mut labels = Vec::new();
    let mut free_from = 0.6 * em;
    for (end, line) in ends {
        for (row, text) in rows(&line.label).into_iter().enumerate() {
            let (left, y) = (right + LEADER * em, end.1.max(free_from));
            let anchor = (row == 0).then_some(end);
            labels.push(Label { line, text, left, right: left + width_of(text) * em, y, is_beside: true, anchor });
            free_from = y + ROW * em;
        }
    }
    let mut lowest = bottom + 0.5 * em;
    for label in labels.iter_mut().rev() {
        label.y = label.y.min(lowest);
        lowest = label.y - ROW * em;
    }
    labels
}

/// Front lines choose first. A label that would cover another moves along a level, or else away from its line.
pub fn place<'a>(lines: &'a [Line], layout: &Layout) -> Vec<Label<'a>> {
    let Layout { em, width, left, right, bottom, .. } = *layout;
    let mut labels = stack(&in_margin(lines), layout);
    let has_margin = !labels.is_empty();
    let lowest_end = labels.iter().filter_map(|label| Some(label.anchor?.1)).fold(0.0, f64::max);
    for line in lines.iter().rev().filter(|line| !line.label.is_empty() && (line.is_level() || !has_margin)) {
        let Some((x, y)) = line.points.last().map(|&end| layout.at(end)) else { continue };
        let length = width_of(&line.label) * em;
        // Curves fall towards a level below them, and leave its left end clear.
        let starts_at_left = has_margin && y > lowest_end - 0.5 * em;
        let x = if starts_at_left { left } else { x };
        let is_beside = starts_at_left || (!has_margin && x + 0.7 * em + length < width);
        let start = if is_beside { x + 0.7 * em } else { (x - length).max(left) };
        let is_free = |&(x, y): &Spot| {
            let covers = |other: &Label| other.left < x + length && x < other.right && (other.y - y).abs() < 1.05 * em;
            x >= left && (0.6 * em..bottom - 0.4 * em).contains(&y) && !labels.iter().any(covers)
        };
        // Level with the end only at the far right; elsewhere other lines run through there.
        let is_at_far_right = is_beside && x + 6.0 * em >= right;
        let shifts = if line.is_level() { 25 } else { 1 };
        let shift = if starts_at_left { em } else { -em };
        // Above a falling line that is cut, the label would cover its last steps.
        let offsets = if line.is_cut { [0.0, 0.95, -0.85, 2.0, -1.9] } else { [0.0, -0.85, 0.95, -1.9, 2.0] };
        let offsets = offsets.into_iter().skip(usize::from(!is_at_far_right));
        let mut spots =
            offsets.flat_map(|down| (0..shifts).map(move |along| (start + f64::from(along) * shift, y + down * em)));
        let (start, y) = spots.find(is_free).unwrap_or((start, y - 0.85 * em));
        labels.push(Label { line, text: &line.label, left: start, right: start + length, y, is_beside, anchor: None });
    }
    labels
}
