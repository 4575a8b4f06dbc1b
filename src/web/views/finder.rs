//! What makes large data readable: the field that finds a file, and the buttons that zoom.

use super::field_values;
use crate::{
    common::{quoted, thousands},
    page::{State, text::words},
    web::browser::dom,
};

pub fn draw(state: &State) {
    let display = &state.display;
    let finder = &state.display.finder;
    dom::set_attribute(&dom::body(), "data-large", state.is_too_large_to_read().then_some(""));
    for (lens, canvas) in display.lenses.iter().zip(["wheel", "heat-map"]) {
        dom::set_attribute(
            &dom::element(canvas),
            "data-zoom",
            lens.is_zoomed().then(|| format!("{:.2}", lens.zoom)).as_deref(),
        );
        dom::set_idle(&format!("{canvas}-zoom-out"), !lens.is_zoomed());
        dom::show(&format!("{canvas}-zoom-reset"), lens.is_zoomed());
    }
    field_values::show("find", &finder.text);
    let result = match finder.file() {
        _ if finder.text.trim().is_empty() => String::new(),
        None => format!("No file has {} in its name.", quoted(finder.text.trim())),
        Some(file) => {
            let others = match finder.matches.len() {
                1 => String::new(),
                all => format!(" Match {} of {}: Enter for the next.", finder.chosen + 1, thousands(all)),
            };
            format!(
                "{}: {}.{others}",
                words::shortened(&state.scenario().names()[file], 80),
                whereabouts(state, file, None)
            )
        }
    };
    dom::set_text("find-result", &result);
}

/// Where a file is in the order on the wheel: at `place`, or else where it first goes out.
pub fn whereabouts(state: &State, file: usize, place: Option<usize>) -> String {
    let files = state.shown().1.files;
    let number = thousands(place.or(files.iter().position(|&sent| sent == file)).unwrap_or(0) + 1);
    match files.iter().filter(|&&sent| sent == file).count() {
        _ if !state.case().is_carousel() => format!("slot {number}"),
        1 => format!("position {number}, once a lap"),
        repeats => format!("position {number}, {} times a lap", thousands(repeats)),
    }
}
