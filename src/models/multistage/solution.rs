//! The answer, as Rust callers get it.

use super::equations::analysis::{MeanResidence, MultistageAnalysis};
use super::equations::method::analyse;
use super::equations::qnm::CentreKind;
use super::parameters::Multistage;
use crate::report::Status;
use crate::report::bottleneck::Members;
use crate::schema::{Declared, InputError};

/// Approximate MVA routinely puts a saturated centre a little above 1. More than this is a fault.
const HIGHEST_UTILIZATION: f64 = 1.05;

/// The answer for a multistage network.
///
/// Times are in cycles and averaged over requests. Throughputs are in requests per cycle, for one
/// processor unless they say otherwise.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// [`Status::OutsideValidity`] if `max_utilization` is above 1.05. Never saturated.
    pub status: Status,
    /// From a request entering the network until all of its reply is back.
    pub latency: f64,
    /// The mean over the processors.
    pub throughput: f64,
    /// The sum over the processors.
    pub total_throughput: f64,
    /// That of the slowest processor.
    pub min_throughput: f64,
    /// That of the fastest processor.
    pub max_throughput: f64,
    /// The lead packet's time at each stage of the forward network, from the processors' side.
    pub forward_stages: Vec<f64>,
    /// The lead packet's time at each stage of the return network, from the processors' side.
    pub return_stages: Vec<f64>,
    /// From a request's lead packet reaching a memory until its reply can leave.
    pub memory_residence: f64,
    /// From a reply's lead packet arriving until the request that takes its place is sent.
    pub processor_residence: f64,
    /// That of the busiest port, memory or processor. The paper's method can put it above 1.
    pub max_utilization: f64,
    /// The latency of the hot processors, if there are any.
    pub hot_latency: Option<f64>,
    /// The mean throughput of the hot processors.
    pub hot_throughput: Option<f64>,
    /// The latency of the cold processors, if a hot spot leaves any.
    pub cold_latency: Option<f64>,
    /// The mean throughput of the cold processors.
    pub cold_throughput: Option<f64>,
}

impl Multistage {
    /// Solves the model. The paper's method ignores `buffer`. On a large omega network, both may
    /// round the number of hot processors. A [`Report`](crate::Report) warns of either.
    ///
    /// # Errors
    /// If a parameter is outside its range, `processors` is no power of `radix`, or the traffic
    /// does not fit the network. A tornado or neighbour pattern on a baseline network takes at most
    /// 256 processors.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.check_ranges()?;
        Ok(Solution::new(self, &analyse(self, &mut None)?))
    }
}

impl Solution {
    pub(super) fn new(model: &Multistage, analysis: &MultistageAnalysis) -> Self {
        let processors = f64::from(model.processors);
        let all = analysis.senders();
        let [hot, cold] =
            [Members::is_hot, Members::is_cold].map(|is_wanted| analysis.merged(is_wanted));
        let throughputs = || analysis.classes.iter().map(|class| class.throughput);
        let is_any_silent = all.processors < processors;
        let max_utilization =
            analysis.residences.iter().map(|(_, mean)| mean.utilization).fold(0.0, f64::max);
        let is_valid = analysis.has_converged && max_utilization <= HIGHEST_UTILIZATION;
        Self {
            status: if is_valid { Status::Ok } else { Status::OutsideValidity },
            latency: all.latency,
            throughput: analysis.total_throughput / processors,
            total_throughput: analysis.total_throughput,
            min_throughput: throughputs()
                .fold(if is_any_silent { 0.0 } else { f64::MAX }, f64::min),
            max_throughput: throughputs().fold(0.0, f64::max),
            forward_stages: analysis.along(CentreKind::Forward).map(MeanResidence::total).collect(),
            return_stages: analysis.along(CentreKind::Return).map(MeanResidence::total).collect(),
            memory_residence: analysis.memory_residence(),
            processor_residence: analysis.at(CentreKind::Processor).total(),
            max_utilization,
            hot_latency: hot.map(|hot| hot.latency),
            hot_throughput: hot.map(|hot| hot.throughput),
            cold_latency: cold.map(|cold| cold.latency),
            cold_throughput: cold.map(|cold| cold.throughput),
        }
    }
}
