//! The links and buffers, and how flits and credits move along them.

use super::state::{Buffer, Head, Link, Packet, Transfer, credits_of, flits_of};
use super::wheel::Wheel;
use crate::models::router::design::Design;
use crate::models::router::wiring::Wiring;
use crate::network::switched::Hop;
use crate::sim::kernel::{NONE, Random};
use crate::sim::observer::Observer;
use crate::sim::replay::{Action, LinkEvent};

/// The cycles in which a flit's credit, and the flit itself, reach their links.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    credit: u64,
    flit: u64,
}

/// The links are numbered as the network's.
pub(super) struct Fabric {
    pub(super) wiring: Wiring,
    pub(super) design: Design,
    /// The bits of a channel's number that give its position on its link.
    pub(super) shift: u32,
    pub(super) links: Vec<Link>,
    pub(super) packets: Vec<Packet>,
    /// The heads that make their first bid in each step.
    pub(super) routed: Wheel<Head>,
    /// The packets whose tail has been sent to its host, with the cycle in which it arrives.
    pub(super) delivered: Vec<(u32, u64)>,
    /// The most cycles from sending a flit to using its credit, if nothing is in its way.
    pub(super) round_trip: u32,
    /// No flit or credit is on a link for longer than this many cycles.
    pub(super) horizon: u32,
    buffers: Vec<Buffer>,
    /// Each channel's flits and credits.
    pub(super) counts: Vec<u32>,
    /// The counts that rise by one in each cycle.
    arrivals: Wheel<u32>,
    /// The channels whose tail's credit is back in each cycle.
    releases: Wheel<u32>,
    hops: Vec<Hop>,
    /// Its links are the virtual channels.
    pub(super) observer: Observer<LinkEvent>,
}

impl Fabric {
    pub(super) fn new(wiring: Wiring, design: Design) -> Self {
        let link = |end: u32, delay: u32, credit_delay: u32| Link {
            end,
            flight: 1 + delay,
            credit_flight: 1 + delay + credit_delay,
            effect: if end == NONE { (2 + 2 * delay + credit_delay, 1) } else { (1 + delay, 0) },
            free: u32::MAX >> (u32::BITS - design.vcs),
            bidders: 0,
            idle_from: 0,
        };
        let network = &wiring.network;
        let inner = network.graph.links.iter().map(|[_, end]| (*end, design.credit_delay));
        let ends = inner
            .chain(network.entries.iter().map(|end| (*end, 0)))
            .chain(network.exits.iter().map(|_| (NONE, design.credit_delay)));
        let links: Vec<Link> = ends
            .zip(&wiring.delays)
            .map(|((end, credit_delay), delay)| link(end, *delay, credit_delay))
            .collect();
        let shift = design.vcs.next_power_of_two().ilog2();
        // A switch that outruns its links queues flits at their start, as far as it has credits.
        let queued = if design.internal_speedup > 1 { design.vcs * design.depth } else { 0 };
        let flights = links.iter().map(|link| link.flight + link.credit_flight);
        let round_trip = flights.fold(0, u32::max) + design.switch_delay;
        let horizon = round_trip + queued + 1;
        Self {
            counts: [0, design.depth].repeat(links.len() << shift),
            buffers: vec![Buffer::EMPTY; links.len() << shift],
            routed: Wheel::new(horizon * design.internal_speedup + design.routing_delay),
            arrivals: Wheel::new(horizon),
            releases: Wheel::new(horizon),
            packets: Vec::new(),
            delivered: Vec::new(),
            hops: Vec::new(),
            observer: Observer::ABSENT,
            wiring,
            design,
            shift,
            links,
            round_trip,
            horizon,
        }
    }

    /// Where a channel is among those of its link.
    pub(super) fn position(&self, channel: u32) -> u32 {
        channel & ((1 << self.shift) - 1)
    }

    /// The input of the switch for a channel. With a speedup of 2, odd channels have their own.
    pub(super) fn port(&self, channel: u32) -> u32 {
        2 * (channel >> self.shift) + (self.position(channel) & (self.design.input_speedup - 1))
    }

    /// A bit for each of a link's virtual channels that belongs to a VC class.
    pub(super) fn allowed(&self, link: u32, vc_class: u32) -> u32 {
        let lanes = self.wiring.lanes(link, vc_class, self.design.vcs);
        u32::MAX >> (u32::BITS - lanes.len() as u32) << lanes.start
    }

    /// Tells the observer that a packet takes a channel, from another or from [`NONE`].
    pub(super) fn tell_of_claim(&mut self, cycle: u64, from: u32, link: u32) {
        if self.observer.is_watching() {
            let ends_at_host = self.links[(link >> self.shift) as usize].end == NONE;
            let action = Action::Claim { from, ends_at_host };
            self.observer.tell(LinkEvent { cycle, action, link });
        }
    }

    /// Tells the observer that a flit is sent on a channel.
    pub(super) fn tell_of_flit(&mut self, cycle: u64, link: u32, is_tail: bool) {
        self.observer.tell(LinkEvent { cycle, action: Action::Send, link });
        if is_tail {
            self.observer.tell(LinkEvent { cycle: cycle + 1, action: Action::Release, link });
        }
    }

