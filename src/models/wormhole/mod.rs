//! Wormhole routing with finite input buffers, after Hu and Kleinrock.
//!
//! ```
//! use fabriq::models::wormhole::{Topology, Wormhole};
//!
//! let mut mesh = Wormhole::default();
//! (mesh.topology, mesh.side, mesh.hosts_per_switch) = (Topology::Mesh, 4, 1);
//! let solution = mesh.solve()?;
//! // Blocking saturates the mesh long before any link is full of flits.
//! assert!(solution.saturation_load < solution.ideal_throughput / 2.0);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod equations;
mod import;
mod metrics;
mod model;
mod parameters;
mod presentation;
mod simulator;
mod solution;
mod wiring;

pub use crate::network::switched::{Routing, Topology};
pub use crate::network::traffic::{MatrixRates, Traffic};
pub use crate::report::flows::FlowLatency;
pub use parameters::{LengthDistribution, Method, Wormhole};
pub use solution::{Link, Solution};

use super::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Wormhole>()];
