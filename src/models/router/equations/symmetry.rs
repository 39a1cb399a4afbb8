//! Eq 2 and 3: the channels that the equations cannot tell apart form a class, solved once.
//!
//! Two channels are alike if they carry as much, from and to channels that are alike. Colour
//! refinement finds those classes in any network, without being told of its symmetries.

use super::flows::Flows;
use crate::models::router::wiring::Wiring;
use crate::network::switched::{END, Role};
use crate::schema::InputError;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// Channels that are alike. Traffic is that on one of them, where the average sender offers 1.
#[derive(Clone, Debug)]
pub(crate) struct ChannelClass {
    pub(crate) role: Role,
    /// The first of them, by its link as the network numbers them, and its VC class.
    pub(crate) link: u32,
    pub(crate) vc_class: u32,
    /// w.
    pub(crate) delay: u32,
    /// f.
    pub(crate) flow: f64,
    /// f̂, the traffic of all VC classes on its link.
    pub(crate) link_flow: f64,
    /// k = (Σf)² / Σf², the equally busy VC classes that would share its link as much.
    pub(crate) effective_vc_classes: f64,
    /// How many of them the average packet crosses.
    pub(crate) visits: f64,
    /// H, the chance that two of its packets come from the same host.
    pub(crate) same_source: f64,
    /// h, the chance that the next packet from the host of one of its packets uses it too.
    pub(crate) same_route: f64,
    /// The turns into it.
    inputs: Range<usize>,
    /// The turns out of it.
    outputs: Vec<usize>,
}

/// Turns that are alike, from one class of channels to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// The traffic on one of them, and that of all VC classes between the same two links.
    pub(crate) flow: f64,
    pub(crate) link_flow: f64,
    /// Their share together of the traffic of `from`, and of `to`.
    pub(crate) of_from: f64,
    pub(crate) of_to: f64,
}

/// The network as the equations see it: the classes, upstream first, and their turns.
#[derive(Debug)]
pub(crate) struct ChannelClasses {
    pub(crate) list: Vec<ChannelClass>,
    pub(crate) turns: Vec<Turn>,
    /// The class of each channel, or [`END`] if it is unused.
    of_channel: Vec<u32>,
    /// The channels of each link of the network.
    of_link: Vec<Range<usize>>,
}

impl ChannelClasses {
    pub(super) fn new(wiring: &Wiring) -> Result<Self, InputError> {
        let flows = Flows::new(wiring)?;
        let order = upstream_first(&flows);
        let colours = colours(wiring, &flows, &order);
        let is_source =
            |channel: &usize| matches!(flows.hosts(*channel), Some((_, Role::FromHost)));
        let sources = (0..flows.channels.len()).filter(is_source);
        let offered: f64 = sources.map(|channel| flows.channels[channel].flow).sum();

        let mut all = Self {
            list: Vec::new(),
            turns: Vec::new(),
            of_channel: vec![END; flows.channels.len()],
            of_link: channels_by_link(wiring, &flows),
        };
        let mut of_colour = BTreeMap::new();
        let mut first_members = Vec::new();
        for &channel in &order {
            let class = *of_colour.entry(colours[channel]).or_insert_with(|| {
                first_members.push(channel);
                all.list.push(describe(wiring, &flows, channel));
                all.list.len() - 1
            });
            all.list[class].visits += flows.channels[channel].flow / offered;
            all.of_channel[channel] = class as u32;
        }
        all.find_turns(wiring, &flows, &first_members);
        all.correlate();
        Ok(all)
    }

    /// The turns into a class, with their numbers.
    pub(super) fn inputs(&self, class: usize) -> impl Iterator<Item = (usize, &Turn)> {
        let numbers = self.list[class].inputs.clone();
        numbers.clone().zip(&self.turns[numbers])
    }

    /// The turns out of it.
    pub(super) fn outputs(&self, class: usize) -> impl Iterator<Item = (usize, &Turn)> {
        self.list[class].outputs.iter().map(|number| (*number, &self.turns[*number]))
    }

    /// The classes of those channels of a link that are in use.
    pub(crate) fn on_link(&self, link: u32) -> impl Iterator<Item = usize> {
        let own = &self.of_channel[self.of_link[link as usize].clone()];
        own.iter().filter(|class| **class != END).map(|class| *class as usize)
    }

    /// The traffic on the busiest link.
    pub(super) fn largest_flow(&self) -> f64 {
        self.list.iter().map(|class| class.link_flow).fold(0.0, f64::max)
    }

    /// One member of each class has all the turns that the others have.
    fn find_turns(&mut self, wiring: &Wiring, flows: &Flows, members: &[usize]) {
        let mut alike = BTreeMap::new();
        for (from, &channel) in members.iter().enumerate() {
            for onward in &flows.channels[channel].turns {
                let to = self.of_channel[onward.to as usize] as usize;
                let [flow, link_flow] =
                    turn_flows(wiring, flows, [channel, onward.to as usize], onward.flow);
                let fresh = Turn { from, to, flow, link_flow, of_from: 0.0, of_to: 0.0 };
                let key = (to, from, rounded(flow), rounded(link_flow));
                let turn = alike.entry(key).or_insert(fresh);
                turn.of_from += onward.flow / flows.channels[channel].flow;
                turn.of_to = turn.of_from * self.list[from].visits / self.list[to].visits;
            }
        }
        self.turns = alike.into_values().collect();
        for (number, turn) in self.turns.iter().enumerate() {
            self.list[turn.from].outputs.push(number);
            let inputs = &mut self.list[turn.to].inputs;
            let first = if inputs.end == 0 { number } else { inputs.start };
            *inputs = first..number + 1;
        }
    }

