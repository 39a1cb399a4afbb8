//! The WebAssembly module's exports: the only code that knows of JavaScript.
//!
//! The page's first module has those that draw a form, an answer and a chart, and no others.

#[cfg(not(feature = "first-module"))]
mod api;
mod canvas;
#[cfg(not(feature = "first-module"))]
mod files;
mod page;
#[cfg(not(feature = "first-module"))]
mod simulation;
mod work;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Plain objects and `null`, as JSON would give, rather than `Map` and `undefined`.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// An `Error` named `InputError`, with the `key` and `fixes` of the Rust one.
#[cfg(not(feature = "first-module"))]
fn refusal(problem: &crate::InputError) -> JsValue {
    let error = js_sys::Error::new(&problem.message);
    error.set_name("InputError");
    if let Ok(fields) = to_js(problem) {
        js_sys::Object::assign(&error, fields.unchecked_ref());
    }
    error.into()
}

#[cfg(not(feature = "first-module"))]
fn study_of(draft: JsValue) -> Result<crate::study::Study, JsValue> {
    crate::study::Study::from_draft(&from_js(draft)?).map_err(|problem| refusal(&problem))
}
