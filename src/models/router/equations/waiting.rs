//! How long heads wait for virtual channels, and behind other packets in them.
//!
//! A channel has V virtual channels and λ packets a cycle. Each is held for A, and can take a
//! packet only every G, so the next packet on it may meet an overhang D = G − A.

use super::fitted::{CATCHING_UP, CHANNEL_WAIT, CLASH, PASSED_BACK, RESIDUAL, SAME_ROUTE, SPREAD};
use super::holding::Holding;
use super::kinds::{Role, Turn};
use super::setting::{NEARLY_FULL, Setting};
use super::times::{cut, variance, with_variance};
use crate::queueing::finite_general::Moments;
use crate::queueing::multi_server::Wait;

const LEAST: f64 = 1.0 - NEARLY_FULL;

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

/// One kind of channel, at one load.
struct Channel<'a> {
    setting: &'a Setting<'a>,
    index: usize,
    holding: &'a Holding,
    /// V and λ.
    vcs: f64,
    rate: f64,
}

/// The queue behind earlier packets on the same virtual channel.
#[derive(Default)]
struct Behind {
    /// D.
    overhang: f64,
    /// q, the mean wait.
    wait: f64,
    /// ε, the share of that wait which the buffer cannot hold, so that it blocks the sender.
    spilt: f64,
}

/// Solves the queue, and records the wait y of each turn into it.
pub(super) fn solve(
    setting: &Setting,
    index: usize,
    load: f64,
    holding: &Holding,
    waits: &mut [Moments],
) -> Queue {
    let kind = &setting.kinds.list[index];
    let (vcs, rate) = (f64::from(setting.vcs[index]), load * kind.flow / setting.length);
    let channel = Channel { setting, index, holding, vcs, rate };
    let mut queue =
        if kind.role == Role::FromHost { channel.at_host() } else { channel.in_router(waits) };
    queue.utilization =
        queue.utilization.max(rate * holding.cycle.mean / vcs).max(load * kind.link_flow);
    queue.channel_wait += channel.catching_up();
    // Beyond the N packets that share the link, the rest of its M/D/1 queue waits at the hosts.
    let busy = (load * kind.link_flow).min(NEARLY_FULL);
    let beyond = busy.powf(2.0 * setting.sharers[index]) * (1.0 - kind.same_source);
    queue.source_wait += beyond * setting.length / (2.0 * (1.0 - busy));
    queue
}

