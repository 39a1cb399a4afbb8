//! The k-ary n-fly, routed by destination tag.

use super::graph::Graph;
use super::routing::{Hop, RoutingFunction};

/// n stages of kⁿ⁻¹ switches, numbered stage by stage. Its links run one way: k hosts send into
/// each switch of the first stage, and receive from the one in the same row of the last.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Butterfly {
    pub(crate) radix: u32,
    pub(crate) stages: u32,
}

impl Butterfly {
    /// The switches of one stage.
    pub(crate) fn rows(self) -> u32 {
        self.radix.pow(self.stages - 1)
    }

    /// The value of the row's digit that the links out of `stage` set, the top one first.
    fn digit(self, stage: u32) -> u32 {
        self.radix.pow(self.stages - 2 - stage)
    }

    pub(crate) fn graph(self) -> Graph {
        let (rows, mut links) = (self.rows(), Vec::new());
        for from in 0..rows * (self.stages - 1) {
            let digit = self.digit(from / rows);
            let first = from + rows - from / digit % self.radix * digit;
            links.extend((0..self.radix).map(|port| [from, first + port * digit]));
        }
        let mut graph = Graph::one_way(rows * self.stages, &links);
        graph.attach_hosts(|switch| if switch < rows { self.radix } else { 0 });
        graph
    }
}

impl RoutingFunction for Butterfly {
    fn hops(&self, at: u32, _: u32, destination: u32, hops: &mut Vec<Hop>) {
        if at != destination {
            let port = destination / self.digit(at / self.rows()) % self.radix;
            hops.push(Hop::only((at * self.radix + port) as usize, 0));
        }
    }
}
