//! Switches joined by links, with hosts on them: topologies, routing, link loads and pictures.

mod flows;
mod graph;
mod grid;
pub(crate) mod keys;
mod layout;
pub(crate) mod picture;
mod routed;
mod routes;
mod routing;
mod topology;

pub(crate) use flows::{Flows, LinkPlace};
pub(crate) use graph::{END, Graph};
pub(crate) use keys::network_keys;
pub(crate) use routed::RoutedNetwork;
pub use routing::Routing;
pub(crate) use topology::NetworkKeys;
pub use topology::Topology;
