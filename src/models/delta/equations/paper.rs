//! The equations of Makrucki and Mudge (1982) and of their addendum, in the report's order.
//!
//! Each of z stages is an M/M/1/L queue at intensity r_i. From eq 1 and 2, in [`MarkovQueue`], it
//! refuses a share B_i of its packets (the report's p_Li), admits A_i = 1 − B_i, and keeps each for
//! T_i. The load is ρ, and times are in service times.

use super::chain::{Case, Stage, StageChain};
use crate::models::delta::parameters::{Delta, Retry};
use crate::queueing::finite_markov::MarkovQueue;
use crate::report::Status;

/// Case I holds up to ρ = (ε/(1 + ε))^(1/(L + 1)) (eq 4), where a queue passes on nearly all of
/// its input.
pub(crate) fn light_load_limit(network: &Delta) -> f64 {
    (network.tolerance / (1.0 + network.tolerance)).powf(1.0 / (f64::from(network.buffer) + 1.0))
}

/// Case II holds from the load at which p₀ = ε, where a queue sends at nearly its service rate.
pub(crate) fn heavy_load_limit(network: &Delta) -> f64 {
    MarkovQueue::intensity_when_empty(network.tolerance, network.buffer)
}

/// Case III holds at ρ = 1 if p₀ = 1/(L + 1) ≤ ε.
pub(crate) fn has_balanced_case(network: &Delta) -> bool {
    1.0 / (f64::from(network.buffer) + 1.0) <= network.tolerance
}

/// The Case that applies, given the queue of stage 1. Where two do, it is Case I.
fn case(network: &Delta, first: &MarkovQueue) -> Case {
    if network.load == 1.0 {
        if has_balanced_case(network) { Case::Balanced } else { Case::Gap }
    } else if network.load <= light_load_limit(network) {
        Case::Light
    } else if first.empty <= network.tolerance {
        Case::Heavy
    } else {
        Case::Gap
    }
}

/// PDT = ΣT_i + R(1 − p)/p (eq 5), when a refused packet goes back to its source.
fn latency_from_source(stages: &[Stage]) -> f64 {
    let Retries { success, lost, failure } = Retries::over(stages);
    stages.iter().map(|stage| stage.stay).sum::<f64>() + lost * failure / success
}

/// The terms of eq 5.
pub(crate) struct Retries {
    /// p = Π A_i, the probability of crossing without a refusal.
    pub(crate) success: f64,
    /// R = Σ B_i (Π_{j<i} A_j)(Σ_{j<i} T_j), the time lost to a refusal (eq 6).
    pub(crate) lost: f64,
    /// 1 − p, as a sum, since the difference loses its digits when p is near 1.
    pub(crate) failure: f64,
}

impl Retries {
    pub(crate) fn over(stages: &[Stage]) -> Self {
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

/// X = ρ − Σ r_i·B_i, the throughput of one line (NTP over nμ). It can be negative.
fn flow(first: &MarkovQueue, later: &MarkovQueue, stages: u32) -> f64 {
    first.carried() - f64::from(stages - 1) * later.intensity * later.full
}

/// PDT = T_z + Σ T_{i−1}/A_i (addendum), when a refused packet goes back one stage.
fn latency_from_previous_stage(stages: &[Stage]) -> f64 {
    let passes = stages.windows(2).map(|pair| pair[0].stay / (1.0 - pair[1].blocking));
    passes.sum::<f64>() + stages[stages.len() - 1].stay
}

/// Stage 1 is at the load ρ. Later stages are at ρ too in Case I, and at 1 in Cases II and III.
pub(super) fn solve_paper(network: &Delta) -> StageChain {
    let first = MarkovQueue::new(network.load, network.buffer);
    let case = case(network, &first);
    let is_seldom_idle = case == Case::Heavy || network.load >= 1.0;
    let later = if is_seldom_idle { MarkovQueue::new(1.0, network.buffer) } else { first };
    let mut stages = vec![Stage::from(later); network.stages as usize];
    stages[0] = first.into();

    let latency = match network.retry {
        Retry::Source => latency_from_source(&stages),
        Retry::PreviousStage => latency_from_previous_stage(&stages),
    };
    let flow = flow(&first, &later, network.stages);
    StageChain {
        status: if case == Case::Gap || flow < 0.0 { Status::OutsideValidity } else { Status::Ok },
        stages,
        flow,
        latency: Some(latency),
        saturation_load: None,
        case: Some(case),
        last_refusals: None,
    }
}
