//! Eq 1: the traffic on every channel and every turn, where the average sender offers 1.
//!
//! A channel is one VC class of one link, and a turn leads from one channel to the next.

use crate::models::router::wiring::Wiring;
use crate::network::switched::{END, Hop, Role, RouteState};
use crate::network::traffic::HostGroups;
use crate::schema::InputError;
use std::collections::BTreeMap;
use std::ops::Range;

/// A lighter flow changes no result, and its square would be lost to rounding.
const LIGHTEST: f64 = 1e-60;
/// More would take seconds to solve, and hundreds of megabytes.
const MOST_TURNS: usize = 2_000_000;

/// The traffic that turns into a further channel.
#[derive(Clone, Copy, Debug)]
pub(super) struct TurnFlow {
    pub(super) to: u32,
    pub(super) flow: f64,
}

/// The traffic on a channel, or on those of a group of hosts together.
#[derive(Clone, Debug, Default)]
pub(super) struct ChannelFlow {
    pub(super) flow: f64,
    /// The sum of the squares of the flows from one host to another that make it up.
    pub(super) squares: f64,
    /// In the order of the channels that they lead to.
    pub(super) turns: Vec<TurnFlow>,
}

/// Channels are numbered link by link: the graph's links, then the link out of each group of
/// hosts, and then the link into each.
pub(super) struct Flows {
    pub(super) channels: Vec<ChannelFlow>,
    pub(super) groups: HostGroups,
    inner_links: usize,
    /// The channels of each link.
    vc_classes: usize,
}

impl Flows {
    pub(super) fn new(wiring: &Wiring) -> Result<Self, InputError> {
        let flows = Self {
            channels: Vec::new(),
            groups: HostGroups::new(&wiring.network.entries, &wiring.patterns),
            inner_links: wiring.network.graph.links.len(),
            vc_classes: wiring.vc_classes() as usize,
        };
        let links = flows.inner_links + 2 * flows.groups.hosts.len();
        let mut assignment = Assignment::new(wiring, links * flows.vc_classes);
        for message_class in 0..wiring.patterns.len() {
            flows.assign(message_class, &mut assignment)?;
        }
        Ok(Self { channels: assignment.channels, ..flows })
    }

    /// The first channel of the link out of a group of hosts, and of the link into it.
    pub(super) fn of_group(&self, group: usize) -> [usize; 2] {
        let links = [group, self.groups.hosts.len() + group];
        links.map(|link| (self.inner_links + link) * self.vc_classes)
    }

    /// The hosts of a channel and its role, unless it joins two switches.
    pub(super) fn hosts(&self, channel: usize) -> Option<(&[u32], Role)> {
        let groups = &self.groups.hosts;
        let link = (channel / self.vc_classes).checked_sub(self.inner_links)?;
        let role = if link < groups.len() { Role::FromHost } else { Role::IntoHost };
        Some((&groups[link % groups.len()], role))
    }

    /// The channels of the same link.
    pub(super) fn on_same_link(&self, channel: usize) -> Range<usize> {
        let first = channel - channel % self.vc_classes;
        first..first + self.vc_classes
    }

