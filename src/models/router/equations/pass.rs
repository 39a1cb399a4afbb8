//! The equations at one load: once upstream first, and once downstream first.

use super::holding::{self, Downstream, Holding};
use super::setting::Setting;
use super::sharing::{self, Sharing};
use super::waiting::{self, Queue};
use crate::queueing::finite_general::Moments;
use crate::queueing::root::rising_root;

/// The state of each kind. Past saturation, only the utilisations mean anything.
#[derive(Debug)]
pub(crate) struct Pass {
    pub(crate) sharing: Vec<Sharing>,
    pub(crate) holding: Vec<Holding>,
    pub(crate) queues: Vec<Queue>,
}

impl Pass {
    pub(super) fn new(setting: &Setting, load: f64) -> Self {
        let ([sharing, of_turns], count) =
            (sharing::solve(setting, load), setting.kinds.list.len());
        let mut known = Downstream {
            of_turns: &of_turns,
            waits: vec![Moments::ZERO; of_turns.len()],
            blocking: vec![Moments::ZERO; count * setting.credits.reach],
        };
        let (mut holding, mut queues) =
            (vec![Holding::default(); count], vec![Queue::default(); count]);
        for index in (0..count).rev() {
            holding[index] = holding::solve(setting, index, sharing[index], &mut known);
            queues[index] = waiting::solve(setting, index, load, &holding[index], &mut known.waits);
        }
        Self { sharing, holding, queues }
    }

    pub(super) fn utilization(&self) -> f64 {
        self.queues.iter().map(|queue| queue.utilization).fold(0.0, f64::max)
    }
}

/// The load at which the largest utilisation reaches 1, to a relative `tolerance`.
pub(super) fn saturation_load(setting: &Setting, tolerance: f64) -> f64 {
    // Utilisations grow as the load or faster, so their logarithms are nearly straight.
    let excess = |log_load: f64| Pass::new(setting, log_load.exp()).utilization().ln();
    let ideal = 1.0 / setting.kinds.largest_flow();
    let mut low = 0.5 * ideal;
    while let utilization @ 1.0.. = Pass::new(setting, low).utilization() {
        low /= 1.5 * utilization.min(1e3);
    }
    // From 1 upwards, a relative error in the root is about the same in the load.
    let root =
        rising_root(1.0, 1.0 + (ideal / low).ln(), tolerance, |at| excess(at - 1.0 + low.ln()));
    (low * (root - 1.0).exp()).min(ideal)
}
