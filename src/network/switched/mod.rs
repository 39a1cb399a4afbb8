//! Switches joined by two-way links, with hosts on each and a fixed route between any two.

mod flows;
mod graph;
mod routes;

pub(crate) use flows::{Flows, Place};
pub(crate) use graph::{Graph, Grid, MOST_SWITCHES};
pub(crate) use routes::Routes;
pub use routes::Routing;

/// In place of an index: nothing follows.
pub(crate) const END: u32 = u32::MAX;
