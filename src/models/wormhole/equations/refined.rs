//! Our own equations. They keep the paper's order of links, its S (eq 17, 18) and its T (eq 19).
//!
//! 1. A worm never contends with worms from its own input: they have gone by the time that it asks.
//! 2. Buffer space is counted in flits, and not in whole worms. A sender that has Δ credits keeps
//!    going until a head has been stuck for Δ − 2η cycles, whether its next flit belongs to that
//!    worm or to the one behind.
//! 3. Blocking does not overlap with sending. Eq 7 lets it, and so misses the paper's own eq 1 as
//!    buffers vanish.

use super::state::{LegState, LinkState, Solved};
use super::symmetry::LinkClass;
use crate::models::wormhole::parameters::{LengthDistribution, Wormhole};
use crate::network::switched::Role;
use crate::queueing::contention::Contention;
use crate::queueing::finite_general::{Moments, mg1_wait};
use crate::queueing::root::rising_root;

/// How far ahead of its tail a worm's head can be blocked and still hold it up.
#[derive(Clone, Copy, Debug)]
enum Reach {
    Fixed {
        /// How many buffers the head must leave before the tail can be sent: ⌈m/Δ⌉ − 1.
        tail: u32,
        /// Whether the worm exactly fills its buffers. It then lets go of its tail one buffer
        /// earlier than there is room for the next head.
        fills_exactly: bool,
    },
    /// The chance that a worm, or what is left of it, is longer than one more buffer.
    Exponential { overflow: f64 },
}

/// The refined equations, for one choice of worms and buffers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Refined {
    /// L. Exponential worms have whole flits, so they are geometric, with E[L²] = 2m² − m.
    pub(super) length: Moments,
    buffer: f64,
    link_delay: f64,
    reach: Reach,
    /// The worms that a buffer holds besides one. For exponential worms that is E[(Δ − L)⁺]/m.
    spare_worms: f64,
}

impl Refined {
    pub(super) fn new(model: &Wormhole) -> Self {
        let flits = model.message_flits;
        let buffer = f64::from(model.buffer);
        let (scv, reach, worms) = match model.length_distribution {
            LengthDistribution::Fixed => {
                let tail = (flits / buffer).ceil() as u32 - 1;
                let fills_exactly = ((flits / buffer) as u32).max(1) > tail;
                (0.0, Reach::Fixed { tail, fills_exactly }, (buffer / flits).floor())
            }
            LengthDistribution::Exponential => {
                let overflow = (1.0 - 1.0 / flits).powf(buffer);
                (1.0 - 1.0 / flits, Reach::Exponential { overflow }, buffer / flits + overflow)
            }
        };
        Self {
            length: Moments::with_scv(flits, scv),
            buffer,
            link_delay: model.link_delay,
            reach,
            spare_worms: (worms - 1.0).max(0.0),
        }
    }

