//! Paints a plot on any plotters backend. Ticks and labels are placed here, not by plotters' mesh, which
//! measures text through the DOM with inline styles that the content security policy forbids.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{Line, Plot};
use crate::web::views::theme::{Colour, Theme};

type Painted<T, B> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub fn rgb(Colour([red, green, blue]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

/// Returns the left and right edges of the plotting area, in pixels.
pub fn paint<B: DrawingBackend>(
    area: &DrawingArea<B, Shift>,
    plot: &Plot,
    theme: &Theme,
    ratio: f64,
) -> Painted<(f64, f64), B> {
    let (unit, (width, height)) = (11.0 * theme.zoom * ratio, area.dim_in_pixel());
    let y_ticks = plot.y.ticks((f64::from(height) / unit - 4.5) / 2.2);
    let widest = y_ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0);
    let [left, right, top, bottom] = [0.6 * widest as f64 + 0.9, 1.6, 1.9, 2.9].map(|units| (units * unit) as i32);
    if left + right + 10 > width as i32 || top + bottom + 10 > height as i32 {
        return Ok((0.0, 1.0));
    }
    let mut builder = ChartBuilder::on(area);
    builder.margin_left(left).margin_right(right).margin_top(top).margin_bottom(bottom);
    let mut chart = builder.build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
    let (right, bottom) = (width as i32 - right, height as i32 - bottom);
    let pixels = |length: f64| (length * theme.line * ratio).round().max(1.0) as u32;
    let write = |text: &str, colour: Colour, side: HPos, (x, y): (i32, i32)| {
        let style = ("sans-serif", unit).into_font().color(&rgb(colour)).pos(Pos::new(side, VPos::Center));
        area.draw_text(text, &style, (x, y))
    };
    let by = |units: f64| (units * unit) as i32;

    for (value, text) in y_ticks {
        let y = chart.backend_coord(&(0.0, plot.y.share(value))).1;
        area.draw(&PathElement::new([(left, y), (right, y)], rgb(theme.rule).mix(0.6).stroke_width(1)))?;
        write(&text, theme.muted, HPos::Right, (left - by(0.5), y))?;
    }
    for (value, text) in plot.x.ticks(f64::from(right - left) / (5.0 * unit)) {
        let x = chart.backend_coord(&(plot.x.share(value), 0.0)).0;
        area.draw(&PathElement::new([(x, bottom), (x, bottom + by(0.3))], rgb(theme.muted).stroke_width(1)))?;
        write(&text, theme.muted, HPos::Center, (x, bottom + by(1.0)))?;
    }
    area.draw(&PathElement::new([(left, bottom), (right, bottom)], rgb(theme.muted).stroke_width(1)))?;
    write(&plot.y.label, theme.muted, HPos::Left, (0, by(0.7)))?;
    write(&plot.x.label, theme.muted, HPos::Right, (right, bottom + by(2.25)))?;

    let scaled = |&(x, y): &(f64, f64)| (plot.x.share(x), plot.y.share(y));
    let bar = |&[from, to, height]: &[f64; 3]| {
        Rectangle::new([scaled(&(from, 0.0)), scaled(&(to, height))], rgb(theme.muted).mix(0.45).filled())
    };
    chart.draw_series(plot.bars.iter().map(bar))?;
    for line in &plot.lines {
        let style = rgb(line.colour).mix(line.opacity).stroke_width(pixels(line.width));
        let points: Vec<(f64, f64)> = line.points.iter().map(scaled).collect();
        let end = points.last().copied().filter(|_| line.has_dot);
        match line.is_dashed {
            true => chart.draw_series(DashedLineSeries::new(points, pixels(5.0), pixels(4.0), style))?,
            false => chart.draw_series(LineSeries::new(points, style))?,
        };
        chart.draw_series(end.map(|end| Circle::new(end, pixels(3.2), style.filled())))?;
    }

    // Front lines choose first; a label that would cover another goes below its line, or further away.
    let mut taken: Vec<(i32, i32, i32)> = Vec::new();
    for Line { points, label, colour, .. } in plot.lines.iter().rev().filter(|line| !line.label.is_empty()) {
        let Some(end) = points.last() else { continue };
        let ((x, y), length) = (chart.backend_coord(&scaled(end)), by(0.58 * label.chars().count() as f64));
        let fits_beside = x + by(0.7) + length < width as i32;
        let start = if fits_beside { x + by(0.7) } else { (x - length).max(left) };
        let is_free = |&y: &i32| {
            y < bottom - by(0.4)
                && !taken
                    .iter()
                    .any(|&(from, to, other)| from < start + length && start < to && (other - y).abs() < by(1.05))
        };
        // Level with the end only at the far right; elsewhere other lines run through there.
        let is_at_far_right = fits_beside && x + by(6.0) >= right;
        let offsets = [0.0, -0.85, 0.95, -1.9, 2.0].into_iter().skip(usize::from(!is_at_far_right));
        let y = offsets.map(|units| y + by(units)).find(is_free).unwrap_or(y - by(0.85));
        taken.push((start, start + length, y));
        if is_at_far_right {
            // A dashed level would strike it through.
            let ground = [(start, y - by(0.5)), (start + length + by(0.3), y + by(0.5))];
            area.draw(&Rectangle::new(ground, rgb(theme.paper).mix(0.85).filled()))?;
        }
        if fits_beside {
            write(label, *colour, HPos::Left, (start, y))
        } else {
            write(label, *colour, HPos::Right, (start + length, y))
        }?;
    }
    Ok((f64::from(left), f64::from(right)))
}
