//! How much traffic each link carries on fixed routes, and where that traffic goes next.

use super::graph::{END, Graph};
use super::link_place::LinkPlace;
use super::routes::Routes;
use crate::network::traffic::{HostGroups, Pattern};
use petgraph::graph::{DiGraph, NodeIndex};

/// A link, or the like links of a group of hosts.
#[derive(Clone, Debug)]
pub(crate) struct LoadedLink {
    pub(crate) place: LinkPlace,
    /// The traffic over all its copies, where the hosts that send offer 1 on average.
    pub(crate) flow: f64,
    /// The legs that start with this link.
    pub(crate) legs: Vec<u32>,
    /// The links that feed it directly, in order, and the traffic that each brings.
    pub(crate) feeders: Vec<(u32, f64)>,
}

impl LoadedLink {
    pub(crate) fn copies(&self) -> u32 {
        match &self.place {
            LinkPlace::Inner => 1,
            LinkPlace::From(hosts) | LinkPlace::Into(hosts) => hosts.end - hosts.start,
        }
    }

    /// The traffic on one copy.
    pub(crate) fn share(&self) -> f64 {
        self.flow / f64::from(self.copies())
    }

    /// How many copies of `feeder` feed one copy of this link. No host sends to itself.
    pub(crate) fn inputs_from(&self, feeder: &Self) -> u32 {
        let is_own = matches!((&feeder.place, &self.place), (LinkPlace::From(a), LinkPlace::Into(b)) if a == b);
        feeder.copies() - u32::from(is_own)
    }
}

/// The rest of a journey, from one link on. Journeys that end alike share their legs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub(crate) link: u32,
    /// An earlier entry in the list of legs, or [`END`].
    pub(crate) next: u32,
    pub(crate) flow: f64,
}

/// A pattern of traffic, laid on routes.
#[derive(Clone, Debug)]
pub(crate) struct Flows {
    /// The graph's links, and then those out of and into each group of hosts in turn.
    pub(crate) links: Vec<LoadedLink>,
    pub(crate) legs: Vec<Leg>,
    /// The number of hosts that send.
    pub(crate) senders: f64,
}

impl Flows {
    pub(crate) fn new(graph: &Graph, routes: &Routes, pattern: &Pattern) -> Self {
        let switch_of: Vec<u32> = (0..graph.hosts()).map(|host| graph.switch_of(host)).collect();
        let groups = HostGroups::new(&switch_of, std::slice::from_ref(pattern));
        let switch = |group: usize| switch_of[groups.hosts[group][0] as usize];
        let of_hosts = groups.hosts.iter().flat_map(|hosts| {
            // Hosts are numbered switch by switch, so those of a group follow each other.
            let run = hosts[0]..hosts[0] + hosts.len() as u32;
            [LinkPlace::From(run.clone()), LinkPlace::Into(run)]
        });
        let places = graph.links.iter().map(|_| LinkPlace::Inner).chain(of_hosts);
        let link = |place| LoadedLink { place, flow: 0.0, legs: Vec::new(), feeders: Vec::new() };
        let mut flows = Self { links: places.map(link).collect(), legs: Vec::new(), senders: 0.0 };
        let out_of = |group: usize| (graph.links.len() + 2 * group) as u32;

        let mut leg_of_step = vec![0; routes.steps.len()];
        let mut fresh = Vec::new();
        for destination in 0..groups.hosts.len() {
            let last = flows.add_leg(out_of(destination) + 1, END, 0.0);
            for (source, flow) in groups.flows_into(destination, pattern) {
                let mut step = routes.first(switch(source), switch(destination));
                // Legs up to `last` lead to other hosts.
                while step != END && leg_of_step[step as usize] <= last {
                    fresh.push(step as usize);
                    step = routes.steps[step as usize].next;
                }
                let mut next = if step == END { last } else { leg_of_step[step as usize] };
                while let Some(step) = fresh.pop() {
                    next = flows.add_leg(routes.steps[step].link, next, 0.0);
                    leg_of_step[step] = next;
                }
                flows.add_leg(out_of(source), next, flow);
                flows.senders += flow;
            }
        }
        flows.senders = flows.senders.round();
        flows.add_up();
        flows
    }

