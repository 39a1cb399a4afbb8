//! What the page needs to know of a model beyond its keys: where it belongs, and what it builds.

use crate::network::switched::{Network, Routing};
use serde::Serialize;

/// What a person has who wants a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Family {
    #[serde(rename = "A chip or cluster network")]
    Network,
    #[serde(rename = "Processors and memories")]
    Memory,
    #[serde(rename = "A queue, or several")]
    Queue,
}

/// The facts of a scenario's network that no single key states.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(any(test, target_arch = "wasm32")), allow(dead_code, reason = "the page reads all"))]
pub(crate) struct Outline {
    /// The hosts, processors or sources.
    pub(crate) nodes: Option<u32>,
    /// The one-way links across the narrowest cut into equal halves.
    pub(crate) bisection_links: Option<f64>,
    /// For each key that was left to the model, the name of the choice that it made.
    pub(crate) automatic: Vec<(&'static str, &'static str)>,
}

impl Outline {
    pub(crate) fn of_nodes(nodes: u32) -> Self {
        Self { nodes: Some(nodes), ..Self::default() }
    }

    /// `usual` is the routing that the model takes unless the user chooses one.
    pub(crate) fn of_network(network: &Network, usual: Option<Routing>) -> Self {
        let automatic = if network.chosen_routing().is_none() { usual } else { None };
        Self {
            nodes: Some(network.hosts()),
            bisection_links: network.bisection_links(),
            automatic: Vec::from_iter(automatic.map(|routing| ("routing", routing.name()))),
        }
    }
}
