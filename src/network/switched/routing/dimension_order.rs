//! Dimension order on a mesh or torus, with the classes of virtual channels that keep it free of
//! deadlock.

use super::function::{Hop, RouteState, RoutingFunction};
use crate::network::switched::graph::{END, Graph};

/// Along x, then y, then z. On a torus it takes the shorter way and, on a tie, lists the rising
/// way and then the other.
///
/// On a torus, a packet whose way along an axis ends at a lower coordinate than it starts takes
/// class 1 for all of that way, and any other class 0. In each direction, one class never crosses
/// the link that closes the ring and the other never the link opposite, so neither has a cycle.
pub(crate) struct DimensionOrder {
    sides: Vec<u32>,
    wraps: bool,
    /// Whether a packet may take the axes in reverse, in class 1.
    has_reverse: bool,
    /// By switch and then axis.
    ports: Vec<Ports>,
}

/// A switch, seen along one axis.
#[derive(Clone, Copy)]
struct Ports {
    coordinate: u32,
    /// Upwards and downwards.
    links: [u32; 2],
}

impl DimensionOrder {
    /// The graph is a mesh or a torus.
    pub(crate) fn new(graph: &Graph) -> Self {
        let grid = graph.grid.as_ref().expect("the routing was checked against the graph");
        let ports_of = |switch: u32, axis: usize| {
            let link = |steps| graph.link(switch, grid.moved(switch, axis, steps));
            let links =
                [1, grid.sides[axis] - 1].map(|steps| link(steps).map_or(END, |it| it as u32));
            Ports { coordinate: grid.coordinate(switch, axis), links }
        };
        let switches = 0..graph.switches();
        let ports = switches.flat_map(|at| grid.axes().map(move |axis| ports_of(at, axis)));
        Self {
            sides: grid.sides.clone(),
            wraps: grid.wraps,
            has_reverse: false,
            ports: ports.collect(),
        }
    }

    /// XY/YX routing. The graph is a mesh.
    pub(crate) fn either_way(graph: &Graph) -> Self {
        Self { has_reverse: true, ..Self::new(graph) }
    }

    fn ports(&self, switch: u32, axis: usize) -> Ports {
        self.ports[switch as usize * self.sides.len() + axis]
    }

    fn differ(&self, at: u32, goal: u32, axis: usize) -> bool {
        self.ports(at, axis).coordinate != self.ports(goal, axis).coordinate
    }

    /// With both orders, the phase is one more than the class that a packet has for its route.
    fn on_mesh(&self, at: u32, class: u32, goal: u32) -> Option<Hop> {
        let mut axes = (0..self.sides.len()).filter(|axis| self.differ(at, goal, *axis));
        let axis = if class == 0 { axes.next() } else { axes.next_back() }?;
        let here = self.ports(at, axis);
        let falls = self.ports(goal, axis).coordinate < here.coordinate;
        Some(Hop::new(here.links[usize::from(falls)], class, u32::from(self.has_reverse) + class))
    }

    /// The phase is 0 between axes, and along one it is one more than the class.
    fn on_torus(&self, at: u32, phase: u32, goal: u32, hops: &mut Vec<Hop>) {
        let Some(axis) = (0..self.sides.len()).find(|axis| self.differ(at, goal, *axis)) else {
            return;
        };
        let side = self.sides[axis];
        let Ports { coordinate: here, links } = self.ports(at, axis);
        let there = self.ports(goal, axis).coordinate;
        let ahead = if there > here { there - here } else { there + side - here };
        let class = phase.checked_sub(1).unwrap_or(u32::from(there < here));
        let phase = if ahead.min(side - ahead) == 1 { 0 } else { class + 1 };
        if 2 * ahead == side && side > 2 {
            hops.extend(links.map(|link| Hop::new(link, class, phase)));
        } else {
            hops.push(Hop::new(links[usize::from(2 * ahead > side)], class, phase));
        }
    }
}

impl RoutingFunction for DimensionOrder {
    fn phases(&self) -> u32 {
        if self.classes() == 1 { 1 } else { 3 }
    }

    fn classes(&self) -> u32 {
        if self.wraps || self.has_reverse { 2 } else { 1 }
    }

    fn hops(&self, at: u32, state: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        if self.wraps {
            self.on_torus(at, state.phase, destination, hops);
        } else if self.has_reverse && state.phase == 0 {
            hops.extend((0..2).filter_map(|class| self.on_mesh(at, class, destination)));
        } else {
            hops.extend(self.on_mesh(at, state.phase.saturating_sub(1), destination));
        }
    }
}
