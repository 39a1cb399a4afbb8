//! The files that the page reads and writes.

use super::{from_js, refusal, study_of, to_js};
use crate::page::export;
use crate::plot::Chart;
use crate::study::Study;
use crate::{Draft, files};
use wasm_bindgen::prelude::*;

/// The room that a chart's caption takes in an exported figure, in pixels.
#[wasm_bindgen(js_name = captionHeightOf)]
pub fn caption_height_of(
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Result<f64, JsValue> {
    Ok(from_js::<Chart>(chart)?.caption_height())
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
