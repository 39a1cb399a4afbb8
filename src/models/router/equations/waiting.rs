//! How long heads wait for virtual channels, and behind other packets in them.

use super::fitted::{CHANNEL_WAIT, ROTATION, SAME_ROUTE};
use super::holding::{Holding, cut, variance, with_variance};
use super::kinds::{Role, Turn};
use super::setting::{NEARLY_FULL, Setting};
use crate::queueing::finite_general::Moments;
use crate::queueing::multi_server::{Wait, erlang_c};

/// The queue for the virtual channels of one kind.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Queue {
    /// The largest share of time for which its link, its sender or its channels are needed.
    pub(crate) utilization: f64,
    /// The mean wait that it adds at the hosts.
    pub(crate) source_wait: f64,
    /// The mean wait for a channel, and in its buffer.
    pub(crate) channel_wait: f64,
}

/// Solves the queue, and records the wait y of each turn into it.
pub(super) fn solve(
    setting: &Setting,
    index: usize,
    load: f64,
    holding: &Holding,
    waits: &mut [Moments],
) -> Queue {
    let (kinds, kind) = (setting.kinds, &setting.kinds.list[index]);
    let Holding { held, cycle, next_wait, slack } = *holding;
    let (count, rate) = (setting.vcs[index], load * kind.flow / setting.length);
    let (vcs, is_source) = (f64::from(count), kind.role == Role::FromHost);
    let (busy, cycling) =
        (rate * held.mean / if is_source { 1.0 } else { vcs }, rate * cycle.mean / vcs);
    let mut utilization = busy.max(cycling).max(load * kind.link_flow);
    let offered = |time: Moments| (rate * time.mean).min(NEARLY_FULL * vcs);
    let wait = |time: Moments| Wait::new(count, offered(time), time.mean, variance(time)).mean();
    let free = 1.0 - busy.min(NEARLY_FULL);

    let spread = (variance(cycle) - variance(held)).max(variance(next_wait));
    let mut overhang = with_variance(cycle.mean - held.mean, spread);
    let mut all_held = erlang_c(count, offered(held));
    let waits_for_credit = setting.design.waits_for_tail_credit;
    if is_source && count > 1 && !waits_for_credit {
        let alone = setting.setup + setting.length + setting.stall(index);
        overhang =
            cut(with_variance((cycle.mean - alone).max(0.0), spread), vcs * held.mean - alone);
        all_held = (1.0 - free).powi(count as i32);
        utilization = utilization.max(busy + rate * overhang.mean / vcs);
    }
    let (behind, spilt) = if waits_for_credit {
        ((wait(cycle) - wait(held)).max(0.0), 1.0)
    } else if overhang.mean > 1e-12 {
        let arrivals = rate / (vcs * free);
        let rest = (1.0 - arrivals * overhang.mean).max(1.0 - NEARLY_FULL);
        let residual = cycle.mean.min(overhang.second / (2.0 * overhang.mean));
        let ahead = arrivals * residual + all_held / (1.0 - all_held).max(1.0 - NEARLY_FULL);
        (overhang.mean * ahead / rest, (-slack.max(0.0) * rest / residual).exp())
    } else {
        (0.0, 0.0)
    };
    let mut queue = Queue { utilization, ..Queue::default() };
    if is_source {
        queue.source_wait = rate * (held.second - held.mean) / (2.0 * free) + behind * spilt;
        queue.channel_wait = behind * (1.0 - spilt);
        return queue;
    }

    let room = setting.room();
    let feeders =
        |turn: &Turn| f64::from(setting.vcs[turn.from]) * turn.of_to * kind.flow / turn.flow;
    let feeders: f64 = kinds.inputs(index).map(|(_, turn)| feeders(turn)).sum();
    let rounds = (feeders.min((1.0 + room) / kind.same_source) / vcs).max(1.0);
    let for_channel = wait(held) * if count == 1 { 1.0 } else { CHANNEL_WAIT };
    for (number, turn) in kinds.inputs(index) {
        let mut bidders = f64::from(setting.vcs[turn.from]);
        if kinds.list[turn.from].role == Role::FromHost {
            bidders = bidders.min(1.0 + room);
        }
        let (share, round_trip) = (turn.flow / kind.flow, setting.credits.round_trips[turn.from]);
        let own = (share * (vcs / bidders).min(1.0)).powi(count as i32).min(1.0);
        let spacing = overhang.mean.min(if waits_for_credit {
            round_trip + setting.setup - 1.0
        } else {
            let short = round_trip - setting.depth - (room - 1.0).max(0.0) * setting.setup;
            setting.routing + setting.last_fill() * short.max(0.0)
        });
        let behind = if overhang.mean > 1e-12 {
            behind * (1.0 - own * spacing / overhang.mean)
        } else {
            0.0
        };
        let open = (for_channel * (1.0 - own) + behind * spilt)
            * (1.0 - SAME_ROUTE * kind.same_route * cycling.min(1.0));
        let rotation = cycle.mean * (bidders / (vcs * share)).min(rounds);
        let closed = ROTATION * (rotation - held.mean - spacing).max(0.0);
        let mean = if open > 0.0 { open * closed / (open + closed) } else { 0.0 };
        waits[number] =
            with_variance(mean, mean * (2.0 * cycle.second / (3.0 * vcs * cycle.mean) + mean));
        let buffered = if kind.role == Role::IntoHost { 0.0 } else { behind * (1.0 - spilt) };
        queue.source_wait += turn.of_to * (open - mean).max(0.0);
        queue.channel_wait += turn.of_to * (mean + buffered);
    }
    queue
}
