//! The refined method for worms of one length, which counts buffer space in flits.
//!
//! The paper counts whole worms, so its answer jumps where a worm just fits. In truth a sender
//! that has Δ credits keeps going until a head has been stuck for Δ − 2η cycles, whether its next
//! flit belongs to that worm or to the one behind.

use super::Wormhole;
use super::classes::Input;
use crate::queueing::finite_general::{Moments, mg1_wait};
use crate::queueing::root::rising_root;

/// The sizes that decide how far back a blocked head is felt.
#[derive(Clone, Copy, Debug)]
pub(super) struct Credits {
    length: Moments,
    /// s = Δ − 2η, the wait that a buffer hides from its sender.
    pub(super) slack: f64,
    /// How many buffers the head must leave before the tail can be sent: ⌈m/Δ⌉ − 1.
    pub(super) tail_reach: u32,
    /// How many it must leave before the next worm's head can be sent: ⌊m/Δ⌋, and at least 1.
    pub(super) follower_reach: u32,
    /// The whole worms that a buffer holds besides one.
    spare_worms: f64,
}

impl Credits {
    pub(super) fn new(model: &Wormhole) -> Self {
        let (flits, buffer) = (model.message_flits, f64::from(model.buffer));
        Self {
            length: Moments::with_scv(flits, 0.0),
            slack: (buffer - 2.0 * model.link_delay).max(0.0),
            tail_reach: (flits / buffer).ceil() as u32 - 1,
            follower_reach: ((flits / buffer) as u32).max(1),
            spare_worms: ((buffer / flits).floor() - 1.0).max(0.0),
        }
    }

    /// The slack of a buffer that serves a worm in `service`. Each spare worm that is ahead in it
    /// takes S̄ to leave, of which m is counted already.
    pub(super) fn slack_behind(&self, service: Moments) -> f64 {
        self.slack + self.spare_worms * (service.mean - self.length.mean)
    }

    /// Q, the wait in a buffer, and B, for which a worm keeps the next one off the link.
    ///
    /// B = L ⊕ (Q ⊕ Y − s)⁺, where `ahead` is Y, the head's delay from the front of the buffer on.
    /// Link and buffer together are one queue with service S, and the link alone is one with
    /// service B, so Q̄ = W̄(S) − W̄(B). Q is taken to be exponential. λS̄ must be below 1.
    pub(super) fn share_out(&self, rate: f64, service: Moments, ahead: Moments) -> [Moments; 2] {
        let slack = self.slack_behind(service);
        let given = |queueing: f64| {
            let queueing = Moments::with_scv(queueing, 1.0);
            [
                queueing,
                self.length.plus_independent(queueing.plus_independent(ahead).excess_over(slack)),
            ]
        };
        let whole = mg1_wait(rate, service).mean;
        // Multiplied through by 1 − λB̄, which removes the pole.
        let excess = |queueing: f64| {
            let [_, holding] = given(queueing);
            (queueing - whole) * (1.0 - rate * holding.mean) + rate * holding.second / 2.0
        };
        given(if excess(0.0) < 0.0 { rising_root(0.0, whole, 1e-11, excess) } else { 0.0 })
    }
}

/// The contest for a link, in which each input has at most one head.
///
/// A head from input i waits for what is left of a rival's turn, and for the rivals that are
/// waiting: H̄ᵢ = Σ_{j≠i} λⱼ ((1 + λᵢB̄) E[B²]/2 + H̄ⱼB̄). The factor 1 + λᵢB̄ counts the rivals that
/// get in first while a worm from its own input is still on the link.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Contest {
    rate: f64,
    holding: Moments,
    /// E[B³], taken from a gamma law with the same two moments.
    third: f64,
    /// Σ λⱼH̄ⱼ, the mean number of heads that are waiting.
    pub(super) waiting: f64,
    /// The share of pairs of rivals that are two different inputs.
    distinct: f64,
}

impl Contest {
    /// λB̄ must not exceed 1.
    pub(super) fn new(rate: f64, holding: Moments, inputs: &[Input]) -> Self {
        let (mut residual, mut busy, mut count) = (0.0, 0.0, 0.0);
        for input in inputs {
            let (own, copies) = (rate * input.share, f64::from(input.count));
            residual += copies * own * (rate - own).max(0.0) * holding.second / 2.0;
            busy += copies * own * holding.mean / (1.0 + own * holding.mean);
            count += copies;
        }
        Self {
            rate,
            holding,
            third: holding.second * holding.mean * (1.0 + 2.0 * holding.scv()),
            waiting: residual / (1.0 - busy),
            distinct: 1.0 - 1.0 / f64::max(count - 1.0, 1.0),
        }
    }

    /// H for an input whose `rivals` bring that share of the link's traffic.
    pub(super) fn wait(&self, rivals: f64) -> Moments {
        let (others, own) = (self.rate * rivals, self.rate * (1.0 - rivals));
        let crowding = 1.0 + own * self.holding.mean;
        let mean = others * self.holding.second / 2.0 + self.waiting * self.holding.mean / crowding;
        let ahead = (self.waiting - own * mean).max(0.0);
        let singly = others * crowding * self.third / 3.0 + ahead * self.holding.second;
        Moments { mean, second: (singly + self.distinct * mean * mean).max(mean * mean) }
    }
}
