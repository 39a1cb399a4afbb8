//! Delta networks of finite queues, after Makrucki and Mudge (1982).
//!
//! ```
//! use fabriq::models::Method;
//! use fabriq::models::delta::Delta;
//!
//! // Three queues of one place each pass on 1/2, 1/3 and then 1/4 of a full load.
//! let mut network = Delta::default();
//! (network.buffer, network.load, network.method) = (1, 1.0, Method::Refined);
//! assert!((network.solve()?.acceptance - 0.25).abs() < 1e-12);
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
