//! A canvas that is drawn on in CSS pixels and is sharp at any pixel ratio.

use std::f64::consts::TAU;

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement};

use super::theme::{Colour, FONT};
use crate::web::browser::dom;

pub type Spot = (f64, f64);

pub struct Surface {
    pub canvas: HtmlCanvasElement,
    pub pen: CanvasRenderingContext2d,
    pub width: f64,
    pub height: f64,
    pub ratio: f64,
}

impl Surface {
    pub fn new(canvas: HtmlElement) -> Self {
        let canvas: HtmlCanvasElement = canvas.unchecked_into();
        let pen = canvas.get_context("2d").ok().flatten().expect("a canvas has a 2D context").unchecked_into();
        Self { canvas, pen, width: 0.0, height: 0.0, ratio: 1.0 }
    }

    pub fn of(id: &str) -> Self {
        Self::new(dom::element(id))
    }

    pub fn off_screen() -> Self {
        Self::new(dom::create("canvas"))
    }

    /// Follows the element's size. False where it is hidden or too small to draw on.
    pub fn fit(&mut self) -> bool {
        let area = self.canvas.get_bounding_client_rect();
        self.resize(area.width(), area.height(), dom::window().device_pixel_ratio())
    }

    pub fn fit_to(&mut self, other: &Self) {
        self.resize(other.width, other.height, other.ratio);
    }

    fn resize(&mut self, width: f64, height: f64, ratio: f64) -> bool {
        (self.width, self.height, self.ratio) = (width, height, ratio);
        let pixels = ((width * ratio).round() as u32, (height * ratio).round() as u32);
        let is_visible = width >= 20.0 && height >= 20.0;
        if is_visible && pixels != (self.canvas.width(), self.canvas.height()) {
            self.canvas.set_width(pixels.0);
            self.canvas.set_height(pixels.1);
        }
        is_visible
    }

    /// Starts from the picture on a surface of the same size.
    pub fn copy(&self, other: &Self) {
        let _ = self.pen.reset_transform();
        let _ = self.pen.draw_image_with_html_canvas_element(&other.canvas, 0.0, 0.0);
        let _ = self.pen.scale(self.ratio, self.ratio);
    }

    /// An opaque ground, so that a saved picture can be read anywhere.
    pub fn clear(&self, ground: Colour) {
        let _ = self.pen.set_transform(self.ratio, 0.0, 0.0, self.ratio, 0.0, 0.0);
        self.fill_rect(&ground.css(), (0.0, 0.0), (self.width + 1.0, self.height + 1.0));
    }

    /// A point of the window, on the canvas.
    pub fn local(&self, (x, y): Spot) -> Spot {
        let area = self.canvas.get_bounding_client_rect();
        (x - area.left(), y - area.top())
    }

    pub fn in_window(&self, (x, y): Spot) -> Spot {
        let (left, top) = self.local((0.0, 0.0));
        (x - left, y - top)
    }

    pub fn fill_rect(&self, colour: &str, (x, y): Spot, (width, height): Spot) {
        self.pen.set_fill_style_str(colour);
        self.pen.fill_rect(x, y, width, height);
    }

    /// Strokes the path that `trace` makes.
    pub fn stroke(&self, colour: &str, width: f64, trace: impl FnOnce(&CanvasRenderingContext2d)) {
        self.pen.begin_path();
        trace(&self.pen);
        self.pen.set_stroke_style_str(colour);
        self.pen.set_line_width(width);
        self.pen.stroke();
    }

    pub fn fill(&self, colour: &str, trace: impl FnOnce(&CanvasRenderingContext2d)) {
        self.pen.begin_path();
        trace(&self.pen);
        self.pen.set_fill_style_str(colour);
        self.pen.fill();
    }

    pub fn set_font(&self, size: f64, bold: bool) {
        self.pen.set_font(&format!("{} {size:.1}px {FONT}", if bold { 600 } else { 400 }));
        self.pen.set_text_baseline("middle");
    }

    /// `align` is `left`, `center` or `right`.
    pub fn text(&self, text: &str, colour: Colour, align: &str, (x, y): Spot) {
        self.pen.set_fill_style_str(&colour.css());
        self.pen.set_text_align(align);
        let _ = self.pen.fill_text(text, x, y);
    }
}

/// A piece of a ring so short that its edges can be straight, which paints much faster than an arc.
pub fn wedge(pen: &CanvasRenderingContext2d, centre: Spot, (inner, outer): (f64, f64), from: f64, to: f64) {
    for (radius, turn) in [(inner, from), (outer, from), (outer, to), (inner, to)] {
        let (x, y) = on_circle(centre, radius, turn);
        pen.line_to(x, y);
    }
}

pub fn line(pen: &CanvasRenderingContext2d, from: Spot, to: Spot) {
    pen.move_to(from.0, from.1);
    pen.line_to(to.0, to.1);
}

/// The point `turn` of a lap clockwise from the top.
pub fn on_circle(centre: Spot, radius: f64, turn: f64) -> Spot {
    let (sin, cos) = (TAU * turn).sin_cos();
    (centre.0 + radius * sin, centre.1 - radius * cos)
}

/// A separate arc between two turns.
pub fn arc(pen: &CanvasRenderingContext2d, centre: Spot, radius: f64, from: f64, to: f64) {
    let start = on_circle(centre, radius, from);
    pen.move_to(start.0, start.1);
    let _ = pen.arc(centre.0, centre.1, radius.max(0.0), TAU * (from - 0.25), TAU * (to - 0.25));
}
