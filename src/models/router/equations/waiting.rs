//! Eq 19 to 26: how long heads wait for virtual channels, and behind other packets in them.
//!
//! A channel has V virtual channels and λ packets a cycle. Each is held for A, and can take a
//! packet only every G. The difference D = G − A is its turnaround time.

use super::holding::Holding;
use super::symmetry::Turn;
use super::zero_load::{Equations, NEARLY_FULL};
use crate::models::router::design::Bursts;
use crate::network::switched::Role;
use crate::queueing::finite_general::Moments;
use crate::queueing::multi_server::Wait;

const LEAST: f64 = 1.0 - NEARLY_FULL;

/// What one class of channels adds to the waits.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Waiting {
    /// u, the largest share of time for which its link, its sender or its channels are needed.
    pub(crate) utilization: f64,
    /// The mean wait that it adds at the hosts.
    pub(crate) source_wait: f64,
    /// The mean wait for a channel, and in its buffer.
    pub(crate) channel_wait: f64,
}

/// Solves the queue for a class's virtual channels, and records the wait y of each turn into it.
pub(super) fn solve(
    equations: &Equations,
    index: usize,
    load: f64,
    holding: &Holding,
    waits: &mut [Moments],
) -> Waiting {
    let class = &equations.classes.list[index];
    let vcs = f64::from(equations.vcs[index]);
    let rate = load * class.flow / equations.length;
    let queue = ChannelQueue { equations, index, holding, vcs, rate };
    let mut waiting =
        if class.role == Role::FromHost { queue.at_host() } else { queue.in_router(waits) };
    waiting.channel_wait += queue.catching_up();
    // Eq 24: beyond the N packets that share the link, its M/D/1 queue waits at the hosts.
    let busy = (load * class.link_flow).min(NEARLY_FULL);
    let beyond = busy.powf(2.0 * equations.sharers[index]) * (1.0 - class.same_source);
    waiting.source_wait += beyond * equations.length / (2.0 * (1.0 - busy));
    // Eq 25, but for ρ*.
    waiting.utilization =
        waiting.utilization.max(rate * holding.cycle.mean / vcs).max(load * class.link_flow);
    waiting
}

/// One class of channels, at one load.
struct ChannelQueue<'a> {
    equations: &'a Equations<'a>,
    index: usize,
    holding: &'a Holding,
    /// V and λ.
    vcs: f64,
    rate: f64,
}

/// Head-of-line blocking: the wait behind earlier packets on the same virtual channel.
#[derive(Default)]
struct HeadOfLine {
    /// D.
    turnaround: f64,
    /// q, the mean wait.
    wait: f64,
    /// ε, the share of that wait which the buffer cannot hold, so that it blocks the sender.
    backpressure: f64,
}

