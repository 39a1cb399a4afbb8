//! A separable allocator with round-robin arbiters, for all the routers of a network at once.
//!
//! Each arbiter of the first rank picks one of its requests, and each of the second rank picks one
//! of those. With the outputs first, that is iSLIP (McKeown 1999). Only ports of one router ever
//! compete, so their numbers in the whole network serve as the round-robin order.

use crate::models::router::parameters::Allocator as Policy;
use std::cell::Cell;

/// A key has a request's place in the round-robin order above its position in the list, so the
/// least key names the winner. Ports are numbered below 2²⁴.
const NO_KEY: u64 = u64::MAX;

/// In a request's rank, it marks a head that has no channel yet.
pub(super) const SPECULATIVE: u32 = 1 << 5;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Request {
    pub(super) input: u32,
    pub(super) output: u32,
    /// Of several requests between the same ports, the lowest is taken. It is below 64.
    pub(super) rank: u32,
    /// What the caller knows it by.
    pub(super) tag: u32,
}

#[derive(Clone, Copy)]
struct Arbiter {
    best: u64,
    /// The port on the other side whose turn is next.
    turn: u32,
}

pub(super) struct Allocator {
    inputs: Vec<Arbiter>,
    outputs: Vec<Arbiter>,
    policy: Policy,
}

impl Allocator {
    pub(super) fn new(policy: Policy, inputs: usize, outputs: usize) -> Self {
        let idle = Arbiter { best: NO_KEY, turn: 0 };
        Self { inputs: vec![idle; inputs], outputs: vec![idle; outputs], policy }
    }

    /// The output that `input` would rather have next.
    pub(super) fn turn_of(&self, input: u32) -> u32 {
        self.inputs[input as usize].turn
    }

    /// Leaves in `requests` those that are granted.
    pub(super) fn allocate(&mut self, requests: &mut Vec<Request>) {
        let by_input = |request: &Request| (request.input, request.output);
        let by_output = |request: &Request| (request.output, request.input);
        match self.policy {
            Policy::Islip => {
                arbitrate(&mut self.outputs, requests, by_output, 0);
                arbitrate(&mut self.inputs, requests, by_input, 0);
            }
            Policy::InputFirst => {
                arbitrate(&mut self.inputs, requests, by_input, SPECULATIVE);
                arbitrate(&mut self.outputs, requests, by_output, SPECULATIVE);
            }
        }
        for grant in requests {
            self.inputs[grant.input as usize].turn = grant.output + 1;
            self.outputs[grant.output as usize].turn = grant.input + 1;
        }
    }
}

/// Keeps one request for each arbiter. `ports` gives a request's arbiter and its other port, and
/// a request whose rank has the bit `yields` loses to any other.
///
/// Who wins is too random to predict, so the loops do not branch on it.
fn arbitrate(
    arbiters: &mut [Arbiter],
    requests: &mut Vec<Request>,
    ports: impl Fn(&Request) -> (u32, u32),
    yields: u32,
) {
    for (position, request) in (0..).zip(requests.iter()) {
        let (own, other) = ports(request);
        let arbiter = &mut arbiters[own as usize];
        let distance = other.wrapping_sub(arbiter.turn) << 8 >> 2;
        let order = (request.rank & yields) << 25 | distance | request.rank;
        arbiter.best = arbiter.best.min(u64::from(order) << 32 | position);
    }
    let list = Cell::from_mut(requests.as_mut_slice()).as_slice_of_cells();
    let mut kept = 0;
    for (position, request) in (0..).zip(list) {
        let request = request.get();
        let best = &mut arbiters[ports(&request).0 as usize].best;
        let wins = *best as u32 == position;
        *best |= u64::from(wins).wrapping_neg();
        list[kept].set(request);
        kept += usize::from(wins);
    }
    requests.truncate(kept);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// McKeown (1999) shows that the arbiters fall out of step, one more in each round.
    #[test]
    fn islip_reaches_a_full_match_under_full_load() {
        let mut allocator = Allocator::new(Policy::Islip, 3, 3);
        let request = |pair| Request { input: pair / 3, output: pair % 3, rank: 0, tag: pair };
        let matches = [(); 6].map(|()| {
            let mut requests = (0..9).map(request).collect();
            allocator.allocate(&mut requests);
            requests.len()
        });
        assert_eq!(matches, [1, 2, 3, 3, 3, 3]);
    }
}
