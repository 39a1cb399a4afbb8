//! How packets on different virtual channels share the links and the switch, upstream first.
//!
//! For a turn from link a to link b, ρ_a, ρ_b and ρ_ab are loads in flits per cycle, and
//! o = ρ_b − ρ_ab is what other inputs send to b.

use super::fitted::{
    BUBBLES, CONFLICT, HIDDEN_BY_STALL, LINK_QUEUE, MISSPECULATION, SAME_LINK, SAME_ROUTE,
};
use super::kinds::Turn;
use super::setting::{NEARLY_FULL, Setting};

/// What sharing costs the packets of a turn, or on average those of a channel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sharing {
    /// δ, the time that this switch adds to the packet.
    pub(crate) delay: f64,
    /// η = δ/L, the head's part of that.
    pub(crate) head_wait: f64,
    /// ℓ, how far the tail has fallen behind the head through sharing, here and upstream.
    pub(crate) lag: f64,
    /// With an internal speedup, the wait of its flits at the start of the link.
    pub(crate) link_wait: f64,
    /// ρ*, the load of the link with the cycles that the allocator loses.
    pub(super) effective_load: f64,
    /// The variance of δ.
    pub(super) variance: f64,
}

/// One kind of channel, at one load.
struct Output<'a> {
    setting: &'a Setting<'a>,
    index: usize,
    load: f64,
    /// ρ_b.
    busy: f64,
    /// The load that grants which go unused add to its link, and that failed speculation adds.
    unmatched: f64,
    wasted: f64,
}

/// The sharing on each kind, and on each turn.
pub(super) fn solve(setting: &Setting, load: f64) -> [Vec<Sharing>; 2] {
    let kinds = setting.kinds;
    let mut of_kinds = vec![Sharing::default(); kinds.list.len()];
    let mut of_turns = vec![Sharing::default(); kinds.turns.len()];
    for index in 0..kinds.list.len() {
        let (output, mut mean) = (Output::new(setting, index, load), Sharing::default());
        for (number, turn) in kinds.inputs(index).filter(|_| output.busy > 0.0) {
            let sharing = output.share(turn, of_kinds[turn.from].lag);
            mean.delay += turn.of_to * sharing.delay;
            mean.head_wait += turn.of_to * sharing.head_wait;
            mean.lag += turn.of_to * sharing.lag;
            mean.link_wait += turn.of_to * sharing.link_wait;
            mean.effective_load += turn.of_to * sharing.effective_load;
            mean.variance += turn.of_to * sharing.variance;
            of_turns[number] = sharing;
        }
        of_kinds[index] = mean;
    }
    [of_kinds, of_turns]
}

/// i = (1/I − 1/V_a)(ρ_a − ρ_ab), the chance that a flit's input of the switch is sending
/// elsewhere, with an input speedup of I. A switch with an internal speedup has time for both.
fn conflict(setting: &Setting, turn: &Turn, load: f64) -> f64 {
    let channels = f64::from(setting.vcs[turn.from]) * setting.kinds.list[turn.from].classes;
    let lanes = 1.0 / f64::from(setting.design.input_speedup) - 1.0 / channels;
    let elsewhere = load * (setting.kinds.list[turn.from].link_flow - turn.link_flow);
    (lanes.max(0.0) * elsewhere * (1.0 - 2.0 * setting.saving())).clamp(0.0, NEARLY_FULL)
}

