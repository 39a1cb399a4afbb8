//! Valiant's routing: to an intermediate switch, and from there to the destination.

use super::function::{Hop, RouteState, RoutingFunction};
use crate::network::switched::graph::END;

/// Both legs follow another routing, the second in classes of its own above those of the first.
pub(crate) struct Valiant {
    leg: Box<dyn RoutingFunction>,
    intermediates: Vec<u32>,
}

impl Valiant {
    pub(crate) fn new(leg: Box<dyn RoutingFunction>, intermediates: Vec<u32>) -> Self {
        Self { leg, intermediates }
    }
}

impl RoutingFunction for Valiant {
    fn phases(&self) -> u32 {
        self.leg.phases()
    }

    fn classes(&self) -> u32 {
        2 * self.leg.classes()
    }

    fn classes_on(&self, link: usize) -> u32 {
        let first = self.leg.classes_on(link);
        first | first << self.leg.classes()
    }

    fn intermediates(&self) -> &[u32] {
        &self.intermediates
    }

    fn hops(&self, at: u32, state: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        let state = if at == state.via { RouteState::DIRECT } else { state };
        let first = hops.len();
        if state.via == END {
            self.leg.hops(at, state, destination, hops);
            for hop in &mut hops[first..] {
                hop.class += self.leg.classes();
            }
        } else {
            self.leg.hops(at, state, state.via, hops);
            for hop in &mut hops[first..] {
                hop.state.via = state.via;
            }
        }
    }
}
