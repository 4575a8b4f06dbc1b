//! The labels at the right of the plot, each joined to its line's end by a leader.

use super::{Label, Layout, Lettering, Line, ROW};
use crate::{common::sort_items, web::views::surface::Spot};

/// In units of the type size.
const LEADER: f64 = 1.2;
/// The margin grows by such steps, so that the plot holds still while a figure in a label changes.
const GROWTH: f64 = 1.0;

/// How much the labels say. Each takes fewer rows than the one before.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// A setting in brackets and what follows a colon each get rows of their own.
    Whole,
    Names,
    OneRowEach,
}

impl Detail {
    pub const ALL: [Self; 3] = [Self::Whole, Self::Names, Self::OneRowEach];

    fn parts(self, label: &str) -> Vec<&str> {
        let (name, result) = label.split_at(label.find(": ").map_or(label.len(), |colon| colon + 1));
        let name = if self == Self::Whole { name } else { name.trim_end_matches(':') };
        let (kind, setting) = name.split_at(name.find(" (").unwrap_or(name.len()));
        match self {
            Self::Whole => vec![kind, setting.trim(), result.trim()],
            Self::Names => vec![kind, setting.trim()],
            Self::OneRowEach => vec![name],
        }
    }

    /// The share of the picture's width that the text may take.
    fn most_width(self) -> f64 {
        if self == Self::OneRowEach { 0.36 } else { 0.27 }
    }
}

pub struct Margin<'a> {
    detail: Detail,
    /// The width for text.
    room: f64,
    lettering: Lettering<'a>,
}

impl<'a> Margin<'a> {
    /// A level is named here only at times, so the margin is always wide enough for each of its words.
    pub fn new(curves: &[&Line], levels: &[&Line], detail: Detail, width: f64, lettering: Lettering<'a>) -> Self {
        let of_curves = curves.iter().flat_map(|line| detail.parts(&line.label));
        let of_levels = levels.iter().flat_map(|line| Detail::Names.parts(&line.label)[0].split(' '));
        let widest = of_curves.chain(of_levels).map(|text| lettering.width(text)).fold(0.0, f64::max);
        let step = GROWTH * lettering.em;
        Self { detail, room: ((widest / step).ceil() * step).min(detail.most_width() * width), lettering }
    }

    pub fn width(&self) -> f64 {
        self.room + (LEADER + 0.2) * self.lettering.em
    }

    fn rows(&self, line: &Line) -> Vec<String> {
        let Self { detail, room, lettering } = *self;
        let rows = |part| match detail {
            Detail::OneRowEach => vec![lettering.shortened(part, room)],
            _ => lettering.wrapped(part, room),
        };
        // What a level means is too long a story for the margin.
        let detail = if line.is_level() && detail == Detail::Whole { Detail::Names } else { detail };
        detail.parts(&line.label).into_iter().flat_map(rows).collect()
    }

    /// In the order of the lines' ends, and each as near to its own as the others allow. None where they are too many
    /// for the height, and could say less.
    pub fn stack<'l>(&self, lines: &[&'l Line], layout: &Layout) -> Option<Vec<Label<'l>>> {
        let Layout { em, right, top, bottom, .. } = *layout;
        let mut ends: Vec<(Spot, &Line)> =
            lines.iter().filter_map(|&line| Some((layout.at(*line.points.last()?), line))).collect();
        sort_items(&mut ends, |((_, one), _), ((_, other), _)| one.total_cmp(other));
        let left = right + LEADER * em;
        let mut labels = Vec::new();
        let mut free_from = top;
        for (end, line) in ends {
            for (row, text) in self.rows(line).into_iter().enumerate() {
                let y = end.1.max(free_from);
                let leader = if row == 0 { vec![end, (right, end.1)] } else { Vec::new() };
                labels.push(Label { line, left, right: left + self.lettering.width(&text), text, y, leader });
                free_from = y + ROW * em;
            }
        }
        let mut lowest = bottom - 0.1 * em;
        for label in labels.iter_mut().rev() {
            label.y = label.y.min(lowest);
            lowest = label.y - ROW * em;
            if !label.leader.is_empty() {
                label.leader.extend([(left - 0.5 * em, label.y), (left - 0.2 * em, label.y)]);
            }
        }
        let fits = labels.first().is_none_or(|label| label.y >= top - 0.2 * em);
        (fits || self.detail == Detail::OneRowEach).then_some(labels)
    }
}
