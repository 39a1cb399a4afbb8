//! Whole questions in one call, for the npm package and for building the lessons.
//!
//! Each takes a link, or a JSON object of the same keys.

use super::{refusal, to_js};
use crate::sim::{self, Options};
use crate::study::Study;
use crate::{Draft, InputError};
use serde::Serialize;
use wasm_bindgen::prelude::*;

fn answer<T: Serialize>(
    input: &str,
    ask: impl FnOnce(Study) -> Result<T, InputError>,
) -> Result<JsValue, JsValue> {
    let draft = if input.trim_start().starts_with('{') {
        Draft::from_json(input)
    } else {
        Ok(Draft::from_link(input))
    };
    to_js(
        &draft
            .and_then(|draft| Study::from_draft(&draft))
            .and_then(ask)
            .map_err(|problem| refusal(&problem))?,
    )
}

/// The model's report.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn solve(input: &str) -> Result<JsValue, JsValue> {
    answer(input, |study| study.scenario().solve())
}

/// A simulation's report, with the input's seed. Each option that is left out has its default.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn simulate(
    input: &str,
    precision: Option<f64>,
    effort: Option<f64>,
) -> Result<JsValue, JsValue> {
    answer(input, |study| {
        let usual = Options::default();
        let options = Options {
            seed: study.seed(),
            precision: precision.unwrap_or(usual.precision),
            effort: effort.unwrap_or(usual.effort),
        };
        sim::simulate(study.scenario(), &options)
    })
}

/// The curves at even steps.
#[wasm_bindgen(unchecked_return_type = "Chart")]
pub fn sweep(input: &str) -> Result<JsValue, JsValue> {
    answer(input, |study| study.sweep())
}

/// The chart as SVG.
#[wasm_bindgen(unchecked_return_type = "string")]
pub fn plot(input: &str) -> Result<JsValue, JsValue> {
    answer(input, |study| Ok(study.chart()?.to_svg()))
}

/// The answer to the goal.
#[wasm_bindgen(unchecked_return_type = "Finding")]
pub fn find(input: &str) -> Result<JsValue, JsValue> {
    answer(input, |study| study.goal().cloned().unwrap_or_default().solve(study.scenario()))
}

/// The fragment of a link, from `#` on.
#[wasm_bindgen(unchecked_return_type = "string")]
pub fn link(input: &str) -> Result<JsValue, JsValue> {
    answer(input, |study| Ok(study.to_link()))
}
