//! Dimension-order routing on a mesh or torus.

use super::function::{Hop, RoutingFunction};
use crate::network::switched::graph::{END, Graph};

/// Along x, then y, then z. On a torus it takes the shorter way, and the rising one on a tie.
pub(super) struct DimensionOrder {
    pub(super) sides: Vec<u32>,
    pub(super) wraps: bool,
    /// By switch and then axis: its coordinate, and its links upwards and downwards.
    ports: Vec<(u32, [u32; 2])>,
}

impl DimensionOrder {
    pub(super) fn new(graph: &Graph) -> Self {
        let grid = graph.grid.as_ref().expect("the routing was checked against the graph");
        let port = |switch: u32, axis: usize| {
            let link = |steps| graph.link(switch, grid.moved(switch, axis, steps));
            let links =
                [1, grid.sides[axis] - 1].map(|steps| link(steps).map_or(END, |it| it as u32));
            (grid.coordinate(switch, axis), links)
        };
        let ports =
            (0..graph.switches()).flat_map(|at| grid.axes().map(move |axis| port(at, axis)));
        Self { sides: grid.sides.clone(), wraps: grid.wraps, ports: ports.collect() }
    }

    /// A switch's coordinate along an axis, and its links upwards and downwards.
    pub(super) fn port(&self, switch: u32, axis: usize) -> (u32, [u32; 2]) {
        self.ports[switch as usize * self.sides.len() + axis]
    }
}

impl RoutingFunction for DimensionOrder {
    fn hops(&self, at: u32, _: u32, destination: u32, hops: &mut Vec<Hop>) {
        for (axis, side) in self.sides.iter().enumerate() {
            let [(here, links), (there, _)] =
                [at, destination].map(|switch| self.port(switch, axis));
            if here != there {
                let rises = if self.wraps {
                    2 * ((there + side - here) % side) <= *side
                } else {
                    there > here
                };
                return hops.push(Hop::only(links[usize::from(!rises)] as usize, 0));
            }
        }
    }
}
