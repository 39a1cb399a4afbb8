//! From the queue of each stage to the answer.

use super::equations;
use super::equations::chain::{Stage, StageChain};
use super::parameters::Delta;
use crate::models::Model;
use crate::report::Status;
use crate::schema::InputError;

/// The largest buffer that sizing tries.
pub(super) const LARGEST_SIZED: u32 = 1024;

/// The answer for a delta network. Times are in the unit of the service rate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// [`Status::OutsideValidity`] if none of the paper's Cases holds, or its throughput is
    /// negative.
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

impl Delta {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(Solution { min_buffer: self.least_buffer(), ..self.scaled(&equations::solve(self)) })
    }

    /// The answer for the whole network at its own service rate, without the sizing.
    pub(super) fn scaled(&self, chain: &StageChain) -> Solution {
        let flow = chain.flow.max(0.0);
        Solution {
            status: chain.status,
            latency: chain.latency.map(|latency| latency / self.service_rate),
            throughput: self.sources() * self.service_rate * flow,
            acceptance: (flow / self.load).min(1.0),
            saturation_load: chain.saturation_load,
            region: chain.case.map(|case| case as u8),
            min_buffer: None,
            stages: chain.stages.clone(),
        }
    }

    pub(super) fn has_target(&self) -> bool {
        self.target_acceptance.or(self.target_latency).is_some()
    }

    /// Tries each buffer in turn, since latency is not monotone in it.
    pub(super) fn least_buffer(&self) -> Option<u32> {
        for buffer in (1..=LARGEST_SIZED).take_while(|_| self.has_target()) {
            let sized = Self { buffer, ..self.clone() };
            let Some(chain) = equations::solve_if_ok(&sized) else { continue };
            let Solution { acceptance, latency, .. } = sized.scaled(&chain);
            if self.target_acceptance.is_none_or(|least| acceptance >= least)
                && self.target_latency.is_none_or(|most| latency.is_some_and(|time| time <= most))
            {
                return Some(buffer);
            }
            // Once no queue ever fills, more room changes nothing.
            if chain.stages.iter().all(|stage| stage.blocking < 1e-20) {
                break;
            }
        }
        None
    }
}