    /// Assigns a message class's traffic to its routes, destination by destination.
    ///
    /// Where a packet goes from an intermediate switch is taken not to depend on its source. So
    /// the legs from those switches come first, and then the legs to them, each at the cost of a
    /// routing that has one leg.
    fn assign(&self, message_class: usize, assignment: &mut Assignment) -> Result<(), InputError> {
        let wiring = assignment.wiring;
        let groups = &self.groups.hosts;
        let first_vc_class = wiring.first_vc_classes[message_class];
        let channels_of = |group| self.of_group(group).map(|first| first + first_vc_class as usize);
        let from_group = |group: usize, flow, squares| Origin {
            switch: wiring.network.entries[groups[group][0] as usize],
            channel: channels_of(group)[0] as u32,
            flow,
            squares,
        };
        assignment.first_vc_class = first_vc_class;
        let intermediates = intermediate_shares(wiring);
        let mut sent = vec![0.0; groups.len()];
        let mut origins = Vec::new();
        for (group, receivers) in groups.iter().enumerate() {
            let last = channels_of(group)[1];
            let mut received = 0.0;
            origins.clear();
            for (source, flow) in self.groups.flows_into(group, &wiring.patterns[message_class]) {
                let flow = flow * wiring.shares[message_class];
                if flow > LIGHTEST {
                    let squares = flow * flow / (groups[source].len() * receivers.len()) as f64;
                    origins.push(from_group(source, flow, squares));
                    sent[source] += flow;
                    received += flow;
                    assignment.add(channels_of(source)[0], flow, squares);
                    assignment.add(last, flow, squares);
                }
            }
            if !intermediates.is_empty() && received > 0.0 {
                let from_switch = |(&switch, share): (&u32, &f64)| Origin {
                    switch,
                    channel: END,
                    flow: received * share,
                    squares: 0.0,
                };
                origins = intermediates.iter().map(from_switch).collect();
            }
            let goal = wiring.network.exits[receivers[0] as usize];
            let exit = [TurnFlow { to: last as u32, flow: 1.0 }];
            assignment.assign(&origins, RouteState::DIRECT, goal, &exit)?;
        }
        for (&via, share) in &intermediates {
            origins.clear();
            origins.extend((0..groups.len()).map(|at| from_group(at, sent[at] * share, 0.0)));
            origins.retain(|origin| origin.flow > 0.0);
            let mut onward = std::mem::take(&mut assignment.second_legs[via as usize]);
            let total: f64 = onward.iter().map(|turn| turn.flow).sum();
            for turn in &mut onward {
                turn.flow /= total;
            }
            assignment.assign(&origins, RouteState::through(via), via, &onward)?;
        }
        Ok(())
    }
}

/// The share of the packets that pass each intermediate switch.
fn intermediate_shares(wiring: &Wiring) -> BTreeMap<u32, f64> {
    let switches = wiring.routing.intermediates();
    let mut shares = BTreeMap::new();
    for switch in switches {
        *shares.entry(*switch).or_insert(0.0) += wiring.selection.share(switches.len());
    }
    shares
}

/// Traffic that sets out from a switch, where a channel brought it, or [`END`] on a second leg.
#[derive(Clone, Copy)]
struct Origin {
    switch: u32,
    channel: u32,
    flow: f64,
    squares: f64,
}

/// A node of the routes to one switch: a switch, and the phase of the packets there.
#[derive(Clone, Copy, Default)]
struct RouteNode {
    /// The round that last reached it, from 1.
    round: u32,
    /// The start and the end of its ways on, in the round's list.
    hops: [u32; 2],
    /// The share of its traffic that each of them gets.
    share: f64,
    flow: f64,
    squares: f64,
}

/// Adds traffic to the channels, in a round for each switch that routes lead to.
struct Assignment<'a> {
    wiring: &'a Wiring,
    channels: Vec<ChannelFlow>,
    /// For each intermediate switch, the channels that second legs start on.
    second_legs: Vec<Vec<TurnFlow>>,
    /// That of the message class in hand.
    first_vc_class: u32,
    /// By phase and then switch.
    nodes: Vec<RouteNode>,
    hops: Vec<Hop>,
    /// The nodes of this round, each after all that it leads to.
    order: Vec<usize>,
    round: u32,
    turns: usize,
}

impl<'a> Assignment<'a> {
    fn new(wiring: &'a Wiring, channels: usize) -> Self {
        let switches = wiring.network.graph.switches() as usize;
        Self {
            wiring,
            channels: vec![ChannelFlow::default(); channels],
            second_legs: vec![Vec::new(); switches],
            first_vc_class: 0,
            nodes: vec![RouteNode::default(); switches * wiring.routing.phases() as usize],
            hops: Vec::new(),
            order: Vec::new(),
            round: 0,
            turns: 0,
        }
    }

