//! Setting the shared keys of switched networks and of traffic from a file.

mod graph;
mod hosts;
mod traffic;

pub(crate) use graph::propose_graph;
pub(crate) use hosts::{host_endpoints, host_traffic};
pub(crate) use traffic::{Fit, differ, propose_traffic};
