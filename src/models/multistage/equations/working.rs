//! Values from inside each way of solving, for the worked calculation.

use super::qnm::CentreKind;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Working {
    /// Its terms are in the mean residences. A processor may be a finite-source queue.
    MeanValues { has_finite_source: bool },
    /// For the processors that wait longest.
    SinglePath(SlowestServer),
    /// For the queue that blocks most.
    Blocking(BlockingQueue),
}

/// The one server at which a processor with a single path queues.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SlowestServer {
    /// d
    pub(crate) paths: f64,
    /// T
    pub(crate) service_time: f64,
    /// v
    pub(crate) variability: f64,
    /// That of one processor.
    pub(crate) throughput: f64,
    pub(crate) wait: f64,
}

/// One finite queue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BlockingQueue {
    pub(crate) kind: CentreKind,
    /// T
    pub(crate) service_time: f64,
    /// h
    pub(crate) blocked: f64,
    /// r
    pub(crate) load: f64,
    /// v
    pub(crate) variability: f64,
    /// K
    pub(crate) places: f64,
    /// ρ
    pub(crate) utilization: f64,
    /// The share of the offered messages that it holds back.
    pub(crate) blocking: f64,
    /// The mean number of messages behind the head.
    pub(crate) waiting: f64,
}
