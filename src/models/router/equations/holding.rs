//! Eq 15 to 18: how long a packet holds a virtual channel, and the buffer at its far end. They are
//! solved downstream first.
//!
//! This is the service-time recursion of the wormhole models: a packet holds a channel for its own
//! flits and for those waits of its head that reach back to it. ⟨·⟩ is a mixture over the next
//! channels.

use super::sharing::Sharing;
use super::zero_load::Equations;
use crate::network::switched::Role;
use crate::queueing::finite_general::Moments;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Holding {
    /// A, from winning the channel until the tail is sent.
    pub(crate) held: Moments,
    /// G, the least time between two packets on one virtual channel.
    pub(crate) cycle: Moments,
    /// F, for which the packet is at the front of the far buffer.
    pub(super) front: f64,
    /// Y[0], the head's wait in the next router.
    pub(super) next_wait: Moments,
    /// σ, how much longer the far buffer could be held before the sender ran out of credits.
    pub(super) slack: f64,
    /// The variance that sharing gives to F − A.
    pub(super) jitter: f64,
}

/// The recursion, with what it knows of the channels downstream.
pub(super) struct Recursion<'a> {
    equations: &'a Equations<'a>,
    /// Of each turn.
    sharing: &'a [Sharing],
    /// y, the wait for a virtual channel on each turn.
    pub(super) waits: Vec<Moments>,
    /// S[j], by class: how long flit jB is blocked by the waits of its head further on.
    blocking: Vec<Moments>,
    /// For each Y[j], how far its flit is behind the head, in mean lengths.
    positions: Vec<f64>,
    /// Y[j] and L′ of the class in hand, which would otherwise be allocated for each class.
    next_waits: Vec<Moments>,
    crossings: Vec<f64>,
}

impl<'a> Recursion<'a> {
    pub(super) fn new(equations: &'a Equations, sharing: &'a [Sharing]) -> Self {
        let row = equations.stalls.row;
        let longest = equations.lengths.iter().map(|packet| packet.flits).fold(0.0, f64::max);
        let position = |refills_left: usize| {
            (longest - 1.0 - refills_left as f64 * equations.depth) / equations.length
        };
        let positions: Vec<f64> =
            if row == 1 { vec![0.0] } else { (1..row).rev().map(position).collect() };
        Self {
            equations,
            sharing,
            waits: vec![Moments::ZERO; sharing.len()],
            blocking: vec![Moments::ZERO; equations.classes.list.len() * row],
            next_waits: vec![Moments::ZERO; positions.len()],
            crossings: vec![0.0; equations.lengths.len()],
            positions,
        }
    }

    /// Eq 18: G = max(A, F + idle). With tail credits, the channel idles until the credit is back
    /// and it is allocated again. Otherwise it idles only if its credits do not cover their round
    /// trip.
    pub(super) fn solve(&mut self, index: usize, own: Sharing) -> Holding {
        let equations = self.equations;
        let role = equations.classes.list[index].role;
        let next_wait = self.block(index);
        let start = if role == Role::FromHost { 0.0 } else { equations.allocation + own.head_wait };
        self.find_crossings(index);
        let held = self.held(index, start, own.lag);
        let front = self.at_front(index, own.lag);

        let round_trip = equations.stalls.round_trips[index];
        let ahead = if role == Role::IntoHost {
            0.0
        } else {
            (equations.packets_per_buffer() - 1.0).max(0.0)
        };
        let cover = equations.fitted.cover * ahead * (equations.setup + next_wait.mean);
        let slack = equations.depth - round_trip + cover;
        let idle = if equations.design.waits_for_tail_credit {
            round_trip - 1.0 + start
        } else {
            equations.last_fill * (-slack).max(0.0)
        };
        let cycle = Moments::with_variance(held.mean.max(front.mean + idle), front.variance());
        let onward = equations.classes.outputs(index);
        let jitter: f64 = onward.map(|(at, turn)| turn.of_from * self.sharing[at].variance).sum();
        Holding { held, cycle, front: front.mean, next_wait, slack, jitter: jitter + own.variance }
    }

