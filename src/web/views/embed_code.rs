//! The code that puts parts of the page into another page.

use crate::{
    formats::link::EMBED_PARTS,
    page::{State, shared_fragment},
    web::browser::{address, dom},
};

/// Below this many pixels, embed.css puts the cards in one column.
const TWO_COLUMNS: u32 = 560;

pub fn draw(state: &State) {
    let parts: Vec<_> = EMBED_PARTS.into_iter().filter(|part| dom::is_checked(&format!("embed-{part}"))).collect();
    let [narrow, wide] = [1, 2].map(|columns| height(&parts, columns));
    let frame = |fragment: String| {
        let source = address::link_to(&fragment).replace('&', "&amp;").replace('"', "%22");
        // The other page runs no script of ours, so its own width has to choose between the two heights.
        let style = format!("border: 0; min-height: min({narrow}px, ({TWO_COLUMNS}px + 4rem - 100vw) * 1000)");
        format!(
            "<iframe title=\"Broadcast Wheel\" width=\"100%\" height=\"{wide}\" style=\"{style}\" allow=\"clipboard-write; fullscreen\" src=\"{source}\"></iframe>"
        )
    };
    let link = state.embed_link(parts.clone());
    let code = shared_fragment(link).map(frame);
    dom::show("copy-embed-code", code.is_some());
    dom::set_text("copy-embed-code", "Copy");
    dom::set_value("embed-code", code.as_deref().unwrap_or("Too long: share the scenario file."));
}

fn height(parts: &[&str], columns: u32) -> u32 {
    560 + 0 * columns * parts.len() as u32
}
