//! One step of every router: heads bid for virtual channels, and flits for the switch.

use super::allocator::{Allocator, Request, SPECULATIVE};
use super::fabric::Fabric;
use super::state::{Head, Transfer, bits, credits_of, first_from, flits_of};
use crate::models::router::parameters::Allocator as Policy;
use crate::sim::kernel::{NONE, Random};
use crate::sorting::sort;

pub(super) struct Routers {
    /// After a step, those that found no channel.
    pub(super) heads: Vec<Head>,
    transfers: Vec<Transfer>,
    channel_allocator: Allocator,
    switch_allocator: Allocator,
    /// For each input of a switch, the virtual channel whose turn is next.
    turns: Vec<u8>,
    channel_requests: Vec<Request>,
    /// After a step, the flits that crossed a switch.
    pub(super) switch_requests: Vec<Request>,
    /// The positions of heads or transfers that need a closer look.
    marked: Vec<u32>,
    /// For each head, the position among the switch's requests of its speculative one.
    guesses: Vec<u32>,
}

impl Routers {
    pub(super) fn new(fabric: &Fabric) -> Self {
        let links = fabric.links.len();
        let channels = links << fabric.shift;
        let allocator = |inputs, outputs| Allocator::new(fabric.design.allocator, inputs, outputs);
        Self {
            heads: Vec::new(),
            transfers: Vec::new(),
            channel_allocator: allocator(channels, channels),
            switch_allocator: allocator(2 * links, links),
            turns: vec![0; 2 * links],
            channel_requests: Vec::new(),
            switch_requests: Vec::new(),
            marked: Vec::new(),
            guesses: Vec::new(),
        }
    }

    /// The heads and transfers that a step looks at.
    pub(super) fn busy(&self) -> usize {
        self.heads.len() + self.transfers.len()
    }

    pub(super) fn step(&mut self, fabric: &mut Fabric, step: u64, random: &mut Random) {
        self.heads.append(fabric.routed.at(step));
        self.bid_for_switch(fabric, step);
        self.bid_for_channels(fabric);
        if fabric.design.is_speculative() {
            self.speculate(fabric);
        }
        self.channel_allocator.allocate(&mut self.channel_requests);
        self.take_channels(fabric, step);
        self.switch_allocator.allocate(&mut self.switch_requests);
        self.send_flits(fabric, step, random);
    }

    fn bid_for_switch(&mut self, fabric: &Fabric, step: u64) {
        self.switch_requests.resize(self.transfers.len(), Request::default());
        let requests = &mut self.switch_requests[..];
        let turns = &self.turns[..];
        let counts = &fabric.counts[..];
        let shift = fabric.shift;
        let mut count = 0;
        for (tag, transfer) in (0..).zip(&self.transfers) {
            let Transfer { input, output, port, .. } = *transfer;
            let rank = rank(turns, port, input);
            requests[count] = Request { input: port, output: output >> shift, rank, tag };
            count += usize::from(transfer.from <= step)
                & usize::from(counts[flits_of(input) as usize] > 0)
                & usize::from(counts[credits_of(output) as usize] > 0);
        }
        self.switch_requests.truncate(count);
    }

    /// A head bids for every free channel of its class, even one without credits.
    fn bid_for_channels(&mut self, fabric: &mut Fabric) {
        self.marked.resize(self.heads.len(), 0);
        let mut count = 0;
        for (tag, head) in (0..).zip(&self.heads) {
            let link = &mut fabric.links[head.link as usize];
            let bids = link.free & head.allowed != 0;
            link.bidders += u32::from(bids);
            self.marked[count] = tag;
            count += usize::from(bids);
        }
        self.marked.truncate(count);
        self.channel_requests.clear();
        let inputs_choose = fabric.design.allocator == Policy::InputFirst;
        for &tag in &self.marked {
            let head = self.heads[tag as usize];
            let link = fabric.links[head.link as usize];
            let first = head.link << fabric.shift;
            let request = |lane| Request { input: head.input, output: first + lane, rank: 0, tag };
            if link.bidders == 1 || inputs_choose {
                // The head's own arbiter decides, so the one request that it would pick will do.
                let turn = self.channel_allocator.turn_of(head.input).wrapping_sub(first);
                let start = if turn < fabric.design.vcs { turn } else { 0 };
                self.channel_requests.push(request(first_from(link.free & head.allowed, start)));
            } else {
                self.channel_requests.extend(bits(link.free & head.allowed).map(request));
            }
        }
        for &tag in &self.marked {
            fabric.links[self.heads[tag as usize].link as usize].bidders = 0;
        }
    }

