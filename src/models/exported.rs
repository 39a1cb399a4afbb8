//! What a model writes for another program.

use serde::Serialize;

/// A scenario as BookSim 2 reads it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct BookSimFiles {
    /// The text of the configuration.
    pub configuration: String,
    /// The text of the second file that it names, if the network is your own graph.
    pub network: Option<String>,
    /// Where BookSim will differ from the scenario. They head the configuration too.
    pub notes: Vec<String>,
}
