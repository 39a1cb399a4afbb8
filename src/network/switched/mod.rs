//! Switches joined by links, with hosts on them: topologies, routing, link loads and pictures.

mod butterfly;
mod dragonfly;
mod flattened_butterfly;
mod flows;
mod graph;
mod grid;
mod k_ary_tree;
pub(crate) mod keys;
mod layout;
pub(crate) mod picture;
mod routed;
mod routes;
mod routing;
mod topology;

pub(crate) use butterfly::Butterfly;
pub(crate) use dragonfly::Dragonfly;
pub(crate) use flattened_butterfly::FlattenedButterfly;
pub(crate) use flows::{Flows, LinkPlace};
pub(crate) use graph::{END, Graph};
pub(crate) use k_ary_tree::KAryTree;
pub(crate) use keys::network_keys;
pub(crate) use routed::RoutedNetwork;
pub use routing::Routing;
pub(crate) use routing::{BalancedOrder, Hop, Layered, LeastDelay, RoutingFunction};
pub(crate) use topology::NetworkKeys;
pub use topology::Topology;
