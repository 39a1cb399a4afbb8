//! The one builder of a switched network, from the values of its keys.

use super::floor_plan::FloorPlan;
use super::graph::Graph;
use super::layout::Layout;
use super::link_place::LinkPlace;
use super::routing::{
    DimensionOrder, Layered, LeastDelay, Routing, RoutingFunction, Shortest, Valiant,
};
use super::topology::{Blueprint, Topology, TopologyKeys, check_size};
use crate::network::traffic::{Demand, Ends, Pattern};
use crate::schema::number::exact;
use crate::schema::{Changes, InputError};

/// A model that has a switched network.
pub(crate) trait Switched {
    fn network_keys(&self) -> NetworkKeys;
}

/// All that a network is built from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NetworkKeys {
    pub(crate) topology: Topology,
    pub(crate) routing: Option<Routing>,
    pub(crate) values: TopologyKeys,
}

impl NetworkKeys {
    /// The graph alone, which may have too few or too many hosts to be a network.
    pub(crate) fn graph(&self) -> Result<Graph, InputError> {
        self.topology.blueprint().graph(&self.values)
    }

    /// The ways to give the topology so many hosts, with each of some numbers on a switch in turn.
    /// They may pass the model's limits.
    pub(crate) fn sizings(&self, hosts: u32, per_switch: &[u32]) -> Vec<Changes> {
        let mut ways = Vec::new();
        for &each in per_switch.iter().filter(|each| hosts.is_multiple_of(**each)) {
            for way in self.topology.blueprint().sizings(&self.values, hosts, each) {
                if !ways.contains(&way) {
                    ways.push(way);
                }
            }
        }
        ways
    }

    /// The same, with the `preferred` number on a switch first, then the usual ones, and at last
    /// whatever the present switches would need.
    pub(crate) fn usual_sizings(&self, hosts: u32, preferred: Option<u32>) -> Vec<Changes> {
        let on_present = self.graph().ok().map(|graph| hosts / graph.switches());
        let each: Vec<u32> = preferred.into_iter().chain([1, 2, 4, 8]).chain(on_present).collect();
        self.sizings(hosts, &each)
    }
}

/// What a model's links have to keep routes free of deadlock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channels {
    /// Nothing: the model looks for cycles itself.
    Single,
    /// Virtual channels, which the routing divides into classes.
    Virtual,
}

/// Switches, links and hosts. It is quick to build, and what is not is built on request.
///
/// Its links are numbered as the graph's, then one out of each host, and then one into each host.
#[derive(Debug)]
pub(crate) struct Network {
    keys: NetworkKeys,
    pub(crate) graph: Graph,
    /// The switch that each host sends into, and the one that it receives from.
    pub(crate) entries: Vec<u32>,
    pub(crate) exits: Vec<u32>,
    /// As [`Blueprint::address_digits`].
    address_digits: Vec<u32>,
}

impl Network {
    pub(crate) fn new(keys: NetworkKeys) -> Result<Self, InputError> {
        let graph = keys.graph()?;
        check_counts(&keys, &graph)?;
        let blueprint = keys.topology.blueprint();
        let mut address_digits = blueprint.address_digits(&keys.values, &graph);
        let entries: Vec<u32> = match &keys.values.host_block {
            Some(block) if keys.topology.takes("host_block") => {
                let entries = in_blocks(&address_digits, block, keys.values.hosts_per_switch)?;
                address_digits = address_digits.iter().zip(block).map(|(a, b)| a * b).collect();
                entries
            }
            _ => (0..graph.switches()).flat_map(|at| graph.hosts_on(at).map(move |_| at)).collect(),
        };
        let exits = entries.iter().map(|entry| blueprint.exit(&keys.values, *entry)).collect();
        Ok(Self { keys, graph, entries, exits, address_digits })
    }

    pub(crate) fn topology(&self) -> Topology {
        self.keys.topology
    }

