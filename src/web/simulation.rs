//! Simulating, which the page does in workers, and laying the results over a chart.

use super::{from_js, refusal, study_of, to_js};
use crate::page::simulation_overlay;
use crate::sim;
use wasm_bindgen::prelude::*;

/// One simulation, run a slice at a time.
#[wasm_bindgen]
pub struct Simulation(sim::Simulation);

#[wasm_bindgen]
impl Simulation {
    /// Sets up a valid draft's scenario, with its seed.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    ) -> Result<Self, JsValue> {
        let study = study_of(draft)?;
        let options = sim::Options { seed: study.seed(), ..sim::Options::default() };
        sim::Simulation::new(study.scenario(), &options).map(Self).map_err(|error| refusal(&error))
    }

    /// Runs a slice, and says whether the run has ended.
    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    /// The results so far.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.report())
    }
}

/// Records a valid draft's network, if it is small enough to watch.
#[wasm_bindgen(js_name = animationOf, unchecked_return_type = "Animation")]
pub fn animation_of(
    #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
) -> Result<JsValue, JsValue> {
    let study = study_of(draft)?;
    to_js(&study.scenario().animation(study.seed()).map_err(|error| refusal(&error))?)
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
