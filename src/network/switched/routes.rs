//! The fixed route from each switch to each other.

use super::graph::{END, Graph};
use super::routing::{RouteState, RoutingFunction};
use crate::schema::InputError;
use crate::sorting::sort;

/// The most switches that the user's routes may list between them.
const MOST_STOPS: usize = 1_000_000;

/// A link of a route, and the step after it or [`END`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct RouteStep {
    pub(crate) link: u32,
    pub(crate) next: u32,
}

/// Every route, as chains of steps. Routes that end alike share their last steps.
#[derive(Clone, Debug)]
pub(crate) struct Routes {
    pub(crate) steps: Vec<RouteStep>,
    /// The first step, by destination and then source.
    first: Vec<u32>,
    switches: usize,
}

impl Routes {
    /// Refuses routes of the user's own that do not fit the graph.
    pub(crate) fn check(graph: &Graph, own: &[Vec<u32>]) -> Result<(), InputError> {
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
    pub(crate) fn new(graph: &Graph, routing: &dyn RoutingFunction, own: &[Vec<u32>]) -> Self {
        let switches = graph.switches() as usize;
        let mut routes = Self { steps: Vec::new(), first: Vec::new(), switches };
        for destination in 0..graph.switches() {
            routes.add_routes_to(graph, routing, destination);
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

    /// Follows the first way that the routing lists from each switch, until it meets a route that
    /// is known already.
    fn add_routes_to(&mut self, graph: &Graph, routing: &dyn RoutingFunction, destination: u32) {
        let phases = routing.phases() as usize;
        let mut known = vec![None; self.switches * phases];
        let mut fresh = Vec::new();
        let mut hops = Vec::new();
        for source in 0..graph.switches() {
            let mut at = source;
            let mut state = RouteState::DIRECT;
            let mut next = loop {
                let place = at as usize * phases + state.phase as usize;
                if let Some(step) = known[place] {
                    break step;
                }
                hops.clear();
                routing.hops(at, state, destination, &mut hops);
                let Some(hop) = hops.first() else { break END };
                fresh.push((place, hop.link as usize));
                at = graph.links[hop.link as usize][1];
                state = hop.state;
            };
            while let Some((place, link)) = fresh.pop() {
                next = self.add_step(link, next);
                known[place] = Some(next);
            }
            self.first.push(next);
        }
    }

    fn add_step(&mut self, link: usize, next: u32) -> u32 {
        self.steps.push(RouteStep { link: link as u32, next });
        self.steps.len() as u32 - 1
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
    let from = graph.name(gap[0]);
    let to = graph.name(gap[1]);
    Some(format!("uses the link {from}->{to}, which does not exist. Go by joined switches."))
}

#[cfg(test)]
mod tests {
    use super::super::{Channels, Network, NetworkKeys, Routing, Topology, TopologyKeys};
    use super::*;

    fn route(side: u32, routing: Routing, from: u32, to: u32) -> Vec<u32> {
        let values = TopologyKeys { side, ..TopologyKeys::example() };
        let keys = NetworkKeys { topology: Topology::Torus, routing: None, values };
        let network = Network::new(keys).unwrap();
        let graph = &network.graph;
        let routes = Routes::new(graph, &*network.routing(Some(routing), Channels::Single), &[]);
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