    /// Eq 15: fills S[j] = (Y[j − 1] − (d[j] − t[j]))⁺, and gives Y[0].
    ///
    /// Flit jB needs the credit of flit (j − 1)B, which waits Y[j − 1] = ⟨y + η + S[j − 1]⟩ in the
    /// next router, and its share of the lag there.
    fn block(&mut self, index: usize) -> Moments {
        let stalls = &self.equations.stalls;
        self.next_waits.fill(Moments::ZERO);
        for (number, turn) in self.equations.classes.outputs(index) {
            let Sharing { delay, head_wait, .. } = self.sharing[number];
            let wait = self.waits[number];
            let further = self.blocking[turn.to * stalls.row..].iter().zip(&self.positions);
            for (sum, (blocked, position)) in self.next_waits.iter_mut().zip(further) {
                let shared = Moments::fixed(head_wait + (delay - head_wait) * position);
                *sum =
                    *sum + wait.plus_independent(*blocked).plus_independent(shared) * turn.of_from;
            }
        }
        let refills = index * stalls.row + 1..(index + 1) * stalls.row;
        for (at, wait) in refills.zip(&self.next_waits) {
            self.blocking[at] = wait.beyond(stalls.flit_lateness[at] - stalls.credit_lateness[at]);
        }
        self.next_waits[0]
    }

    /// Eq 16: L′ = L(1 − ωB/(B + κL + T)), the time for each length to cross the switch. Only
    /// flits that have gathered in the buffer can cross a fast switch at its full speed.
    fn find_crossings(&mut self, index: usize) {
        let equations = self.equations;
        let round_trip = equations.stalls.round_trips[index];
        for (crossing, packet) in self.crossings.iter_mut().zip(&equations.lengths) {
            let room = if equations.design.waits_for_tail_credit {
                equations.depth.min(packet.flits)
            } else {
                equations.depth
            };
            let gathered = room / (room + equations.fitted.half_gain * packet.flits + round_trip);
            *crossing = packet.flits * (1.0 - equations.saving() * gathered);
        }
    }

    /// Eq 17: A = v + η + L′ + ℓ + d + S, where the head sets off after `start`.
    fn held(&self, index: usize, start: f64, lag: f64) -> Moments {
        let has_switch = self.equations.classes.list[index].role != Role::FromHost;
        self.sending(index, start, has_switch, lag)
    }

    /// Eq 17: F = ⟨y + p + η + L′ + ℓ + d + S⟩, by the values of the next channel. A host takes
    /// each flit as it comes.
    fn at_front(&self, index: usize, lag: f64) -> Moments {
        let equations = self.equations;
        if equations.classes.list[index].role == Role::IntoHost {
            return self.sending(index, 0.0, !equations.design.waits_for_tail_credit, lag);
        }
        let mut front = Moments::ZERO;
        for (number, turn) in equations.classes.outputs(index) {
            let Sharing { head_wait, lag, .. } = self.sharing[number];
            let time = self.sending(turn.to, equations.setup + head_wait, true, lag);
            front = front + time.plus_independent(self.waits[number]) * turn.of_from;
        }
        front
    }

    /// The time until a tail is sent on a class, mixed over the lengths. The head sets off after
    /// `start`, the flits go at the speed of the switch or of the link, and the mean tail has the
    /// lag `lag`.
    fn sending(&self, class: usize, start: f64, at_switch_speed: bool, lag: f64) -> Moments {
        let stalls = &self.equations.stalls;
        let lengths = self.equations.lengths.iter().zip(&self.crossings);
        let mut time = Moments::ZERO;
        for (which, (packet, crossing)) in lengths.enumerate() {
            let flits = if at_switch_speed { *crossing } else { packet.flits };
            let blocked = self.blocking[class * stalls.row + packet.refills.min(stalls.row - 1)];
            let own = blocked
                .plus_independent(stalls.of_tail(class, which))
                .plus_independent(Moments::fixed(start + flits + packet.relative_lag * lag));
            time = time + own * packet.share;
        }
        time
    }
}
