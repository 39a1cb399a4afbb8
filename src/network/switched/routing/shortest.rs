//! Routes of the fewest links on any graph, with or without the up/down rule.

use super::function::{Hop, RouteState, RoutingFunction};
use crate::network::switched::graph::{END, Graph};
use std::collections::VecDeque;

/// A table of next links. A packet's phase is 1 once it has descended, after which it may only
/// descend. Ties go to the lowest-numbered switch.
pub(crate) struct Shortest {
    switches: usize,
    /// Whether each link descends.
    descends: Vec<bool>,
    /// By destination, switch and phase, or [`END`] at the destination.
    next_links: Vec<[u32; 2]>,
}

impl Shortest {
    pub(crate) fn unrestricted(graph: &Graph) -> Self {
        Self::new(graph, &|_, _| false)
    }

    /// Switches are ranked by their distance from switch 0, and then by number. A link descends if
    /// it leads to a later one.
    pub(crate) fn up_down(graph: &Graph) -> Self {
        let levels = graph.distances(0);
        let rank = |switch: u32| (levels[switch as usize], switch);
        Self::new(graph, &|from, to| rank(to) > rank(from))
    }

    fn new(graph: &Graph, descends: &impl Fn(u32, u32) -> bool) -> Self {
        let goals = 0..graph.switches();
        Self {
            switches: graph.switches() as usize,
            descends: graph.links.iter().map(|&[from, to]| descends(from, to)).collect(),
            next_links: goals.flat_map(|goal| search_back(graph, goal, descends)).collect(),
        }
    }
}

/// The next link towards `goal`, by switch and phase, from a breadth-first search back from it.
fn search_back(graph: &Graph, goal: u32, descends: &impl Fn(u32, u32) -> bool) -> Vec<[u32; 2]> {
    let mut distances = vec![[END; 2]; graph.switches() as usize];
    let mut next_links = distances.clone();
    distances[goal as usize] = [0; 2];
    let mut reached = VecDeque::from([(goal, 0), (goal, 1)]);
    while let Some((at, descended)) = reached.pop_front() {
        let distance = distances[at as usize][descended];
        // Links come in the order of their far ends, so the first that fits is the lowest.
        let onward = graph.links_from(at).find(|link| {
            let next = graph.links[*link][1];
            let after = usize::from(descends(at, next));
            after >= descended && distances[next as usize][after] < distance
        });
        next_links[at as usize][descended] = onward.map_or(END, |link| link as u32);
        for &[_, before] in &graph.links[graph.links_from(at)] {
            if usize::from(descends(before, at)) == descended {
                for (phase, known) in (0..=descended).zip(&mut distances[before as usize]) {
                    if *known == END {
                        *known = distance + 1;
                        reached.push_back((before, phase));
                    }
                }
            }
        }
    }
    next_links
}

impl RoutingFunction for Shortest {
    fn phases(&self) -> u32 {
        2
    }

    fn hops(&self, at: u32, state: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        let links = self.next_links[destination as usize * self.switches + at as usize];
        let link = links[state.phase as usize];
        if link != END {
            hops.push(Hop::new(link, 0, self.descends[link as usize].into()));
        }
    }
}
