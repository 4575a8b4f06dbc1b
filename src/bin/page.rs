//! The page's wasm program. Its workers run the same one, and only ever call `answer`.

#[cfg(target_arch = "wasm32")]
mod exports {
    use broadcast_wheel::web;
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub fn start() {
        web::start();
    }

    #[wasm_bindgen]
    pub fn answer(header: JsValue, bytes: Vec<u8>, post: &js_sys::Function) -> Result<(), JsValue> {
        web::programs::solver::answer(header, &bytes, post)
    }
}

fn main() {}
