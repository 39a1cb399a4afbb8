//! Delta networks of finite queues, after Makrucki and Mudge (1982).
//!
//! ```
//! use fabriq::models::Method;
//! use fabriq::models::delta::Delta;
//!
//! // One stage of queues with one place each passes on half of a full load.
//! let mut network = Delta::default();
//! (network.stages, network.buffer) = (1, 1);
//! (network.load, network.method) = (1.0, Method::Refined);
//! assert!((network.solve()?.acceptance - 0.5).abs() < 1e-12);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod equations;
mod metrics;
mod model;
mod parameters;
mod presentation;
mod simulator;
mod solution;

pub use equations::chain::Stage;
pub use parameters::{Delta, Resubmissions, Retry};
pub use solution::Solution;

use super::model::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Delta>()];
