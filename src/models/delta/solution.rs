//! From the queue of each stage to the answer.

use super::{Delta, Resubmissions};
use crate::models::{Method, Model};
use crate::queueing::finite_markov::MarkovQueue;
use crate::report::Status;
use crate::schema::InputError;

/// The largest buffer that sizing tries.
pub(super) const LARGEST_SIZED: u32 = 1024;

/// The answer for a delta network. Times are in the unit of the service rate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// [`Status::OutsideValidity`] if none of the paper's Cases holds or its throughput is negative.
    pub status: Status,
    /// The mean time that a packet spends in the network. `None` when saturated.
    pub latency: Option<f64>,
    /// The packets that the whole network delivers in a unit of time.
    pub throughput: f64,
    /// The share of the offered load that is delivered.
    pub acceptance: f64,
    /// The most load that can be carried, by the refined method with resubmissions on top.
    pub saturation_load: Option<f64>,
    /// The paper's Case that applies, from 1 to 3, or 0 for none. `None` by the refined method.
    pub region: Option<u8>,
    /// The least buffer that meets the targets, if any are given and any up to 1024 does.
    pub min_buffer: Option<u32>,
    /// A queue of each stage, from the sources on. Empty when saturated.
    pub stages: Vec<Stage>,
}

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
    /// T, the time that a packet stays for one attempt, in service times.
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

/// What a method finds, for one line and a service rate of 1.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub(super) status: Status,
    pub(super) stages: Vec<Stage>,
    /// X, which the paper can put below zero.
    pub(super) flow: f64,
    pub(super) latency: Option<f64>,
    pub(super) saturation_load: Option<f64>,
    pub(super) region: Option<u8>,
}

impl Line {
    /// The first of the stages, from 1, whose queues hold the most.
    pub(super) fn fullest_stage(&self) -> u32 {
        let stages = (1..).zip(self.stages.iter().map(|stage| stage.occupancy));
        stages
            .reduce(|best, next| if next.1 > best.1 { next } else { best })
            .map_or(1, |(stage, _)| stage)
    }
}

impl Delta {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(Solution { min_buffer: self.least_buffer(), ..self.scaled(&self.line()) })
    }

    pub(super) fn line(&self) -> Line {
        match (self.method, self.resubmissions) {
            (Method::Paper, _) => self.by_cases(),
            (Method::Refined, Resubmissions::Included) => self.balanced(),
            (Method::Refined, Resubmissions::Extra) => self.balanced_with_backlog(),
        }
    }

    /// The answer for the whole network at its own service rate, without the sizing.
    pub(super) fn scaled(&self, line: &Line) -> Solution {
        let flow = line.flow.max(0.0);
        Solution {
            status: line.status,
            latency: line.latency.map(|latency| latency / self.service_rate),
            throughput: self.sources() * self.service_rate * flow,
            acceptance: (flow / self.load).min(1.0),
            saturation_load: line.saturation_load,
            region: line.region,
            min_buffer: None,
            stages: line.stages.clone(),
        }
    }

    pub(super) fn has_target(&self) -> bool {
        self.target_acceptance.or(self.target_latency).is_some()
    }

    /// Tries each buffer in turn, since latency is not monotone in it.
    pub(super) fn least_buffer(&self) -> Option<u32> {
        let suffices = |buffer: &u32| {
            let sized = Self { buffer: *buffer, ..self.clone() };
            let Solution { status, acceptance, latency, .. } = sized.scaled(&sized.line());
            status == Status::Ok
                && self.target_acceptance.is_none_or(|least| acceptance >= least)
                && self.target_latency.is_none_or(|most| latency.is_some_and(|time| time <= most))
        };
        self.has_target().then(|| (1..=LARGEST_SIZED).find(suffices)).flatten()
    }
}
