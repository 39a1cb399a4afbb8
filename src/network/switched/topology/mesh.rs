//! The mesh and the torus, and the keys that size any grid.

use super::blueprint::{Blueprint, TopologyKeys};
use crate::network::switched::graph::Graph;
use crate::network::switched::grid::Grid;
use crate::network::switched::layout::Arrangement;
use crate::network::switched::routing::{DimensionOrder, RoutingFunction};
use crate::schema::number::exact;
use crate::schema::{Changes, InputError, changes};

pub(super) struct Mesh {
    /// Whether it is a torus.
    pub(super) wraps: bool,
}

impl Blueprint for Mesh {
    fn keys(&self) -> &'static [&'static str] {
        &["side", "dimensions", "shape", "hosts_per_switch", "host_block", "routing"]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        Ok(Graph::of_grid(grid(keys, self.wraps)?).with_hosts(|_| keys.hosts_per_switch))
    }

    fn routing(&self, _: &TopologyKeys, graph: &Graph) -> Option<Box<dyn RoutingFunction>> {
        Some(Box::new(DimensionOrder::new(graph)))
    }

    /// The cut is across the middle of the longest axis.
    fn bisection_links(&self, _: &TopologyKeys, graph: &Graph) -> Option<f64> {
        let longest = *graph.grid.as_ref()?.sides.iter().max()?;
        let cuts = if self.wraps && longest > 2 { 2 } else { 1 };
        longest.is_multiple_of(2).then(|| f64::from(2 * cuts * graph.switches() / longest))
    }

    fn arrangement(&self, _: &TopologyKeys) -> Arrangement {
        Arrangement::Grid
    }

    fn sizings(&self, keys: &TopologyKeys, hosts: u32, per_switch: u32) -> Vec<Changes> {
        grid_sizings(keys, hosts, per_switch)
    }
}

/// The grid that `side` and `dimensions`, or `shape`, describe.
pub(super) fn grid(keys: &TopologyKeys, wraps: bool) -> Result<Grid, InputError> {
    let Some(shape) = &keys.shape else {
        return Ok(Grid { sides: vec![keys.side; keys.dimensions as usize], wraps });
    };
    let switches: f64 = shape.iter().copied().map(f64::from).product();
    let most = keys.limits.switches;
    let fault = if switches > f64::from(most) {
        format!("makes {} switches, and the limit is {most}. Use a smaller one.", exact(switches))
    } else if switches < 2.0 {
        "makes one switch only. Use a larger one, or the topology single-switch.".to_owned()
    } else {
        // An axis of one switch has no links, and changes no number.
        return Ok(Grid { sides: shape.iter().copied().filter(|side| *side > 1).collect(), wraps });
    };
    Err(InputError::at("shape", format!("shape {fault}")).offer_removal("Use side and dimensions"))
}

/// Another side in as many dimensions, or else the squarest rectangle. A line stays a line.
pub(super) fn grid_sizings(keys: &TopologyKeys, hosts: u32, per_switch: u32) -> Vec<Changes> {
    let switches = hosts / per_switch;
    let per_switch = per_switch.to_string();
    let mut ways = Vec::new();
    let fits = |side: &u32| side.checked_pow(keys.dimensions) == Some(switches);
    if let Some(side) = (2..=switches).find(fits) {
        let side = side.to_string();
        ways.push(changes([("side", &*side), ("shape", ""), ("hosts_per_switch", &per_switch)]));
    }
    let axes = keys.shape.as_ref().map_or(keys.dimensions as usize, Vec::len);
    let shape = match Grid::squarest(switches) {
        [_, 1] if axes > 1 && switches > 3 => return ways,
        [columns, rows] if axes > 1 && rows > 1 => format!("{columns}x{rows}"),
        _ => switches.to_string(),
    };
    ways.push(changes([
        ("shape", &*shape),
        ("side", ""),
        ("dimensions", ""),
        ("hosts_per_switch", &per_switch),
    ]));
    ways
}
