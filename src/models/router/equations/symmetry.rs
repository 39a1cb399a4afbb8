//! Gathering the channels that the equations cannot tell apart, so that each kind is solved once.
//!
//! Two channels are alike if they carry as much, from and to channels that are alike. Refining
//! that until nothing changes finds the symmetries of any network without naming them.

use super::flows::Flows;
use super::kinds::{Kind, Kinds, Role, Turn};
use crate::models::router::wiring::Wiring;
use crate::network::switched::END;
use crate::schema::InputError;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

impl Kinds {
    pub(super) fn new(wiring: &Wiring) -> Result<Self, InputError> {
        let flows = Flows::new(wiring)?;
        let view = View { wiring, flows: &flows };
        let order = upstream_first(&flows);
        let colours = view.colours(&order);
        let sources = &flows.channels[flows.first_from_host..][..flows.groups.len()];
        let offered: f64 = sources.iter().map(|channel| channel.flow).sum();

        let (mut list, mut known) = (Vec::<Kind>::new(), BTreeMap::new());
        let mut of_channel = vec![END; flows.channels.len()];
        for &channel in &order {
            let kind = *known.entry(colours[channel]).or_insert_with(|| {
                list.push(view.describe(channel));
                list.len() - 1
            });
            list[kind].visits += flows.channels[channel].flow / offered;
            of_channel[channel] = kind as u32;
        }
        let mut alike = BTreeMap::new();
        let mut is_seen = vec![false; list.len()];
        for &channel in &order {
            let from = of_channel[channel] as usize;
            if std::mem::replace(&mut is_seen[from], true) {
                continue;
            }
            for onward in &flows.channels[channel].onward {
                let to = of_channel[onward.to as usize] as usize;
                let [flow, link_flow] = view.turn_flows(channel, onward.to as usize, onward.flow);
                let fresh = Turn { from, to, flow, link_flow, of_from: 0.0, of_to: 0.0 };
                let turn =
                    alike.entry((to, from, rounded(flow), rounded(link_flow))).or_insert(fresh);
                turn.of_from += onward.flow / flows.channels[channel].flow;
                turn.of_to = turn.of_from * list[from].visits / list[to].visits;
            }
        }
        let of_host = [0, flows.groups.len()].map(|offset| {
            let mut kinds = vec![END; wiring.entries.len()];
            for (hosts, kind) in
                flows.groups.iter().zip(&of_channel[flows.first_from_host + offset..])
            {
                for host in hosts {
                    kinds[*host as usize] = *kind;
                }
            }
            kinds
        });
        of_channel.truncate(flows.first_from_host);
        let turns = alike.into_values().collect();
        let mut all = Self { list, turns, of_channel, of_host_link: of_host.concat() };
        all.join();
        Ok(all)
    }
}

/// The flows, read link by link and copy by copy.
struct View<'a> {
    wiring: &'a Wiring,
    flows: &'a Flows,
}