impl ChannelQueue<'_> {
    /// Eq 19: W(X), the wait of an M/G/V queue with this service time.
    fn wait(&self, service: Moments) -> Wait {
        let offered = (self.rate * service.mean).min(NEARLY_FULL * self.vcs);
        Wait::new(self.equations.vcs[self.index], offered, service.mean, service.variance())
    }

    /// D = G − A.
    fn turnaround(&self) -> Moments {
        let Holding { held, cycle, next_wait, .. } = *self.holding;
        let variance = (cycle.variance() - held.variance()).max(next_wait.variance());
        Moments::with_variance(cycle.mean - held.mean, variance)
    }

    /// Eq 20: q = D(κνθ + C/(1 − C))/(1 − νD) and ε = exp(−σ⁺(1 − νD)/θ). A free channel is taken
    /// at the rate ν, θ is the residual of D, and C is the chance that all channels are held.
    fn head_of_line(&self, turnaround: Moments, busy: f64, all_held: f64) -> HeadOfLine {
        let Holding { held, cycle, slack, .. } = *self.holding;
        if self.equations.design.waits_for_tail_credit {
            let wait = (self.wait(cycle).mean() - self.wait(held).mean()).max(0.0);
            return HeadOfLine { turnaround: turnaround.mean, wait, backpressure: 1.0 };
        }
        if turnaround.mean < LEAST {
            return HeadOfLine::default();
        }
        let taken = self.rate / (self.vcs * (1.0 - busy).max(LEAST));
        let rest = (1.0 - taken * turnaround.mean).max(LEAST);
        let residual = cycle.mean.min(turnaround.second / (2.0 * turnaround.mean));
        let ahead = self.equations.fitted.residual * taken * residual
            + all_held / (1.0 - all_held).max(LEAST);
        HeadOfLine {
            turnaround: turnaround.mean,
            wait: turnaround.mean * ahead / rest,
            backpressure: (-slack.max(0.0) * rest / residual).exp(),
        }
    }

    /// Eq 21: a host sends one packet at a time, so it is a Geo/G/1 queue with the wait
    /// λ(EA² − A)/(2(1 − λA)).
    fn at_host(&self) -> Waiting {
        let Self { equations, index, vcs, rate, .. } = *self;
        let Holding { held, cycle, .. } = *self.holding;
        let busy = rate * held.mean;
        let mut turnaround = self.turnaround();
        let mut utilization = busy;
        if vcs > 1.0 && !equations.design.waits_for_tail_credit {
            // It comes back to a channel only after all the others.
            let alone = equations.setup + equations.length + equations.mean_stalls[index];
            let delayed =
                Moments::with_variance((cycle.mean - alone).max(0.0), turnaround.variance());
            turnaround = delayed.beyond(vcs * held.mean - alone);
            utilization += rate * turnaround.mean / vcs;
        }
        let blocking = self.head_of_line(turnaround, busy, busy.min(NEARLY_FULL).powf(vcs));
        let queued = rate * (held.second - held.mean).max(0.0) / (2.0 * (1.0 - busy).max(LEAST));
        Waiting {
            utilization,
            source_wait: queued + blocking.wait * blocking.backpressure,
            channel_wait: blocking.wait * (1.0 - blocking.backpressure),
        }
    }

    /// Eq 22: with endless bidders, a head would wait y∞ = (κW(A)(1 − π) + q′ε)(1 − κhλG/V), where
    /// π is the chance that packets of its own input hold every virtual channel. But it waits no
    /// longer than a round Z of all the heads that can bid at once, so y₀ = y∞Z/(y∞ + Z).
    fn in_router(&self, waits: &mut [Moments]) -> Waiting {
        let Self { equations, index, vcs, rate, .. } = *self;
        let Holding { held, cycle, .. } = *self.holding;
        let fitted = equations.fitted;
        let class = &equations.classes.list[index];
        let all_held = self.wait(held);
        let blocking =
            self.head_of_line(self.turnaround(), rate * held.mean / vcs, all_held.probability);
        let for_channel =
            all_held.mean() * fitted.channel_wait.max(1.0 / (vcs * class.effective_vc_classes));
        let mut randomness = 1.0;
        if !equations.design.waits_for_tail_credit {
            randomness -= fitted.same_route * class.same_route * (rate * cycle.mean / vcs).min(1.0);
        }
        let feeding =
            |turn: &Turn| f64::from(equations.vcs[turn.from]) * turn.of_to * class.flow / turn.flow;
        let all_bidders: f64 = equations.classes.inputs(index).map(|(_, turn)| feeding(turn)).sum();
        let most_bidders = all_bidders.min(equations.packets_per_host() / class.same_source);
        let rounds = (most_bidders / vcs).max(1.0);

        let mut waiting = Waiting::default();
        for (number, turn) in equations.classes.inputs(index) {
            let share = (turn.flow / class.flow).min(1.0);
            let bidders = self.bidders(turn);
            let held_by_own = (share * (vcs / bidders).min(1.0)).powi(vcs as i32);
            let spacing = self.spacing(turn).min(blocking.turnaround);
            let queued =
                blocking.wait * (1.0 - held_by_own * spacing / blocking.turnaround.max(LEAST));
            let unlimited =
                (for_channel * (1.0 - held_by_own) + queued * blocking.backpressure) * randomness;
            let round =
                (cycle.mean * (bidders / (vcs * share)).min(rounds) - held.mean - spacing).max(0.0);
            let mean = if unlimited > 0.0 { unlimited * round / (unlimited + round) } else { 0.0 };
            let clash = if vcs > 1.0 {
                fitted.clash * rate * (1.0 - share) * (1.0 - equations.saving())
            } else {
                0.0
            };
            let variance = mean * 4.0 * cycle.second / (3.0 * vcs * cycle.mean);
            waits[number] = Moments::with_variance(mean + clash, variance);
            let buffered = if class.role == Role::IntoHost {
                0.0
            } else {
                queued * (1.0 - blocking.backpressure)
            };
            waiting.source_wait += turn.of_to * fitted.passed_back * (unlimited - mean).max(0.0);
            waiting.channel_wait += turn.of_to * (mean + clash + buffered);
        }
        waiting
    }

    /// U, the heads that one input can offer at once.
    fn bidders(&self, turn: &Turn) -> f64 {
        let vcs = f64::from(self.equations.vcs[turn.from]);
        let is_host = self.equations.classes.list[turn.from].role == Role::FromHost;
        if is_host { vcs.min(self.equations.packets_per_host()) } else { vcs }
    }

    /// D₀, the part of the turnaround that the channel before has put between two packets already.
    fn spacing(&self, turn: &Turn) -> f64 {
        let equations = self.equations;
        let round_trip = equations.stalls.round_trips[turn.from];
        if equations.design.waits_for_tail_credit {
            return round_trip + equations.setup - 1.0;
        }
        let ahead = (equations.packets_per_buffer() - 1.0).max(0.0);
        let shortfall = round_trip - equations.depth - ahead * equations.setup;
        equations.routing + equations.last_fill * shortfall.max(0.0)
    }

    /// Eq 23: even where the far router keeps up on average, a packet may catch up with a slow
    /// one. That queue is taken as a random walk between an empty buffer and a full one.
    fn catching_up(&self) -> f64 {
        let Self { equations, index, vcs, rate, .. } = *self;
        let role = equations.classes.list[index].role;
        if equations.design.waits_for_tail_credit || role == Role::IntoHost || vcs == 1.0 {
            return 0.0;
        }
        let Holding { held, front, jitter, .. } = *self.holding;
        let spread = equations.fitted.spread;
        // A host takes its channels in turn.
        let gap = front - held.mean * if role == Role::FromHost { vcs } else { 1.0 };
        let overlap = f64::midpoint(gap, (gap * gap + spread * spread * jitter).sqrt());
        let met = equations.fitted.catching_up * rate / vcs * overlap;
        if met * overlap < LEAST {
            return 0.0;
        }
        let packets = equations.packets_per_buffer();
        let full = front * packets.powi(2) / (1.0 + packets);
        let drift = (2.0 * met - 1.0) * full / (met * overlap);
        full * if drift.abs() < 1e-4 { 0.5 } else { -1.0 / (-drift).exp_m1() - 1.0 / drift }
    }
}

