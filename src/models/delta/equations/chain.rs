//! A queue of each stage, as either method finds it.

use super::refined::Refusals;
use crate::queueing::finite_markov::MarkovQueue;
use crate::report::Status;

/// One output queue of a stage.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// r, the rate at which packets come, over the rate at which the queue can pass them on.
    pub intensity: f64,
    /// B, the share of those packets that it refuses.
    pub blocking: f64,
    /// N, the mean number of packets that it holds.
    pub occupancy: f64,
    /// The share of time for which it holds any.
    pub utilization: f64,
    /// T, the residence time of a packet for one attempt, in service times.
    pub stay: f64,
}

impl From<MarkovQueue> for Stage {
    fn from(queue: MarkovQueue) -> Self {
        Self {
            intensity: queue.intensity,
            blocking: queue.full,
            occupancy: queue.present,
            utilization: queue.carried(),
            stay: queue.stay(),
        }
    }
}

/// The paper's Case that applies. The metric `region` is its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    /// None of them.
    Gap = 0,
    /// Case I: queues are seldom full.
    Light = 1,
    /// Case II: queues are seldom empty.
    Heavy = 2,
    /// Case III: long queues at a load of exactly 1.
    Balanced = 3,
}

/// What a method finds along one route, which by symmetry stands for all. The service rate is 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct StageChain {
    pub(crate) status: Status,
    pub(crate) stages: Vec<Stage>,
    /// X, the packets that one line delivers. The paper's formula can make it negative.
    pub(crate) flow: f64,
    pub(crate) latency: Option<f64>,
    pub(crate) saturation_load: Option<f64>,
    pub(crate) case: Option<Case>,
    /// By the refined method, the refusals at the last of several stages.
    pub(crate) last_refusals: Option<Refusals>,
}

impl StageChain {
    /// The first of the stages, from 1, whose queues hold the most.
    pub(crate) fn fullest_stage(&self) -> u32 {
        let stages = (1..).zip(self.stages.iter().map(|stage| stage.occupancy));
        stages
            .reduce(|best, next| if next.1 > best.1 { next } else { best })
            .map_or(1, |(stage, _)| stage)
    }
}
