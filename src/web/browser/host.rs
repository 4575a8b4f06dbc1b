//! The Rust side of www/host.js: workers, the site's files, and storage.

use std::rc::Rc;

use js_sys::{Function, Promise, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

#[wasm_bindgen]
extern "C" {
    type Channel;

    #[wasm_bindgen(js_namespace = host)]
    fn connect(name: &str, in_worker: bool, on_reply: &JsValue, on_failure: &JsValue) -> Channel;
    #[wasm_bindgen(method)]
    fn send(this: &Channel, header: JsValue, blob: Option<&Blob>);
    #[wasm_bindgen(method)]
    fn close(this: &Channel);

    /// Covers the page with a message and a way on.
    #[wasm_bindgen(js_namespace = host)]
    pub fn fail(cause: &str);
    /// Gives a `Blob`.
    #[wasm_bindgen(js_namespace = host)]
    pub fn asset(path: &str) -> Promise;
    /// Gives the key.
    #[wasm_bindgen(js_namespace = host)]
    pub fn keep(bytes: Uint8Array) -> Promise;
    /// Gives the bytes, or `undefined`.
    #[wasm_bindgen(js_namespace = host)]
    pub fn recall(key: u32) -> Promise;

    type Thenable;
    #[wasm_bindgen(method)]
    fn then(this: &Thenable, on_value: JsValue, on_error: JsValue);
}

/// Calls `settled` with what the promise gives, or with nothing where it fails.
pub fn when_settled(promise: &Promise, settled: impl Fn(Option<JsValue>) + 'static) {
    settle(promise, Rc::new(settled));
}

fn settle(promise: &Promise, settled: Rc<dyn Fn(Option<JsValue>)>) {
    let failed = settled.clone();
    let on_value = Closure::<dyn Fn(JsValue)>::new(move |value| settled(Some(value)));
    let on_error = Closure::<dyn Fn(JsValue)>::new(move |_| failed(None));
    promise.unchecked_ref::<Thenable>().then(on_value.into_js_value(), on_error.into_js_value());
}

/// Seeds use all 64 bits, more than a JavaScript number holds.
fn to_js(message: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).expect("messages hold only plain data")
}

/// A program's reply to the page.
pub fn reply(post: &Function, header: &impl Serialize, bytes: &[u8]) {
    let _ = post.call2(&JsValue::NULL, &to_js(header), &Uint8Array::from(bytes));
}

#[derive(Debug)]
pub struct Failure {
    pub cause: String,
    /// False where the program could not be started at all.
    pub started: bool,
}

/// A running program. Dropping this ends it.
pub struct Connection {
    channel: Channel,
    _on_reply: Closure<dyn Fn(JsValue, Vec<u8>)>,
    _on_failure: Closure<dyn Fn(String, bool)>,
}

impl Connection {
    pub fn open<R: DeserializeOwned>(
        program: &str,
        in_worker: bool,
        receive: impl Fn(Result<(R, Vec<u8>), Failure>) + Clone + 'static,
    ) -> Self {
        let fail = receive.clone();
        let on_reply = Closure::<dyn Fn(JsValue, Vec<u8>)>::new(move |header, bytes| {
            let garbled = |cause: serde_wasm_bindgen::Error| Failure { cause: cause.to_string(), started: true };
            receive(serde_wasm_bindgen::from_value(header).map(|header| (header, bytes)).map_err(garbled));
        });
        let on_failure =
            Closure::<dyn Fn(String, bool)>::new(move |cause, started| fail(Err(Failure { cause, started })));
        let channel = connect(program, in_worker, on_reply.as_ref(), on_failure.as_ref());
        Self { channel, _on_reply: on_reply, _on_failure: on_failure }
    }

    pub fn send(&self, header: &impl Serialize, blob: Option<&Blob>) {
        self.channel.send(to_js(header), blob);
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.channel.close();
    }
}
