//! Who sends to whom.

mod keys;
mod pattern;

pub(crate) use keys::{hot_fraction, hot_share, matrix, traffic, traffic_keys};
pub use pattern::Traffic;
pub(crate) use pattern::{Demand, Ends, Pattern};