    /// The waits of a worm at the link `next`, where `competing_share` of that link's traffic comes
    /// by other inputs.
    ///
    /// Each competing worm delays at most one head of input i, so the mean of H that holds up this
    /// input's buffer is at most c = B̄(λ − λᵢ)/λᵢ, and is taken as c(1 − exp(−H̄/c)). The rest is
    /// spent further upstream: it counts in the latency, but not in S.
    ///
    /// With the chance λᵢB̄ a worm is right behind one from its own input, and then also waits for
    /// the room that that one has taken, B − L − D.
    pub(super) fn waits_at(next: &LinkState, competing_share: f64) -> LegState {
        let for_competitors = next.arbitration.wait(competing_share);
        let own_share = 1.0 - competing_share;
        let over_limit = for_competitors.mean * own_share / (next.holding * competing_share);
        let held = if over_limit > 0.0 { -(-over_limit).exp_m1() / over_limit } else { 1.0 };
        let for_room = next.room_wait * (next.rate * own_share * next.holding);
        LegState {
            contention: (for_competitors * held).plus_independent(for_room),
            forwarding: for_competitors
                .plus_independent(for_room)
                .plus_independent(next.waits.queueing),
            ..LegState::default()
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

    /// Q, the wait in a buffer, and the time beyond L for which a worm keeps the next one off the
    /// link.
    ///
    /// B = L ⊕ (Q ⊕ Y − s)⁺, where `ahead` is Y, the head's delay from the front of the buffer on.
    /// Link and buffer together are one queue with service S, and the link alone is one with
    /// service B, so Q̄ = W̄(S) − W̄(B). Q is taken to be exponential. λS̄ must be below 1.
    fn buffer_wait_and_stall(
        &self,
        class: &LinkClass,
        link: &LinkState,
        ahead: Moments,
    ) -> [Moments; 2] {
        let slack = self.slack_behind(class, link.service);
        let rate = link.rate;
        let given = |queueing: f64| {
            let queueing = Moments::with_scv(queueing, 1.0);
            [queueing, queueing.plus_independent(ahead).excess_over(slack)]
        };
        let whole = mg1_wait(rate, link.service).mean;
        // Multiplied through by 1 − λB̄, which removes the pole.
        let excess = |queueing: f64| {
            let holding = self.length.plus_independent(given(queueing)[1]);
            (queueing - whole) * (1.0 - rate * holding.mean) + rate * holding.second / 2.0
        };
        given(if excess(0.0) < 0.0 { rising_root(0.0, whole, 1e-11, excess) } else { 0.0 })
    }

    /// Finds the waits at a link, and for each of its legs the time that sending a worm takes, L ⊕
    /// D. The tail's stall D is (Q ⊕ Y − s)⁺ if the worm is longer than the buffer, and else 0.
    pub(super) fn solve_link(&self, solved: &mut Solved, class: &LinkClass, link: &mut LinkState) {
        if class.role == Role::IntoHost {
            link.arbitration = Contention::new(link.rate, self.length, &class.inputs);
            return;
        }
        let mut ahead = Moments::ZERO;
        for index in class.legs.clone() {
            let leg = &solved.classes.legs[index];
            let contention = solved.legs[index].contention;
            let [for_tail, for_follower] = self.stalls_beyond(solved, leg.next as usize);
            ahead = ahead + contention.plus_independent(for_follower) * leg.weight;
            solved.legs[index].ahead = contention.plus_independent(for_tail);
        }
        let [queueing, stall] = self.buffer_wait_and_stall(class, link, ahead);
        let holding = self.length.plus_independent(stall);
        link.waits.queueing = queueing;
        link.blocked = ahead.mean;
        link.holding = holding.mean;
        link.utilization = link.utilization.max(link.rate * holding.mean);
        link.arbitration = Contention::new(link.rate, holding, &class.inputs);
        let overflow = match self.reach {
            Reach::Fixed { tail, .. } => f64::from(tail > 0),
            Reach::Exponential { overflow } => overflow,
        };
        let mut tail_stall = Moments::ZERO;
        let slack = self.slack(class);
        for index in class.legs.clone() {
            let leg = &mut solved.legs[index];
            leg.ahead = if overflow > 0.0 {
                queueing.plus_independent(leg.ahead).excess_over(slack) * overflow
            } else {
                Moments::ZERO
            };
            leg.holding = self.length.plus_independent(leg.ahead);
            tail_stall = tail_stall + leg.ahead * solved.classes.legs[index].weight;
        }
        let mean = (stall.mean - tail_stall.mean).max(0.0);
        link.room_wait =
            Moments { mean, second: (stall.second - tail_stall.second).max(mean * mean) };
    }

    /// The stalls on the next link that are felt here: by a worm's tail, and by the head behind it.
    fn stalls_beyond(&self, solved: &Solved, next: usize) -> [Moments; 2] {
        let whole = solved.legs[next].ahead;
        match self.reach {
            Reach::Exponential { .. } => [whole; 2],
            Reach::Fixed { tail, fills_exactly } => {
                let nearer = self.stall(solved, next, tail.saturating_sub(1));
                [nearer, if fills_exactly { whole } else { nearer }]
            }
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
