//! One station whose jobs are served in order of arrival: M/M/1 and its relatives.
//!
//! ```
//! use fabriq::models::queue::Queue;
//!
//! let mut queue = Queue::default();
//! (queue.load, queue.service_scv) = (0.5, 0.0);
//! // In M/D/1 at half load, a job waits for half a service.
//! assert_eq!(queue.solve()?.wait, 0.5);
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod equations;
mod metrics;
mod model;
mod parameters;
mod presentation;
mod simulator;
mod solution;

pub use parameters::{Method, Queue};
pub use solution::Solution;

use super::model::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<Queue>()];
