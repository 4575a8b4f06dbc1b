//! The preview: a file's first rows with a role over each column, and what comes of reading it so.

use super::{read_options, redrawing::LastSeen};
use crate::{
    common::quoted,
    formats::read::{Column, Preview, ReadError, Role, with_catalogue_flags},
    page::{Attempt, State, programs::ReadSummary, text::words::capitalised},
    web::browser::dom,
};

#[derive(Default)]
pub struct PreviewDialog {
    revision: LastSeen<u64>,
}

impl PreviewDialog {
    pub fn draw(&mut self, state: &State) {
        let import = &state.data.import;
        let dialog = dom::dialog("preview-dialog");
        let draft = import.draft.as_ref().filter(|_| import.is_previewing);
        // The page behind the dialog is out of reach, and its messages with it.
        let bad_field = state
            .display
            .notice
            .as_ref()
            .filter(|notice| notice.field.as_ref().is_some_and(|id| id.starts_with("preview-")));
        dom::set_text("preview-error", bad_field.map_or("", |notice| &notice.text));
        if !self.revision.changed(import.revision) {
            return;
        }
        dom::show("preview", import.accepted.is_some());
        let Some(draft) = draft else { return dialog.close() };
        dom::set_text("preview-title", &format!("How {} is read", quoted(&draft.file.name)));
        dom::set_attribute(&dialog, "aria-busy", draft.outcome.is_none().then_some("true"));
        dom::set_idle("preview-accept", !matches!(draft.outcome, Some(Ok(_))));
        match &draft.outcome {
            None => dom::set_text("preview-result", "Reading…"),
            Some(outcome) => draw_outcome(draft, outcome),
        }
        if !dialog.open() {
            let _ = dialog.show_modal();
        }
    }
}

fn draw_outcome(draft: &Attempt, outcome: &Result<ReadSummary, ReadError>) {
    let focused = dom::document().active_element().map(|element| element.id()).unwrap_or_default();
    read_options::draw(draft);
    let is_catalogue = draft.cataloguing.is_some();
    let roles = if is_catalogue { Role::OF_CATALOGUE.to_vec() } else { Role::of_demand() };
    draw_rows(draft.preview.as_ref(), &roles, outcome.as_ref().err());
    let answers = dom::element("preview-answers");
    let wanted = dom::element("preview-wanted");
    answers.set_text_content(None);
    wanted.set_text_content(None);
    dom::show("preview-wanted-row", outcome.is_ok() && !is_catalogue);
    dom::show("preview-flags-row", outcome.is_ok());
    let (kind, text) = match outcome {
        Ok(ReadSummary { summary, most_wanted, .. }) => {
            for (name, share) in most_wanted {
                dom::append(&dom::append(&wanted, "li", name), "small", &format!(" {:.0}%", 100.0 * share));
            }
            let flags = draft.preview.as_ref().map(|preview| preview.replay.flags_as_typed()).unwrap_or_default();
            let flags = match &draft.cataloguing {
                Some(cataloguing) if cataloguing.skips_missing => with_catalogue_flags(&flags) + " --skip-missing",
                Some(_) => with_catalogue_flags(&flags),
                None => flags,
            };
            dom::set_text("preview-flags", &flags);
            ("read", format!("This is {summary}."))
        }
        Err(error) => {
            for (index, answer) in error.answers.iter().enumerate() {
                let button = dom::append(&answers, "button", &capitalised(&answer.meaning));
                button.set_id(&format!("preview-answer-{index}"));
                dom::set_attribute(&button, "type", Some("button"));
            }
            let request = match (error.is_question(), error.answers.is_empty()) {
                (false, true) => "",
                (false, false) => " Or is this meant?",
                (true, true) => " Choose a role for each column that matters.",
                (true, false) => " Which is meant?",
            };
            let stop = if error.cause.ends_with('?') { "" } else { "." };
            (
                if error.is_question() { "question" } else { "error" },
                format!("{}{stop}{request}", capitalised(&error.to_string())),
            )
        }
    };
    dom::set_text("preview-result", &text);
    dom::set_attribute(&dom::element("preview-outcome"), "data-kind", Some(kind));
    // The control that was used may have been drawn anew, or be gone.
    if focused.starts_with("preview-") {
        let is_there = !focused.starts_with("preview-answer-") && dom::document().get_element_by_id(&focused).is_some();
        let _ = dom::element(if is_there { &focused } else { "preview-accept" }).focus();
    }
}

fn role_in_words(role: Role) -> &'static str {
    match role {
        Role::From => "from",
        Role::To => "to",
        Role::Weight => "weight",
        Role::Visit => "visit’s id",
        Role::Client => "client",
        Role::Time => "time",
        Role::Item => "item (file)",
        Role::Status => "status",
        Role::Size => "size",
        Role::Method => "method",
        Role::Length => "whole length",
        Role::File => "file",
        Role::Repeats => "repeats",
        Role::Provider => "provider",
        Role::MaxWait => "max wait",
    }
}

fn draw_rows(preview: Option<&Preview>, roles: &[Role], error: Option<&ReadError>) {
    let table = dom::element("preview-rows");
    table.set_text_content(None);
    dom::show("preview-sample", preview.is_some());
    let Some(preview) = preview else { return };
    let columns = preview.shown_columns();
    let more = match preview.columns.len() {
        0 | 1 => String::new(),
        all if all > columns.len() => format!(", with {} of its {all} columns", columns.len()),
        all => format!(", with {all} columns"),
    };
    dom::set_text("preview-format", &format!("The first rows of {}{more}", preview.format()));
    if !columns.is_empty() {
        let head = dom::append(&dom::append(&table, "thead", ""), "tr", "");
        dom::append(&head, "th", "line");
        columns.iter().for_each(|column| draw_picker(&dom::append(&head, "th", ""), column, roles));
    }
    let body = dom::append(&table, "tbody", "");
    for (line, cells) in &preview.rows {
        let row = dom::append(&body, "tr", "");
        dom::append(&row, "th", &line.to_string());
        for index in 0..columns.len().max(1) {
            let text = cells.get(index).map_or("", String::as_str);
            let column = columns.get(index);
            let cell = dom::append(&row, "td", text);
            let place = error.and_then(|error| error.position).filter(|place| place.line == *line);
            dom::set_class(&cell, "unused", column.is_some_and(|column| column.role.is_none()));
            dom::set_class(
                &cell,
                "at-fault",
                place.is_some_and(|place| place.cell == column.map(|column| column.number)),
            );
        }
    }
}

fn draw_picker(head: &web_sys::Element, column: &Column, roles: &[Role]) {
    let id = format!("preview-role-{}", column.number);
    let picker = dom::append(head, "select", "");
    let title = if column.name.is_empty() { format!("column {}", column.number) } else { column.name.clone() };
    picker.set_id(&id);
    dom::set_attribute(&picker, "aria-label", Some(&format!("Role of {title}")));
    let roles = roles.iter().map(|&role| (role.key().into(), role_in_words(role)));
    dom::set_options(&id, [(String::new(), "not used")].into_iter().chain(roles));
    dom::set_value(&id, column.role.map_or("", Role::key));
    dom::set_class(head, "unused", column.role.is_none());
    dom::append(head, "div", &title);
}
