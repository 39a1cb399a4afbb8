//! The answer, as Rust callers get it.

use super::Multistage;
use super::analysis::{Analysis, Stay};
use super::centres::{Place, Which};
use crate::models::Model;
use crate::report::Status;
use crate::schema::InputError;

/// The model overshoots a full centre a little as a matter of course. More than this is a fault.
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
    /// That of the busiest port, memory or processor. The model can put it above 1.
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
    /// Solves the model. It ignores `buffer`, and on a very large omega network it may round the
    /// number of hot processors, of which a [`Report`](crate::Report) warns.
    ///
    /// # Errors
    /// If a parameter is outside its range, `processors` is no power of `radix`, or the traffic
    /// does not fit the network.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(Solution::new(self, &self.analyse()?))
    }
}

impl Solution {
    pub(super) fn new(machine: &Multistage, analysis: &Analysis) -> Self {
        let processors = f64::from(machine.processors);
        let [all, hot, cold] =
            [Which::All, Which::Hot, Which::Cold].map(|kind| analysis.merged(kind));
        let throughputs = || analysis.groups.iter().map(|group| group.throughput);
        let is_any_silent = all.is_none_or(|all| all.processors < processors);
        let max_utilization =
            analysis.stays.iter().map(|(_, stay)| stay.utilization).fold(0.0, f64::max);
        let is_valid = analysis.has_converged && max_utilization <= HIGHEST_UTILIZATION;
        Self {
            status: if is_valid { Status::Ok } else { Status::OutsideValidity },
            latency: all.map_or(0.0, |all| all.latency),
            throughput: analysis.total_throughput() / processors,
            total_throughput: analysis.total_throughput(),
            min_throughput: throughputs()
                .fold(if is_any_silent { 0.0 } else { f64::MAX }, f64::min),
            max_throughput: throughputs().fold(0.0, f64::max),
            forward_stages: analysis.along(Place::Forward).map(Stay::residence).collect(),
            return_stages: analysis.along(Place::Return).map(Stay::residence).collect(),
            memory_residence: analysis.stay(Place::Memory).residence(),
            processor_residence: analysis.stay(Place::Processor).residence(),
            max_utilization,
            hot_latency: hot.map(|hot| hot.latency),
            hot_throughput: hot.map(|hot| hot.throughput),
            cold_latency: cold.map(|cold| cold.latency),
            cold_throughput: cold.map(|cold| cold.throughput),
        }
    }
}
