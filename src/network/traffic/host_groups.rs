//! Hosts that share a switch and that the traffic treats alike, so that one can stand for all.

use super::pattern::Pattern;
use std::collections::BTreeMap;

pub(crate) struct HostGroups {
    /// The hosts of each group. Both are in rising order.
    pub(crate) hosts: Vec<Vec<u32>>,
    /// The host that sends to each, if all the traffic is one permutation. Each is then a group.
    only_senders: Option<Vec<usize>>,
}

impl HostGroups {
    /// `switches` has that of each host.
    pub(crate) fn new(switches: &[u32], patterns: &[Pattern]) -> Self {
        let boundaries: Option<Vec<Vec<u32>>> = patterns.iter().map(Pattern::boundaries).collect();
        let run = |host: u32| match &boundaries {
            Some(boundaries) => boundaries.iter().flatten().filter(|first| **first <= host).count(),
            None => host as usize,
        };
        let mut hosts: Vec<Vec<u32>> = Vec::new();
        let mut known = BTreeMap::new();
        for (host, switch) in (0..).zip(switches) {
            let group = *known.entry((switch, run(host))).or_insert(hosts.len());
            if group == hosts.len() {
                hosts.push(Vec::new());
            }
            hosts[group].push(host);
        }
        let only_senders = match patterns {
            [pattern] => inverse_permutation(pattern, switches.len()),
            _ => None,
        };
        Self { hosts, only_senders }
    }

    /// The groups that send to a group, each with its traffic where the average sender offers 1.
    pub(crate) fn flows_into(
        &self,
        group: usize,
        pattern: &Pattern,
    ) -> impl Iterator<Item = (usize, f64)> {
        let receivers = &self.hosts[group];
        let sources = match &self.only_senders {
            Some(senders) => senders[group]..senders[group] + 1,
            None => 0..self.hosts.len(),
        };
        let flows =
            sources.map(|source| (source, flow_between(&self.hosts[source], receivers, pattern)));
        flows.filter(|(_, flow)| *flow > 0.0)
    }
}

fn inverse_permutation(pattern: &Pattern, hosts: usize) -> Option<Vec<usize>> {
    let mut senders = vec![0; hosts];
    for source in 0..hosts {
        senders[pattern.partner(source as u32)? as usize] = source;
    }
    Some(senders)
}

fn flow_between(senders: &[u32], receivers: &[u32], pattern: &Pattern) -> f64 {
    let sender = senders[0];
    // Within a group, the first of the receivers is that sender itself.
    let mut share = pattern.probability(sender, receivers[0]);
    if let [_, .., last] = receivers {
        share += (receivers.len() - 1) as f64 * pattern.probability(sender, *last);
    }
    senders.len() as f64 * pattern.rate(sender) * share
}
