//! The hosts, each of which sends one packet at a time from a queue without limit.

use super::fabric::Fabric;
use super::state::{Packet, Sender, bits, credits_of};
use crate::sim::kernel::{NONE, Random, Sources};
use rand::RngExt;

pub(super) struct Hosts {
    pub(super) sources: Sources,
    /// Those with a packet to send.
    pub(super) senders: Vec<Sender>,
    is_sending: Vec<bool>,
    /// For each host, the virtual channel whose turn is next.
    turns: Vec<u32>,
    /// The places in the list of packets that are free again.
    pub(super) spare: Vec<u32>,
}

impl Hosts {
    pub(super) fn new(sources: Sources, hosts: usize) -> Self {
        let (is_sending, turns) = (vec![false; hosts], vec![0; hosts]);
        Self { sources, senders: Vec::new(), is_sending, turns, spare: Vec::new() }
    }

    /// Notes that a packet has joined the queue of `host`.
    pub(super) fn wake(&mut self, host: u32) {
        if !std::mem::replace(&mut self.is_sending[host as usize], true) {
            self.senders.push(Sender { host, channel: NONE, unsent: 0 });
        }
    }

    /// Each host sends a flit if it can.
    pub(super) fn send(&mut self, fabric: &mut Fabric, cycle: u64, random: &mut Random) {
        let mut senders = std::mem::take(&mut self.senders);
        senders.retain_mut(|sender| {
            if sender.unsent == 0 {
                return self.start(sender, fabric, cycle, random);
            }
            if fabric.count(credits_of(sender.channel)) > 0 {
                fabric.send(sender.channel, cycle);
                sender.unsent -= 1;
            }
            true
        });
        self.senders = senders;
    }

    /// Sends a head on the next free channel that has a credit. Says whether the host is busy.
    fn start(
        &mut self,
        sender: &mut Sender,
        fabric: &mut Fabric,
        cycle: u64,
        random: &mut Random,
    ) -> bool {
        let host = sender.host as usize;
        if !self.sources.has_waiting(sender.host) {
            self.is_sending[host] = false;
            return false;
        }
        let link = fabric.wiring.link_from(sender.host);
        let (free, first) = (fabric.links[link as usize].free, link << fabric.shift);
        let has_credit = |lane: &u32| fabric.count(credits_of(first + lane)) > 0;
        let turn = self.turns[host];
        let mut in_turn = bits(free.rotate_right(turn)).map(|lane| (lane + turn) % u32::BITS);
        let Some(lane) = in_turn.find(has_credit) else { return true };
        let Some(birth) = self.sources.take(sender.host) else { return true };
        self.turns[host] = lane + 1;
        if fabric.design.waits_for_tail_credit {
            fabric.links[link as usize].free &= !(1 << lane);
        }
        let packet =
            Packet { birth, source_wait: cycle - birth, ..draw(fabric, sender.host, random) };
        (sender.channel, sender.unsent) = (first + lane, packet.flits - 1);
        let number = self.spare.pop().unwrap_or_else(|| {
            fabric.packets.push(packet);
            fabric.packets.len() as u32 - 1
        });
        fabric.packets[number as usize] = packet;
        fabric.send(sender.channel, cycle);
        fabric.follow_head(number, sender.channel, random);
        true
    }
}

/// A packet's length, its destination and the switch of its detour.
fn draw(fabric: &Fabric, host: u32, random: &mut Random) -> Packet {
    let (wiring, lengths) = (&fabric.wiring, &fabric.design.lengths);
    let mut flits = lengths[0].0;
    if lengths.len() > 1 {
        let mut left = random.random::<f64>();
        for (length, share) in lengths {
            if left >= 0.0 {
                flits = *length;
            }
            left -= share;
        }
    }
    let any_host = |random: &mut Random| random.random_range(0..wiring.exits.len() as u32);
    let via = if wiring.has_detours { wiring.exits[any_host(random) as usize] } else { NONE };
    Packet { flits, via, destination: wiring.pattern.sample(host, random), ..Packet::default() }
}
