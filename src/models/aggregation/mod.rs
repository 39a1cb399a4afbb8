//! Closed networks of banks of components, after Harrison and Field (1986).
//!
//! [`Aggregation`] is any such network. [`Alice`] builds the one of the paper's case study.
//!
//! ```
//! use fabriq::models::aggregation::{Aggregation, Kind, Station};
//!
//! let mut bank = Station::default();
//! (bank.kind, bank.size, bank.service_time) = (Kind::Multiple, 4, 2.0);
//! let mut network = Aggregation::default();
//! (network.population, network.stations) = (6, vec![bank]);
//! // Six jobs keep 4·6/(4 + 6 − 1) of the four components busy.
//! assert!((network.solve()?.throughput - 24.0 / 9.0 / 2.0).abs() < 1e-12);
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

pub use parameters::{Aggregation, Alice, AliceNetwork as Network, Kind, LoadSharing, Station};
pub use solution::{Solution, StationResult};

use super::model::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Aggregation>(), Entry::of::<Alice>()];
