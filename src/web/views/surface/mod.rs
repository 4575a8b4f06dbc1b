//! Something to draw on in CSS pixels: a canvas that is sharp at any pixel ratio, or an SVG picture.

mod pen;
mod svg;

use std::{cell::RefCell, f64::consts::TAU};

pub use pen::{Pen, on_circle};
use svg::Svg;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, ImageData};

use super::theme::{Colour, FONT};
use crate::web::browser::dom;

pub type Spot = (f64, f64);

/// The width of an average letter, against the type size.
pub const LETTER_WIDTH: f64 = 0.6;

pub struct Surface {
    pub canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    /// Where there is one, it gets the drawing in place of the canvas.
    svg: Option<RefCell<Svg>>,
    origin: Spot,
    pub width: f64,
    pub height: f64,
    pub ratio: f64,
}

impl Surface {
    pub fn new(canvas: HtmlElement) -> Self {
        let canvas: HtmlCanvasElement = canvas.unchecked_into();
        let context = canvas.get_context("2d").ok().flatten().expect("a canvas has a 2D context").unchecked_into();
        Self { canvas, context, svg: None, origin: (0.0, 0.0), width: 0.0, height: 0.0, ratio: 1.0 }
    }

    pub fn of(id: &str) -> Self {
        Self::new(dom::element(id))
    }

    pub fn off_screen() -> Self {
        Self::new(dom::create("canvas"))
    }

    pub fn for_svg() -> Self {
        Self { svg: Some(RefCell::default()), ..Self::off_screen() }
    }

    pub fn svg(&self, title: &str, size: Spot) -> Option<String> {
        Some(self.svg.as_ref()?.borrow().document(title, size))
    }

    pub fn is_svg(&self) -> bool {
        self.svg.is_some()
    }

    /// Takes in a whole SVG picture, whose unit is `scale` CSS pixels.
    pub fn embed_svg(&self, picture: &str, scale: f64) {
        if let Some(svg) = &self.svg {
            svg.borrow_mut().embed(picture, scale);
        }
    }

    /// Lets other code draw on the canvas, in a unit of `scale` CSS pixels.
    pub fn scaled<T>(&self, scale: f64, draw: impl FnOnce() -> T) -> T {
        self.context.save();
        let _ = self.context.scale(scale, scale);
        let drawn = draw();
        self.context.restore();
        drawn
    }

    /// Follows the element's size. False where it is hidden or too small to draw on.
    pub fn fit(&mut self) -> bool {
        let area = self.canvas.get_bounding_client_rect();
        let ratio = dom::window().device_pixel_ratio();
        // The browser puts each edge on a device pixel. A picture of any other size would be stretched, and blurred.
        let between = |from: f64, to: f64| ((to * ratio).round() - (from * ratio).round()) / ratio;
        self.resize((between(area.left(), area.right()), between(area.top(), area.bottom())), ratio)
    }

    pub fn resize(&mut self, (width, height): Spot, ratio: f64) -> bool {
        self.width = width;
        self.height = height;
        self.ratio = ratio;
        let pixels = ((width * ratio).round() as u32, (height * ratio).round() as u32);
        let is_visible = width >= 20.0 && height >= 20.0;
        if is_visible && self.svg.is_none() && pixels != (self.canvas.width(), self.canvas.height()) {
            self.canvas.set_width(pixels.0);
            self.canvas.set_height(pixels.1);
        }
        is_visible
    }

    /// From now on, the surface is just this part of the whole.
    pub fn confine(&mut self, origin: Spot, (width, height): Spot) {
        self.origin = origin;
        self.width = width;
        self.height = height;
        if let Some(svg) = &self.svg {
            svg.borrow_mut().move_origin(origin);
        }
    }

    fn reset_transform(&self) {
        let Self { ratio, origin: (x, y), .. } = *self;
        let _ = self.context.set_transform(ratio, 0.0, 0.0, ratio, ratio * x, ratio * y);
    }

    /// Starts from the picture on a canvas of the same size.
    pub fn copy(&self, other: &Self) {
        let _ = self.context.reset_transform();
        let _ = self.context.draw_image_with_html_canvas_element(&other.canvas, 0.0, 0.0);
        self.reset_transform();
    }

    /// An opaque ground, so that a saved picture can be read anywhere.
    pub fn clear(&self, ground: Colour) {
        self.reset_transform();
        self.context.set_line_join("round");
        self.fill_rect(&ground.css(), (0.0, 0.0), (self.width + 1.0, self.height + 1.0));
    }

    /// A point of the window, on the canvas.
    pub fn local(&self, (x, y): Spot) -> Spot {
        let area = self.canvas.get_bounding_client_rect();
        (x - area.left(), y - area.top())
    }

