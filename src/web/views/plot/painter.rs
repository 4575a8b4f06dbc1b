//! Paints a plot with plotters, on a canvas or as SVG.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use plotters_canvas::CanvasBackend;

use super::{
    Line, Plot, Ruler,
    labels::{self, Label},
    layout::{Layout, STEPS_A_PIXEL, Scale, steps},
    lettering::Lettering,
};
use crate::web::views::{
    surface::{Spot, Surface},
    theme::{Colour, FONT, Theme},
};

/// The SVG backend divides every type size by this.
const SVG_TYPE_FACTOR: f64 = 1.24;

type Chart<'a, B> = ChartContext<'a, B, Cartesian2d<&'a Scale, &'a Scale>>;
type Painted<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// None where there is no room for it.
pub fn draw(surface: &Surface, plot: &Plot, theme: &Theme) -> Option<Ruler> {
    surface.clear(theme.paper);
    let size = (surface.width, surface.height);
    let (layout, labels) = &labels::arrange(plot, size, surface.ratio, Lettering::new(surface, theme))?;
    if surface.is_svg() {
        let mut svg = String::new();
        // Larger than the plot, or a label that overhangs it would be cut off.
        let size = (2 * steps(layout.width) as u32, 2 * steps(layout.height) as u32);
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        Painter::new(area, layout, theme, SVG_TYPE_FACTOR).paint(plot, labels).ok()?;
        surface.embed_svg(&svg, 1.0 / STEPS_A_PIXEL);
    } else {
        let area = CanvasBackend::with_canvas_object(surface.canvas.clone())?.into_drawing_area();
        surface.scaled(1.0 / STEPS_A_PIXEL, || Painter::new(area, layout, theme, 1.0).paint(plot, labels)).ok()?;
    }
    let dots = plot.dots.iter().map(|&(dot, _)| layout.at(dot)).collect();
    Some(Ruler { axis: plot.x.clone(), left: layout.left, right: layout.right, dots })
}

fn rgb(Colour([red, green, blue]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

fn in_steps((x, y): Spot) -> (i32, i32) {
    (steps(x), steps(y))
}

struct Painter<'a, B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    layout: &'a Layout,
    theme: &'a Theme,
    font: FontDesc<'static>,
}

impl<'a, B: DrawingBackend> Painter<'a, B> {
    fn new(area: DrawingArea<B, Shift>, layout: &'a Layout, theme: &'a Theme, type_factor: f64) -> Self {
        // The backend's size is not in steps. Despite its name, `shrink` sets any size.
        let area = area.shrink((0, 0), in_steps((layout.width, layout.height)));
        let font = FontDesc::new(FontFamily::Name(FONT), layout.em * STEPS_A_PIXEL * type_factor, FontStyle::Normal);
        Self { area, layout, theme, font }
    }

    fn paint(self, plot: &Plot, labels: &[Label]) -> Painted<B> {
        let Layout { width, height, left, right, top, bottom, .. } = *self.layout;
        let mut chart = ChartBuilder::on(&self.area)
            .margin_top(steps(top))
            .margin_right(steps(width) - steps(right))
            .y_label_area_size(steps(left))
            .x_label_area_size(steps(height) - steps(bottom))
            .build_cartesian_2d(&self.layout.x, &self.layout.y)?;
        self.axes(&mut chart)?;
        self.axis_titles()?;
        let bar_style = rgb(self.theme.muted).mix(0.45).filled();
        let bar = |&[from, to, height]: &[f64; 3]| Rectangle::new([(from, height), (to, 0.0)], bar_style);
        chart.draw_series(plot.bars.iter().map(bar))?;
        for (outline, colour) in &plot.areas {
            let corners: Vec<_> = outline.iter().map(|&corner| in_steps(self.layout.at(corner))).collect();
            self.area.draw(&Polygon::new(corners, rgb(*colour).mix(0.17)))?;
        }
        for line in &plot.lines {
            self.line(&mut chart, line)?;
        }
        for &(dot, colour) in &plot.dots {
            self.dot(dot, 2.6, rgb(colour).mix(0.6))?;
        }
        for label in labels {
            self.label(label)?;
        }
        self.area.present()
    }

    fn axes(&self, chart: &mut Chart<B>) -> Painted<B> {
        let Layout { em, hairline, .. } = *self.layout;
        let hairline = steps(hairline) as u32;
        let muted = rgb(self.theme.muted);
        // The vertical axis is only its grid lines and their values, which the unseen ticks keep at a distance.
        chart
            .configure_mesh()
            .disable_x_axis()
            .disable_x_mesh()
            .axis_style(TRANSPARENT)
            .light_line_style(TRANSPARENT)
            .bold_line_style(rgb(self.theme.rule).mix(0.6).stroke_width(hairline))
            .set_all_tick_mark_size(steps(0.25 * em))
            .label_style(self.font.color(&muted))
            .draw()?;
        chart
            .configure_mesh()
            .disable_y_axis()
            .disable_mesh()
            .axis_style(muted.stroke_width(hairline))
            .set_all_tick_mark_size(steps(0.27 * em))
            .label_style(self.font.color(&muted))
            .draw()
    }

    /// The mesh would centre them, and turn one on its side.
    fn axis_titles(&self) -> Painted<B> {
        let Layout { em, bottom, x_title, x_title_end, y_title, .. } = self.layout;
        self.text(y_title, self.theme.muted, HPos::Left, (0.0, 0.7 * em))?;
        self.text(x_title, self.theme.muted, HPos::Right, (*x_title_end, bottom + 2.25 * em))
    }

    fn line(&self, chart: &mut Chart<B>, line: &Line) -> Painted<B> {
        let length = |pixels: f64| steps(pixels * self.theme.line) as u32;
        let style = rgb(line.colour).mix(line.opacity).stroke_width(length(line.width));
        let points = self.layout.thinned(&line.points);
        if line.is_dashed {
            chart.draw_series(DashedLineSeries::new(points, length(5.0), length(4.0), style))?;
        } else {
            chart.draw_series(LineSeries::new(points, style))?;
        }
        line.points.last().filter(|_| line.has_dot).map_or(Ok(()), |&end| self.dot(end, 3.2, style.color))
    }

    fn dot(&self, centre: Spot, radius: f64, colour: RGBAColor) -> Painted<B> {
        self.area.draw(&Circle::new(in_steps(self.layout.at(centre)), steps(radius * self.theme.line), colour.filled()))
    }

    fn label(&self, label: &Label) -> Painted<B> {
        let Label { line, ref text, left, right, y, ref leader } = *label;
        let Layout { em, hairline, .. } = *self.layout;
        if !leader.is_empty() {
            let style = rgb(line.colour).mix(0.6).stroke_width(steps(hairline.max(0.8 * self.theme.zoom)) as u32);
            self.area.draw(&PathElement::new(leader.iter().copied().map(in_steps).collect::<Vec<_>>(), style))?;
        }
        // A grid line or a faint one would strike it through.
        let ground = [(left, y - 0.5 * em), (right + 0.2 * em, y + 0.5 * em)].map(in_steps);
        self.area.draw(&Rectangle::new(ground, rgb(self.theme.paper).mix(0.8).filled()))?;
        self.text(text, line.colour, HPos::Left, (left, y))
    }

    fn text(&self, text: &str, colour: Colour, side: HPos, spot: Spot) -> Painted<B> {
        let style = self.font.color(&rgb(colour)).pos(Pos::new(side, VPos::Center));
        self.area.draw_text(text, &style, in_steps(spot))
    }
}
