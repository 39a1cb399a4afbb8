//! The topologies, and the graph of each.
//!
//! To add one, give [`Topology`] a variant and [`NetworkKeys::graph`] an arm that builds it. Any
//! keys of its own go into `keys.rs`.

use super::graph::{END, Graph};
use super::grid::Grid;
use super::routing::Routing;
use crate::schema::{InputError, choices};

/// The most switches in a table of fixed routes.
pub(crate) const MOST_SWITCHES: u32 = 256;

choices! {
    /// How the switches are joined.
    pub enum Topology {
        /// A grid whose rows and columns close into rings.
        Torus = "torus", "Torus";
        /// A grid with open edges.
        Mesh = "mesh", "Mesh";
        /// One crossbar, with every host on it.
        SingleSwitch = "single-switch", "Single switch";
        /// Any connected graph, from a list of its edges.
        Custom = "custom", "Your own graph";
    }
}

/// The values of the keys that [`network_keys!`](super::network_keys) declares. A list that is not
/// given is empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct NetworkKeys<'a> {
    pub(crate) topology: Topology,
    pub(crate) side: u32,
    pub(crate) dimensions: u32,
    pub(crate) edges: &'a [[u32; 2]],
    pub(crate) switch_names: &'a [String],
    pub(crate) hosts_per_switch: u32,
    pub(crate) routing: Option<Routing>,
    pub(crate) routes: &'a [Vec<u32>],
}

impl NetworkKeys<'_> {
    /// The switches, links and hosts. The keys are within their declared ranges.
    pub(crate) fn graph(&self) -> Result<Graph, InputError> {
        let mut graph = match self.topology {
            Topology::Torus => Graph::of_grid(self.grid(true)),
            Topology::Mesh => Graph::of_grid(self.grid(false)),
            Topology::SingleSwitch => Graph::joining(1, &[]),
            Topology::Custom => self.own_graph()?,
        };
        graph.attach_hosts(|_| self.hosts_per_switch);
        if graph.hosts() < 2 {
            let message = "hosts_per_switch is 1, so the only host has none to send to. Use at \
                           least 2 on a single switch.";
            return Err(InputError::at("hosts_per_switch", message).offer("2"));
        }
        Ok(graph)
    }

    /// The routing that was chosen, or else the usual one for the topology.
    pub(crate) fn chosen_routing(&self) -> Routing {
        match (self.topology, self.routing) {
            (Topology::Mesh, None) => Routing::DimensionOrder,
            (Topology::SingleSwitch, _) | (_, None) => Routing::UpDown,
            (_, Some(routing)) => routing,
        }
    }

    /// The user's own routes, where they apply.
    pub(crate) fn own_routes(&self) -> &[Vec<u32>] {
        if self.topology == Topology::SingleSwitch { &[] } else { self.routes }
    }

    fn grid(&self, wraps: bool) -> Grid {
        Grid { sides: vec![self.side; self.dimensions as usize], wraps }
    }

    fn own_graph(&self) -> Result<Graph, InputError> {
        let refuse = |fault: String| InputError::at("edges", format!("edges {fault}"));
        let Some(last) = self.edges.iter().flatten().max() else {
            let fault = "is missing, and topology custom needs it. List the pairs of switches \
                         that are joined, such as 0-1,1-2,2-0.";
            return Err(refuse(fault.to_owned()).offer("0-1,1-2,2-0"));
        };
        check_names(self.switch_names, last + 1)?;
        let mut graph = Graph::joining(last + 1, self.edges);
        graph.names = self.switch_names.to_vec();
        if let Some([switch, _]) = self.edges.iter().find(|[one, other]| one == other) {
            let name = graph.name(*switch);
            return Err(refuse(format!("joins switch {name} to itself. Remove that edge.")));
        }
        if let Some(apart) = graph.distances(0).iter().position(|distance| *distance == END) {
            return Err(refuse(format!(
                "leaves the network disconnected: switch {} is not connected to switch {}. Add an \
                 edge that joins the parts, and number the switches from 0 without gaps.",
                graph.name(apart as u32),
                graph.name(0),
            )));
        }
        Ok(graph)
    }
}

fn check_names(names: &[String], switches: u32) -> Result<(), InputError> {
    let repeated = || (1..names.len()).find(|at| names[..*at].contains(&names[*at]));
    let fault = if !names.is_empty() && names.len() != switches as usize {
        format!("has {} names, but edges has {switches} switches", names.len())
    } else if names.iter().any(|name| name.trim().is_empty()) {
        "has an empty name".to_owned()
    } else if let Some(at) = repeated() {
        format!("has {} twice", crate::schema::quoted(&names[at]))
    } else {
        return Ok(());
    };
    let message = format!("switch_names {fault}. Give each switch a name of its own, in order.");
    Err(InputError::at("switch_names", message).offer_removal("Use numbers"))
}
