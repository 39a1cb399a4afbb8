//! Solving, which the page does in a worker.

use super::{from_js, to_js};
use crate::page::session;
use wasm_bindgen::prelude::*;

/// Answers one draft after another.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session(session::Session);

#[wasm_bindgen]
impl Session {
    /// A session that has solved nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Solves a draft's scenario, and starts on its chart.
    #[wasm_bindgen(unchecked_return_type = "Answer")]
    pub fn ask(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Draft")] draft: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.ask(&from_js(draft)?))
    }

    /// Solves one more point of the chart, and says whether there was none left.
    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    /// Whether the points that are left would not change how the chart looks.
    #[wasm_bindgen(js_name = looksFinal)]
    pub fn looks_final(&mut self) -> bool {
        self.0.looks_final()
    }

    /// Stops refining the chart after the present pass.
    #[wasm_bindgen(js_name = cutShort)]
    pub fn cut_short(&mut self) {
        self.0.cut_short();
    }

    /// The chart so far, once its first and coarsest pass is done.
    #[wasm_bindgen(unchecked_return_type = "Chart | null")]
    pub fn chart(&mut self) -> Result<JsValue, JsValue> {
        to_js(&self.0.chart())
    }

    /// The picture of the network.
    #[wasm_bindgen(unchecked_return_type = "Diagram | null")]
    pub fn picture(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.picture())
    }
}

#[cfg(not(feature = "first-module"))]
#[wasm_bindgen]
impl Session {
    /// Tries one more value for the goal, and says whether there was none left.
    #[wasm_bindgen(js_name = advanceGoal)]
    pub fn advance_goal(&mut self) -> bool {
        self.0.advance_goal()
    }

    /// How far the search for the goal is, from 0 to 1.
    #[wasm_bindgen(js_name = goalProgress)]
    pub fn goal_progress(&mut self) -> f64 {
        self.0.goal_progress()
    }

    /// Ends the search for the goal, if there is one.
    #[wasm_bindgen(js_name = solveGoal, unchecked_return_type = "Outcome | null")]
    pub fn solve_goal(&mut self) -> Result<JsValue, JsValue> {
        to_js(&self.0.solve_goal())
    }
}
