//! Takes `ReadOptions` with a file, and gives progress and then a scenario.

use js_sys::Function;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::{
    formats::{
        read::{self, Form, ReadError},
        snapshot,
    },
    web::browser::host::reply,
};

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// Comes with the scenario's snapshot.
    Read {
        form: Option<Form>,
        summary: String,
    },
    Refused(ReadError),
}

pub fn answer(header: JsValue, bytes: &[u8], post: &Function) -> Result<(), JsValue> {
    let options = serde_wasm_bindgen::from_value(header)?;
    match read::read(bytes, &options, &|share| reply(post, &Reply::Progress(share), &[])) {
        Ok(import) => {
            let header = Reply::Read { form: import.form, summary: import.summary };
            reply(post, &header, &snapshot::to_bytes(&import.scenario));
        }
        Err(error) => reply(post, &Reply::Refused(error), &[]),
    }
    Ok(())
}
