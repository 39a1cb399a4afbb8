//! Quick calls, which the page makes on its main thread. None of them solves anything.

use super::{from_js, to_js};
use crate::page::{carry, describe, edit, form, readout};
use crate::schema::number::{read_count, read_real};
use wasm_bindgen::prelude::*;

/// Every model.
#[wasm_bindgen(unchecked_return_type = "Listing[]")]
pub fn catalogue() -> Result<JsValue, JsValue> {
    to_js(&form::catalogue())
}

/// The form for a draft.
#[wasm_bindgen(js_name = formOf, unchecked_return_type = "PageForm")]
pub fn form_of(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Saturation | null")] saturation: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&form::form(&from_js(draft)?, from_js::<Option<_>>(saturation)?.as_ref()))
}

/// A draft after an edit.
#[wasm_bindgen(unchecked_return_type = "Draft")]
pub fn edited(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Edit")] change: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&edit::edit(from_js(draft)?, from_js(change)?))
}

/// What a change of model or topology has changed besides, and how to keep it.
#[wasm_bindgen(js_name = carryOf, unchecked_return_type = "Carry | null")]
pub fn carry_of(
    #[wasm_bindgen(unchecked_param_type = "Draft")] before: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Draft")] after: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&carry::carry(&from_js(before)?, &from_js(after)?))
}

/// A chart's legend and summary.
#[wasm_bindgen(js_name = descriptionOf, unchecked_return_type = "Description")]
pub fn description_of(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&describe::describe(&from_js(chart)?))
}

/// A chart's data as a table.
#[wasm_bindgen(js_name = tableOf, unchecked_return_type = "DataTable")]
pub fn table_of(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&describe::table(&from_js(chart)?))
}

/// The values at a cursor.
#[wasm_bindgen(js_name = readoutAt, unchecked_return_type = "Readout | null")]
pub fn readout_at(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Cursor")] cursor: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&readout::read(&from_js(chart)?, from_js(cursor)?))
}

/// Whether a typed number is within a share of `exact`.
#[wasm_bindgen(js_name = isNear)]
pub fn is_near(text: &str, exact: f64, share: f64) -> bool {
    let is_near = |number: f64| (number - exact).abs() <= (share + 1e-6) * exact.abs();
    [read_real(text), read_count(text)].into_iter().flatten().any(is_near)
}
