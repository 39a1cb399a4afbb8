//! Routers with virtual channels and credits, as BookSim 2 simulates them. The model is our own.
//!
//! ```
//! use fabriq::models::router::Router;
//!
//! let mut mesh = Router::default();
//! let four = mesh.solve()?;
//! mesh.virtual_channels = 1;
//! // With one channel, a blocked packet holds up all that share its link.
//! assert!(mesh.solve()?.saturation_load < 0.7 * four.saturation_load);
//! assert!(four.saturation_load < four.ideal_throughput);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod booksim;
mod design;
mod equations;
mod export;
mod import;
mod metrics;
mod model;
mod parameters;
mod presentation;
mod simulator;
mod solution;
mod wiring;
#[cfg(test)]
mod workload_tests;

pub use crate::network::switched::{Routing, Topology};
pub use crate::network::traffic::{MatrixRates, Traffic};
pub use equations::{LatencyParts, Remedy};
pub use parameters::{Allocator, ChannelRelease, Injection, Router};
pub use solution::{Link, Solution};

use super::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Router>()];
