//! Carries out what the page's logic asks for, and brings the outcome back as actions.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::browser::{
    address, dom,
    host::{self, Connection},
    transfer, values,
};
use crate::page::{
    Action, ChannelId, Content, Effect, Failure, Importing, Navigating, StorageFault, Upload,
    programs::{Host, Question, Reply},
};

thread_local! {
    static DELIVER: Cell<fn(Action)> = const { Cell::new(drop) };
    static CONNECTIONS: RefCell<Vec<(ChannelId, Connection)>> = const { RefCell::new(Vec::new()) };
}

pub fn deliver_actions_to(deliver: fn(Action)) {
    DELIVER.set(deliver);
}

/// For events, timers and workers. Never call it while an action is being handled.
pub fn send(action: Action) {
    DELIVER.get()(action);
}

pub fn upload(name: String, content: Blob) -> Upload {
    Upload { name, size: content.size() as u64, content: Rc::new(content) }
}

fn as_blob(content: &Content) -> Option<Blob> {
    content.downcast_ref::<Blob>().cloned().or_else(|| Some(transfer::blob(content.downcast_ref::<Vec<u8>>()?)))
}

pub fn perform(effect: Effect) {
    match effect {
        Effect::WriteAddress { fragment, memo, as_new_entry } => {
            if !address::write(&fragment, &memo, as_new_entry) {
                dom::after(0, move || send(Action::Navigate(Navigating::Refused { as_new_entry })));
            }
        }
        Effect::KeepForReload { fragment, memo } => address::keep_for_reload(&fragment, &memo),
        Effect::After { milliseconds, action } => dom::after(milliseconds as i32, || send(*action)),
        Effect::Connect { channel, program, in_worker } => {
            let connection = Connection::open(
                program.name(),
                in_worker,
                move |reply| {
                    let reply = values::from_js(reply).map_err(|cause| Failure { cause, started: true });
                    send(Action::Reply(channel, reply));
                },
                move |cause, started| send(Action::Reply(channel, Err(Failure { cause, started }))),
            );
            CONNECTIONS.with_borrow_mut(|open| open.push((channel, connection)));
        }
        Effect::Send { channels, question, content } => CONNECTIONS.with_borrow(|open| {
            let question = values::to_js(&question);
            let blob = content.as_ref().and_then(as_blob);
            let chosen = open.iter().filter(|(channel, _)| channels.contains(channel));
            chosen.for_each(|(_, connection)| connection.send(&question, blob.as_ref()));
        }),
        Effect::Close(closed) => CONNECTIONS.with_borrow_mut(|open| open.retain(|(channel, _)| *channel != closed)),
        Effect::Keep { ticket, bytes, is_edit } => {
            host::when_settled(&host::keep(Uint8Array::from(&bytes[..]), is_edit), move |answer| {
                let key = answer.ok_or(StorageFault::Refused).and_then(|key| key.as_f64().ok_or(StorageFault::Full));
                send(Action::Navigate(Navigating::Kept { ticket, key: key.map(|key| key as u32) }));
            })
        }
        Effect::Recall { key } => host::when_settled(&host::recall(key), move |answer| {
            let as_bytes = |found: JsValue| (!found.is_undefined()).then(|| Uint8Array::new(&found).to_vec());
            let bytes = answer.map(as_bytes).ok_or(StorageFault::Refused);
            send(Action::Navigate(Navigating::Recalled { key, bytes }));
        }),
        Effect::FetchExample { name } => {
            host::when_settled(&host::asset(&format!("examples/{name}")), move |content| {
                send(Action::Import(Importing::Fetched(
                    content.map(|content| upload(name.clone(), content.unchecked_into())),
                )));
            })
        }
    }
}

/// The other end of a connection: lets a program answer one question through `post`.
pub fn serve(
    question: JsValue,
    post: &Function,
    answer: impl FnOnce(Question, &Host) -> Result<(), Failure>,
) -> Result<(), JsValue> {
    let post = |reply: Reply| drop(post.call1(&JsValue::NULL, &values::to_js(&reply)));
    answer(values::from_js(question)?, &Host { post: &post, clock: &dom::now }).map_err(|failure| failure.cause.into())
}
