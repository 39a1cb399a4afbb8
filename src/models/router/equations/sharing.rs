//! How packets on different virtual channels share the links and the switch, upstream first.

use super::fitted::SAME_ROUTE;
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
}

/// The sharing on each kind, and on each turn.
pub(super) fn solve(setting: &Setting, load: f64) -> [Vec<Sharing>; 2] {
    let (kinds, length) = (setting.kinds, setting.length);
    let mut of_kinds = vec![Sharing::default(); kinds.list.len()];
    let mut of_turns = vec![Sharing::default(); kinds.turns.len()];
    let conflict = |turn: &Turn| {
        let lanes =
            1.0 / f64::from(setting.design.input_speedup) - 1.0 / setting.sharers(turn.from);
        let elsewhere = load * (kinds.list[turn.from].link_flow - turn.link_flow);
        (lanes * (1.0 - setting.saving()).powi(2) * elsewhere).clamp(0.0, NEARLY_FULL)
    };
    for (index, kind) in kinds.list.iter().enumerate() {
        let (busy, sharers) = ((load * kind.link_flow).min(NEARLY_FULL), setting.sharers(index));
        if busy == 0.0 {
            continue;
        }
        let stall = setting.stall(index);
        let moving = length / (length + (stall - setting.setup).max(0.0));
        let lost = |(_, turn): (usize, &Turn)| match conflict(turn) {
            0.0 => 0.0,
            conflict => turn.of_to * (-(-conflict).ln_1p() / conflict - 1.0),
        };
        let lost = busy * kinds.inputs(index).map(lost).sum::<f64>();
        let mut mean = Sharing::default();
        for (number, turn) in kinds.inputs(index) {
            let own = (load * turn.link_flow).min(busy);
            let others = busy - own;
            let blocked = (1.0 - SAME_ROUTE * kind.same_route) * conflict(turn) * (1.0 - others);
            let effective = busy + blocked.max(lost);
            let most =
                ((sharers * effective / busy - 1.0) * length - stall - setting.allocation).max(0.0);
            let before = of_kinds[turn.from].lag;
            let kept = most.min(before * (-setting.setup / (length + before)).exp());
            let slowdown = others / ((1.0 - effective) * (1.0 - own));
            let filled = if effective < 1.0 && most > 0.0 {
                -(-slowdown * moving * (length - 0.5) / most).exp_m1()
            } else {
                1.0
            };
            let delay = (most - kept) * filled
                + 2.0 * (1.0 - moving) * setting.depth * others * (sharers - 1.0).min(1.0);
            let head_wait = delay / length;
            of_turns[number] = Sharing { delay, head_wait, lag: kept + delay - head_wait };
            mean.delay += turn.of_to * delay;
            mean.head_wait += turn.of_to * head_wait;
            mean.lag += turn.of_to * of_turns[number].lag;
        }
        of_kinds[index] = mean;
    }
    [of_kinds, of_turns]
}
