//! How far one result can be relied on.

use serde::Serialize;

/// What is known of the error of one metric, in one scenario.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Accuracy {
    /// Whether it involves no approximation, given the model's assumptions.
    pub exact: bool,
    /// Whether one of the report's weak regions, or its status, casts doubt on it.
    pub doubtful: bool,
    /// The method's mean error against simulation, as a share, over scenarios that are as doubtful
    /// as this one. It is `None` where the metric is exact, or where that was not measured.
    pub typical_error: Option<f64>,
}
