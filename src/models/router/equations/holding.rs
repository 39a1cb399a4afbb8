//! How long a packet holds a virtual channel, and the buffer at its far end.

use super::kinds::Role;
use super::setting::Setting;
use super::sharing::Sharing;
use crate::queueing::finite_general::Moments;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Holding {
    /// A, from winning the channel until the tail is sent.
    pub(crate) held: Moments,
    /// G, the least time between two packets on one virtual channel.
    pub(crate) cycle: Moments,
    /// Y[0], the head's wait in the next router.
    pub(super) next_wait: Moments,
    /// σ, how much longer the far buffer could be held before the sender ran out of credits.
    pub(super) slack: f64,
}

/// What is known of the channels downstream.
pub(super) struct Downstream<'a> {
    pub(super) of_turns: &'a [Sharing],
    /// y, the wait for a virtual channel on each turn.
    pub(super) waits: Vec<Moments>,
    /// S[j], by kind: how long flit jB is blocked by the waits of its head further on.
    pub(super) blocking: Vec<Moments>,
}

pub(super) fn fixed(time: f64) -> Moments {
    Moments::with_scv(time, 0.0)
}

pub(super) fn variance(time: Moments) -> f64 {
    (time.second - time.mean * time.mean).max(0.0)
}

pub(super) fn with_variance(mean: f64, variance: f64) -> Moments {
    Moments { mean, second: mean * mean + variance }
}

/// (X − t)⁺, where X is 0 or else exponential.
pub(super) fn cut(time: Moments, allowance: f64) -> Moments {
    if allowance <= 0.0 {
        time.plus_independent(fixed(-allowance))
    } else if time.second > 0.0 {
        time * (-2.0 * allowance * time.mean / time.second).exp()
    } else {
        Moments::ZERO
    }
}

pub(super) fn solve(
    setting: &Setting,
    index: usize,
    own: Sharing,
    known: &mut Downstream,
) -> Holding {
    let (kinds, credits, role) = (setting.kinds, &setting.credits, setting.kinds.list[index].role);
    let (reach, length) = (credits.reach, setting.length);
    let mut next_wait = Moments::ZERO;
    for refill in 0..(reach - 1).max(1) {
        let mut wait = Moments::ZERO;
        for (number, turn) in kinds.outputs(index) {
            let Sharing { delay, head_wait, .. } = known.of_turns[number];
            let ahead =
                if reach > 1 { (refill as f64 * setting.depth / length).min(1.0) } else { 0.0 };
            let time =
                known.waits[number].plus_independent(known.blocking[turn.to * reach + refill]);
            wait = wait
                + time.plus_independent(fixed(head_wait + (delay - head_wait) * ahead))
                    * turn.of_from;
        }
        if refill == 0 {
            next_wait = wait;
        }
        if reach > 1 {
            let at = index * reach + refill + 1;
            let early = credits.flit_lateness[at] - credits.credit_lateness[at];
            known.blocking[at] = cut(wait, early + setting.room() * own.lag);
        }
    }

    let start = if role == Role::FromHost { 0.0 } else { setting.allocation + own.head_wait };
    let (mut held, mut front) = (Moments::ZERO, Moments::ZERO);
    for (which, packet) in setting.lengths.iter().enumerate() {
        let stretch = if length > 1.0 { (packet.flits - 1.0) / (length - 1.0) } else { 0.0 };
        let crossing = packet.flits - setting.saving() * packet.flits.min(setting.depth);
        let sending = |kind: usize, flits: f64, lag: f64| {
            let blocked = known.blocking[kind * reach + packet.refills.min(reach - 1)];
            blocked.plus_independent(fixed(flits + credits.stall(kind, which) + stretch * lag))
        };
        let flits = if role == Role::FromHost { packet.flits } else { crossing };
        held = held + sending(index, start + flits, own.lag) * packet.share;
        if role == Role::IntoHost {
            front = front + sending(index, flits, own.lag) * packet.share;
        }
        for (number, turn) in kinds.outputs(index) {
            let Sharing { head_wait, lag, .. } = known.of_turns[number];
            let time = sending(turn.to, setting.setup + head_wait + crossing, lag);
            front =
                front + time.plus_independent(known.waits[number]) * (packet.share * turn.of_from);
        }
    }

    let round_trip = credits.round_trips[index];
    let queued = if role == Role::IntoHost { 0.0 } else { (setting.room() - 1.0).max(0.0) };
    let slack = setting.depth - round_trip + queued * (setting.setup + next_wait.mean);
    let idle = if setting.design.waits_for_tail_credit {
        round_trip - 1.0 + start
    } else {
        setting.last_fill() * (-slack).max(0.0)
    };
    let cycle = with_variance(held.mean.max(front.mean + idle), variance(front));
    Holding { held, cycle, next_wait, slack }
}