impl View<'_> {
    /// The hosts of a channel and its role, unless it joins two switches.
    fn hosts(&self, channel: usize) -> Option<(&[u32], Role)> {
        let (group, groups) =
            (channel.checked_sub(self.flows.first_from_host)?, &self.flows.groups);
        let role = if group < groups.len() { Role::FromHost } else { Role::IntoHost };
        Some((&groups[group % groups.len()], role))
    }

    fn copies(&self, channel: usize) -> f64 {
        self.hosts(channel).map_or(1.0, |(hosts, _)| hosts.len() as f64)
    }

    /// The channels of the same link.
    fn siblings(&self, channel: usize) -> Range<usize> {
        let classes = self.wiring.classes as usize;
        if channel < self.flows.first_from_host {
            channel - channel % classes..channel - channel % classes + classes
        } else {
            channel..channel + 1
        }
    }

    /// The traffic on one copy of a turn, and that of all classes between its two links.
    fn turn_flows(&self, from: usize, to: usize, flow: f64) -> [f64; 2] {
        let (targets, mut link_flow) = (self.siblings(to), 0.0);
        for channel in &self.flows.channels[self.siblings(from)] {
            let first = channel.onward.partition_point(|turn| (turn.to as usize) < targets.start);
            let within =
                channel.onward[first..].iter().take_while(|it| (it.to as usize) < targets.end);
            link_flow += within.map(|turn| turn.flow).sum::<f64>();
        }
        let mut pairs = self.copies(from) * self.copies(to);
        if let (Some((senders, _)), Some((receivers, _))) = (self.hosts(from), self.hosts(to))
            && senders[0] == receivers[0]
            && self.wiring.pattern.probability(senders[0], senders[0]) == 0.0
        {
            pairs = (pairs - self.copies(from)).max(1.0);
        }
        [flow / pairs, link_flow / pairs]
    }

    fn describe(&self, channel: usize) -> Kind {
        let (wiring, copies) = (self.wiring, self.copies(channel));
        let (link, class) = (channel as u32 / wiring.classes, channel as u32 % wiring.classes);
        let (role, link, class, delay) = match self.hosts(channel) {
            None => (Role::Inner, link, class, wiring.delays[link as usize]),
            Some((hosts, Role::FromHost)) => {
                (Role::FromHost, wiring.link_from(hosts[0]), 0, wiring.host_delay)
            }
            Some((hosts, role)) => (role, wiring.link_into(hosts[0]), 0, wiring.host_delay),
        };
        let siblings =
            || self.flows.channels[self.siblings(channel)].iter().map(|it| it.flow / copies);
        let own = &self.flows.channels[channel];
        let (flow, squares, link_flow) =
            (own.flow / copies, own.squares / copies, siblings().sum());
        let is_source = role == Role::FromHost;
        Kind {
            role,
            link,
            class,
            delay,
            flow,
            link_flow,
            classes: link_flow * link_flow / siblings().map(|flow| flow * flow).sum::<f64>(),
            visits: 0.0,
            same_source: if is_source { 1.0 } else { squares / (flow * flow) },
            same_route: if is_source { 1.0 } else { squares / flow },
            inputs: 0..0,
            outputs: Vec::new(),
        }
    }

    /// A number for each channel in `order`, which is the same for those that are alike.
    fn colours(&self, order: &[usize]) -> Vec<u64> {
        let mut colours = vec![0; self.flows.channels.len()];
        let mut turns = Vec::new();
        for &channel in order {
            let kind = self.describe(channel);
            let lanes = self.wiring.lane_place(kind.link, kind.class);
            let measures =
                [kind.flow, kind.link_flow, kind.classes, kind.same_source, self.copies(channel)];
            let counts = [kind.role as u32, kind.delay, lanes[0], lanes[1]].map(u64::from);
            colours[channel] = measures.map(rounded).into_iter().chain(counts).fold(0, mixed);
            for onward in &self.flows.channels[channel].onward {
                let [flow, link_flow] = self.turn_flows(channel, onward.to as usize, onward.flow);
                turns.push((channel as u32, onward.to, mixed(rounded(flow), rounded(link_flow))));
            }
        }
        let mut count = 0;
        loop {
            // Adding makes the order of a channel's turns irrelevant.
            for &(from, to, turn) in &turns {
                let seen = mixed(colours[from as usize], turn);
                colours[to as usize] = colours[to as usize].wrapping_add(seen);
            }
            for &(from, to, turn) in turns.iter().rev() {
                let seen = mixed(colours[to as usize], !turn);
                colours[from as usize] = colours[from as usize].wrapping_add(seen);
            }
            let mut distinct = BTreeSet::new();
            distinct.extend(order.iter().map(|channel| colours[*channel]));
            if std::mem::replace(&mut count, distinct.len()) >= distinct.len() {
                return colours;
            }
        }
    }
}

/// The channels in use, each before all that follow it on any route.
///
/// # Panics
/// If they form a cycle, which the classes of every routing rule out.
fn upstream_first(flows: &Flows) -> Vec<usize> {
    let mut feeders = vec![0_u32; flows.channels.len()];
    for turn in flows.channels.iter().flat_map(|channel| &channel.onward) {
        feeders[turn.to as usize] += 1;
    }
    let is_source = |channel: &usize| feeders[*channel] == 0 && flows.channels[*channel].flow > 0.0;
    let mut order: Vec<usize> = (0..feeders.len()).filter(is_source).collect();
    let mut done = 0;
    while let Some(&channel) = order.get(done) {
        for turn in &flows.channels[channel].onward {
            feeders[turn.to as usize] -= 1;
            if feeders[turn.to as usize] == 0 {
                order.push(turn.to as usize);
            }
        }
        done += 1;
    }
    assert!(feeders.iter().all(|left| *left == 0), "the channels depend on each other in a cycle");
    order
}

/// A number's first 30 bits or so, which rounding errors do not reach.
fn rounded(value: f64) -> u64 {
    (value.to_bits() + (1 << 21)) >> 22
}

/// A hash of two numbers, by the finaliser of SplitMix64.
fn mixed(one: u64, other: u64) -> u64 {
    let mut bits =
        (one ^ other.rotate_left(32)).wrapping_add(0x9e37_79b9_7f4a_7c15).wrapping_add(other);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
