//! Keeps the preview's fields, which say how to read a file, in step with it.

use crate::{
    formats::read::{DateOrder, Decimal, Form, Header, Preview, Role, USUAL_IDLE_MINUTES},
    page::Attempt,
    web::browser::dom,
};

fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn draw(attempt: &Attempt) {
    draw_meaning(attempt);
    draw_layout(attempt);
}

/// The fields that say what the cells mean.
fn draw_meaning(attempt: &Attempt) {
    let options = &attempt.options;
    let preview = attempt.preview.as_ref();
    let form = preview.and_then(Preview::form);
    let found = preview.map(|preview| &preview.replay);
    choose("preview-form", options.form.map(Form::key), form.map(Form::key));
    choose(
        "preview-decimal",
        options.decimal.map(Decimal::key),
        found.and_then(|found| found.decimal).map(Decimal::key),
    );
    choose("preview-dates", options.dates.map(DateOrder::key), found.and_then(|found| found.dates).map(DateOrder::key));
    choose("preview-unit", options.size_unit, None::<f64>);
    dom::set_value("preview-top", &text(options.top));
    dom::set_value("preview-idle", &text(options.idle_minutes));
    let has_ids = preview.is_some_and(|preview| preview.columns.iter().any(|column| column.role == Some(Role::Visit)));
    let usual_idle = if has_ids { "no limit".into() } else { USUAL_IDLE_MINUTES.to_string() };
    dom::set_attribute(&dom::element("preview-idle"), "placeholder", Some(&usual_idle));
    dom::set_checked("preview-transposed", options.column_is_from);
    dom::set_checked("preview-filled", options.fill_down);
    let has_blanks = |preview: &Preview| preview.rows.iter().any(|(_, cells)| cells.iter().any(String::is_empty));
    dom::show(
        "preview-filled-field",
        options.fill_down || (form != Some(Form::Matrix) && preview.is_some_and(has_blanks)),
    );
    dom::show("preview-decimal-field", !matches!(form, Some(Form::Log | Form::Visits)));
    dom::show("preview-dates-field", matches!(form, None | Some(Form::Log)));
    dom::show("preview-idle-field", form == Some(Form::Log));
    dom::show("preview-transposed-field", form == Some(Form::Matrix));
}

/// The fields that say where the cells are.
fn draw_layout(attempt: &Attempt) {
    let options = &attempt.options;
    let preview = attempt.preview.as_ref();
    let found = preview.map(|preview| preview.replay.clone()).unwrap_or_default();
    let sheets = preview.map_or(&[][..], |preview| &preview.sheets);
    dom::set_options(
        "preview-sheet",
        [(String::new(), "")].into_iter().chain(sheets.iter().map(|sheet| (sheet.clone(), sheet.as_str()))),
    );
    choose("preview-sheet", options.sheet.as_ref(), found.sheet.as_ref());
    choose("preview-encoding", options.encoding.as_ref(), found.encoding.as_ref());
    choose("preview-separator", options.separator, found.separator);
    choose("preview-list", options.list_separator, found.list_separator);
    choose("preview-header", options.header.map(Header::key), found.header.map(Header::key));
    dom::set_value("preview-skip", &text(options.skip_lines));
    dom::set_attribute(
        &dom::element("preview-skip"),
        "placeholder",
        Some(&format!("found: {}", found.skip_lines.unwrap_or(0))),
    );
    dom::set_value("preview-methods", &text(options.methods.as_ref()));
    dom::set_checked("preview-query", options.drop_query);
    let is_table = found.header.is_some() || preview.is_none();
    dom::show("preview-sheet-field", !sheets.is_empty());
    dom::show("preview-encoding-field", sheets.is_empty());
    dom::show("preview-separator-field", sheets.is_empty());
    dom::show("preview-header-field", is_table);
    dom::show("preview-skip-field", is_table);
    dom::show("preview-list-field", is_table && matches!(found.form, None | Some(Form::Visits | Form::Log)));
    dom::show("preview-methods-field", found.form == Some(Form::Log));
    dom::show("preview-query-field", found.form != Some(Form::Matrix));
    let cataloguing = attempt.cataloguing.as_ref();
    dom::set_checked("preview-missing", cataloguing.is_some_and(|cataloguing| cataloguing.skips_missing));
    dom::set_class(&dom::element("preview-fields"), "for-catalogue", cataloguing.is_some());
}

/// Shows what was given. The first entry of the menu leaves the choice to the reader, and says what it found.
fn choose(id: &str, given: Option<impl ToString>, found: Option<impl ToString>) {
    let menu = dom::element(id);
    let given = text(given);
    let found = text(found);
    let entries = || std::iter::successors(menu.first_element_child(), web_sys::Element::next_element_sibling);
    let label = |value: &str| {
        entries()
            .find(|entry| entry.get_attribute("value").as_deref() == Some(value))
            .and_then(|entry| entry.text_content())
    };
    if label(&given).is_none() {
        dom::set_attribute(&dom::append(&menu, "option", &given), "value", Some(&given));
    }
    let is_found = given.is_empty() && !found.is_empty();
    let first = if is_found { format!("found: {}", label(&found).unwrap_or(found)) } else { "detect".into() };
    entries().take(1).for_each(|entry| dom::write(&entry, &first));
    dom::set_value(id, &given);
}
