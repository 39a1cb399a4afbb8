//! The distribution of a simulated latency.

use serde::{Deserialize, Serialize};

/// A histogram with bins of one width. It ends near the 99.5th percentile.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct LatencyDistribution {
    /// Where the first bin starts.
    pub start: f64,
    /// The width of each bin.
    pub width: f64,
    /// The share of all messages that fall into each bin.
    pub shares: Vec<f64>,
}
