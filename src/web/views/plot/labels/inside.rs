//! The labels of straight lines, which stand inside the plot.

use super::{Label, Layout, Lettering, Line, ROW};
use crate::web::views::surface::Spot;

/// A label may cover lines fainter than this.
const FAINT: f64 = 0.4;
/// In units of the type size: from a level to the middle of its label, and how near to that middle nothing else may be.
const OFFSET: f64 = 0.8;
const CLEARANCE: f64 = 1.2;
/// How many places along a level are tried.
const PLACES: u8 = 6;

/// Just above or below the level, where no other line is as near. None where there is no such place.
pub fn along_level<'a>(
    level: &'a Line,
    lines: &[Line],
    placed: &[Label],
    layout: &Layout,
    lettering: Lettering,
) -> Option<Label<'a>> {
    let Layout { em, left, right, top, bottom, .. } = *layout;
    let height = layout.at(level.points[0]).1;
    let room = right - left - 0.6 * em;
    let text = lettering.brief(&level.label, room);
    let length = lettering.width(&text);
    if text.ends_with('…') {
        return None;
    }
    let others = || lines.iter().filter(|&line| !std::ptr::eq(line, level) && !line.is_upright());
    let is_clear = |&(x, y): &(f64, f64)| {
        // A line on the far side of the level, or one that lies on it, is further from the label than the level is.
        let (above, below) =
            if y < height { (y - CLEARANCE * em, height - 1.0) } else { (height + 1.0, y + CLEARANCE * em) };
        let (from, to) = (x - 0.8 * em, x + length + 0.8 * em);
        let crosses = |(start, end): (Spot, Spot)| {
            start.0.min(end.0) < to
                && from < start.0.max(end.0)
                && start.1.min(end.1) < below
                && above < start.1.max(end.1)
        };
        let covers = |other: &Label| other.left < to && from < other.right && (other.y - y).abs() < ROW * em;
        let is_under_title = y > top + 0.1 * em || x > layout.y_title_end + em;
        is_under_title
            && y < bottom - 0.6 * em
            && !placed.iter().any(covers)
            && !others().filter(|line| line.opacity >= FAINT).any(|line| stretches(line, layout).any(crosses))
    };
    // Curves fall from the top left, so they leave the left of a low level clear, and the right of a high one.
    let is_low = height > (top + bottom) / 2.0;
    let places = |side: f64| {
        (0..=PLACES).map(move |place| {
            let share = f64::from(if is_low { place } else { PLACES - place }) / f64::from(PLACES);
            (left + 0.3 * em + share * (room - length), height + side * OFFSET * em)
        })
    };
    let sides = if is_low { [1.0, -1.0] } else { [-1.0, 1.0] };
    let (x, y) = sides.into_iter().flat_map(places).find(is_clear)?;
    Some(Label { line: level, text, left: x, right: x + length, y, leader: Vec::new() })
}

/// A line's straight pieces, the last being its leader to the margin.
fn stretches(line: &Line, layout: &Layout) -> impl Iterator<Item = (Spot, Spot)> {
    let corners = line.points.iter().map(|&point| layout.at(point));
    let margin = corners.clone().next_back().map(|(_, y)| (layout.right, y));
    corners.clone().zip(corners.skip(1).chain(margin))
}

/// Uprights often all but meet, so their labels stand to one side of them all, each on a row with its own leader.
pub fn beside_uprights<'a>(uprights: &[&'a Line], layout: &Layout, lettering: Lettering) -> Vec<Label<'a>> {
    let Layout { em, width, top, .. } = *layout;
    let place = |line: &Line| layout.at(line.points[0]).0;
    let first = uprights.iter().map(|line| place(line)).fold(f64::INFINITY, f64::min) - em;
    let last = uprights.iter().map(|line| place(line)).fold(0.0, f64::max) + em;
    let is_right = uprights.iter().all(|line| last + lettering.width(&line.label) < width);
    let label = |(&line, row): (&&'a Line, u8)| {
        let length = lettering.width(&line.label);
        let y = top + (0.5 + f64::from(row) * ROW) * em;
        let (left, near) = if is_right { (last, last - 0.2 * em) } else { (first - length, first + 0.2 * em) };
        Label {
            line,
            text: line.label.clone(),
            left,
            right: left + length,
            y,
            leader: vec![(place(line), y), (near, y)],
        }
    };
    uprights.iter().zip(0..).map(label).collect()
}