    /// Eq 3: H = Σx²H_a and h = Σx(f_ab/f_a)h_a, but at least what the single flows give.
    ///
    /// These are exact where a packet's next turn does not depend on its source, as under uniform
    /// traffic. Under a permutation, the squares of the single flows are exact instead.
    fn correlate(&mut self) {
        for index in 0..self.list.len() {
            let mut same_source = 0.0;
            let mut same_route = 0.0;
            for (_, turn) in self.inputs(index) {
                let from = &self.list[turn.from];
                same_source += turn.of_to * turn.flow / self.list[index].flow * from.same_source;
                same_route += turn.of_to * turn.flow / from.flow * from.same_route;
            }
            let class = &mut self.list[index];
            class.same_source = class.same_source.max(same_source).min(1.0);
            class.same_route = class.same_route.max(same_route).min(1.0);
        }
    }
}

fn channels_by_link(wiring: &Wiring, flows: &Flows) -> Vec<Range<usize>> {
    let network = &wiring.network;
    let first_of = |link| (link * wiring.vc_classes()) as usize;
    let mut firsts: Vec<usize> = (0..network.link_count()).map(first_of).collect();
    for (group, hosts) in flows.groups.hosts.iter().enumerate() {
        let [out_of, into] = flows.of_group(group);
        for &host in hosts {
            firsts[network.link_from(host) as usize] = out_of;
            firsts[network.link_into(host) as usize] = into;
        }
    }
    firsts.into_iter().map(|first| flows.on_same_link(first)).collect()
}

/// How many real channels one of the flows' channels stands for.
fn copies(flows: &Flows, channel: usize) -> f64 {
    flows.hosts(channel).map_or(1.0, |(hosts, _)| hosts.len() as f64)
}

/// The traffic on one copy of a turn, and that of all VC classes between its two links.
fn turn_flows(wiring: &Wiring, flows: &Flows, [from, to]: [usize; 2], flow: f64) -> [f64; 2] {
    let targets = flows.on_same_link(to);
    let mut link_flow = 0.0;
    for channel in &flows.channels[flows.on_same_link(from)] {
        let first = channel.turns.partition_point(|turn| (turn.to as usize) < targets.start);
        let within = channel.turns[first..].iter().take_while(|it| (it.to as usize) < targets.end);
        link_flow += within.map(|turn| turn.flow).sum::<f64>();
    }
    let mut pairs = copies(flows, from) * copies(flows, to);
    if let (Some((senders, _)), Some((receivers, _))) = (flows.hosts(from), flows.hosts(to))
        && senders[0] == receivers[0]
        && !wiring.has_traffic(senders[0], senders[0])
    {
        pairs = (pairs - copies(flows, from)).max(1.0);
    }
    [flow / pairs, link_flow / pairs]
}

/// Eq 2, for a class whose first member is `channel`.
fn describe(wiring: &Wiring, flows: &Flows, channel: usize) -> ChannelClass {
    let (role, link) = match flows.hosts(channel) {
        None => (Role::Inner, channel as u32 / wiring.vc_classes()),
        Some((hosts, Role::FromHost)) => (Role::FromHost, wiring.network.link_from(hosts[0])),
        Some((hosts, role)) => (role, wiring.network.link_into(hosts[0])),
    };
    let copies = copies(flows, channel);
    let on_link = || flows.channels[flows.on_same_link(channel)].iter().map(|it| it.flow / copies);
    let link_flow = on_link().sum();
    let flow = flows.channels[channel].flow / copies;
    let squares = flows.channels[channel].squares / copies;
    let is_source = role == Role::FromHost;
    ChannelClass {
        role,
        link,
        vc_class: channel as u32 % wiring.vc_classes(),
        delay: wiring.delays[link as usize],
        flow,
        link_flow,
        effective_vc_classes: link_flow * link_flow / on_link().map(|it| it * it).sum::<f64>(),
        visits: 0.0,
        same_source: if is_source { 1.0 } else { squares / (flow * flow) },
        same_route: if is_source { 1.0 } else { squares / flow },
        inputs: 0..0,
        outputs: Vec::new(),
    }
}

/// A number for each channel in `order`, which is the same for those that are alike.
fn colours(wiring: &Wiring, flows: &Flows, order: &[usize]) -> Vec<u64> {
    let mut colours = vec![0; flows.channels.len()];
    let mut turns = Vec::new();
    for &channel in order {
        let own = describe(wiring, flows, channel);
        let [rank, sharers] = wiring.rank_on(own.link, own.vc_class);
        let copies = copies(flows, channel);
        let measures = [own.flow, own.link_flow, own.effective_vc_classes, own.same_source, copies];
        let counts = [own.role as u32, own.delay, rank, sharers].map(u64::from);
        colours[channel] = measures.map(rounded).into_iter().chain(counts).fold(0, mixed);
        for onward in &flows.channels[channel].turns {
            let [flow, link_flow] =
                turn_flows(wiring, flows, [channel, onward.to as usize], onward.flow);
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
        if distinct.len() <= count {
            return colours;
        }
        count = distinct.len();
    }
}

/// The channels in use, each before all that follow it on any route.
///
/// # Panics
/// If they form a cycle, which the classes of every routing rule out.
fn upstream_first(flows: &Flows) -> Vec<usize> {
    let mut feeders = vec![0_u32; flows.channels.len()];
    for turn in flows.channels.iter().flat_map(|channel| &channel.turns) {
        feeders[turn.to as usize] += 1;
    }
    let is_source = |channel: &usize| feeders[*channel] == 0 && flows.channels[*channel].flow > 0.0;
    let mut order: Vec<usize> = (0..feeders.len()).filter(is_source).collect();
    let mut done = 0;
    while let Some(&channel) = order.get(done) {
        for turn in &flows.channels[channel].turns {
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
