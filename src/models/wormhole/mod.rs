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

mod breakdowns;
mod buffer;
mod classes;
mod credits;
mod diagram;
mod metrics;
mod model;
mod network;
mod parameters;
mod pass;
mod presets;
mod simulator;
mod solution;
mod weak_regions;
mod working;

pub use crate::network::switched::Routing;
pub use crate::network::traffic::Traffic;
pub(crate) use network::Network;
pub use parameters::{LengthDistribution, Method, Topology, Wormhole};
pub use solution::{Link, Solution};

use super::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Wormhole>()];
