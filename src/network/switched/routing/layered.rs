//! Classes of virtual channels that make any table of routes free of deadlock.

use super::function::{Hop, RouteState, RoutingFunction};
use crate::network::switched::graph::{END, Graph};
use petgraph::graph::{DiGraph, NodeIndex};

/// Routes can deadlock only among links that depend on each other in a cycle. Rank the switches as
/// up/down routing does: every cycle then has a turn from a link that descends to one that climbs.
/// A packet moves to the next class at each such turn, so no class has a cycle, and it starts again
/// at class 0 when it leaves those links for good. Routes without a cycle keep a single class.
#[derive(Clone, Debug)]
pub(crate) struct Layered {
    switches: usize,
    /// The link to take, by destination and then switch, or [`END`] at the destination.
    next_links: Vec<u32>,
    links: Vec<RankedLink>,
    /// The most classes on any route.
    classes: u32,
    /// For each link, a bit for each of the first 32 classes that some route uses on it.
    classes_on: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct RankedLink {
    end: u32,
    descends: bool,
    /// Its strongly connected component in the graph of dependencies.
    component: usize,
}

impl Layered {
    /// `routing` has one way on from each switch, whatever the packet's phase.
    pub(crate) fn new(graph: &Graph, routing: &dyn RoutingFunction) -> Self {
        let switches = graph.switches();
        let mut hops = Vec::new();
        let mut next_link = |pair| {
            hops.clear();
            routing.hops(pair % switches, RouteState::DIRECT, pair / switches, &mut hops);
            hops.first().map_or(END, |hop| hop.link)
        };
        let levels = graph.distances(0);
        let rank = |switch: u32| (levels[switch as usize], switch);
        let ranked = |&[from, end]: &[u32; 2]| RankedLink {
            end,
            descends: rank(end) > rank(from),
            component: 0,
        };
        let mut layered = Self {
            switches: switches as usize,
            next_links: (0..switches * switches).map(&mut next_link).collect(),
            links: graph.links.iter().map(ranked).collect(),
            classes: 1,
            classes_on: vec![0; graph.links.len()],
        };
        layered.find_components();
        layered.find_classes();
        layered
    }

    fn next_link(&self, at: u32, destination: u32) -> u32 {
        self.next_links[destination as usize * self.switches + at as usize]
    }

    fn find_components(&mut self) {
        let mut onward = vec![Vec::new(); self.links.len()];
        for (pair, &link) in self.next_links.iter().enumerate().filter(|(_, link)| **link != END) {
            let next = self.next_link(self.links[link as usize].end, (pair / self.switches) as u32);
            if next != END
                && let Err(place) = onward[link as usize].binary_search(&next)
            {
                onward[link as usize].insert(place, next);
            }
        }
        let mut dependencies = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = onward.iter().map(|_| dependencies.add_node(())).collect();
        for (node, nexts) in nodes.iter().zip(onward) {
            for next in nexts {
                dependencies.add_edge(*node, nodes[next as usize], ());
            }
        }
        for (component, members) in petgraph::algo::kosaraju_scc(&dependencies).iter().enumerate() {
            for member in members {
                self.links[member.index()].component = component;
            }
        }
    }

    /// Follows each route until it meets one that has been there in the same class.
    fn find_classes(&mut self) {
        let switches = self.switches as u32;
        for destination in 0..switches {
            let mut seen = vec![0_u32; self.switches];
            for source in 0..switches {
                let mut at = source;
                let mut class = 0;
                while let Some(hop) = self.hop(at, class, destination) {
                    let bit = 1_u32.checked_shl(class).unwrap_or(0);
                    if seen[at as usize] & bit != 0 {
                        break;
                    }
                    seen[at as usize] |= bit;
                    self.classes_on[hop.link as usize] |= bit;
                    self.classes = self.classes.max(class + 1);
                    at = self.links[hop.link as usize].end;
                    class = hop.state.phase;
                }
            }
        }
    }

    /// A packet's phase is its class on the next link.
    fn hop(&self, at: u32, class: u32, destination: u32) -> Option<Hop> {
        let link = self.next_link(at, destination);
        let this = self.links.get(link as usize)?;
        let next = self.links.get(self.next_link(this.end, destination) as usize);
        let phase = next
            .filter(|next| next.component == this.component)
            .map_or(0, |next| class + u32::from(this.descends && !next.descends));
        Some(Hop::new(link, class, phase))
    }
}

impl RoutingFunction for Layered {
    fn phases(&self) -> u32 {
        self.classes
    }

    fn classes(&self) -> u32 {
        self.classes
    }

    fn classes_on(&self, link: usize) -> u32 {
        self.classes_on[link]
    }

    fn hops(&self, at: u32, state: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        hops.extend(self.hop(at, state.phase, destination));
    }
}
