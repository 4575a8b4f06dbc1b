//! The type of a plot: how wide a text is in it, and how to make one fit.

use crate::web::views::{surface::Surface, theme::Theme};

const TYPE_SIZE: f64 = 11.0;

#[derive(Clone, Copy)]
pub struct Lettering<'a> {
    surface: &'a Surface,
    /// The type size.
    pub em: f64,
}

impl<'a> Lettering<'a> {
    pub fn new(surface: &'a Surface, theme: &Theme) -> Self {
        let em = TYPE_SIZE * theme.zoom;
        surface.set_font(em, false);
        Self { surface, em }
    }

    pub fn width(self, text: &str) -> f64 {
        self.surface.text_width(text)
    }

    /// Without its explanation after a colon, where there is no room for both.
    pub fn brief(self, text: &str, room: f64) -> String {
        let head = text.split_once(": ").filter(|_| self.width(text) > room).map_or(text, |(head, _)| head);
        self.shortened(head, room)
    }

    pub fn shortened(self, text: &str, room: f64) -> String {
        self.surface.shortened(text, room)
    }

    /// Broken between words.
    pub fn wrapped(self, text: &str, room: f64) -> Vec<String> {
        let mut rows: Vec<String> = Vec::new();
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            match rows.last_mut() {
                Some(row) if self.width(&format!("{row} {word}")) <= room => *row = format!("{row} {word}"),
                _ => rows.push(self.shortened(word, room)),
            }
        }
        rows
    }
}
