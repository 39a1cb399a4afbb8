//! Who sends to whom.

mod demand;
mod hot_spot;
mod keys;
mod pattern;
mod permutation;

pub(crate) use demand::{Demand, Ends};
pub use demand::{MatrixRates, Traffic};
pub(crate) use keys::{
    hot_fraction, hot_share, hot_spots, hot_weights, matrix, traffic, traffic_keys,
};
pub(crate) use pattern::Pattern;
