//! The flattened butterfly, routed in dimension order.

use super::blueprint::{Blueprint, TopologyKeys, check_size};
use super::mesh::{grid, grid_sizings};
use crate::network::switched::graph::Graph;
use crate::network::switched::layout::Arrangement;
use crate::network::switched::routing::{Hop, RouteState, RoutingFunction};
use crate::schema::{Changes, InputError};

/// A grid in which each switch is joined to all that differ from it in one coordinate.
pub(super) struct FlattenedButterfly;

impl Blueprint for FlattenedButterfly {
    fn keys(&self) -> &'static [&'static str] {
        &[
            "side",
            "dimensions",
            "shape",
            "hosts_per_switch",
            "host_block",
            "routing",
            "delay_by_distance",
        ]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        let grid = grid(keys, false)?;
        let ports: u32 = grid.sides.iter().map(|side| side - 1).sum();
        let key = if keys.shape.is_some() { "shape" } else { "side" };
        check_size(key, f64::from(grid.switches() * ports), keys.limits.links, "links")?;
        let mut links = Vec::new();
        for (axis, side) in grid.sides.iter().enumerate() {
            for from in 0..grid.switches() {
                links.extend((1..*side).map(|steps| [from, grid.moved(from, axis, steps)]));
            }
        }
        let mut graph = Graph::one_way(grid.switches(), &links);
        if keys.delay_by_distance {
            let span = |ends| first_difference(&grid.sides, ends).map_or(0, |it| it.span());
            let delay = |ends: &[u32; 2]| f64::from(keys.link_delay * span(*ends));
            graph.delays = graph.links.iter().map(delay).collect();
            let longest = graph.delays.iter().copied().fold(0.0, f64::max);
            check_size("link_delay", longest, keys.limits.delay, "cycles on its longest link")?;
        }
        graph.grid = Some(grid);
        Ok(graph.with_hosts(|_| keys.hosts_per_switch))
    }

    fn routing(&self, _: &TopologyKeys, graph: &Graph) -> Option<Box<dyn RoutingFunction>> {
        let sides = graph.grid.as_ref()?.sides.clone();
        Some(Box::new(OneLinkForEachAxis { sides, graph: graph.clone() }))
    }

    /// The cut is across the shortest axis, where each row of k has 2(k/2)² links over it.
    fn bisection_links(&self, _: &TopologyKeys, graph: &Graph) -> Option<f64> {
        let shortest = *graph.grid.as_ref()?.sides.iter().min()?;
        shortest.is_multiple_of(2).then(|| f64::from(graph.switches() * shortest / 2))
    }

    fn arrangement(&self, _: &TopologyKeys) -> Arrangement {
        Arrangement::JoinedRows
    }

    fn sizings(&self, keys: &TopologyKeys, hosts: u32, per_switch: u32) -> Vec<Changes> {
        grid_sizings(keys, hosts, per_switch)
    }
}

/// The coordinates of two switches along one axis.
struct Difference {
    /// Between the numbers of neighbours along that axis.
    stride: u32,
    here: u32,
    there: u32,
}

impl Difference {
    fn span(&self) -> u32 {
        self.here.abs_diff(self.there)
    }
}

/// The first axis on which two switches differ.
fn first_difference(sides: &[u32], switches: [u32; 2]) -> Option<Difference> {
    let mut stride = 1;
    for side in sides {
        let [here, there] = switches.map(|switch| switch / stride % side);
        if here != there {
            return Some(Difference { stride, here, there });
        }
        stride *= side;
    }
    None
}

struct OneLinkForEachAxis {
    sides: Vec<u32>,
    graph: Graph,
}

impl RoutingFunction for OneLinkForEachAxis {
    fn hops(&self, at: u32, _: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        let difference = first_difference(&self.sides, [at, destination]);
        if let Some(Difference { stride, here, there }) = difference {
            let link = self.graph.link(at, at - here * stride + there * stride);
            hops.extend(link.map(|link| Hop::along(link as u32)));
        }
    }
}
