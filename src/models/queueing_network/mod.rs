//! Networks of stations with open, closed and mixed classes of jobs, in product form.
//!
//! ```
//! use fabriq::models::queueing_network::{ClassKind, QueueingNetwork};
//!
//! let mut network = QueueingNetwork::default();
//! (network.classes[0].kind, network.classes[0].arrival_rate) = (ClassKind::Open, 1.0);
//! // The disk is an M/M/1 queue at half load, which holds one job on average.
//! assert!((network.solve()?.stations[2].queue_length - 1.0).abs() < 1e-12);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod equations;
mod import;
mod metrics;
mod model;
mod network;
mod parameters;
mod presentation;
mod simulator;
mod solution;

pub use equations::bounds::Bounds;
pub use parameters::{Class, ClassKind, Demand, Kind, Method, QueueingNetwork, Station};
pub use solution::{ClassResult, Solution, StationResult};

use super::model::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<QueueingNetwork>()];
