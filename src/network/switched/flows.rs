//! How much traffic each link carries, and where that traffic goes next.

use super::{END, Graph, Routes};
use crate::network::traffic::{Pattern, Traffic};
use petgraph::graph::{DiGraph, NodeIndex};
use rand::SeedableRng;
use std::ops::Range;

/// Where a link lies. Hosts of one switch that send and receive alike are taken together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Between two switches, with the same number as in the graph.
    Inner,
    /// The link out of each of these hosts.
    From(Range<u32>),
    /// The link into each of these hosts.
    Into(Range<u32>),
}

/// A link, or the like links of a group of hosts.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) place: Place,
    /// The traffic over all its copies, where each host that sends offers 1.
    pub(crate) flow: f64,
    /// The legs that start with this link.
    pub(crate) legs: Vec<u32>,
    /// The links that feed it directly, in order, and the traffic that each brings.
    pub(crate) feeders: Vec<(u32, f64)>,
}

impl Link {
    pub(crate) fn copies(&self) -> u32 {
        match &self.place {
            Place::Inner => 1,
            Place::From(hosts) | Place::Into(hosts) => hosts.end - hosts.start,
        }
    }

    /// The traffic on one copy.
    pub(crate) fn share(&self) -> f64 {
        self.flow / f64::from(self.copies())
    }

    /// How many copies of `feeder` feed one copy of this link. No host sends to itself.
    pub(crate) fn inputs_from(&self, feeder: &Self) -> u32 {
        let is_own =
            matches!((&feeder.place, &self.place), (Place::From(a), Place::Into(b)) if a == b);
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
    pub(crate) links: Vec<Link>,
    pub(crate) legs: Vec<Leg>,
    /// The number of hosts that send.
    pub(crate) senders: f64,
}

impl Flows {
    /// Host h is on switch ⌊h / `per_switch`⌋.
    pub(crate) fn new(
        graph: &Graph,
        routes: &Routes,
        per_switch: u32,
        traffic: Traffic,
        pattern: &Pattern,
    ) -> Self {
        let groups = like_hosts(graph.switches() * per_switch, per_switch, traffic, pattern);
        let places = graph.links.iter().map(|_| Place::Inner).chain(
            groups
                .iter()
                .flat_map(|hosts| [Place::From(hosts.clone()), Place::Into(hosts.clone())]),
        );
        let link = |place| Link { place, flow: 0.0, legs: Vec::new(), feeders: Vec::new() };
        let mut flows = Self { links: places.map(link).collect(), legs: Vec::new(), senders: 0.0 };
        let out_of = |group: usize| (graph.links.len() + 2 * group) as u32;

        let mut leg_of_step = vec![0; routes.steps.len()];
        let mut fresh = Vec::new();
        for (destination, receivers) in groups.iter().enumerate() {
            let last = flows.add_leg(out_of(destination) + 1, END, 0.0);
            for source in possible_senders(destination, groups.len(), traffic, pattern) {
                let flow = flow_between(&groups[source], receivers, pattern);
                if flow == 0.0 {
                    continue;
                }
                let from = groups[source].start / per_switch;
                let mut step = routes.first(from, receivers.start / per_switch);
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
        let knots = petgraph::algo::kosaraju_scc(&turns);
        let tangles = knots.iter().filter(|knot| knot.len() > 1);
        let Some((lowest, knot)) = tangles.filter_map(|k| Some((*k.iter().min()?, k))).min() else {
            let order = knots.iter().map(|knot| knot[0].index());
            return Ok(order.filter(|link| self.links[*link].flow > 0.0).collect());
        };
        // Each link of a knot leads to another, so a walk within it comes round.
        let mut within = vec![false; self.links.len()];
        for link in knot {
            within[link.index()] = true;
        }
        let (mut walk, mut at) = (Vec::new(), lowest);
        while !walk.contains(&at.index()) {
            walk.push(at.index());
            at = turns.neighbors(at).filter(|next| within[next.index()]).min().unwrap_or(at);
        }
        Err(walk.into_iter().skip_while(|link| *link != at.index()).collect())
    }

    /// The traffic on the busiest link, which is at least that of a host that sends.
    pub(crate) fn largest_share(&self) -> f64 {
        self.links.iter().map(Link::share).fold(1.0, f64::max)
    }

    /// The mean number of links on a journey, with those of its hosts.
    pub(crate) fn mean_hops(&self) -> f64 {
        self.links.iter().map(|link| link.flow).sum::<f64>() / self.senders
    }

    /// The links that carry the most traffic, which rounding alone does not tell apart.
    pub(crate) fn busiest(&self) -> Vec<usize> {
        let least = self.largest_share() * (1.0 - 1e-9);
        (0..self.links.len()).filter(|link| self.links[*link].share() >= least).collect()
    }

    /// Such as "0->1", "from host 2" or "to hosts 0–3".
    pub(crate) fn name(&self, graph: &Graph, link: usize) -> String {
        let (way, hosts) = match &self.links[link].place {
            Place::Inner => return graph.link_name(link),
            Place::From(hosts) => ("from", hosts),
            Place::Into(hosts) => ("to", hosts),
        };
        match hosts.len() {
            1 => format!("{way} host {}", hosts.start),
            _ => format!("{way} hosts {}–{}", hosts.start, hosts.end - 1),
        }
    }
}

/// Runs of hosts that share a switch and that the traffic treats alike.
fn like_hosts(hosts: u32, per_switch: u32, traffic: Traffic, pattern: &Pattern) -> Vec<Range<u32>> {
    let starts_a_run = |host: &u32| match traffic {
        _ if host.is_multiple_of(per_switch) => true,
        Traffic::Uniform => false,
        Traffic::HotSpot => *host == 1 || *host == pattern.hot_sources(),
        _ => true,
    };
    let bounds: Vec<u32> = (0..=hosts).filter(starts_a_run).collect();
    bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// The groups that may send to group `destination`.
fn possible_senders(
    destination: usize,
    groups: usize,
    traffic: Traffic,
    pattern: &Pattern,
) -> Range<usize> {
    if !matches!(traffic, Traffic::Transpose | Traffic::BitReversal) {
        return 0..groups;
    }
    // Both patterns pair hosts off, so a host's one destination is also its one sender.
    let mut unused = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(0);
    let partner = pattern.sample(destination as u32, &mut unused) as usize;
    partner..partner + 1
}

fn flow_between(senders: &Range<u32>, receivers: &Range<u32>, pattern: &Pattern) -> f64 {
    let pairs = senders.len() * (receivers.len() - usize::from(senders == receivers));
    pairs as f64 * pattern.probability(senders.start, receivers.end - 1)
}
