//! The short name that textbooks give to a scenario.

use serde::Serialize;

/// A queue in Kendall's notation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Notation {
    /// Such as "M/M/1".
    pub(crate) symbols: String,
    /// What they stand for.
    pub(crate) meaning: String,
}