    fn add_leg(&mut self, link: u32, next: u32, flow: f64) -> u32 {
        self.legs.push(Leg { link, next, flow });
        self.legs.len() as u32 - 1
    }

    /// Carries the traffic from the first leg of each journey to the rest, and to their links.
    fn add_up(&mut self) {
        for index in (0..self.legs.len()).rev() {
            let Leg { link, next, flow } = self.legs[index];
            if flow > 0.0 {
                self.links[link as usize].flow += flow;
                self.links[link as usize].legs.push(index as u32);
            }
            if let Some(next) = self.legs.get_mut(next as usize) {
                next.flow += flow;
                let feeders = &mut self.links[next.link as usize].feeders;
                match feeders.binary_search_by_key(&link, |feeder| feeder.0) {
                    Ok(known) => feeders[known].1 += flow,
                    Err(place) => feeders.insert(place, (link, flow)),
                }
            }
        }
    }

    /// The links in use, each after all that follow it on any route, or else the links of a cycle.
    pub(crate) fn downstream_first(&self) -> Result<Vec<usize>, Vec<usize>> {
        let mut turns = DiGraph::<(), ()>::new();
        for _ in &self.links {
            turns.add_node(());
        }
        for (index, link) in self.links.iter().enumerate() {
            for (feeder, _) in &link.feeders {
                turns.add_edge(NodeIndex::new(*feeder as usize), NodeIndex::new(index), ());
            }
        }
        let components = petgraph::algo::kosaraju_scc(&turns);
        let cyclic = components.iter().filter(|component| component.len() > 1);
        let Some((lowest, component)) = cyclic.filter_map(|k| Some((*k.iter().min()?, k))).min()
        else {
            let order = components.iter().map(|component| component[0].index());
            return Ok(order.filter(|link| self.links[*link].flow > 0.0).collect());
        };
        // Each link of a strongly connected component leads to another, so a walk within it comes
        // round.
        let mut within = vec![false; self.links.len()];
        for link in component {
            within[link.index()] = true;
        }
        let mut walk = Vec::new();
        let mut at = lowest;
        while !walk.contains(&at.index()) {
            walk.push(at.index());
            at = turns.neighbors(at).filter(|next| within[next.index()]).min().unwrap_or(at);
        }
        Err(walk.into_iter().skip_while(|link| *link != at.index()).collect())
    }

    /// The traffic on the busiest link, which is at least that of the average sender.
    pub(crate) fn largest_share(&self) -> f64 {
        self.links.iter().map(LoadedLink::share).fold(1.0, f64::max)
    }

    /// The mean number of links on a journey, with those of its hosts.
    pub(crate) fn mean_hops(&self) -> f64 {
        self.links.iter().map(|link| link.flow).sum::<f64>() / self.senders
    }

    /// The mean sum of the links' delays on a journey, as the links that have the network's delay,
    /// and the sum of the others' own.
    pub(crate) fn mean_delays(&self, graph: &Graph) -> (f64, f64) {
        let mut usual = 0.0;
        let mut own = 0.0;
        for (index, link) in self.links.iter().enumerate() {
            match graph.delay(index) {
                Some(delay) => own += link.flow * delay,
                None => usual += link.flow,
            }
        }
        (usual / self.senders, own / self.senders)
    }

    /// The links that carry the most traffic, which rounding alone does not tell apart.
    pub(crate) fn busiest(&self) -> Vec<usize> {
        let least = self.largest_share() * (1.0 - 1e-9);
        (0..self.links.len()).filter(|link| self.links[*link].share() >= least).collect()
    }
}
