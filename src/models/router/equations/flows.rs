//! The traffic on every channel and every turn, where the average sender offers 1.
//!
//! A channel is one class of a link's virtual channels, and a turn leads from one to the next.

use super::walker::{Channel, Onward, Start, Walker};
use crate::models::router::wiring::Wiring;
use crate::network::switched::END;
use crate::schema::InputError;
use std::collections::BTreeMap;
use std::ops::Range;

/// A lighter flow changes no result, and its square would be lost to rounding.
const LIGHTEST: f64 = 1e-60;

/// The channels of the graph's links come first, class by class within each link, then the one
/// out of each group of hosts, and then the one into each.
pub(super) struct Flows {
    pub(super) channels: Vec<Channel>,
    pub(super) groups: Vec<Vec<u32>>,
    pub(super) first_from_host: usize,
}

impl Flows {
    pub(super) fn new(wiring: &Wiring) -> Result<Self, InputError> {
        let groups = like_hosts(wiring);
        let first_from_host = wiring.graph.links.len() * wiring.classes as usize;
        let first_into_host = first_from_host + groups.len();
        let mut walker = Walker::new(wiring, first_into_host + groups.len());
        // A detour is through the switch of any host, so each switch takes this share of them.
        let mut detours = BTreeMap::new();
        for switch in wiring.exits.iter().filter(|_| wiring.has_detours) {
            *detours.entry(*switch).or_insert(0.0) += 1.0 / f64::from(wiring.hosts());
        }
        let start = |group: usize, flow, squares| Start {
            switch: wiring.entries[groups[group][0] as usize],
            channel: (first_from_host + group) as u32,
            flow,
            squares,
        };
        let (senders, mut starts) = (only_senders(wiring), Vec::new());
        for (last, receivers) in (first_into_host..).zip(&groups) {
            starts.clear();
            for group in possible_senders(&senders, receivers, groups.len()) {
                let flow = flow_between(wiring, &groups[group], receivers);
                if flow > LIGHTEST {
                    let squares = flow * flow / (groups[group].len() * receivers.len()) as f64;
                    starts.push(start(group, flow, squares));
                    for end in [first_from_host + group, last] {
                        walker.channels[end].flow += flow;
                        walker.channels[end].squares += squares;
                    }
                }
            }
            let flow = walker.channels[last].flow;
            if wiring.has_detours && flow > 0.0 {
                let resume = |(&switch, share)| Start {
                    switch,
                    channel: END,
                    flow: flow * share,
                    squares: 0.0,
                };
                starts = detours.iter().map(resume).collect();
            }
            let exit = [Onward { to: last as u32, flow: 1.0 }];
            walker.walk(&starts, wiring.exits[receivers[0] as usize], true, &exit)?;
        }
        // Where a packet goes from the switch of its detour is taken not to depend on its source,
        // so each leg costs as much as a routing without detours.
        for (&via, share) in &detours {
            let sent =
                |group| start(group, walker.channels[first_from_host + group].flow * share, 0.0);
            starts = (0..groups.len()).map(sent).filter(|start| start.flow > 0.0).collect();
            let mut onward = std::mem::take(&mut walker.resumed[via as usize]);
            let total: f64 = onward.iter().map(|turn| turn.flow).sum();
            for turn in &mut onward {
                turn.flow /= total;
            }
            walker.walk(&starts, via, false, &onward)?;
        }
        Ok(Self { channels: walker.channels, groups, first_from_host })
    }
}

/// The hosts in groups that share their switches, and that the traffic treats alike.
fn like_hosts(wiring: &Wiring) -> Vec<Vec<u32>> {
    let boundaries = wiring.pattern.boundaries();
    let run = |host: u32| match &boundaries {
        Some(boundaries) => boundaries.iter().filter(|first| **first <= host).count(),
        None => host as usize,
    };
    let (mut groups, mut known) = (Vec::<Vec<u32>>::new(), BTreeMap::new());
    for (host, switch) in (0..).zip(&wiring.entries) {
        let group = *known.entry((switch, run(host))).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(host);
    }
    groups
}

/// The groups that may send to some receivers. Under a permutation, each host is a group.
fn possible_senders(senders: &[usize], receivers: &[u32], groups: usize) -> Range<usize> {
    senders.get(receivers[0] as usize).map_or(0..groups, |sender| *sender..sender + 1)
}

/// The host that sends to each, if the traffic is a permutation.
fn only_senders(wiring: &Wiring) -> Vec<usize> {
    let mut senders = Vec::new();
    for host in 0..wiring.hosts() {
        if let Some(partner) = wiring.pattern.partner(host) {
            senders.resize(wiring.hosts() as usize, 0);
            senders[partner as usize] = host as usize;
        }
    }
    senders
}

fn flow_between(wiring: &Wiring, senders: &[u32], receivers: &[u32]) -> f64 {
    let (sender, receiver) = (senders[0], receivers[receivers.len() - 1]);
    let chance = |to| wiring.pattern.probability(sender, to);
    // Within a group, one of the receivers is the sender itself.
    let share = (receivers.len() - 1) as f64 * chance(receiver) + chance(receivers[0]);
    senders.len() as f64 * wiring.pattern.rate(sender) * share
}
