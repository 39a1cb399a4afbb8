//! Who sends to whom.

mod demand;
mod host_groups;
mod hot_spot;
mod keys;
mod pattern;
mod permutation;
mod workload;

pub(crate) use demand::{Demand, Ends};
pub use demand::{MatrixRates, Traffic};
pub(crate) use host_groups::HostGroups;
pub(crate) use keys::{
    hot_fraction, hot_share, hot_spots, hot_weights, matrix, traffic, traffic_keys,
};
pub(crate) use pattern::Pattern;
pub(crate) use workload::{ClassTraffic, Lengths, MessageClass, Workload, draw_by_share};
