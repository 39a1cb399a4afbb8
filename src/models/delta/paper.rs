//! The paper's three Cases, and its addendum.

use super::solution::Line;
use super::{Delta, Retry, Stage};
use crate::queueing::finite_markov::MarkovQueue;
use crate::report::Status;

/// What returning to the source costs.
pub(super) struct Retries {
    /// p = Π A_i, the chance of crossing without a refusal.
    pub(super) success: f64,
    /// R = Σ B_i (Π_{j<i} A_j)(Σ_{j<i} T_j), the time lost to a refusal (eq 6).
    pub(super) lost: f64,
    /// 1 − p, summed so that it does not cancel.
    pub(super) failure: f64,
}

impl Retries {
    pub(super) fn over(stages: &[Stage]) -> Self {
        let mut retries = Self { success: 1.0, lost: 0.0, failure: 0.0 };
        let mut elapsed = 0.0;
        for stage in stages {
            retries.lost += stage.blocking * retries.success * elapsed;
            retries.failure += stage.blocking * retries.success;
            retries.success *= 1.0 - stage.blocking;
            elapsed += stage.stay;
        }
        retries
    }
}

impl Delta {
    /// (ε/(1 + ε))^(1/(L + 1)) (eq 4): up to this load, a queue's output is nearly its input.
    pub(super) fn light_load_limit(&self) -> f64 {
        (self.tolerance / (1.0 + self.tolerance)).powf(1.0 / (f64::from(self.buffer) + 1.0))
    }

    /// The load at which p₀ = ε: from there on, a queue's output is nearly its service rate.
    pub(super) fn heavy_load_limit(&self) -> f64 {
        MarkovQueue::intensity_when_empty(self.tolerance, self.buffer)
    }

    /// Whether a queue at a load of 1 is seldom empty, as Case III needs.
    pub(super) fn has_balanced_case(&self) -> bool {
        1.0 / (f64::from(self.buffer) + 1.0) <= self.tolerance
    }

    /// Stage 1 is at the load ρ. Later stages are at ρ too in Case I, and at 1 in the others.
    ///
    /// Latency is ΣT_i + R(1 − p)/p (eq 5) or, by the addendum, T_z + Σ T_{i−1}/A_i. The flow is
    /// X = ρ − Σ r_i B_i.
    pub(super) fn by_cases(&self) -> Line {
        let first = MarkovQueue::new(self.load, self.buffer);
        let region = if self.load == 1.0 {
            if self.has_balanced_case() { 3 } else { 0 }
        } else if self.load <= self.light_load_limit() {
            1
        } else if first.empty <= self.tolerance {
            2
        } else {
            0
        };
        let is_busy = region == 2 || self.load >= 1.0;
        let later = if is_busy { MarkovQueue::new(1.0, self.buffer) } else { first };
        let mut stages = vec![Stage::from(later); self.stages as usize];
        stages[0] = first.into();

        let latency = match self.retry {
            Retry::Source => {
                let Retries { success, lost, failure } = Retries::over(&stages);
                stages.iter().map(|stage| stage.stay).sum::<f64>() + lost * failure / success
            }
            Retry::PreviousStage => {
                let passes = stages.windows(2).map(|pair| pair[0].stay / (1.0 - pair[1].blocking));
                passes.sum::<f64>() + stages[stages.len() - 1].stay
            }
        };
        let flow = first.carried() - f64::from(self.stages - 1) * later.intensity * later.full;
        let status = if region == 0 || flow < 0.0 { Status::OutsideValidity } else { Status::Ok };
        Line {
            status,
            stages,
            flow,
            latency: Some(latency),
            saturation_load: None,
            region: Some(region),
        }
    }
}
