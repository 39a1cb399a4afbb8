//! How long a packet holds a virtual channel, and the buffer at its far end.
//!
//! This is the service-time recursion of the wormhole models: a packet holds a channel for its own
//! flits and for those waits of its head that reach back to it. ⟨·⟩ is a mixture over the next
//! channels.

use super::fitted::{COVER, HALF_GAIN};
use super::kinds::Role;
use super::setting::Setting;
use super::sharing::Sharing;
use super::times::{cut, fixed, variance, with_variance};
use crate::models::router::parameters::MOST_LENGTHS;
use crate::queueing::finite_general::Moments;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Holding {
    /// A = v + η + L + d + ℓ + S, from winning the channel until the tail is sent.
    pub(crate) held: Moments,
    /// G, the least time between two packets on one virtual channel.
    pub(crate) cycle: Moments,
    /// F = ⟨p + y + η + L + d + ℓ + S⟩, for which the packet is at the front of the far buffer.
    pub(super) front: f64,
    /// Y[0] = ⟨y + η⟩, the head's wait in the next router.
    pub(super) next_wait: Moments,
    /// σ, how much longer the far buffer could be held before the sender ran out of credits.
    pub(super) slack: f64,
    /// The variance that sharing gives to F − A.
    pub(super) jitter: f64,
}

/// What is known of the channels downstream.
pub(super) struct Downstream<'a> {
    pub(super) of_turns: &'a [Sharing],
    /// y, the wait for a virtual channel on each turn.
    pub(super) waits: Vec<Moments>,
    /// S[j], by kind: how long flit jB is blocked by the waits of its head further on.
    pub(super) blocking: Vec<Moments>,
    /// Room for one kind's Y[j], which would otherwise be allocated for each kind.
    pub(super) sums: Vec<Moments>,
}

/// G = max(A, F + idle). With tail credits, the channel idles until the credit is back and it is
/// allocated again. Otherwise it idles only if its credits do not cover their round trip.
pub(super) fn solve(
    setting: &Setting,
    index: usize,
    own: Sharing,
    known: &mut Downstream,
) -> Holding {
    let (credits, role) = (&setting.credits, setting.kinds.list[index].role);
    let next_wait = block(setting, index, known);
    let start = if role == Role::FromHost { 0.0 } else { setting.allocation + own.head_wait };
    let [held, front] = held_and_front(setting, index, (start, own.lag), known);

    let round_trip = credits.round_trips[index];
    let ahead = if role == Role::IntoHost { 0.0 } else { (setting.room() - 1.0).max(0.0) };
    let slack = setting.depth - round_trip + COVER * ahead * (setting.setup + next_wait.mean);
    let idle = if setting.design.waits_for_tail_credit {
        round_trip - 1.0 + start
    } else {
        setting.last_fill * (-slack).max(0.0)
    };
    let cycle = with_variance(held.mean.max(front.mean + idle), variance(front));
    let onward = setting.kinds.outputs(index);
    let jitter: f64 =
        onward.map(|(number, turn)| turn.of_from * known.of_turns[number].variance).sum();
    Holding { held, cycle, front: front.mean, next_wait, slack, jitter: jitter + own.variance }
}

/// Fills S[j] = (Y[j − 1] − (d[j] − t[j]))⁺, and gives Y[0].
///
/// Flit jB needs the credit of flit (j − 1)B, which waits Y[j − 1] = ⟨y + η + S[j − 1]⟩ in the next
/// router, and its share of the lag there.
fn block(setting: &Setting, index: usize, known: &mut Downstream) -> Moments {
    let (credits, reach) = (&setting.credits, setting.credits.reach);
    let Downstream { of_turns, waits, blocking, sums } = known;
    sums.clear();
    sums.resize(setting.lagging.len(), Moments::ZERO);
    for (number, turn) in setting.kinds.outputs(index) {
        let (Sharing { delay, head_wait, .. }, wait) = (of_turns[number], waits[number]);
        let further = blocking[turn.to * reach..].iter().zip(&setting.lagging);
        for (sum, (blocked, lagging)) in sums.iter_mut().zip(further) {
            let shared = fixed(head_wait + (delay - head_wait) * lagging);
            *sum = *sum + wait.plus_independent(*blocked).plus_independent(shared) * turn.of_from;
        }
    }
    for (at, wait) in (index * reach + 1..(index + 1) * reach).zip(&*sums) {
        blocking[at] = cut(*wait, credits.flit_lateness[at] - credits.credit_lateness[at]);
    }
    sums[0]
}

/// A and F, mixed over the lengths. The head sets off after `start`, and the mean tail has `lag`.
fn held_and_front(
    setting: &Setting,
    index: usize,
    (start, lag): (f64, f64),
    known: &Downstream,
) -> [Moments; 2] {
    let (credits, role) = (&setting.credits, setting.kinds.list[index].role);
    let round_trip = credits.round_trips[index];
    let mut crossings = [0.0; MOST_LENGTHS];
    let (mut held, mut front) = (Moments::ZERO, Moments::ZERO);
    let sending = |kind: usize, which: usize, time: f64, lag: f64| {
        let packet = &setting.lengths[which];
        let blocked = known.blocking[kind * credits.reach + packet.refills.min(credits.reach - 1)];
        blocked
            .plus_independent(credits.stall(kind, which))
            .plus_independent(fixed(time + packet.stretch * lag))
    };
    for (which, packet) in setting.lengths.iter().enumerate() {
        // Only flits that have gathered in the buffer can cross a fast switch at its full speed.
        let room = if setting.design.waits_for_tail_credit {
            setting.depth.min(packet.flits)
        } else {
            setting.depth
        };
        let gathered = room / (room + HALF_GAIN * packet.flits + round_trip);
        let crossing = packet.flits * (1.0 - setting.saving() * gathered);
        crossings[which] = crossing;

        let flits = if role == Role::FromHost { packet.flits } else { crossing };
        held = held + sending(index, which, start + flits, lag) * packet.share;
        if role == Role::IntoHost {
            let flits = if setting.design.waits_for_tail_credit { packet.flits } else { crossing };
            front = front + sending(index, which, flits, lag) * packet.share;
        }
    }
    for (number, turn) in setting.kinds.outputs(index) {
        let Sharing { head_wait, lag, .. } = known.of_turns[number];
        let mut time = Moments::ZERO;
        for (which, (packet, crossing)) in setting.lengths.iter().zip(&crossings).enumerate() {
            time = time
                + sending(turn.to, which, setting.setup + head_wait + crossing, lag) * packet.share;
        }
        front = front + time.plus_independent(known.waits[number]) * turn.of_from;
    }
    [held, front]
}
