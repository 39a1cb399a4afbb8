//! Dimension order on a mesh or torus, with the classes of virtual channels that keep it free of
//! deadlock, and with ties settled by a coin.

use super::dimension_order::DimensionOrder;
use super::function::{Hop, RoutingFunction};
use crate::network::switched::graph::Graph;

/// On a torus, a packet whose way along an axis ends at a lower coordinate than it starts takes
/// class 1 for all of that way, and any other class 0. In each direction, one class never crosses
/// the link that closes the ring and the other never the link opposite, so neither has a cycle.
///
/// With `either_order`, on a mesh, half of the packets take the axes in reverse, in class 1. That
/// is XY/YX routing.
pub(crate) struct BalancedOrder {
    grid: DimensionOrder,
    either_order: bool,
}

impl BalancedOrder {
    /// The graph is a mesh or a torus.
    pub(crate) fn new(graph: &Graph, either_order: bool) -> Self {
        Self { grid: DimensionOrder::new(graph), either_order }
    }

    pub(crate) fn classes(&self) -> u32 {
        1 + u32::from(self.grid.wraps || self.either_order)
    }

    /// The first of `axes` on which two switches differ.
    fn next_axis(
        &self,
        at: u32,
        goal: u32,
        mut axes: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        axes.find(|axis| self.grid.port(at, *axis).0 != self.grid.port(goal, *axis).0)
    }

    /// The state is 0, or one more than the class that the packet has for its whole route.
    fn on_mesh(&self, at: u32, class: u32, goal: u32, share: f64) -> Option<Hop> {
        let axes = 0..self.grid.sides.len();
        let axis = if class == 0 {
            self.next_axis(at, goal, axes)
        } else {
            self.next_axis(at, goal, axes.rev())
        }?;
        let (here, links) = self.grid.port(at, axis);
        let link = links[usize::from(self.grid.port(goal, axis).0 < here)];
        Some(Hop { link, class, state: u32::from(self.either_order) + class, share })
    }

    /// The state is 0 between axes, and along one it is one more than the class.
    fn on_torus(&self, at: u32, state: u32, goal: u32, hops: &mut Vec<Hop>) {
        let Some(axis) = self.next_axis(at, goal, 0..self.grid.sides.len()) else { return };
        let ((here, links), side) = (self.grid.port(at, axis), self.grid.sides[axis]);
        let there = self.grid.port(goal, axis).0;
        let ahead = if there > here { there - here } else { there + side - here };
        let class = state.checked_sub(1).unwrap_or(u32::from(there < here));
        let state = if ahead.min(side - ahead) == 1 { 0 } else { class + 1 };
        if 2 * ahead == side && side > 2 {
            hops.extend(links.map(|link| Hop { link, class, state, share: 0.5 }));
        } else {
            hops.push(Hop { link: links[usize::from(2 * ahead > side)], class, state, share: 1.0 });
        }
    }
}

impl RoutingFunction for BalancedOrder {
    fn states(&self) -> u32 {
        3
    }

    fn hops(&self, at: u32, state: u32, destination: u32, hops: &mut Vec<Hop>) {
        if self.grid.wraps {
            self.on_torus(at, state, destination, hops);
        } else if self.either_order && state == 0 {
            hops.extend((0..2).filter_map(|class| self.on_mesh(at, class, destination, 0.5)));
        } else {
            hops.extend(self.on_mesh(at, state.saturating_sub(1), destination, 1.0));
        }
    }
}
