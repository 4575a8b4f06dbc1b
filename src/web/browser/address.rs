//! The page's address and history.

use wasm_bindgen::JsValue;

use super::dom::window;

const KEPT_ENTRY: &str = "broadcast-wheel:last-entry";

/// Without its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

/// What was written along with this entry of the history. It outlives a reload.
pub fn memo() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

pub fn link_to(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or(""))
}

/// Whether the address means nothing on another device.
pub fn is_local() -> bool {
    matches!(window().location().hostname().unwrap_or_default().as_str(), "" | "localhost" | "127.0.0.1" | "[::1]")
}

/// `as_new_entry` lets the Back button return to the address before. Returns whether the browser allowed it.
pub fn write(fragment: &str, memo: &str, as_new_entry: bool) -> bool {
    let memo = JsValue::from(memo);
    let Ok(history) = window().history() else { return false };
    let link = link_to(fragment);
    let link = link.trim_end_matches('#');
    if as_new_entry {
        history.push_state_with_url(&memo, "", Some(link)).is_ok()
    } else {
        history.replace_state_with_url(&memo, "", Some(link)).is_ok()
    }
}

/// A browser ignores what a page writes to its history while it leaves, so that waits in the tab's own storage.
pub fn keep_for_reload(new_fragment: &str, new_memo: &str) {
    if let (Ok(Some(storage)), Some(memo)) = (window().session_storage(), memo()) {
        let _ = storage.set_item(KEPT_ENTRY, &[&fragment(), &memo, new_fragment, new_memo].join("\n"));
    }
}

/// Writes what was kept, if the page has come back to the very entry that it left.
pub fn complete_entry() -> Option<()> {
    let storage = window().session_storage().ok()??;
    let kept = storage.get_item(KEPT_ENTRY).ok()??;
    let _ = storage.remove_item(KEPT_ENTRY);
    let (fragment, memo) = kept.strip_prefix(&format!("{}\n{}\n", fragment(), memo()?))?.split_once('\n')?;
    write(fragment, memo, false).then_some(())
}
