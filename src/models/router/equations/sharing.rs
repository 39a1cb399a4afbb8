//! Eq 10 to 14: how packets on different virtual channels share the links and the switch. They are
//! solved upstream first.
//!
//! For a turn from link a to link b, ρ_a, ρ_b and ρ_ab are loads in flits per cycle, and
//! o = ρ_b − ρ_ab is what other inputs send to b.

use super::symmetry::Turn;
use super::zero_load::{Equations, NEARLY_FULL};

/// What sharing costs the packets of a turn, or on average those of a channel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sharing {
    /// δ, the time that this switch adds to the packet.
    pub(crate) delay: f64,
    /// η = δ/L, the head's part of that.
    pub(crate) head_wait: f64,
    /// ℓ, how far the tail has fallen behind the head through sharing, here and upstream.
    pub(crate) lag: f64,
    /// χ: with an internal speedup, the wait of its flits at the start of the link.
    pub(crate) link_wait: f64,
    /// ρ*, the load of the link with the cycles that the allocator loses.
    pub(super) effective_load: f64,
    /// The variance of δ.
    pub(super) variance: f64,
}

/// The sharing on each class, and on each turn.
pub(super) fn solve(equations: &Equations, load: f64) -> [Vec<Sharing>; 2] {
    let classes = equations.classes;
    let mut of_classes = vec![Sharing::default(); classes.list.len()];
    let mut of_turns = vec![Sharing::default(); classes.turns.len()];
    for index in 0..classes.list.len() {
        let output = OutputPort::new(equations, index, load);
        if output.busy == 0.0 {
            continue;
        }
        let mut mean = Sharing::default();
        for (number, turn) in classes.inputs(index) {
            let sharing = output.share(turn, of_classes[turn.from].lag);
            mean.delay += turn.of_to * sharing.delay;
            mean.head_wait += turn.of_to * sharing.head_wait;
            mean.lag += turn.of_to * sharing.lag;
            mean.link_wait += turn.of_to * sharing.link_wait;
            mean.effective_load += turn.of_to * sharing.effective_load;
            mean.variance += turn.of_to * sharing.variance;
            of_turns[number] = sharing;
        }
        of_classes[index] = mean;
    }
    [of_classes, of_turns]
}

/// Eq 10: α = (1/I − 1/(kV)_a)⁺(ρ_a − ρ_ab)(1 − 2ω), the chance that a flit's input of the switch
/// is sending elsewhere. A switch with an internal speedup has time for both.
fn input_conflict(equations: &Equations, turn: &Turn, load: f64) -> f64 {
    let input = &equations.classes.list[turn.from];
    let channels = f64::from(equations.vcs[turn.from]) * input.effective_vc_classes;
    let other_channels = 1.0 / f64::from(equations.design.input_speedup) - 1.0 / channels;
    let elsewhere = load * (input.link_flow - turn.link_flow);
    (other_channels.max(0.0) * elsewhere * (1.0 - 2.0 * equations.saving())).clamp(0.0, NEARLY_FULL)
}

/// The output of a switch to one class of channels, at one load.
struct OutputPort<'a> {
    equations: &'a Equations<'a>,
    index: usize,
    load: f64,
    /// ρ_b.
    busy: f64,
    /// The load that grants add to its link when their input turns them down.
    unused_grants: f64,
    /// The load that heads add when they win the switch and no channel.
    misspeculation: f64,
}

impl<'a> OutputPort<'a> {
    /// Eq 11, for what all inputs have in common. An input that has a Poisson number of other
    /// grants, and sends elsewhere with chance α, turns down −ln(1 − α)/α − 1 for each that it
    /// accepts.
    fn new(equations: &'a Equations, index: usize, load: f64) -> Self {
        let class = &equations.classes.list[index];
        let busy = (load * class.link_flow).min(NEARLY_FULL);
        let mut refusals = 0.0;
        let mut from_other_inputs = 0.0;
        for (_, turn) in equations.classes.inputs(index) {
            let conflict = input_conflict(equations, turn, load);
            if conflict > 1e-9 {
                refusals += turn.of_to * (-(-conflict).ln_1p() / conflict - 1.0);
            }
            from_other_inputs += turn.of_to * (1.0 - turn.flow / class.flow);
        }
        // With one channel, the head that wins it wins the switch too.
        let vcs = equations.vcs[index];
        let misspeculation = if equations.design.is_speculative() && vcs > 1 {
            let failures =
                equations.fitted.misspeculation * busy * busy * from_other_inputs / f64::from(vcs);
            failures.max(0.0) * (1.0 - equations.saving())
        } else {
            0.0
        };
        Self { equations, index, load, busy, unused_grants: busy * refusals, misspeculation }
    }