    /// The nearest point of the canvas, in the window.
    pub fn in_window(&self, (x, y): Spot) -> Spot {
        let (left, top) = self.local((0.0, 0.0));
        (x.min(self.width).max(0.0) - left, y.min(self.height).max(0.0) - top)
    }

    pub fn fill_rect(&self, colour: &str, corner: Spot, size: Spot) {
        self.fill(colour, |pen| pen.rect(corner, size));
    }

    /// A square of RGBA device pixels, for a canvas alone.
    pub fn put_pixels(&self, pixels: &[[u8; 4]], side: usize, (x, y): Spot) {
        if let Ok(image) = ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), side as u32) {
            let [x, y] = [x + self.origin.0, y + self.origin.1].map(|length| (length * self.ratio).round());
            let _ = self.context.put_image_data(&image, x, y);
        }
    }

    /// Strokes the path that `trace` makes.
    pub fn stroke(&self, colour: &str, width: f64, trace: impl FnOnce(&Pen)) {
        trace(&self.pen());
        self.finish_stroke(colour, width);
    }

    pub fn fill(&self, colour: &str, trace: impl FnOnce(&Pen)) {
        trace(&self.pen());
        self.finish_fill(colour);
    }

    fn pen(&self) -> Pen<'_> {
        self.context.begin_path();
        Pen(self)
    }

    fn finish_stroke(&self, colour: &str, width: f64) {
        let Some(svg) = &self.svg else {
            self.context.set_stroke_style_str(colour);
            self.context.set_line_width(width);
            return self.context.stroke();
        };
        svg.borrow_mut().stroke(colour, width);
    }

    fn finish_fill(&self, colour: &str) {
        let Some(svg) = &self.svg else {
            self.context.set_fill_style_str(colour);
            return self.context.fill();
        };
        svg.borrow_mut().fill(colour);
    }

    /// The lengths of a dash and a gap, until they are set again.
    pub fn set_dashes(&self, dashes: Option<Spot>) {
        if let Some(svg) = &self.svg {
            svg.borrow_mut().set_dashes(dashes);
        }
        let lengths = dashes.map(|(on, off)| vec![on, off]).unwrap_or_default();
        let _ = self.context.set_line_dash(&js_sys::Float64Array::from(&lengths[..]));
    }

    pub fn set_font(&self, size: f64, bold: bool) {
        if let Some(svg) = &self.svg {
            svg.borrow_mut().set_font(size, bold);
        }
        self.context.set_font(&format!("{} {size:.1}px {FONT}", if bold { 600 } else { 400 }));
        self.context.set_text_baseline("middle");
    }

    /// In the font that was last set.
    pub fn text_width(&self, text: &str) -> f64 {
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width())
    }

    /// The top left and the bottom right corner of the letters, from the spot at which they would be written.
    pub fn text_bounds(&self, text: &str, align: &str) -> (Spot, Spot) {
        self.context.set_text_align(align);
        self.context.measure_text(text).map_or_else(
            |_| Default::default(),
            |ink| {
                let top_left = (-ink.actual_bounding_box_left(), -ink.actual_bounding_box_ascent());
                (top_left, (ink.actual_bounding_box_right(), ink.actual_bounding_box_descent()))
            },
        )
    }

    /// As much of the text as fits, with an ellipsis for the rest.
    pub fn shortened(&self, text: &str, room: f64) -> String {
        let starts = text.char_indices().rev().map(|(end, _)| format!("{}…", text[..end].trim_end()));
        std::iter::once(text.to_owned()).chain(starts).find(|text| self.text_width(text) <= room).unwrap_or_default()
    }

    /// `align` is `left`, `center` or `right`.
    pub fn text(&self, text: &str, colour: Colour, align: &str, spot: Spot) {
        self.turned_text(text, colour, align, spot, 0.0);
    }

    /// `turn` is a share of a full turn, clockwise.
    pub fn turned_text(&self, text: &str, colour: Colour, align: &str, (x, y): Spot, turn: f64) {
        if let Some(svg) = &self.svg {
            return svg.borrow_mut().text(text, &colour.css(), align, (x, y), turn);
        }
        let context = &self.context;
        context.set_fill_style_str(&colour.css());
        context.set_text_align(align);
        if turn == 0.0 {
            return drop(context.fill_text(text, x, y));
        }
        let _ = context
            .translate(x, y)
            .and_then(|()| context.rotate(TAU * turn))
            .and_then(|()| context.fill_text(text, 0.0, 0.0));
        self.reset_transform();
    }
}
