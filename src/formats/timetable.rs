//! A lap as a table to broadcast from.

use super::export::{csv, inert};
use crate::{
    model::carousel::Carousel,
    terms::{AirTime, Lap, Transmission},
};

/// Positions count from 1. Start and length are in seconds where there is a bit rate, and else in units of size.
/// A split adds the part's name in a lap, and the first and the last of its bytes, counted from 0.
pub fn to_csv(carousel: &Carousel, lap: &Lap) -> Vec<u8> {
    let scenario = carousel.scenario();
    let timeline = carousel.timeline(lap);
    let is_split = carousel.given().terms().split.is_some();
    // Twelve digits hide the rounding in sums such as 0.1 + 0.2.
    let written = |time: AirTime| {
        let value = carousel.seconds(time).unwrap_or(time.0);
        let scale = (0..22).fold(1.0, |scale, _| if value * scale < 1e11 { 10.0 * scale } else { scale });
        ((value * scale).round() / scale).to_string()
    };
    let row = |place: usize| {
        let file = lap.file(Transmission(place));
        let part = carousel.split().part(file);
        let mut cells = vec![
            (place + 1).to_string(),
            inert(&carousel.given().names()[part.file]),
            inert(scenario.terms().provider(file.index()).unwrap_or("")),
            written(timeline.start(Transmission(place))),
            written(carousel.contract().size(file)),
        ];
        if is_split {
            let last_byte = part.first_byte + part.size.ceil() - 1.0;
            cells.extend([inert(&scenario.names()[file.index()]), part.first_byte.to_string(), last_byte.to_string()]);
        }
        cells
    };
    let header = ["position", "file", "provider", "start", "length", "part", "first_byte", "last_byte"];
    csv(&header[..if is_split { 8 } else { 5 }], (0..lap.transmissions()).map(row))
}