impl Channel<'_> {
    /// The wait of an M/G/V queue with this service time.
    fn wait(&self, service: Moments) -> Wait {
        let offered = (self.rate * service.mean).min(NEARLY_FULL * self.vcs);
        Wait::new(self.setting.vcs[self.index], offered, service.mean, variance(service))
    }

    fn overhang(&self) -> Moments {
        let Holding { held, cycle, next_wait, .. } = *self.holding;
        let spread = (variance(cycle) - variance(held)).max(variance(next_wait));
        with_variance(cycle.mean - held.mean, spread)
    }

    /// q = D(νθ + C/(1 − C))/(1 − νD) and ε = exp(−σ(1 − νD)/θ). A free channel is taken at the
    /// rate ν, θ is the residual of D, and C is the chance that all channels are held.
    fn behind(&self, overhang: Moments, busy: f64, all_held: f64) -> Behind {
        let Holding { held, cycle, slack, .. } = *self.holding;
        if self.setting.design.waits_for_tail_credit {
            let wait = (self.wait(cycle).mean() - self.wait(held).mean()).max(0.0);
            return Behind { overhang: overhang.mean, wait, spilt: 1.0 };
        } else if overhang.mean < LEAST {
            return Behind::default();
        }
        let taken = self.rate / (self.vcs * (1.0 - busy).max(LEAST));
        let rest = (1.0 - taken * overhang.mean).max(LEAST);
        let residual = cycle.mean.min(overhang.second / (2.0 * overhang.mean));
        let ahead = RESIDUAL * taken * residual + all_held / (1.0 - all_held).max(LEAST);
        let spilt = (-slack.max(0.0) * rest / residual).exp();
        Behind { overhang: overhang.mean, wait: overhang.mean * ahead / rest, spilt }
    }

    /// Even where the far router keeps up on average, a packet may catch up with a slow one. That
    /// queue is taken as a random walk between an empty buffer and a full one.
    fn catching_up(&self) -> f64 {
        let (setting, role) = (self.setting, self.setting.kinds.list[self.index].role);
        if setting.design.waits_for_tail_credit || role == Role::IntoHost || self.vcs == 1.0 {
            return 0.0;
        }
        let Holding { held, front, jitter, .. } = *self.holding;
        // A host takes its channels in turn.
        let gap = front - held.mean * if role == Role::FromHost { self.vcs } else { 1.0 };
        let overhang = f64::midpoint(gap, (gap * gap + SPREAD * SPREAD * jitter).sqrt());
        let met = CATCHING_UP * self.rate / self.vcs * overhang;
        let full = front * setting.room().powi(2) / (1.0 + setting.room());
        if met * overhang < LEAST {
            return 0.0;
        }
        let tilt = (2.0 * met - 1.0) * full / (met * overhang);
        full * if tilt.abs() < 1e-4 { 0.5 } else { -1.0 / (-tilt).exp_m1() - 1.0 / tilt }
    }

    /// A host sends one packet at a time, so it is a Geo/G/1 queue: W = λ(EA² − A)/(2(1 − λA)).
    fn at_host(&self) -> Queue {
        let (setting, Holding { held, cycle, .. }) = (self.setting, *self.holding);
        let (busy, mut overhang) = (self.rate * held.mean, self.overhang());
        let mut utilization = busy;
        if self.vcs > 1.0 && !setting.design.waits_for_tail_credit {
            // It comes back to a channel only after all the others.
            let alone = setting.setup + setting.length + setting.stalls[self.index];
            let delayed = with_variance((cycle.mean - alone).max(0.0), variance(overhang));
            overhang = cut(delayed, self.vcs * held.mean - alone);
            utilization += self.rate * overhang.mean / self.vcs;
        }
        let behind = self.behind(overhang, busy, busy.min(NEARLY_FULL).powf(self.vcs));
        let queued =
            self.rate * (held.second - held.mean).max(0.0) / (2.0 * (1.0 - busy).max(LEAST));
        Queue {
            utilization,
            source_wait: queued + behind.wait * behind.spilt,
            channel_wait: behind.wait * (1.0 - behind.spilt),
        }
    }

    /// With endless bidders, a head would wait X = W(A)(1 − π) + qε, where π is the chance that
    /// packets of its own input hold every channel. But it waits no longer than a round Z of all
    /// the heads that can bid at once, so y = XZ/(X + Z).
    fn in_router(&self, waits: &mut [Moments]) -> Queue {
        let Self { setting, index, vcs, rate, .. } = *self;
        let (kind, Holding { held, cycle, .. }) = (&setting.kinds.list[index], *self.holding);
        let all_held = self.wait(held);
        let behind = self.behind(self.overhang(), rate * held.mean / vcs, all_held.probability);
        let for_channel = all_held.mean() * CHANNEL_WAIT.max(1.0 / (vcs * kind.classes));
        let mut steadiness = 1.0;
        if !setting.design.waits_for_tail_credit {
            steadiness -= SAME_ROUTE * kind.same_route * (rate * cycle.mean / vcs).min(1.0);
        }
        let feeding =
            |turn: &Turn| f64::from(setting.vcs[turn.from]) * turn.of_to * kind.flow / turn.flow;
        let all_bidders: f64 = setting.kinds.inputs(index).map(|(_, turn)| feeding(turn)).sum();
        let rounds = (all_bidders.min(setting.per_host() / kind.same_source) / vcs).max(1.0);

        let mut queue = Queue::default();
        for (number, turn) in setting.kinds.inputs(index) {
            let (share, bidders) = ((turn.flow / kind.flow).min(1.0), self.bidders(turn));
            let own = (share * (vcs / bidders).min(1.0)).powi(vcs as i32);
            let spacing = self.spacing(turn).min(behind.overhang);
            let queued = behind.wait * (1.0 - own * spacing / behind.overhang.max(LEAST));
            let open = (for_channel * (1.0 - own) + queued * behind.spilt) * steadiness;
            let round =
                (cycle.mean * (bidders / (vcs * share)).min(rounds) - held.mean - spacing).max(0.0);
            let mean = if open > 0.0 { open * round / (open + round) } else { 0.0 };
            let clash = if vcs > 1.0 {
                CLASH * rate * (1.0 - share) * (1.0 - setting.saving())
            } else {
                0.0
            };
            waits[number] =
                with_variance(mean + clash, mean * 4.0 * cycle.second / (3.0 * vcs * cycle.mean));
            let buffered =
                if kind.role == Role::IntoHost { 0.0 } else { queued * (1.0 - behind.spilt) };
            queue.source_wait += turn.of_to * PASSED_BACK * (open - mean).max(0.0);
            queue.channel_wait += turn.of_to * (mean + clash + buffered);
        }
        queue
    }

    /// The heads that one input can offer at once.
    fn bidders(&self, turn: &Turn) -> f64 {
        let vcs = f64::from(self.setting.vcs[turn.from]);
        let is_host = self.setting.kinds.list[turn.from].role == Role::FromHost;
        if is_host { vcs.min(self.setting.per_host()) } else { vcs }
    }

    /// D₀, the part of the overhang that the channel before has put between two packets already.
    fn spacing(&self, turn: &Turn) -> f64 {
        let (setting, round_trip) = (self.setting, self.setting.credits.round_trips[turn.from]);
        if setting.design.waits_for_tail_credit {
            return round_trip + setting.setup - 1.0;
        }
        let short = round_trip - setting.depth - (setting.room() - 1.0).max(0.0) * setting.setup;
        setting.routing + setting.last_fill * short.max(0.0)
    }
}
