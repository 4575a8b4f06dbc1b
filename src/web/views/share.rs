//! The share dialog: a QR code, and code for an iframe.

use qrcodegen::{QrCode, QrCodeEcc};

use super::{embed_code, surface::Surface};
use crate::{
    formats::link,
    page::{State, shared_fragment},
    web::browser::{address, dom},
};

const QUIET_ZONE: i32 = 4;
const PIXELS_A_MODULE: i32 = 8;

pub fn draw(state: &State) {
    dom::show("local-note", address::is_local());
    embed_code::draw(state);

    // The result would make the code too fine to scan from across a room; the same run follows from the seed.
    let fragment = shared_fragment(state.link());
    let link = fragment.as_deref().map(address::link_to);
    let code = link.as_ref().and_then(|link| QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok());
    dom::show("qr", code.is_some());
    let about_code = match (&link, &code) {
        (None, _) => "Your data is too large for a link. Share the scenario file instead, from the Download menu.",
        (_, None) => "This link is too long for a QR code.",
        _ => "The code opens these settings, with your own order if you have one.",
    };
    let has_data = fragment.as_deref().is_some_and(link::carries_data);
    dom::set_text(
        "qr-text",
        &format!("{about_code}{}", if has_data { " Everything here carries your data." } else { "" }),
    );
    if let Some(code) = &code {
        draw_code(code);
    }
}

/// Black on white in any theme: scanners expect that.
fn draw_code(code: &QrCode) {
    let surface = Surface::of("qr");
    let side = (code.size() + 2 * QUIET_ZONE) * PIXELS_A_MODULE;
    surface.canvas.set_width(side as u32);
    surface.canvas.set_height(side as u32);
    surface.fill_rect("#fff", (0.0, 0.0), (f64::from(side), f64::from(side)));
    let pixel = |module: i32| f64::from((module + QUIET_ZONE) * PIXELS_A_MODULE);
    surface.fill("#000", |pen| {
        let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
        for (x, y) in modules.filter(|&(x, y)| code.get_module(x, y)) {
            pen.rect((pixel(x), pixel(y)), (f64::from(PIXELS_A_MODULE), f64::from(PIXELS_A_MODULE)));
        }
    });
}