    fn blueprint(&self) -> &'static dyn Blueprint {
        self.keys.topology.blueprint()
    }

    pub(crate) fn hosts(&self) -> u32 {
        self.graph.hosts()
    }

    pub(crate) fn link_from(&self, host: u32) -> u32 {
        self.graph.links.len() as u32 + host
    }

    pub(crate) fn link_into(&self, host: u32) -> u32 {
        self.link_from(self.hosts() + host)
    }

    /// With those of the hosts.
    pub(crate) fn link_count(&self) -> u32 {
        self.link_into(self.hosts())
    }

    pub(crate) fn place(&self, link: u32) -> LinkPlace {
        if let Some(host) = link.checked_sub(self.link_into(0)) {
            LinkPlace::Into(host..host + 1)
        } else if let Some(host) = link.checked_sub(self.link_from(0)) {
            LinkPlace::From(host..host + 1)
        } else {
            LinkPlace::Inner
        }
    }

    /// Traffic among its hosts.
    pub(crate) fn pattern(&self, demand: &Demand) -> Result<Pattern, InputError> {
        let ends = Ends { excludes_self: !demand.self_traffic, ..Ends::hosts(self.hosts()) };
        Pattern::on_grid(demand, ends, &self.address_digits)
    }

    pub(crate) fn bisection_links(&self) -> Option<f64> {
        self.blueprint().bisection_links(&self.keys.values, &self.graph)
    }

    pub(crate) fn floor_plan(&self) -> FloorPlan {
        let places = self.blueprint().floor_places(&self.keys.values, &self.graph);
        FloorPlan::new(&self.graph, &places, [&self.entries, &self.exits])
    }

    pub(super) fn layout(&self, marked: &[usize], busiest: usize) -> Layout {
        self.blueprint().arrangement(&self.keys.values).layout(&self.graph, marked, busiest)
    }

    /// The routing that the user chose, if the topology leaves a choice.
    pub(crate) fn chosen_routing(&self) -> Option<Routing> {
        if self.keys.topology.takes("routing") { self.keys.routing } else { None }
    }

    /// The name of the topology's usual routing, if a user can choose that by name.
    pub(crate) fn usual_routing(&self) -> Option<Routing> {
        if self.graph.grid.is_some() {
            Some(Routing::DimensionOrder)
        } else if self.blueprint().routing(&self.keys.values, &self.graph).is_none() {
            Some(Routing::ShortestPath)
        } else {
            None
        }
    }

    /// What `routing` needs and this network is not, such as "a mesh".
    pub(crate) fn lacks_for(&self, routing: Routing) -> Option<&'static str> {
        match routing {
            Routing::XyYx if self.keys.topology != Topology::Mesh => Some("a mesh"),
            Routing::DimensionOrder if self.graph.grid.is_none() => Some("a grid"),
            _ => None,
        }
    }

    /// The classes of virtual channels that `routing` is sure to need, without building it.
    pub(crate) fn fewest_classes(&self, routing: Option<Routing>) -> u32 {
        let wraps = self.graph.grid.as_ref().is_some_and(|grid| grid.wraps);
        match routing {
            None | Some(Routing::DimensionOrder) if wraps => 2,
            Some(Routing::XyYx) => 2,
            Some(Routing::Valiant) => 2 * self.fewest_classes(None),
            _ => 1,
        }
    }

    /// A routing for which the network lacks nothing, or else the topology's usual one.
    pub(crate) fn routing(
        &self,
        routing: Option<Routing>,
        channels: Channels,
    ) -> Box<dyn RoutingFunction> {
        let graph = &self.graph;
        let from_table = |table: Box<dyn RoutingFunction>| match channels {
            Channels::Single => table,
            Channels::Virtual => Box::new(Layered::new(graph, &*table)),
        };
        match routing {
            None | Some(Routing::DimensionOrder) => {
                let own = self.blueprint().routing(&self.keys.values, graph);
                own.unwrap_or_else(|| self.routing(Some(Routing::ShortestPath), channels))
            }
            Some(Routing::UpDown) => Box::new(Shortest::up_down(graph)),
            Some(Routing::ShortestPath) => from_table(Box::new(Shortest::unrestricted(graph))),
            Some(Routing::LeastDelay) => from_table(Box::new(LeastDelay::new(graph))),
            Some(Routing::XyYx) => Box::new(DimensionOrder::either_way(graph)),
            Some(Routing::Valiant) => {
                Box::new(Valiant::new(self.routing(None, channels), self.exits.clone()))
            }
        }
    }
}

fn check_counts(keys: &NetworkKeys, graph: &Graph) -> Result<(), InputError> {
    if graph.hosts() < 2 {
        let message = "hosts_per_switch is 1, so the only host has none to send to. Use at least 2 \
                       on a single switch.";
        return Err(InputError::at("hosts_per_switch", message).offer("2"));
    }
    let limits = keys.values.limits;
    let size_key = keys.topology.blueprint().keys().first().unwrap_or(&"topology");
    check_size(size_key, graph.switches().into(), limits.switches, "switches")?;
    let has_own_hosts = keys.topology.takes("hosts") && keys.values.hosts.is_some();
    let hosts_key = if has_own_hosts { "hosts" } else { "hosts_per_switch" };
    check_size(hosts_key, graph.hosts().into(), limits.hosts, "hosts")
}

/// The switch of each host, where the hosts form a finer grid and a `block` of them shares one.
fn in_blocks(sides: &[u32], block: &[u32], per_switch: u32) -> Result<Vec<u32>, InputError> {
    let refusal = |fault: String| {
        InputError::at("host_block", format!("host_block {fault}"))
            .offer_removal("Number the hosts switch by switch")
    };
    if block.len() != sides.len() {
        return Err(refusal(format!(
            "must have a size for each axis of the grid: {}, not {}.",
            sides.len(),
            block.len(),
        )));
    }
    let hosts: f64 = block.iter().copied().map(f64::from).product();
    if hosts != f64::from(per_switch) {
        let hosts = exact(hosts);
        let fault =
            format!("holds {hosts} hosts, but hosts_per_switch is {per_switch}. Make them agree.");
        return Err(refusal(fault).offer_for("hosts_per_switch", hosts));
    }
    let switch_of = |mut host: u32| {
        let mut switch = 0;
        let mut stride = 1;
        for (side, hosts) in sides.iter().zip(block) {
            switch += host % (side * hosts) / hosts * stride;
            host /= side * hosts;
            stride *= side;
        }
        switch
    };
    Ok((0..sides.iter().product::<u32>() * per_switch).map(switch_of).collect())
}
