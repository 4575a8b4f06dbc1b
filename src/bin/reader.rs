//! The wasm program that reads users' files. It is fetched on demand, since encodings and .xlsx are large.

#[cfg(target_arch = "wasm32")]
mod exports {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub fn answer(header: JsValue, bytes: Vec<u8>, post: &js_sys::Function) -> Result<(), JsValue> {
        broadcast_wheel::web::programs::reader::answer(header, &bytes, post)
    }
}

fn main() {}
