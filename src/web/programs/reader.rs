//! Takes `ReadOptions` with a file, and gives progress and then a preview and a scenario.

use js_sys::Function;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::{
    formats::{
        read::{self, Outcome, Preview, ReadError},
        snapshot,
    },
    web::browser::host::reply,
};

/// What a reading gave, in words.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Yield {
    pub summary: String,
    pub most_wanted: Vec<(String, f64)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Done {
    pub preview: Option<Preview>,
    pub result: Result<Yield, ReadError>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// Comes with the scenario's snapshot, if there is a scenario.
    Done(Box<Done>),
}

pub fn answer(header: JsValue, bytes: &[u8], post: &Function) -> Result<(), JsValue> {
    let options = serde_wasm_bindgen::from_value(header)?;
    let Outcome { preview, result } =
        read::read_with_preview(bytes, &options, &|share| reply(post, &Reply::Progress(share), &[]));
    let snapshot = result.as_ref().map(|import| snapshot::to_bytes(&import.scenario)).unwrap_or_default();
    let result = result.map(|import| Yield { most_wanted: import.most_wanted(), summary: import.summary });
    reply(post, &Reply::Done(Box::new(Done { preview, result })), &snapshot);
    Ok(())
}
