//! The code that puts parts of the page into another page.

use crate::{
    formats::link::EMBED_PARTS,
    page::{State, shared_fragment},
    web::browser::{address, dom},
};

/// Below this many pixels, embed.css puts the cards in one column.
const TWO_COLUMNS: usize = 640;

pub fn draw(state: &State) {
    let parts: Vec<_> = EMBED_PARTS.into_iter().filter(|part| dom::is_checked(&format!("embed-{part}"))).collect();
    let [narrow, wide] = [1, 2].map(|columns| height(state, &parts, columns));
    let frame = |fragment: String| {
        let source = address::link_to(&fragment).replace('&', "&amp;").replace('"', "%22");
        // The other page runs no script of ours, so the width of the frame's container chooses between the two heights.
        let style = format!("border: 0; min-height: min({narrow}px, ({TWO_COLUMNS}px - 100cqw) * 9999)");
        format!(
            "<div style=\"container-type: inline-size\"><iframe title=\"Broadcast Wheel\" width=\"100%\" height=\"{wide}\" style=\"{style}\" allow=\"clipboard-write; fullscreen\" src=\"{source}\"></iframe></div>"
        )
    };
    let code = shared_fragment(state.embed_link(parts.clone())).map(frame);
    dom::show("copy-embed-code", code.is_some());
    dom::set_text("copy-embed-code", "Copy");
    dom::set_value("embed-code", code.as_deref().unwrap_or("Too long: share the scenario file."));
}

/// In pixels. Each part gets a little more than it needs, and the pictures take up what is left over.
fn height(state: &State, parts: &[&str], columns: usize) -> usize {
    const MARGINS_AND_CREDIT: usize = 50;
    let has = |part: &str| parts.contains(&part);
    let is_narrow = columns == 1;
    let lane_panel = if has("controls") && state.shows_knobs() { 150 } else { 0 };
    // In the order of the page.
    let cards = [
        (has("wheel"), 490),
        (state.measured_clients().is_some(), 360),
        (has("schedule"), 120),
        (has("heat-map"), 280),
        (has("result"), 200 + 30 * state.lineup().searches().len() + lane_panel),
        (has("chart"), 300),
    ];
    let cards: Vec<usize> = cards.into_iter().filter_map(|(is_shown, height)| is_shown.then_some(height)).collect();
    let rows: usize = cards.chunks(columns).filter_map(|row| row.iter().max()).sum();
    let playback = if has("controls") { 45 } else { 0 };
    let headline = match has("result") || state.display.is_puzzle() {
        true if is_narrow => 170,
        true => 130,
        false => 0,
    };
    MARGINS_AND_CREDIT + playback + headline + rows
}
