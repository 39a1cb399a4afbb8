//! The steps of the refined method, followed through the first stage and the last.

use super::queue::queue;
use crate::models::delta::equations::chain::{Stage, StageChain};
use crate::models::delta::equations::refined::Refusals;
use crate::models::delta::parameters::{Delta, Resubmissions, Retry};
use crate::report::derivation::Step;

pub(super) fn steps(network: &Delta, chain: &StageChain, latency: f64) -> Vec<Step> {
    let mut steps = match chain.saturation_load {
        Some(limit) => vec![saturation(limit), backlog(&chain.stages[0])],
        None => queue(network, 1, &chain.stages[0]).into(),
    };
    if let (Some(refusals), [.., before, last]) = (chain.last_refusals, &chain.stages[..]) {
        let [intensity, refused] = match (network.resubmissions, network.retry) {
            (Resubmissions::Included, Retry::Source) => thinned(network, before, last, refusals),
            _ => retried(network, chain.flow, last, refusals),
        };
        steps.extend([intensity, time_full(network, last, refusals), refused]);
    }
    let (rate, held) = (network.service_rate, chain.stages.iter().map(|stage| stage.occupancy));
    let meaning = "By Little's law, the packets held along one line, over the flow X that the line \
                   delivers.";
    steps.push(
        Step::new("Latency", "ours", meaning)
            .formula(r"\text{latency} = \frac{\sum_i N_i}{\mu X}")
            .filled(r"\frac{#}{# \times #}", &[held.sum(), rate, chain.flow])
            .departure(
                "The paper adds up stays and retries, which needs one of its three Cases. Little's \
                 law holds at any load.",
            )
            .gives(latency / rate, "time units"),
    );
    steps
}

fn time_full(network: &Delta, last: &Stage, refusals: Refusals) -> Step {
    let (r, places) = (last.intensity, f64::from(network.buffer));
    let title = format!("Time for which stage {} is full", network.stages);
    Step::new(title, "eq 1", "The share of time for which one of its queues holds L packets.")
        .formula(r"P = \frac{r^L}{\sum_{k=0}^{L} r^k}")
        .filled(r"\frac{#^#}{\sum_{k=0}^# #^k}", &[r, places, places, r])
        .gives(refusals.full, "")
}

/// The last stage's intensity and blocking, where refused packets count as new ones.
fn thinned(network: &Delta, before: &Stage, last: &Stage, refusals: Refusals) -> [Step; 2] {
    let stage = network.stages;
    [
        Step::new(
            format!("Intensity at stage {stage}"),
            "ours",
            "Each stage is offered only what the stage before it let in.",
        )
        .formula(r"r_z = r_{z-1}\,(1 - B_{z-1})")
        .filled(r"# \times (1 - #)", &[before.intensity, before.blocking])
        .departure(
            "The paper offers every stage the whole load, or a full line, however much was refused \
             on the way.",
        )
        .gives(last.intensity, ""),
        Step::new(
            format!("Blocking at stage {stage}"),
            "ours",
            "Short queues send more evenly than a Poisson stream, which spares the share σ of the \
             refusals.",
        )
        .formula(r"B = (1 - \sigma)\,P")
        .filled(r"(1 - #) \times #", &[refusals.smoothing, refusals.full])
        .gives(last.blocking, ""),
    ]
}

/// The last stage's intensity and refusals, where a refused packet comes back to the same queue.
fn retried(network: &Delta, flow: f64, last: &Stage, refusals: Refusals) -> [Step; 2] {
    let (stage, Refusals { full, smoothing, retry_factor, .. }) = (network.stages, refusals);
    let meaning = match network.resubmissions {
        Resubmissions::Included => {
            "The last stage must be offered enough to deliver the flow X, which is found so that \
             stage 1 lets in just as much."
        }
        Resubmissions::Extra => {
            "The last stage must be offered enough to deliver the flow X, which is the whole load."
        }
    };
    [
        Step::new(format!("Intensity at stage {stage}"), "ours", meaning)
            .formula(r"r_z = \frac{X}{1 - P}")
            .filled(r"\frac{#}{1 - #}", &[flow, full])
            .gives(last.intensity, ""),
        Step::new(
            format!("Refusals at stage {stage}"),
            "ours",
            "Short queues send more evenly than a Poisson stream, which spares the share σ of the \
             refusals. A prompt retry tends to find the queue still full, which multiplies them by \
             R. The stage before must serve each packet 1 + F times.",
        )
        .formula(r"F = (1 - \sigma)\,\frac{P}{1 - P}\,R")
        .filled(r"(1 - #) \times \frac{#}{1 - #} \times #", &[smoothing, full, full, retry_factor])
        .departure(
            "The paper takes attempts to be independent, and ignores that they keep the earlier \
             queues busy.",
        )
        .gives(refusals.per_packet(), "per packet"),
    ]
}

pub(super) fn saturation(limit: f64) -> Step {
    Step::new(
        "Saturation load",
        "ours",
        "The flow X that a line delivers when stage 1 is never idle. A load at or above it has no \
         finite latency.",
    )
    .formula(r"\rho_{\text{sat}} = X \big|_{v = 1}")
    .gives(limit, "")
}

fn backlog(first: &Stage) -> Step {
    Step::new(
        "Backlog at stage 1",
        "ours",
        "Stage 1 has no limit, and is busy for the share v of the time that it takes to get the \
         whole load through. It then holds T packets, which is 1/(1 − v) less what it gains \
         because retries succeed more often from a long queue.",
    )
    .formula(r"N_1 = v\,T")
    .filled(r"# \times #", &[first.utilization, first.stay])
    .gives(first.occupancy, "packets")
}