    fn add(&mut self, channel: usize, flow: f64, squares: f64) {
        self.channels[channel].flow += flow;
        self.channels[channel].squares += squares;
    }

    /// One round: the traffic of `origins` sets out in the state `start` for `goal`, and goes on
    /// from there by the shares of `exit`.
    fn assign(
        &mut self,
        origins: &[Origin],
        start: RouteState,
        goal: u32,
        exit: &[TurnFlow],
    ) -> Result<(), InputError> {
        self.round += 1;
        self.hops.clear();
        for origin in origins {
            let node = self.explore(origin.switch, start, goal);
            self.nodes[node].flow += origin.flow;
            self.nodes[node].squares += origin.squares;
            self.add_turns(origin.channel, origin.flow, node, exit);
        }
        while let Some(node) = self.order.pop() {
            let RouteNode { hops: [first, end], share, flow, squares, .. } = self.nodes[node];
            let flow = flow * share;
            let squares = squares * share * share;
            for position in first..end {
                let hop = self.hops[position as usize];
                let next = self.node_of(self.far_end(hop), hop.state);
                self.nodes[next].flow += flow;
                self.nodes[next].squares += squares;
                let channel = channel_of(self.wiring, self.first_vc_class, hop);
                self.add(channel as usize, flow, squares);
                self.add_turns(channel, flow, next, exit);
            }
        }
        if self.turns <= MOST_TURNS {
            return Ok(());
        }
        Err(InputError::general(format!(
            "These routes take more than {MOST_TURNS} different turns from one link to another, \
             which is the limit. Use fewer switches or links, or a routing without detours."
        )))
    }

    fn node_of(&self, switch: u32, state: RouteState) -> usize {
        state.phase as usize * self.second_legs.len() + switch as usize
    }

    fn far_end(&self, hop: Hop) -> u32 {
        self.wiring.network.graph.links[hop.link as usize][1]
    }

    /// Finds the ways on from a node and from all that follow it, and gives its number.
    fn explore(&mut self, switch: u32, state: RouteState, goal: u32) -> usize {
        let node = self.node_of(switch, state);
        if self.nodes[node].round == self.round {
            return node;
        }
        let first = self.hops.len();
        self.wiring.routing.hops(switch, state, goal, &mut self.hops);
        let end = self.hops.len();
        for position in first..end {
            let hop = self.hops[position];
            self.explore(self.far_end(hop), hop.state, goal);
        }
        self.nodes[node] = RouteNode {
            round: self.round,
            hops: [first as u32, end as u32],
            share: self.wiring.selection.share(end - first),
            ..RouteNode::default()
        };
        self.order.push(node);
        node
    }

    /// Records where the traffic goes on that `channel` brings to a node.
    fn add_turns(&mut self, channel: u32, flow: f64, node: usize, exit: &[TurnFlow]) {
        let RouteNode { hops: [first, end], share, .. } = self.nodes[node];
        let turns = match self.channels.get_mut(channel as usize) {
            Some(channel) => &mut channel.turns,
            None => &mut self.second_legs[node],
        };
        let before = turns.len();
        let mut add = |to: u32, flow: f64| match turns.binary_search_by_key(&to, |turn| turn.to) {
            Ok(known) => turns[known].flow += flow,
            Err(position) => turns.insert(position, TurnFlow { to, flow }),
        };
        if first == end {
            for turn in exit {
                add(turn.to, flow * turn.flow);
            }
        }
        for hop in &self.hops[first as usize..end as usize] {
            add(channel_of(self.wiring, self.first_vc_class, *hop), flow * share);
        }
        self.turns += turns.len() - before;
    }
}

fn channel_of(wiring: &Wiring, first_vc_class: u32, hop: Hop) -> u32 {
    hop.link * wiring.vc_classes() + first_vc_class + hop.class
}