/// Eq 26: adds the further wait of packets that come in bursts, upstream first. A stream that stays
/// together waits only as long as at its tightest channel, so each channel adds what the stream has
/// not waited already.
pub(super) fn add_bursts(equations: &Equations, load: f64, waiting: &mut [Waiting]) {
    let Some(bursts) = equations.design.bursts else { return };
    if load == 0.0 {
        return;
    }
    let Equations { classes, fitted, .. } = *equations;
    let mut so_far = vec![0.0; waiting.len()];
    for (index, class) in classes.list.iter().enumerate() {
        let mut busy = waiting[index].utilization;
        if class.role == Role::FromHost {
            // The host's packets leave its router more slowly while others use the next link.
            let pushback = classes.outputs(index).map(|(_, turn)| {
                let next = waiting[turn.to].utilization / f64::from(equations.design.input_speedup);
                turn.of_from * next.powi(4) * (1.0 - classes.list[turn.to].same_source)
            });
            busy = 1.0 - (1.0 - busy) * (-fitted.burst_pushback * pushback.sum::<f64>()).exp();
        }
        let service = busy * equations.length / (load * class.flow);
        let wait = burst_wait(bursts, busy.min(NEARLY_FULL), service, class.same_source);
        if class.role == Role::FromHost {
            waiting[index].source_wait += wait;
            so_far[index] = wait;
            continue;
        }
        let mut before = 0.0;
        let mut waited_together = 0.0;
        for (_, turn) in classes.inputs(index) {
            let staying = turn.flow / classes.list[turn.from].flow;
            before += turn.of_to * so_far[turn.from];
            waited_together += turn.of_to * so_far[turn.from] * staying;
        }
        let added = fitted.burst_wait * (wait - waited_together).max(0.0);
        waiting[index].channel_wait += added;
        so_far[index] = before + added;
    }
}

/// What bursts add to the wait at a queue whose packets come from 1/H hosts.
///
/// An interrupted Poisson stream at an M/M/1 queue finds ζ − 1 packets there, where
/// ζ − 1 = m(1 + aζτ/(ζ + τ)), m = u/(1 − u), a = √H·(1/φ − 1), and τ is the time over which a host
/// remembers whether it is on, in service times. With the residual of a fixed service as that unit,
/// it is right for light loads, and for long bursts it gives the wait of the fluid queue. Theory
/// has H for √H, but a host with a backlog stays on for longer than its burst.
fn burst_wait(bursts: Bursts, busy: f64, service: f64, same_source: f64) -> f64 {
    let unit = ((service - 1.0) / 2.0).max(1e-3);
    let memory = (bursts.cycles * (1.0 - bursts.duty) - 1.0).max(0.0) / unit;
    let steady = busy / (1.0 - busy);
    let excess = same_source.sqrt() * (1.0 / bursts.duty - 1.0);
    let half = (steady * excess * memory + 1.0 + steady - memory) / 2.0;
    let found = half + (half * half + (1.0 + steady) * memory).sqrt();
    (found - 1.0 - steady).max(0.0) * unit
}
