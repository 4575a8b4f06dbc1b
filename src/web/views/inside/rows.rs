//! Fills a list or a table, and keeps the elements that it has.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::web::browser::dom;

/// Gives `parent` exactly so many children.
pub fn children(parent: &Element, tag: &str, count: usize) -> Vec<HtmlElement> {
    let mut children: Vec<HtmlElement> =
        std::iter::successors(parent.first_element_child(), Element::next_element_sibling)
            .map(JsCast::unchecked_into)
            .collect();
    children.drain(count.min(children.len())..).for_each(|extra| extra.remove());
    children.resize_with(count, || dom::append(parent, tag, ""));
    children
}

/// `id` is a table's body. A table with no rows is hidden.
pub fn fill(id: &str, rows: &[Vec<String>]) {
    let body = dom::element(id);
    for (row, texts) in children(&body, "tr", rows.len()).iter().zip(rows) {
        children(row, "td", texts.len()).iter().zip(texts).for_each(|(cell, text)| dom::write(cell, text));
    }
    body.parent_element().inspect(|table| dom::set_attribute(table, "hidden", rows.is_empty().then_some("")));
}
