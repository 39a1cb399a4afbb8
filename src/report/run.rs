//! How a simulation went.

use serde::Serialize;

/// Why a simulation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// It has not ended yet.
    Running,
    /// The headline metric's interval was as narrow as was asked for.
    Precision,
    /// The work budget was spent first.
    Budget,
    /// The system is overloaded, and what it carries was measured instead.
    Saturated,
    /// The load is too light for anything to happen.
    Idle,
}

/// The facts of one simulation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Run {
    /// The seed that repeats it.
    pub seed: u32,
    /// Why it ended.
    pub ended: Ending,
    /// The simulated time, with the warm-up. A delta network's is in service times.
    pub duration: f64,
    /// The messages or services that were measured, after the warm-up.
    pub samples: f64,
}
