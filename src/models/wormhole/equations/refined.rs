//! Our changes to the paper's first model.
//!
//! 1. A worm never contends with worms from its own input: they have gone by the time that it asks.
//! 2. Blocking does not overlap with sending, so B = L ⊕ X.
//! 3. For worms of one length, buffer space is counted in flits. The paper counts whole worms, so
//!    its answer jumps where a worm just fits. In truth a sender that has Δ credits keeps going
//!    until a head has been stuck for Δ − 2η cycles, whether its next flit belongs to that worm or
//!    to the one behind.

use super::state::{LinkState, Solved};
use super::symmetry::{LinkClass, Role};
use crate::models::wormhole::parameters::Wormhole;
use crate::queueing::contention::Contention;
use crate::queueing::finite_general::{Moments, mg1_wait};
use crate::queueing::root::rising_root;

/// B = L ⊕ X. Eq 7 lets the two overlap, and so misses the paper's own eq 1 as buffers vanish.
pub(super) fn occupancy_time(length: Moments, blocked: Moments) -> Moments {
    length.plus_independent(blocked)
}

/// The sizes that decide how far back a blocked head is felt.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Credits {
    length: Moments,
    buffer: f64,
    link_delay: f64,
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
            buffer,
            link_delay: model.link_delay,
            tail_reach: (flits / buffer).ceil() as u32 - 1,
            follower_reach: ((flits / buffer) as u32).max(1),
            spare_worms: ((buffer / flits).floor() - 1.0).max(0.0),
        }
    }

    /// s = Δ − 2η, the wait that a link's buffer hides from its sender.
    fn slack(&self, class: &LinkClass) -> f64 {
        (self.buffer - 2.0 * class.delay.unwrap_or(self.link_delay)).max(0.0)
    }

    /// The slack of a buffer that serves a worm in `service`. Each spare worm that is ahead in it
    /// takes S̄ to leave, of which m is counted already.
    pub(crate) fn slack_behind(&self, class: &LinkClass, service: Moments) -> f64 {
        self.slack(class) + self.spare_worms * (service.mean - self.length.mean)
    }

    /// Q, the wait in a buffer, and B, for which a worm keeps the next one off the link.
    ///
    /// B = L ⊕ (Q ⊕ Y − s)⁺, where `ahead` is Y, the head's delay from the front of the buffer on.
    /// Link and buffer together are one queue with service S, and the link alone is one with
    /// service B, so Q̄ = W̄(S) − W̄(B). Q is taken to be exponential. λS̄ must be below 1.
    pub(super) fn share_out(
        &self,
        class: &LinkClass,
        rate: f64,
        service: Moments,
        ahead: Moments,
    ) -> [Moments; 2] {
        let slack = self.slack_behind(class, service);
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

    /// Finds the waits at a link, and for each of its legs the time that sending a worm takes.
    pub(super) fn solve_link(&self, solved: &mut Solved, class: &LinkClass, link: &mut LinkState) {
        let length = self.length;
        if class.role == Role::IntoHost {
            link.arbitration = Contention::new(link.rate, length, &class.inputs);
            return;
        }
        let mut ahead = Moments::ZERO;
        for index in class.legs.clone() {
            let (leg, contention) = (&solved.classes.legs[index], solved.legs[index].contention);
            let next = leg.next as usize;
            let beyond = self.stall(solved, next, self.tail_reach.saturating_sub(1));
            // A worm that exactly fills its buffers lets go of its tail one buffer earlier than
            // there is room for the next head.
            let fills_exactly = self.follower_reach > self.tail_reach;
            let for_follower = if fills_exactly { solved.legs[next].ahead } else { beyond };
            ahead = ahead + contention.plus_independent(for_follower) * leg.weight;
            solved.legs[index].ahead = contention.plus_independent(beyond);
        }
        let [queueing, holding] = self.share_out(class, link.rate, link.service, ahead);
        (link.waits.queueing, link.blocked, link.holding) = (queueing, ahead.mean, holding.mean);
        link.utilization = link.utilization.max(link.rate * holding.mean);
        link.arbitration = Contention::new(link.rate, holding, &class.inputs);
        for leg in &mut solved.legs[class.legs.clone()] {
            leg.ahead = match self.tail_reach {
                0 => Moments::ZERO,
                _ => queueing.plus_independent(leg.ahead).excess_over(self.slack(class)),
            };
            leg.holding = length.plus_independent(leg.ahead);
        }
    }

    /// How long the sender of a solved leg stalls for waits in the next `reach` buffers, each of
    /// which hides its slack: (Q₀ ⊕ H₁ ⊕ (Q₁ ⊕ H₂ ⊕ … − s)⁺ − s)⁺.
    fn stall(&self, solved: &Solved, index: usize, reach: u32) -> Moments {
        let leg = &solved.classes.legs[index];
        if reach == 0 {
            return Moments::ZERO;
        } else if leg.buffers_left <= reach {
            return solved.legs[index].ahead;
        }
        let here = solved.links[leg.class as usize]
            .waits
            .queueing
            .plus_independent(solved.legs[index].contention);
        here.plus_independent(self.stall(solved, leg.next as usize, reach - 1))
            .excess_over(self.slack(&solved.classes.list[leg.class as usize]))
    }
}
