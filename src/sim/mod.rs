//! Running a model's simulator, with warm-up and confidence intervals.
//!
//! Each simulator lives in its model's folder. It shares the model's parameters and wiring, and
//! none of its formulas.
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

pub(crate) mod animation;
mod batches;
pub(crate) mod counters;
mod histogram;
pub(crate) mod kernel;
pub(crate) mod observer;
pub(crate) mod percentiles;
pub(crate) mod replay;
mod run;
pub(crate) mod simulator;

pub use crate::report::{Ending, LatencyDistribution, Run};
pub use run::{Options, Simulation};

use crate::{InputError, Report, Scenario};

/// Runs a simulation to its end.
///
/// # Errors
/// As [`Simulation::new`].
pub fn simulate(scenario: &Scenario, options: &Options) -> Result<Report, InputError> {
    let mut simulation = Simulation::new(scenario, options)?;
    while !simulation.advance() {}
    Ok(simulation.report())
}
