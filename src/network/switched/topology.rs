//! The topologies, and the graph of each.
//!
//! To add one, give [`Topology`] a variant and [`NetworkKeys::graph`] an arm that builds it. Any
//! keys of its own go into `keys.rs`.

use super::graph::{END, Graph};
use super::grid::Grid;
use super::routing::Routing;
use crate::schema::number::exact;
use crate::schema::{InputError, choices};

choices! {
    /// How the switches are joined. Only `router` offers those after the fourth.
    pub enum Topology {
        /// A grid whose rows and columns close into rings.
        Torus = "torus", "Torus";
        /// A grid with open edges.
        Mesh = "mesh", "Mesh";
        /// One crossbar, with every host on it.
        SingleSwitch = "single-switch", "Single switch";
        /// Any connected graph, from a list of its edges. Each is a link both ways.
        Custom = "custom", "Your own graph";
        /// A k-ary n-fly: stages of switches with one-way links, and one route between two hosts.
        Butterfly = "butterfly" | "fly", "Butterfly";
        /// A k-ary n-tree. A packet climbs by random ports, as far as it must.
        FatTree = "fat-tree", "Fat tree";
        /// A grid in which each switch is joined to all others of its row and of its column.
        FlattenedButterfly = "flattened-butterfly" | "flatfly", "Flattened butterfly";
        /// Fully joined groups of switches, with one link between each pair of groups.
        Dragonfly = "dragonfly", "Dragonfly";
    }
}

/// The values of the keys that [`network_keys!`](super::network_keys) declares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct NetworkKeys<'a> {
    pub(crate) topology: Topology,
    pub(crate) side: u32,
    pub(crate) dimensions: u32,
    pub(crate) shape: Option<&'a [u32]>,
    pub(crate) edges: &'a [[u32; 2]],
    pub(crate) edge_delays: Option<&'a [f64]>,
    pub(crate) switch_names: &'a [String],
    pub(crate) hosts_per_switch: u32,
    pub(crate) hosts: Option<&'a [u32]>,
    pub(crate) routing: Option<Routing>,
    pub(crate) routes: &'a [Vec<u32>],
    /// The model's limit.
    pub(crate) most_switches: u32,
}

impl NetworkKeys<'_> {
    /// The switches, links and hosts. The keys are within their declared ranges.
    pub(crate) fn graph(&self) -> Result<Graph, InputError> {
        let mut graph = match self.topology {
            Topology::Torus => Graph::of_grid(self.grid(true)?),
            Topology::Mesh => Graph::of_grid(self.grid(false)?),
            Topology::SingleSwitch => Graph::joining(1, &[]),
            Topology::Custom => self.own_graph()?,
            _ => unreachable!("the model that offers it builds it, with its routing"),
        };
        match self.hosts.filter(|_| self.topology == Topology::Custom) {
            Some(hosts) => {
                check_hosts(hosts, graph.switches())?;
                graph.attach_hosts(|switch| hosts[switch as usize]);
            }
            None => graph.attach_hosts(|_| self.hosts_per_switch),
        }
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

    pub(crate) fn grid(&self, wraps: bool) -> Result<Grid, InputError> {
        let Some(shape) = self.shape else {
            return Ok(Grid { sides: vec![self.side; self.dimensions as usize], wraps });
        };
        let (switches, most) =
            (shape.iter().copied().map(f64::from).product::<f64>(), self.most_switches);
        let fault = if switches > f64::from(most) {
            format!(
                "makes {} switches, and the limit is {most}. Use a smaller one.",
                exact(switches)
            )
        } else if switches < 2.0 {
            "makes one switch only. Use a larger one, or the topology single-switch.".to_owned()
        } else {
            // An axis of one switch has no links, and changes no number.
            return Ok(Grid {
                sides: shape.iter().copied().filter(|side| *side > 1).collect(),
                wraps,
            });
        };
        Err(InputError::at("shape", format!("shape {fault}"))
            .offer_removal("Use side and dimensions"))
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
        if let Some(delays) = self.edge_delays {
            graph.delays = link_delays(&graph, self.edges, delays)?;
        }
        Ok(graph)
    }
}

/// The delay of each link. An edge sets its own direction, and the other unless that is listed too.
fn link_delays(graph: &Graph, edges: &[[u32; 2]], delays: &[f64]) -> Result<Vec<f64>, InputError> {
    let refuse = |fault: String| {
        InputError::at("edge_delays", format!("edge_delays {fault}"))
            .offer_removal("Use link_delay throughout")
    };
    if delays.len() != edges.len() {
        return Err(refuse(format!(
            "must have one delay for each edge: {}, not {}. List them in the order of edges.",
            edges.len(),
            delays.len(),
        )));
    }
    let link = |from, to| graph.link(from, to).expect("each edge is a link both ways");
    let mut given = vec![None; graph.links.len()];
    for (&[from, to], &delay) in edges.iter().zip(delays) {
        if let Some(earlier) =
            given[link(from, to)].replace(delay).filter(|earlier| *earlier != delay)
        {
            let (name, earlier, delay) =
                (graph.link_name(link(from, to)), exact(earlier), exact(delay));
            return Err(refuse(format!(
                "gives the link {name} both {earlier} and {delay}, since edges lists it twice. \
                 Keep one."
            )));
        }
    }
    let either_way = |&[from, to]: &[u32; 2]| given[link(from, to)].or(given[link(to, from)]);
    Ok(graph.links.iter().filter_map(either_way).collect())
}

fn check_hosts(hosts: &[u32], switches: u32) -> Result<(), InputError> {
    let fault = if hosts.len() != switches as usize {
        format!(
            "must have one count for each switch: {switches}, not {}. Give 0 for a switch without \
             hosts.",
            hosts.len()
        )
    } else if hosts.iter().sum::<u32>() < 2 {
        "adds up to fewer than 2, so no host has another to send to. Give at least 2 in all.".into()
    } else {
        return Ok(());
    };
    Err(InputError::at("hosts", format!("hosts {fault}")).offer_removal("Use hosts_per_switch"))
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
