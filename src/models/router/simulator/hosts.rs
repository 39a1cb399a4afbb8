//! The hosts, each of which sends one packet at a time from a queue without limit.

use super::fabric::Fabric;
use super::state::{Packet, Sender, bits, credits_of};
use crate::network::traffic::{Lengths, draw_by_share};
use crate::sim::kernel::{NONE, Random, Sources};

pub(super) struct Hosts {
    pub(super) sources: Sources,
    /// Of each message class.
    lengths: Vec<Lengths>,
    /// By host, the share of its packets that each message class has.
    class_shares: Vec<Vec<f64>>,
    /// Those with a packet to send.
    pub(super) senders: Vec<Sender>,
    is_sending: Vec<bool>,
    /// For each host, the virtual channel whose turn is next.
    turns: Vec<u32>,
    /// The places in the list of packets that are free again.
    pub(super) spare: Vec<u32>,
}

impl Hosts {
    pub(super) fn new(
        sources: Sources,
        lengths: Vec<Lengths>,
        class_shares: Vec<Vec<f64>>,
    ) -> Self {
        let hosts = class_shares.len();
        Self {
            sources,
            lengths,
            class_shares,
            senders: Vec::new(),
            is_sending: vec![false; hosts],
            turns: vec![0; hosts],
            spare: Vec::new(),
        }
    }

    /// Notes that a packet has joined the queue of `host`.
    pub(super) fn wake(&mut self, host: u32) {
        if !std::mem::replace(&mut self.is_sending[host as usize], true) {
            self.senders.push(Sender { host, channel: NONE, unsent: 0, next_class: None });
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
                fabric.tell_of_flit(cycle, sender.channel, sender.unsent == 0);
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
        let draw_class = || draw_by_share(self.class_shares[host].iter().copied(), random);
        let class = *sender.next_class.get_or_insert_with(draw_class);
        let first_vc_class = fabric.wiring.first_vc_classes[class];
        let link = fabric.wiring.network.link_from(sender.host);
        let free = fabric.links[link as usize].free & fabric.allowed(link, first_vc_class);
        let first = link << fabric.shift;
        let has_credit = |lane: &u32| fabric.count(credits_of(first + lane)) > 0;
        let turn = self.turns[host];
        let mut in_turn = bits(free.rotate_right(turn)).map(|lane| (lane + turn) % u32::BITS);
        let Some(lane) = in_turn.find(has_credit) else { return true };
        let Some(birth) = self.sources.take(sender.host) else { return true };
        self.turns[host] = lane + 1;
        if fabric.design.waits_for_tail_credit {
            fabric.links[link as usize].free &= !(1 << lane);
        }
        let flits = self.lengths[class].sample(random);
        let packet = Packet {
            birth,
            arrival: 0,
            source_wait: cycle - birth,
            channel_wait: 0,
            flits,
            first_vc_class,
            route: fabric.wiring.selection.start(&*fabric.wiring.routing, random),
            destination: fabric.wiring.patterns[class].sample(sender.host, random),
            hops: 0,
            behind: NONE,
        };
        *sender = Sender { channel: first + lane, unsent: flits - 1, next_class: None, ..*sender };
        let number = self.spare.pop().unwrap_or_else(|| {
            fabric.packets.push(packet);
            fabric.packets.len() as u32 - 1
        });
        fabric.packets[number as usize] = packet;
        fabric.send(sender.channel, cycle);
        fabric.tell_of_claim(cycle, NONE, sender.channel);
        fabric.tell_of_flit(cycle, sender.channel, flits == 1);
        fabric.follow_head(number, sender.channel, random);
        true
    }
}
