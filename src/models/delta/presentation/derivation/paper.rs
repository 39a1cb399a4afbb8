//! The steps of the paper's method.

use super::queue::queue;
use crate::models::delta::equations::chain::{Case, Stage, StageChain};
use crate::models::delta::equations::paper::Retries;
use crate::models::delta::parameters::{Delta, Retry};
use crate::report::derivation::Step;

pub(super) fn steps(network: &Delta, chain: &StageChain, latency: f64) -> Vec<Step> {
    let (first, last) = (&chain.stages[0], &chain.stages[chain.stages.len() - 1]);
    let mut steps = Vec::from(queue(network, 1, first));
    if network.stages > 1 {
        steps.push(later_intensity(network, chain).gives(last.intensity, ""));
        if last != first {
            steps.extend(queue(network, network.stages, last));
        }
    }
    let (rate, stays) = (network.service_rate, chain.stages.iter().map(|stage| stage.stay).sum());
    let total = match network.retry {
        Retry::Source => {
            let retries = Retries::over(&chain.stages);
            steps.extend(retry_steps(&retries, first, last, network.stages));
            Step::new(
                "Latency",
                "eq 5",
                "One pass through every stage, plus the time lost to a refusal for each failed \
                 attempt.",
            )
            .formula(r"\text{latency} = \frac{1}{\mu}\left(\sum_i T_i + R\,\frac{1-p}{p}\right)")
            .filled(
                r"\frac{1}{#}\left(# + # \times \frac{#}{#}\right)",
                &[rate, stays, retries.lost, retries.failure, retries.success],
            )
            .departure(
                "R is already weighted by the chance of a refusal, so the factor 1 − p counts it \
                 twice. We keep it as printed, since leaving it out was no closer to simulation.",
            )
        }
        Retry::PreviousStage => Step::new(
            "Latency",
            "addendum",
            "A packet is served again at a stage until the next one takes it, which needs 1/(1 − \
             B) attempts. The last stage is never refused.",
        )
        .formula(concat!(
            r"\text{latency} = \frac{1}{\mu}",
            r"\left(T_z + \sum_{i=2}^{z} \frac{T_{i-1}}{1-B_i}\right)"
        ))
        .filled(r"\frac{1}{#}\left(# + #\right)", &[rate, last.stay, latency - last.stay]),
    };
    steps.push(total.gives(latency / rate, "time units"));
    steps
}

fn later_intensity(network: &Delta, chain: &StageChain) -> Step {
    let title = format!("Intensity at stage {}", network.stages);
    let (source, meaning, formula) = match chain.case {
        Some(Case::Light) => (
            "Case I, eq 4",
            "Queues are seldom full, so the paper passes the whole load on to every stage.",
            r"r = \rho",
        ),
        Some(Case::Heavy) => {
            ("Case II", "Stage 1 is seldom empty, so it sends at its full service rate.", "r = 1")
        }
        Some(Case::Balanced) => (
            "Case III",
            "At a load of exactly 1, a long queue is seldom empty and seldom full.",
            "r = 1",
        ),
        _ => (
            "ours",
            "None of the paper's Cases holds at this load, so the result is doubtful.",
            r"r = \min(\rho, 1)",
        ),
    };
    let step = Step::new(title, source, meaning).formula(formula);
    if chain.case == Some(Case::Gap) {
        step.departure(
            "The paper gives no formula in the gap between its Cases. We carry on with the nearer \
             one.",
        )
    } else {
        step
    }
}

/// Every stage after the first is like `later`.
fn retry_steps(retries: &Retries, first: &Stage, later: &Stage, stages: u32) -> [Step; 2] {
    let (terms, values) = match stages {
        1 => ("0", &[][..]),
        2 => (r"# \times (1 - #) \times #", &[later.blocking, first.blocking, first.stay][..]),
        _ => (
            r"# \times (1 - #) \times # + \dots",
            &[later.blocking, first.blocking, first.stay][..],
        ),
    };
    [
        Step::new(
            "Chance of getting through",
            "eq 5",
            "An attempt succeeds if no stage refuses it.",
        )
        .formula(r"p = \prod_{i=1}^{z} (1 - B_i)")
        .filled("(1 - #)(1 - #)^#", &[first.blocking, later.blocking, f64::from(stages - 1)])
        .gives(retries.success, ""),
        Step::new(
            "Time lost to a refusal",
            "eq 6",
            "A packet that stage i refuses has wasted its stays at all the stages before.",
        )
        .formula(r"R = \sum_{i=2}^{z} B_i \prod_{j<i} (1 - B_j) \sum_{j<i} T_j")
        .filled(terms, values)
        .gives(retries.lost, "service times"),
    ]
}
