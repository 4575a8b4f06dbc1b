//! Files and folders that are chosen, dropped or pasted.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, File, HtmlInputElement};

use super::{Listener, target_of};
use crate::{
    page::{Action, Importing, Looking, Navigating, Notice, Upload},
    web::{
        browser::{dom, host, transfer},
        effects::{send, upload},
    },
};

pub fn listen(listener: Listener) {
    let document = dom::document();
    dom::listen(&document, "dragover", |event: &DragEvent| {
        if !is_in_text_field(event)
            || event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
        {
            event.prevent_default();
        }
    });
    listener.on(&document, "drop", |event: &DragEvent, _, _| dropped(event));
    listener.on(&document, "paste", |event: &ClipboardEvent, _, _| transferred(event, &event.clipboard_data()?));
}

fn is_in_text_field(event: &Event) -> bool {
    target_of(event).is_some_and(|target| {
        target.matches("textarea, input[type=text], input[type=number], input[type=search]").unwrap_or(false)
    })
}

pub fn chosen(id: &str) -> Option<Upload> {
    let input: HtmlInputElement = dom::element(id).unchecked_into();
    let file = input.files()?.get(0)?;
    // Otherwise the same file, mended and chosen again, would raise no event.
    input.set_value("");
    Some(upload(file.name(), file.into()))
}

pub fn chosen_folder(id: &str) -> Action {
    let input: HtmlInputElement = dom::element(id).unchecked_into();
    let listing = host::chosen_folder(&input);
    input.set_value("");
    folder(listing)
}

fn folder(listing: File) -> Action {
    Action::Import(Importing::Folder(upload(listing.name(), listing.into())))
}

/// A folder is a catalogue wherever it is dropped. Listing it takes a while.
fn dropped(event: &DragEvent) -> Option<Action> {
    const UNLISTED: &str = "The folder was not used: it is too large, has links that loop, or may not be read.";
    let data = event.data_transfer()?;
    let Some(listing) = host::dropped_folder(&data) else { return transferred(event, &data) };
    event.prevent_default();
    host::when_settled(&listing, |listing| {
        send(
            listing.map_or_else(|| Action::notify(Notice::error(UNLISTED)), |listing| folder(listing.unchecked_into())),
        );
    });
    None
}

/// Spreadsheets put a picture of the cells on the clipboard too, so a picture gives way to text.
fn transferred(event: &Event, data: &DataTransfer) -> Option<Action> {
    let text = data.get_data("text/plain").unwrap_or_default();
    let file = data
        .files()
        .and_then(|files| files.get(0))
        .filter(|file| text.is_empty() || !file.type_().starts_with("image/"));
    let action = match file {
        // A file that is dropped on the carousel's section is its catalogue.
        Some(file) if target_of(event)?.closest("#carousel-fold[open]").ok()?.is_some() && event.type_() == "drop" => {
            Action::Import(Importing::Catalogue(upload(file.name(), file.into())))
        }
        Some(file) => Action::Import(Importing::File(upload(file.name(), file.into()))),
        None if is_in_text_field(event) => return None,
        // The class's links, pasted beside their field.
        None if text.contains("#v=") && dom::element("returned-links").offset_width() > 0 => {
            dom::set_value("returned-links", format!("{}\n{text}", dom::value("returned-links")).trim_start());
            Action::Look(Looking::Redraw)
        }
        None => pasted_text(&text)?,
    };
    event.prevent_default();
    Some(action)
}

/// Where the text is one link, from any copy of the page.
pub fn fragment_in(text: &str) -> Option<String> {
    let (_, rest) = text.trim().split_once("#v=").filter(|_| !text.trim().contains('\n'))?;
    Some(format!("v={rest}"))
}

/// A link, or else data.
pub fn pasted_text(text: &str) -> Option<Action> {
    let data = || Action::Import(Importing::File(upload("Pasted text".into(), transfer::blob(text.as_bytes()))));
    let link = |fragment| Action::Navigate(Navigating::Pasted(fragment));
    (!text.trim().is_empty()).then(|| fragment_in(text).map_or_else(data, link))
}
