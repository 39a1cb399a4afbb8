//! The fixed route from each switch to each other.

use super::{END, Graph, Grid};
use crate::schema::{InputError, choices};
use crate::sorting::sort;
use std::collections::VecDeque;

/// The most switches that the user's routes may list between them.
const MOST_STOPS: usize = 300_000;

choices! {
    /// How the route between two switches is chosen.
    pub enum Routing {
        /// The shortest route that never climbs towards switch 0 after descending. It cannot
        /// deadlock on any graph.
        UpDown = "up-down", "Up/down";
        /// Along x, then y, then z; on a torus the shorter way round. For grids only.
        DimensionOrder = "dimension-order", "Dimension order";
        /// The shortest route, through the lowest-numbered switches where several tie.
        ShortestPath = "shortest-path", "Shortest path";
    }
}

/// A link of a route, and the step after it or [`END`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) link: u32,
    pub(crate) next: u32,
}

/// Every route, as chains of steps. Routes that end alike share their last steps.
#[derive(Clone, Debug)]
pub(crate) struct Routes {
    pub(crate) steps: Vec<Step>,
    /// The first step, by destination and then source.
    first: Vec<u32>,
    switches: usize,
}

impl Routes {
    /// Refuses a routing, or routes of the user's own, that do not fit the graph.
    pub(crate) fn check(
        graph: &Graph,
        routing: Routing,
        own: &[Vec<u32>],
    ) -> Result<(), InputError> {
        if routing == Routing::DimensionOrder && graph.grid.is_none() {
            let message = "routing dimension-order needs a grid (a mesh or torus), and this \
                           topology is custom. Use up-down or shortest-path.";
            return Err(InputError::at("routing", message).offer("up-down"));
        }
        let refuse = |fault: String| {
            InputError::at("routes", format!("routes{fault}")).offer_removal("Remove the routes")
        };
        let stops: usize = own.iter().map(Vec::len).sum();
        if stops > MOST_STOPS {
            let fault = format!(" lists {stops} switches in all, and the limit is {MOST_STOPS}.");
            return Err(refuse(fault + " Use fewer."));
        }
        let mut ends = Vec::new();
        for (number, route) in (1..).zip(own) {
            if let Some(fault) = fault_in(graph, route) {
                return Err(refuse(format!(": route {number} {fault}")));
            }
            ends.push([route[0], route[route.len() - 1]]);
        }
        sort(&mut ends);
        ends.windows(2).find(|pair| pair[0] == pair[1]).map_or(Ok(()), |pair| {
            let [from, to] = pair[0].map(|end| graph.name(end));
            Err(refuse(format!(" has two routes from switch {from} to switch {to}. Keep one.")))
        })
    }

    /// The computed routes, but for those in `own`. The arguments have passed [`Self::check`].
    pub(crate) fn new(graph: &Graph, routing: Routing, own: &[Vec<u32>]) -> Self {
        let switches = graph.switches() as usize;
        let mut routes = Self { steps: Vec::new(), first: Vec::new(), switches };
        let levels = graph.distances(0);
        let rank = |switch: u32| (levels[switch as usize], switch);
        let descends = |from, to| routing == Routing::UpDown && rank(to) > rank(from);
        for destination in 0..graph.switches() {
            match graph.grid.filter(|_| routing == Routing::DimensionOrder) {
                Some(grid) => routes.add_by_dimension(graph, grid, destination),
                None => routes.add_shortest(graph, destination, descends),
            }
        }
        for route in own {
            let links = route.windows(2).rev().filter_map(|pair| graph.link(pair[0], pair[1]));
            let first = links.fold(END, |next, link| routes.add_step(link, next));
            routes.first[route[route.len() - 1] as usize * switches + route[0] as usize] = first;
        }
        routes
    }

    /// The first step from one switch to another, or [`END`] if they are the same.
    pub(crate) fn first(&self, from: u32, to: u32) -> u32 {
        self.first[to as usize * self.switches + from as usize]
    }

    /// The links from one switch to another, in order.
    pub(crate) fn between(&self, from: u32, to: u32) -> impl Iterator<Item = usize> {
        let step = |index: u32| self.steps.get(index as usize);
        std::iter::successors(step(self.first(from, to)), move |last| step(last.next))
            .map(|step| step.link as usize)
    }

