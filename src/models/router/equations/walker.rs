//! Laying the traffic for one destination on its routes, however they split and join.

use crate::models::router::wiring::Wiring;
use crate::network::switched::Hop;
use crate::schema::InputError;

/// More would take seconds to solve, and hundreds of megabytes.
const MOST_TURNS: usize = 2_000_000;

/// The traffic into a further channel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Onward {
    pub(super) to: u32,
    pub(super) flow: f64,
}

/// A channel, or those of several hosts that share their switch and are treated alike.
#[derive(Clone, Debug, Default)]
pub(super) struct Channel {
    /// Over all its copies.
    pub(super) flow: f64,
    /// The sum of the squares of the flows from one host to another that make it up.
    pub(super) squares: f64,
    /// In the order of their numbers.
    pub(super) onward: Vec<Onward>,
}

/// Where a packet can be on its way to one destination: a switch, and the routing's state.
#[derive(Clone, Copy, Default)]
struct Stop {
    /// The walk that last reached it, from 1.
    walk: u32,
    /// Its hops in the walk's list.
    hops: [u32; 2],
    flow: f64,
    squares: f64,
}

/// Traffic that joins a walk at a switch, from a channel or from `END` after a detour.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) switch: u32,
    pub(super) channel: u32,
    pub(super) flow: f64,
    pub(super) squares: f64,
}

pub(super) struct Walker<'a> {
    wiring: &'a Wiring,
    pub(super) channels: Vec<Channel>,
    /// For each switch, where the second legs of detours go from it.
    pub(super) resumed: Vec<Vec<Onward>>,
    /// By state and then switch.
    stops: Vec<Stop>,
    hops: Vec<Hop>,
    /// The stops of this walk, each after all that it leads to.
    order: Vec<usize>,
    walks: u32,
    turns: usize,
}

impl<'a> Walker<'a> {
    pub(super) fn new(wiring: &'a Wiring, channels: usize) -> Self {
        Self {
            wiring,
            channels: vec![Channel::default(); channels],
            resumed: vec![Vec::new(); wiring.graph.switches() as usize],
            stops: Vec::new(),
            hops: Vec::new(),
            order: Vec::new(),
            walks: 0,
            turns: 0,
        }
    }

    /// Lays the traffic of `starts` on the routes to `goal`, where it goes on by the shares `exit`.
    pub(super) fn walk(
        &mut self,
        starts: &[Start],
        goal: u32,
        is_last_leg: bool,
        exit: &[Onward],
    ) -> Result<(), InputError> {
        self.walks += 1;
        self.hops.clear();
        for start in starts {
            let place = self.explore(start.switch, 0, goal);
            self.stops[place].flow += start.flow;
            self.stops[place].squares += start.squares;
            self.turn(start.channel, start.flow, place, is_last_leg, exit);
        }
        while let Some(place) = self.order.pop() {
            let stop = self.stops[place];
            for hop in stop.hops[0]..stop.hops[1] {
                let hop = self.hops[hop as usize];
                let (flow, squares) = (stop.flow * hop.share, stop.squares * hop.share * hop.share);
                let next = self.place(self.wiring.graph.links[hop.link as usize][1], hop.state);
                self.stops[next].flow += flow;
                self.stops[next].squares += squares;
                let channel = self.channel(&hop, is_last_leg);
                self.channels[channel as usize].flow += flow;
                self.channels[channel as usize].squares += squares;
                self.turn(channel, flow, next, is_last_leg, exit);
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

    fn place(&self, switch: u32, state: u32) -> usize {
        state as usize * self.resumed.len() + switch as usize
    }

    fn channel(&self, hop: &Hop, is_last_leg: bool) -> u32 {
        hop.link * self.wiring.classes + self.wiring.class_of(hop, is_last_leg)
    }

    /// Finds the hops from a stop and from all that follow it, and gives its place.
    fn explore(&mut self, switch: u32, state: u32, goal: u32) -> usize {
        let place = self.place(switch, state);
        if place >= self.stops.len() {
            self.stops.resize(place + 1, Stop::default());
        }
        if self.stops[place].walk == self.walks {
            return place;
        }
        let first = self.hops.len();
        self.wiring.routing.hops(switch, state, goal, &mut self.hops);
        let hops = [first as u32, self.hops.len() as u32];
        for hop in first..self.hops.len() {
            let Hop { link, state, .. } = self.hops[hop];
            self.explore(self.wiring.graph.links[link as usize][1], state, goal);
        }
        self.stops[place] = Stop { walk: self.walks, hops, flow: 0.0, squares: 0.0 };
        self.order.push(place);
        place
    }

    /// Records where the traffic goes on that `channel` brings to a stop.
    fn turn(&mut self, channel: u32, flow: f64, place: usize, is_last_leg: bool, exit: &[Onward]) {
        let [first, end] = self.stops[place].hops.map(|hop| hop as usize);
        let (classes, wiring) = (self.wiring.classes, self.wiring);
        let onward = match self.channels.get_mut(channel as usize) {
            Some(channel) => &mut channel.onward,
            None => &mut self.resumed[place],
        };
        let before = onward.len();
        let mut add = |to: u32, flow: f64| match onward.binary_search_by_key(&to, |turn| turn.to) {
            Ok(known) => onward[known].flow += flow,
            Err(position) => onward.insert(position, Onward { to, flow }),
        };
        for hop in &self.hops[first..end] {
            add(hop.link * classes + wiring.class_of(hop, is_last_leg), flow * hop.share);
        }
        for turn in exit.iter().filter(|_| first == end) {
            add(turn.to, flow * turn.flow);
        }
        self.turns += onward.len() - before;
    }
}
