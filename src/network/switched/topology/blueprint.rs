//! What a topology says about itself, and what it is built from.

use crate::network::switched::floor_plan;
use crate::network::switched::graph::Graph;
use crate::network::switched::layout::Arrangement;
use crate::network::switched::routing::RoutingFunction;
use crate::schema::number::exact;
use crate::schema::{Changes, InputError, changes};

/// One topology. Only its keys and its graph are required: the defaults suit any connected graph.
///
/// Every key is within its declared range.
pub(crate) trait Blueprint {
    /// The keys that apply to it, first the one to lower when it has too many switches. With
    /// `routing` among them, the user can choose its routes.
    fn keys(&self) -> &'static [&'static str];

    /// Its switches, links and hosts, with the links' delays if those differ.
    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError>;

    /// Its usual routing, unless that is the shortest path.
    fn routing(&self, _keys: &TopologyKeys, _graph: &Graph) -> Option<Box<dyn RoutingFunction>> {
        None
    }

    /// The switch that delivers to the hosts which send into switch `entry`.
    fn exit(&self, _keys: &TopologyKeys, entry: u32) -> u32 {
        entry
    }

    /// The bases of the digits of a host's number, along which tornado and neighbour traffic move.
    fn address_digits(&self, _keys: &TopologyKeys, graph: &Graph) -> Vec<u32> {
        graph.grid.as_ref().map_or_else(Vec::new, |grid| grid.sides.clone())
    }

    /// The one-way links across the narrowest cut into equal halves, where a closed form is known.
    fn bisection_links(&self, _keys: &TopologyKeys, _graph: &Graph) -> Option<f64> {
        None
    }

    /// The column and the row on the chip of each switch that hosts send into.
    fn floor_places(&self, _keys: &TopologyKeys, graph: &Graph) -> Vec<[u32; 2]> {
        let with_hosts = (0..graph.switches()).filter(|at| !graph.hosts_on(*at).is_empty());
        match &graph.grid {
            Some(grid) => floor_plan::on_grid(grid),
            None => floor_plan::in_rectangles(&[with_hosts.count() as u32]),
        }
    }

    /// How its picture is laid out.
    fn arrangement(&self, _keys: &TopologyKeys) -> Arrangement {
        Arrangement::Free("A network")
    }

    /// The ways to have so many hosts, with `per_switch` on each switch if it takes that key. The
    /// least change comes first.
    fn sizings(&self, keys: &TopologyKeys, hosts: u32, per_switch: u32) -> Vec<Changes> {
        match self.graph(keys) {
            Ok(graph) if graph.switches() * per_switch == hosts => {
                vec![changes([("hosts_per_switch", per_switch)])]
            }
            _ => Vec::new(),
        }
    }
}

/// The values that topologies are built from, each under the name of its key. A key that a model
/// lacks is zero or empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TopologyKeys {
    pub(crate) side: u32,
    pub(crate) dimensions: u32,
    pub(crate) shape: Option<Vec<u32>>,
    pub(crate) edges: Vec<[u32; 2]>,
    pub(crate) edge_delays: Option<Vec<f64>>,
    pub(crate) switch_names: Vec<String>,
    pub(crate) hosts_per_switch: u32,
    pub(crate) hosts: Option<Vec<u32>>,
    pub(crate) host_block: Option<Vec<u32>>,
    pub(crate) radix: u32,
    pub(crate) stages: u32,
    pub(crate) group_switches: u32,
    pub(crate) global_links: u32,
    pub(crate) link_delay: u32,
    pub(crate) global_link_delay: Option<u32>,
    pub(crate) delay_by_distance: bool,
    pub(crate) limits: Limits,
}

/// The largest network that a model takes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Limits {
    pub(crate) switches: u32,
    pub(crate) hosts: u32,
    pub(crate) links: u32,
    /// In cycles, along one link.
    pub(crate) delay: u32,
}

/// Refuses a network with more than `limit` of some things, on account of `key`.
pub(crate) fn check_size(
    key: &str,
    count: f64,
    limit: u32,
    things: &str,
) -> Result<(), InputError> {
    if count <= f64::from(limit) {
        return Ok(());
    }
    let count = exact(count);
    let message =
        format!("This network has {count} {things}, and the limit is {limit}. Lower {key}.");
    Err(InputError::at(key, message))
}

#[cfg(test)]
impl TopologyKeys {
    /// Keys that make a small network of any topology.
    pub(crate) fn example() -> Self {
        Self {
            side: 4,
            dimensions: 2,
            edges: vec![[0, 1], [1, 2], [2, 0]],
            hosts_per_switch: 1,
            radix: 2,
            stages: 3,
            group_switches: 2,
            global_links: 1,
            link_delay: 1,
            limits: Limits { switches: 1024, hosts: 4096, links: 1 << 16, delay: 1000 },
            ..Self::default()
        }
    }
}