    fn add_step(&mut self, link: usize, next: u32) -> u32 {
        self.steps.push(Step { link: link as u32, next });
        self.steps.len() as u32 - 1
    }

    fn add_by_dimension(&mut self, graph: &Graph, grid: Grid, destination: u32) {
        let base = self.steps.len() as u32;
        let step_at = |switch: u32| match switch {
            _ if switch == destination => END,
            _ => base + switch - u32::from(switch > destination),
        };
        for from in 0..graph.switches() {
            self.first.push(step_at(from));
            let next = (0..grid.dimensions).find_map(|axis| {
                let [here, there] = [from, destination].map(|at| grid.coordinate(at, axis));
                let ahead = (there + grid.side - here) % grid.side;
                let rises = if grid.wraps { 2 * ahead <= grid.side } else { there > here };
                (ahead > 0).then(|| grid.moved(from, axis, if rises { 1 } else { grid.side - 1 }))
            });
            if let Some((next, link)) = next.and_then(|next| Some((next, graph.link(from, next)?)))
            {
                self.add_step(link, step_at(next));
            }
        }
    }

    /// Searches back from the destination. A worm's state is its switch and whether it has
    /// descended, after which it may only descend.
    fn add_shortest(&mut self, graph: &Graph, goal: u32, descends: impl Fn(u32, u32) -> bool) {
        let mut distances = vec![[END; 2]; self.switches];
        let mut steps = distances.clone();
        distances[goal as usize] = [0; 2];
        let mut reached = VecDeque::from([(goal, 0), (goal, 1)]);
        while let Some((at, descended)) = reached.pop_front() {
            let distance = distances[at as usize][descended];
            // Links come in the order of their far ends, so the first that fits is the lowest.
            let onward = graph.links_from(at).find_map(|link| {
                let next = graph.links[link][1];
                let after = usize::from(descends(at, next));
                let is_nearer = distances[next as usize][after] < distance;
                (after >= descended && is_nearer).then_some((link, steps[next as usize][after]))
            });
            if let Some((link, next)) = onward {
                steps[at as usize][descended] = self.add_step(link, next);
            }
            for &[_, before] in &graph.links[graph.links_from(at)] {
                if usize::from(descends(before, at)) == descended {
                    for (state, known) in (0..=descended).zip(&mut distances[before as usize]) {
                        if *known == END {
                            *known = distance + 1;
                            reached.push_back((before, state));
                        }
                    }
                }
            }
        }
        self.first.extend(steps.iter().map(|by_state| by_state[0]));
    }
}

fn fault_in(graph: &Graph, route: &[u32]) -> Option<String> {
    if route.len() < 2 {
        return Some("is too short. List its switches from first to last, such as 0-1-2.".into());
    }
    let mut visited = vec![false; graph.switches() as usize];
    for &switch in route {
        let Some(seen) = visited.get_mut(switch as usize) else {
            let last = graph.switches() - 1;
            return Some(format!("has switch {switch}, which does not exist. Use 0 to {last}."));
        };
        if std::mem::replace(seen, true) {
            return Some(format!("visits switch {} twice. Cut out the loop.", graph.name(switch)));
        }
    }
    let gap = route.windows(2).find(|pair| graph.link(pair[0], pair[1]).is_none())?;
    let (from, to) = (graph.name(gap[0]), graph.name(gap[1]));
    Some(format!("uses the link {from}->{to}, which does not exist. Go by joined switches."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn route(side: u32, routing: Routing, from: u32, to: u32) -> Vec<u32> {
        let graph = Graph::of_grid(Grid { side, dimensions: 2, wraps: true });
        let routes = Routes::new(&graph, routing, &[]);
        routes.between(from, to).map(|link| graph.links[link][1]).collect()
    }

    #[test]
    fn ties_go_to_the_lowest_legal_switches() {
        assert_eq!(route(3, Routing::UpDown, 4, 8), [5, 8]);
        assert_eq!(route(3, Routing::UpDown, 5, 7), [4, 7]);
        assert_eq!(route(4, Routing::ShortestPath, 5, 15), [1, 0, 3, 15]);
    }

    #[test]
    fn dimension_order_goes_the_shorter_way_and_upwards_on_a_tie() {
        assert_eq!(route(4, Routing::DimensionOrder, 3, 13), [0, 1, 13]);
    }
}