    /// The link is a processor-sharing queue of at most N packets, with the load ρ*.
    ///
    /// - Eq 11: ρ* = ρ_b + misspeculation + κ(1 − κh)·max(α(1 − o), unused grants).
    /// - Eq 12: the lag stops at M = ((Nρ*/ρ_b − 1)L − κd̄ − v)⁺, and the packet comes with m.
    /// - Eq 13: sharing slows it by g, so δ = (M − m)(1 − exp(−gμ(L − ½)/M)) + bubbles.
    fn share(&self, turn: &Turn, lag_before: f64) -> Sharing {
        let Self { equations, index, busy, .. } = *self;
        let Equations { fitted, length, .. } = *equations;
        let class = &equations.classes.list[index];
        let own = (self.load * turn.link_flow).min(busy);
        let others = busy - own;
        let conflict = input_conflict(equations, turn, self.load);
        let lost = (conflict * (1.0 - others)).max(self.unused_grants);
        let losses = fitted.conflict * (1.0 - fitted.same_route * class.same_route) * lost;
        let effective = busy + self.misspeculation + losses;

        let sharers = equations.sharers[index];
        let hidden = fitted.hidden_by_stall * equations.mean_stalls[index] + equations.allocation;
        let most_lag = ((sharers * effective / busy - 1.0) * length - hidden).max(0.0);
        // The tail catches up while the head is routed, and while it waits.
        let pause = equations.setup + length * busy / (2.0 * (1.0 - busy) * sharers + 1.0);
        let kept_lag = most_lag.min(lag_before * (-pause / (length + lag_before)).exp());

        let moving = length / (length + equations.stalls.gaps[index]);
        // ψ, the share of the possible further lag that the packet escapes.
        let unreached = if effective < 1.0 && most_lag > 0.0 {
            // Packets from its own input slowed it on the link before, and do not count again.
            let competing_load = (others + conflict / 2.0)
                * (1.0 - fitted.same_link * own / busy * (1.0 - class.same_route));
            // A packet that others have spread out already loses less by sharing again.
            let turning_away = 1.0 - turn.link_flow / equations.classes.list[turn.from].link_flow;
            let slowdown = competing_load
                / ((1.0 - effective) * (1.0 - own) * (1.0 + turning_away * kept_lag / length));
            (-slowdown * moving * (length - 0.5) / most_lag).exp()
        } else {
            0.0
        };
        // Without spare credits, each cycle that a flit loses delays all that follow it.
        let bubbles = fitted.bubbles
            * (1.0 - moving)
            * length
            * effective.min(1.0)
            * (sharers - 1.0).min(1.0);
        let delay =
            (most_lag - kept_lag) * (1.0 - unreached) * (1.0 - equations.saving() / 2.0) + bubbles;
        let head_wait = delay / length;
        Sharing {
            delay,
            head_wait,
            lag: kept_lag + delay - head_wait,
            link_wait: self.link_wait(own),
            effective_load: effective,
            variance: delay * (delay + length) * unreached,
        }
    }

    /// Eq 14: behind a switch that outruns it, the link is an M/G/1 queue with the wait χ₀, as far
    /// as its credits reach: χ = χ₀VB/(χ₀ + VB).
    fn link_wait(&self, own: f64) -> f64 {
        let Self { equations, index, busy, .. } = *self;
        if equations.design.internal_speedup == 1 {
            return 0.0;
        }
        let residual = equations.mean(|it| it.flits * it.flits) / (2.0 * equations.length);
        let wait =
            equations.fitted.link_queue * residual * (busy - own) / ((1.0 - busy) * (1.0 - own));
        let credits = f64::from(equations.vcs[index]) * equations.depth;
        wait * credits / (wait + credits)
    }
}