impl<'a> Output<'a> {
    /// An input that has a Poisson number of other grants, and sends elsewhere with chance i,
    /// turns down −ln(1 − i)/i − 1 grants for each that it accepts.
    fn new(setting: &'a Setting, index: usize, load: f64) -> Self {
        let kind = &setting.kinds.list[index];
        let busy = (load * kind.link_flow).min(NEARLY_FULL);
        let (mut refusals, mut rivals) = (0.0, 0.0);
        for (_, turn) in setting.kinds.inputs(index) {
            let conflict = conflict(setting, turn, load);
            if conflict > 1e-9 {
                refusals += turn.of_to * (-(-conflict).ln_1p() / conflict - 1.0);
            }
            rivals += turn.of_to * (1.0 - turn.flow / kind.flow);
        }
        // With one channel, the head that wins it wins the switch too.
        let can_fail = setting.design.is_speculative() && setting.vcs[index] > 1;
        let failures = MISSPECULATION * busy * busy * rivals / f64::from(setting.vcs[index]);
        let wasted = if can_fail { failures.max(0.0) * (1.0 - setting.saving()) } else { 0.0 };
        Self { setting, index, load, busy, unmatched: busy * refusals, wasted }
    }

    /// The link is a processor-sharing queue with the load ρ* = ρ_b + max(i(1 − o), unmatched),
    /// which slows a packet by g = (o + i/2) / ((1 − ρ*)(1 − ρ_ab)). That leaves out what the
    /// link before has charged for the same company. With at most N packets sharing, the lag stops
    /// at M = (Nρ*/ρ_b − 1)L, so δ = (M − m)(1 − exp(−gL/M)), where m is the lag that it has.
    fn share(&self, turn: &Turn, lag_before: f64) -> Sharing {
        let Self { setting, index, busy, .. } = *self;
        let (kind, length) = (&setting.kinds.list[index], setting.length);
        let own = (self.load * turn.link_flow).min(busy);
        let (others, conflict) = (busy - own, conflict(setting, turn, self.load));
        let lost = (conflict * (1.0 - others)).max(self.unmatched);
        let effective = busy + self.wasted + CONFLICT * (1.0 - SAME_ROUTE * kind.same_route) * lost;

        let sharers = setting.sharers[index];
        let hidden = HIDDEN_BY_STALL * setting.stalls[index] + setting.allocation;
        let most = ((sharers * effective / busy - 1.0) * length - hidden).max(0.0);
        // The tail catches up while the head is routed, and while it waits.
        let pause = setting.setup + length * busy / (2.0 * (1.0 - busy) * sharers + 1.0);
        let kept = most.min(lag_before * (-pause / (length + lag_before)).exp());

        let moving = length / (length + setting.credits.gaps[index]);
        let unfilled = if effective < 1.0 && most > 0.0 {
            // A packet that others have spread out already loses less by sharing again.
            let parted = 1.0 - turn.link_flow / setting.kinds.list[turn.from].link_flow;
            let slowdown = (others + conflict / 2.0)
                * (1.0 - SAME_LINK * own / busy * (1.0 - kind.same_route))
                / ((1.0 - effective) * (1.0 - own) * (1.0 + parted * kept / length));
            (-slowdown * moving * (length - 0.5) / most).exp()
        } else {
            0.0
        };
        // Without spare credits, each cycle that a flit loses delays all that follow it.
        let bubbles =
            BUBBLES * (1.0 - moving) * length * effective.min(1.0) * (sharers - 1.0).min(1.0);
        let delay = (most - kept) * (1.0 - unfilled) * (1.0 - setting.saving() / 2.0) + bubbles;
        let head_wait = delay / length;
        Sharing {
            delay,
            head_wait,
            lag: kept + delay - head_wait,
            link_wait: self.link_wait(own),
            effective_load: effective,
            variance: delay * (delay + length) * unfilled,
        }
    }

    /// Behind a switch that outruns it, the link is an M/G/1 queue, as far as its credits reach.
    fn link_wait(&self, own: f64) -> f64 {
        let setting = self.setting;
        if setting.design.internal_speedup == 1 {
            return 0.0;
        }
        let residual = setting.mean(|packet| packet.flits * packet.flits) / (2.0 * setting.length);
        let wait = LINK_QUEUE * residual * (self.busy - own) / ((1.0 - self.busy) * (1.0 - own));
        let credits = f64::from(setting.vcs[self.index]) * setting.depth;
        wait * credits / (wait + credits)
    }
}
