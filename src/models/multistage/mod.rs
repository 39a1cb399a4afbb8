//! Clocked, buffered multistage networks, after Willick and Eager (1990).
//!
//! The paper's equations are in `equations/paper.rs`.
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

mod equations;
mod import;
mod metrics;
mod model;
mod parameters;
mod presentation;
mod references;
mod simulator;
mod solution;

pub use crate::network::staged::Wiring;
pub use crate::network::traffic::Traffic;
pub use parameters::Multistage;
pub use solution::Solution;

use super::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Multistage>()];
