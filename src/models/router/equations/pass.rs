//! The equations at one load: once upstream first, and once downstream first.

use super::holding::{self, Downstream, Holding};
use super::setting::Setting;
use super::sharing::{self, Sharing};
use super::waiting::{self, Queue};
use crate::queueing::finite_general::Moments;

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
            sums: Vec::new(),
        };
        let (mut holding, mut queues) =
            (vec![Holding::default(); count], vec![Queue::default(); count]);
        for index in (0..count).rev() {
            holding[index] = holding::solve(setting, index, sharing[index], &mut known);
            queues[index] = waiting::solve(setting, index, load, &holding[index], &mut known.waits);
            queues[index].utilization =
                queues[index].utilization.max(sharing[index].effective_load);
        }
        Self { sharing, holding, queues }
    }

    pub(super) fn utilization(&self) -> f64 {
        self.queues.iter().map(|queue| queue.utilization).fold(0.0, f64::max)
    }
}
