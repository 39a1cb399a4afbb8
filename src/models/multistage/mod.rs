//! Clocked, buffered multistage networks, after Willick and Eager (1990).
//!
//! ```
//! use fabriq::models::multistage::{Multistage, Traffic};
//!
//! let mut machine = Multistage::default();
//! machine.memory_time = 2;
//! let uniform = machine.solve()?;
//! machine.traffic = Traffic::HotSpot;
//! assert!(machine.solve()?.throughput < uniform.throughput);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod analysis;
mod breakdowns;
mod centres;
mod diagram;
mod equations;
mod full;
mod metrics;
mod model;
mod newton;
mod parameters;
mod presets;
mod reduced;
mod simulator;
mod solution;
mod solver;
mod tables;
mod weak_regions;
mod working;

pub use crate::network::staged::Wiring;
pub use crate::network::traffic::Traffic;
pub use parameters::Multistage;
pub use solution::Solution;

use super::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Multistage>()];
