//! Routes of the least delay, as each switch finds them for itself.

use super::function::{Hop, RouteState, RoutingFunction};
use crate::network::switched::graph::{END, Graph};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Each switch forwards along its own tree of quickest paths, from Dijkstra's algorithm. Where
/// paths tie, the lower-numbered switch is settled first, as in BookSim's `anynet`.
#[derive(Clone, Debug)]
pub(crate) struct LeastDelay {
    switches: usize,
    /// The link to take, by destination and then switch.
    links: Vec<u32>,
}

impl LeastDelay {
    /// The delays are whole and positive, or routes could go in circles.
    pub(crate) fn new(graph: &Graph) -> Self {
        let delay = |link| graph.delay(link).map_or(1, |delay| delay as u32);
        let switches = graph.switches() as usize;
        let mut links = vec![END; switches * switches];
        for origin in 0..graph.switches() {
            let mut times = vec![u32::MAX; switches];
            let mut first = vec![END; switches];
            let mut reached = BinaryHeap::from([Reverse((0, origin))]);
            times[origin as usize] = 0;
            while let Some(Reverse((time, at))) = reached.pop() {
                if time > times[at as usize] {
                    continue;
                }
                links[at as usize * switches + origin as usize] = first[at as usize];
                for link in graph.links_from(at) {
                    let next = graph.links[link][1];
                    let later = time + delay(link);
                    if later < times[next as usize] {
                        times[next as usize] = later;
                        first[next as usize] =
                            if at == origin { link as u32 } else { first[at as usize] };
                        reached.push(Reverse((later, next)));
                    }
                }
            }
        }
        Self { switches, links }
    }
}

impl RoutingFunction for LeastDelay {
    fn hops(&self, at: u32, _: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        if at != destination {
            let link = self.links[destination as usize * self.switches + at as usize];
            hops.push(Hop::along(link));
        }
    }
}
