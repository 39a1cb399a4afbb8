//! Switches joined by links, with hosts on them: topologies, routing, link loads and pictures.

mod floor_plan;
mod flows;
mod graph;
mod grid;
pub(crate) mod keys;
mod layout;
mod link_place;
mod network;
pub(crate) mod picture;
mod routes;
mod routing;
#[cfg(test)]
mod tests;
mod topology;

pub(crate) use flows::Flows;
pub(crate) use graph::{END, Graph};
pub(crate) use grid::Grid;
pub(crate) use keys::network_keys;
pub(crate) use link_place::{LinkPlace, Role};
pub(crate) use network::{Channels, Network, NetworkKeys, Switched};
pub(crate) use routes::Routes;
pub use routing::Routing;
pub(crate) use routing::{Hop, RouteState, RoutingFunction, Selection};
pub use topology::Topology;
pub(crate) use topology::{Limits, TopologyKeys, radix_and_stages};
