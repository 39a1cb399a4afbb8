//! The flattened butterfly, routed in dimension order.

use super::graph::Graph;
use super::grid::Grid;
use super::routing::{Hop, RoutingFunction};

/// A grid in which each switch is joined to all that differ from it in one coordinate.
#[derive(Clone, Debug)]
pub(crate) struct FlattenedButterfly {
    grid: Grid,
    pub(crate) graph: Graph,
}

impl FlattenedButterfly {
    pub(crate) fn new(grid: Grid, hosts_per_switch: u32) -> Self {
        let mut links = Vec::new();
        for (axis, side) in grid.sides.iter().enumerate() {
            for from in 0..grid.switches() {
                links.extend((1..*side).map(|steps| [from, grid.moved(from, axis, steps)]));
            }
        }
        let mut graph = Graph::one_way(grid.switches(), &links);
        graph.grid = Some(grid.clone());
        graph.attach_hosts(|_| hosts_per_switch);
        Self { grid, graph }
    }

    /// The first axis on which two switches differ, as its stride and their two coordinates.
    fn first_difference(&self, [one, other]: [u32; 2]) -> Option<(u32, [u32; 2])> {
        let mut stride = 1;
        for side in &self.grid.sides {
            let [here, there] = [one, other].map(|switch| switch / stride % side);
            if here != there {
                return Some((stride, [here, there]));
            }
            stride *= side;
        }
        None
    }

    /// How many places along its axis a link spans.
    pub(crate) fn span(&self, link: [u32; 2]) -> u32 {
        self.first_difference(link).map_or(0, |(_, [here, there])| here.abs_diff(there))
    }
}

impl RoutingFunction for FlattenedButterfly {
    fn hops(&self, at: u32, _: u32, destination: u32, hops: &mut Vec<Hop>) {
        if let Some((stride, [here, there])) = self.first_difference([at, destination]) {
            let link = self.graph.link(at, at - here * stride + there * stride);
            hops.extend(link.map(|link| Hop::only(link, 0)));
        }
    }
}
