//! Simulators for every model. They share parameters and wiring with the models, and no formula.
//!
//! ```
//! use fabriq::{Scenario, sim};
//!
//! // One queue with two places at half load refuses one packet in seven.
//! let scenario = Scenario::from_json(r#"{"model": "delta", "stages": 1, "buffer": 2}"#)?;
//! let report = sim::simulate(&scenario, &sim::Options::default())?;
//! let acceptance = report.metrics.get("acceptance").unwrap();
//! assert!((acceptance - 6.0 / 7.0).abs() < 0.01);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod batches;
mod closed;
mod delta;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod film;
mod multistage;
mod parts;
mod run;
mod system;
mod tree;
mod wormhole;

pub use crate::report::{Ending, Run};
pub use run::Simulation;

use crate::{InputError, Report, Scenario};

/// How to run a simulation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The same seed gives the same numbers, on every platform.
    pub seed: u32,
    /// The run ends once the headline metric's 95% interval is within this share of its value.
    pub precision: f64,
    /// The work budget, as a multiple of the usual few seconds. It counts steps, not time.
    pub effort: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1, precision: 0.005, effort: 1.0 }
    }
}

/// Runs a simulation to its end.
///
/// # Errors
/// As [`Simulation::new`].
pub fn simulate(scenario: &Scenario, options: &Options) -> Result<Report, InputError> {
    let mut simulation = Simulation::new(scenario, options)?;
    while !simulation.advance() {}
    Ok(simulation.report())
}