    /// A head bids for the switch too, if a channel that it may win has a credit.
    fn speculate(&mut self, fabric: &Fabric) {
        self.guesses.clear();
        self.guesses.resize(self.heads.len(), NONE);
        for &tag in &self.marked {
            let head = self.heads[tag as usize];
            let has_credit =
                |lane| fabric.count(credits_of((head.link << fabric.shift) + lane)) > 0;
            if bits(fabric.links[head.link as usize].free & head.allowed).any(has_credit) {
                let input = fabric.port(head.input);
                let rank = rank(&self.turns, input, head.input) | SPECULATIVE;
                let request = Request { input, output: head.link, rank, tag: NONE };
                self.guesses[tag as usize] = self.switch_requests.len() as u32;
                self.switch_requests.push(request);
            }
        }
    }

    fn take_channels(&mut self, fabric: &mut Fabric, step: u64) {
        let from = step + u64::from(fabric.design.allocation_delay);
        let ready = step - u64::from(fabric.design.routing_delay).min(step);
        self.marked.clear();
        for &Request { input, output, tag, .. } in &self.channel_requests {
            let Head { packet, link, .. } = self.heads[tag as usize];
            fabric.links[link as usize].free &= !(1 << fabric.position(output));
            fabric.tell_of_claim(step, input, output);
            if let Some(&guess) = self.guesses.get(tag as usize)
                && guess != NONE
                && fabric.count(credits_of(output)) > 0
            {
                self.switch_requests[guess as usize].tag = self.transfers.len() as u32;
            }
            let record = &mut fabric.packets[packet as usize];
            record.channel_wait += ready - record.arrival;
            let flits = record.flits;
            let port = fabric.port(input);
            self.transfers.push(Transfer { packet, input, output, port, sent: 0, flits, from });
            self.marked.push(tag);
        }
        remove(&mut self.heads, &mut self.marked);
    }

    fn send_flits(&mut self, fabric: &mut Fabric, step: u64, random: &mut Random) {
        if fabric.design.is_speculative() {
            // A head that won the switch and no channel has wasted the crossing, and its turn.
            for grant in self.switch_requests.iter().filter(|grant| grant.tag == NONE) {
                let turn = &mut self.turns[grant.input as usize];
                *turn = turn.wrapping_add(grant.rank as u8 + 1);
            }
            self.switch_requests.retain(|grant| grant.tag != NONE);
        }
        // Heads from the front and tails from the middle, so that the common case has no branch.
        let flits = self.switch_requests.len();
        self.marked.resize(2 * flits, 0);
        let mut heads = 0;
        let mut tails = flits;
        let marked = &mut self.marked[..];
        let transfers = &mut self.transfers[..];
        let turns = &mut self.turns[..];
        let cross = |grant: &Request| {
            let transfer = &mut transfers[grant.tag as usize];
            turns[grant.input as usize] = (transfer.input + 1) as u8;
            marked[heads] = grant.tag;
            marked[tails] = grant.tag;
            transfer.sent += 1;
            heads += usize::from(transfer.sent == 1);
            tails += usize::from(transfer.sent == transfer.flits);
            [transfer.input, transfer.output]
        };
        fabric.forward(fabric.clock(step), self.switch_requests.iter().map(cross));
        if fabric.observer.is_watching() {
            for grant in &self.switch_requests {
                let Transfer { output, sent, flits, .. } = self.transfers[grant.tag as usize];
                fabric.tell_of_flit(step, output, sent == flits);
            }
        }
        for &tag in &self.marked[..heads] {
            let Transfer { packet, output, .. } = self.transfers[tag as usize];
            fabric.follow_head(packet, output, random);
        }
        self.marked.truncate(tails);
        self.marked.drain(..flits);
        for &tag in &self.marked {
            fabric.follow_tail(&self.transfers[tag as usize], step, random);
        }
        remove(&mut self.transfers, &mut self.marked);
    }
}

/// How long a channel has to wait for its turn at an input of the switch.
fn rank(turns: &[u8], port: u32, channel: u32) -> u32 {
    channel.wrapping_sub(turns[port as usize].into()) % u32::BITS
}

/// Removes the entries at `positions`, and does not keep the order of the others.
fn remove<T>(list: &mut Vec<T>, positions: &mut [u32]) {
    if !positions.is_sorted() {
        sort(positions);
    }
    for &position in positions.iter().rev() {
        list.swap_remove(position as usize);
    }
}
