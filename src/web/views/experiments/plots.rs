//! Turns an experiment's figures into plots.

use crate::{
    page::text::words,
    study::sheet::{Band, Curve, Figure, Scales},
    web::views::{
        plot::{Axis, HORIZON, Line, Plot},
        surface::Spot,
        theme::Theme,
    },
};

/// A log axis of tries or time spans at most this ratio. Before that, all searches are still at their start.
const LONGEST_SPAN: f64 = 3_000.0;
/// Dots are spread up and down by steps of this share, which never bunches them.
const GOLDEN_SECTION: f64 = 0.618_034;

/// In lines of text. None where any height will do.
pub fn height(figure: &Figure) -> Option<f64> {
    let strips = figure.strips.len() as f64;
    (strips > 0.0).then_some(4.6 + strips.max(3.0) * if strips > 12.0 { 1.7 } else { 2.2 })
}

pub fn plot_of(figure: &Figure, theme: &Theme) -> Plot {
    if figure.strips.is_empty() { of_curves(figure, theme) } else { of_strips(figure, theme) }
}

fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

fn of_curves(figure: &Figure, theme: &Theme) -> Plot {
    let Figure { curves, scales, x_label, .. } = figure;
    let places = || curves.iter().flat_map(|curve| &curve.points).map(|point| point.0);
    let (first, last) = extent(places());
    let first_end = extent(curves.iter().filter_map(|curve| Some(curve.points.last()?.0))).0;
    let (left, right) = match scales {
        Scales::Linear => (0.0, (HORIZON * first_end).min(1.1 * last)),
        Scales::LogX => (first.max(last / LONGEST_SPAN), last),
        Scales::Values | Scales::LogValues | Scales::LogLog => (first, last),
    };
    let (mut lines, mut areas) = (Vec::new(), Vec::new());
    for Curve { label, colour, points } in curves {
        let colour = theme.numbered(*colour);
        let shown = &points[points.partition_point(|point| point.0 < left).saturating_sub(1)..];
        let line = |height: fn(&Band) -> f64| {
            let points = shown.iter().map(|(x, band)| (*x, height(band))).collect();
            Line::of_search(points, label, colour).cut_at(right, |(_, y): Spot| format!("{y:.2} in the end"))
        };
        let [low, high] = [line(|band| band.middle - band.below), line(|band| band.middle + band.above)];
        areas.push((low.points.into_iter().chain(high.points.into_iter().rev()).collect::<Vec<_>>(), colour));
        lines.push(line(|band| band.middle));
    }
    let outlines = areas.iter().flat_map(|area| &area.0).map(|corner| corner.1);
    let is_usable = |&height: &f64| height > 0.0 || *scales != Scales::LogLog;
    let (low, high) = extent(outlines.chain(figure.levels.iter().map(|level| level.value)).filter(is_usable));
    for level in &figure.levels {
        lines.insert(0, Line::level(level.value, &level.label, if level.is_faint { theme.muted } else { theme.ink }));
    }
    let x = Axis::new(x_label, left, right, !matches!(scales, Scales::Linear | Scales::Values));
    let x = match scales {
        Scales::Linear => x,
        Scales::LogX | Scales::LogLog => x.written(words::compact),
        Scales::Values | Scales::LogValues => {
            x.marked(curves[0].points.iter().map(|&(x, _)| (x, words::rounded(x))).collect())
        }
    };
    let y_label = format!("{}: {}", figure.title, figure.y_label);
    let y = match scales {
        Scales::LogLog => Axis::new(&y_label, low / 1.5, 1.5 * high, true).written(words::compact),
        _ => Axis::new(&y_label, low - 0.05 * (high - low), high + 0.02 * (high - low), false),
    };
    Plot { areas, ..Plot::of_lines(x, y, lines) }
}

/// Each strip is one unit high, the first at the top. Its box is above its dots, which come in the figure's order.
fn of_strips(figure: &Figure, theme: &Theme) -> Plot {
    let count = figure.strips.len() as f64;
    let values =
        figure.strips.iter().flat_map(|strip| strip.summary).chain(figure.levels.iter().map(|level| level.value));
    let (low, high) = extent(values.chain(figure.least));
    let margin = 0.02 * (high - low).max(1.0);
    let names = figure.strips.iter().rev().zip(0..).map(|(strip, row)| (f64::from(row), strip.label.clone())).collect();
    let x = Axis::new(&figure.x_label, low - margin, high + margin, false);
    let mut plot = Plot::of_lines(x, Axis::new(&figure.title, -0.5, count + 0.1, false).marked(names), Vec::new());
    for level in &figure.levels {
        plot.lines.push(Line { label: level.label.clone(), is_dashed: true, ..Line::upright(level.value, theme.ink) });
    }
    for (place, strip) in figure.strips.iter().enumerate() {
        let (middle, colour) = (count - 1.0 - place as f64, theme.numbered(strip.colour));
        if let [dot] = strip.dots[..] {
            plot.dots.push(((dot.value, middle), colour));
            continue;
        }
        let [least, low, median, high, most] = strip.summary;
        let (bottom, whisker, top) = (middle + 0.04, middle + 0.21, middle + 0.38);
        let outline = vec![(low, bottom), (high, bottom), (high, top), (low, top), (low, bottom)];
        let strokes = [
            (outline.clone(), 1.0),
            (vec![(least, whisker), (low, whisker)], 1.0),
            (vec![(high, whisker), (most, whisker)], 1.0),
            (vec![(median, bottom), (median, top)], 2.5),
        ];
        plot.lines.extend(strokes.map(|(points, width)| Line::new(points, colour, width)));
        plot.areas.push((outline, colour));
        let below = |number: usize| 0.1 + 0.26 * (number as f64 * GOLDEN_SECTION).fract();
        plot.dots
            .extend(strip.dots.iter().enumerate().map(|(number, dot)| ((dot.value, middle - below(number)), colour)));
    }
    plot
}