    pub(super) fn count(&self, index: u32) -> u32 {
        self.counts[index as usize]
    }

    /// Takes in the flits and credits that arrive in a cycle.
    pub(super) fn receive(&mut self, cycle: u64) {
        for index in self.arrivals.at(cycle).drain(..) {
            self.counts[index as usize] += 1;
        }
        while let Some(channel) = self.releases.at(cycle).pop() {
            self.release(channel);
        }
    }

    fn release(&mut self, channel: u32) {
        self.links[(channel >> self.shift) as usize].free |= 1 << self.position(channel);
    }

    pub(super) fn clock(&self, step: u64) -> Clock {
        let cycle = |step| step >> self.design.internal_speedup.ilog2();
        Clock { credit: cycle(step), flit: cycle(step + u64::from(self.design.switch_delay)) }
    }

    /// Puts a flit from a host on a channel.
    pub(super) fn send(&mut self, channel: u32, from: u64) {
        self.counts[credits_of(channel) as usize] -= 1;
        let (due, count) = self.links[(channel >> self.shift) as usize].take_flit(from, channel);
        self.arrivals.at(due).push(count);
    }

    /// Moves flits across switches, each from an input channel to an output channel.
    ///
    /// This is [`Self::send`] and a credit, with the lists borrowed once for all the flits.
    pub(super) fn forward(&mut self, clock: Clock, flits: impl Iterator<Item = [u32; 2]>) {
        let links = &mut self.links[..];
        let counts = &mut self.counts[..];
        let shift = self.shift;
        let slots = self.arrivals.slots();
        let last = slots.len() - 1;
        for [input, output] in flits {
            counts[flits_of(input) as usize] -= 1;
            counts[credits_of(output) as usize] -= 1;
            let back = clock.credit + u64::from(links[(input >> shift) as usize].credit_flight);
            let link = &mut links[(output >> shift) as usize];
            let (due, count) = link.take_flit(clock.flit, output);
            slots[back as usize & last].push(credits_of(input));
            slots[due as usize & last].push(count);
        }
    }

    /// Queues a packet at the far end of the channel on which its head has just been sent.
    pub(super) fn follow_head(&mut self, packet: u32, channel: u32, random: &mut Random) {
        let link = self.links[(channel >> self.shift) as usize];
        let record = &mut self.packets[packet as usize];
        record.hops += 1;
        if link.end == NONE {
            return;
        }
        let arrival = last_arrival(&link) * u64::from(self.design.internal_speedup);
        record.arrival = arrival;
        record.behind = NONE;
        let buffer = &mut self.buffers[channel as usize];
        if !std::mem::replace(&mut buffer.is_busy, true) {
            self.route(packet, channel, arrival, random);
        } else if buffer.first == NONE {
            buffer.first = packet;
            buffer.last = packet;
        } else {
            self.packets[buffer.last as usize].behind = packet;
            buffer.last = packet;
        }
    }

    /// Frees what a packet held, now that its tail has crossed a switch.
    pub(super) fn follow_tail(&mut self, transfer: &Transfer, step: u64, random: &mut Random) {
        let Transfer { packet, input, output, .. } = *transfer;
        let link = self.links[(output >> self.shift) as usize];
        if link.end == NONE {
            self.delivered.push((packet, last_arrival(&link)));
        }
        if self.design.waits_for_tail_credit {
            let flight = self.links[(input >> self.shift) as usize].credit_flight;
            self.releases.at(self.clock(step).credit + u64::from(flight)).push(input);
            if link.end == NONE {
                self.releases.at(last_arrival(&link) + u64::from(link.credit_flight)).push(output);
            }
        } else {
            self.release(output);
        }
        let buffer = &mut self.buffers[input as usize];
        if let Some(next) = self.packets.get(buffer.first as usize) {
            let packet = std::mem::replace(&mut buffer.first, next.behind);
            self.route(packet, input, next.arrival.max(step + 1), random);
        } else {
            buffer.is_busy = false;
        }
    }

    /// Picks the next link of a packet whose head reaches the front of `input` in step `front`.
    fn route(&mut self, number: u32, input: u32, front: u64, random: &mut Random) {
        let Wiring { network, routing, selection, .. } = &self.wiring;
        let packet = &mut self.packets[number as usize];
        let at = self.links[(input >> self.shift) as usize].end;
        self.hops.clear();
        routing.hops(at, packet.route, network.exits[packet.destination as usize], &mut self.hops);
        let hop = selection
            .choose(&self.hops, random)
            .unwrap_or_else(|| Hop::along(network.link_into(packet.destination)));
        packet.route = hop.state;
        let vc_class = packet.first_vc_class + hop.class;
        let allowed = self.allowed(hop.link, vc_class);
        let head = Head { packet: number, input, link: hop.link, allowed };
        self.routed.at(front + u64::from(self.design.routing_delay)).push(head);
    }
}

/// The cycle in which the flit that was last put on a link arrives.
fn last_arrival(link: &Link) -> u64 {
    link.idle_from - 1 + u64::from(link.flight)
}
