//! The kinds of file that can fill a parameter.

use serde::{Deserialize, Serialize};

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FileKind {
    /// A traffic matrix, dense or as rows of source, destination and rate.
    Matrix,
    /// Pairs of switches, numbered or named.
    Edges,
    /// Rows of x, y and perhaps an error, to lay over a curve.
    Points,
}
