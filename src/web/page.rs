//! Quick calls, which the page makes on its main thread. None of them solves anything.

use super::{from_js, refusal, study_of, to_js};
use crate::page::{carry, describe, edit, export, form, readout, simulation_overlay};
use crate::plot::Chart;
use crate::schema::number::{read_count, read_real};
use crate::study::Study;
use crate::{Draft, files};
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

/// The room that a chart's caption takes in an exported figure, in pixels.
#[wasm_bindgen(js_name = captionHeightOf)]
pub fn caption_height_of(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<f64, JsValue> {
    Ok(from_js::<Chart>(chart)?.caption_height())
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

/// A chart as an SVG file.
#[wasm_bindgen(js_name = svgOf)]
pub fn svg_of(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<String, JsValue> {
    Ok(from_js::<Chart>(chart)?.to_svg())
}

/// A chart's data as a CSV file.
#[wasm_bindgen(js_name = csvOf)]
pub fn csv_of(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<String, JsValue> {
    Ok(from_js::<Chart>(chart)?.to_csv())
}

/// A valid draft as a scenario file and as commands.
#[wasm_bindgen(js_name = exportsOf, unchecked_return_type = "Exports")]
pub fn exports_of(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&export::exports(&study_of(draft)?))
}

/// The simulations that would check a valid draft's chart.
#[wasm_bindgen(js_name = simulationsFor, unchecked_return_type = "SimulationRequest[]")]
pub fn simulations_for(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&simulation_overlay::requests(&study_of(draft)?, &from_js(chart)?))
}

/// A valid draft's chart with simulations laid over it.
#[wasm_bindgen(js_name = overlayOf, unchecked_return_type = "Overlay")]
pub fn overlay_of(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
    #[wasm_bindgen(unchecked_param_type = "SimulationResult[]")] runs: JsValue,
    #[wasm_bindgen(unchecked_param_type = "MetricRow[]")] metric_rows: JsValue,
) -> Result<JsValue, JsValue> {
    let (runs, metric_rows): (Vec<_>, Vec<_>) = (from_js(runs)?, from_js(metric_rows)?);
    to_js(&simulation_overlay::overlay(&study_of(draft)?, from_js(chart)?, &runs, &metric_rows))
}

/// The ways in which a file can be read into a draft.
#[wasm_bindgen(js_name = importsOf, unchecked_return_type = "Import[]")]
pub fn imports_of(
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "string | null")] kind: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Draft")] current: JsValue,
) -> Result<JsValue, JsValue> {
    let current: Draft = from_js(current)?;
    let imports = files::read_on_page(bytes, from_js(kind)?, &current)
        .map_err(|problem| refusal(&problem))?;
    to_js(&imports)
}

/// The picture of a draft's network, if the draft is valid and its model has one.
#[wasm_bindgen(js_name = diagramOf, unchecked_return_type = "Diagram | null")]
pub fn diagram_of(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
) -> Result<JsValue, JsValue> {
    let study = Study::from_draft(&from_js(draft)?).ok();
    to_js(&study.and_then(|study| (study.scenario.model.diagram)(&study.scenario.values, None)))
}

/// Whether a typed number is within a share of `exact`.
#[wasm_bindgen(js_name = isNear)]
pub fn is_near(text: &str, exact: f64, share: f64) -> bool {
    let is_near = |number: f64| (number - exact).abs() <= (share + 1e-6) * exact.abs();
    [read_real(text), read_count(text)].into_iter().flatten().any(is_near)
}
