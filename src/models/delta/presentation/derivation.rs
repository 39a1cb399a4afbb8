//! How the latency came about.

use crate::models::Method;
use crate::models::delta::equations::chain::{Case, Stage, StageChain};
use crate::models::delta::equations::paper::Retries;
use crate::models::delta::parameters::{Delta, Resubmissions, Retry};
use crate::report::derivation::Step;

pub(crate) fn steps(network: &Delta, chain: &StageChain) -> Vec<Step> {
    let (Some(latency), [first, .., last] | [first @ last]) = (chain.latency, &chain.stages[..])
    else {
        return vec![saturation(chain.flow)];
    };
    let mut steps = Vec::new();
    if let Some(limit) = chain.saturation_load {
        steps.extend([saturation(limit), backlog(first)]);
    } else {
        steps.extend(queue(network, 1, first));
    }
    if network.stages > 1 {
        steps.push(later_intensity(network, chain, last));
        if last != first {
            steps.extend(queue(network, network.stages, last));
        }
    }
    let (rate, stays) = (network.service_rate, chain.stages.iter().map(|stage| stage.stay).sum());
    let total = match (network.method, network.retry) {
        (Method::Paper, Retry::Source) => {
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
                "R is already weighted by the chance of a refusal, so the factor 1 − p \
                        counts it twice. We keep it as printed, since leaving it out was no closer \
                        to simulation.",
            )
        }
        (Method::Paper, Retry::PreviousStage) => Step::new(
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
        (Method::Refined, _) => Step::new(
            "Latency",
            "ours",
            "By Little's law, the packets held along one line, over the flow X that the line \
             delivers.",
        )
        .formula(r"\text{latency} = \frac{\sum_i N_i}{\mu X}")
        .filled(
            r"\frac{#}{# \times #}",
            &[chain.stages.iter().map(|stage| stage.occupancy).sum(), rate, chain.flow],
        )
        .departure(
            "The paper adds up stays and retries, which needs one of its three Cases. \
                    Little's law holds at any load.",
        ),
    };
    steps.push(total.gives(latency / rate, "time units"));
    steps
}

fn queue(network: &Delta, number: u32, stage: &Stage) -> [Step; 3] {
    let (r, places) = (stage.intensity, f64::from(network.buffer));
    [
        Step::new(
            format!("Blocking at stage {number}"),
            "eq 1",
            "A queue of L places at intensity r holds k packets with a chance in proportion to rᵏ. \
             It refuses those that find it full.",
        )
        .formula(r"B = \frac{r^L}{\sum_{k=0}^{L} r^k}")
        .filled(r"\frac{#^#}{\sum_{k=0}^# #^k}", &[r, places, places, r])
        .gives(stage.blocking, ""),
        Step::new(
            format!("Occupancy at stage {number}"),
            "eq 2",
            "The mean number of packets in that queue, with the one in service.",
        )
        .formula(r"N = \frac{\sum_{k=0}^{L} k\,r^k}{\sum_{k=0}^{L} r^k}")
        .filled(r"\frac{\sum_{k=0}^# k \times #^k}{\sum_{k=0}^# #^k}", &[places, r, places, r])
        .gives(stage.occupancy, "packets"),
        Step::new(
            format!("Stay at stage {number}"),
            "Little's law",
            "The packets present, over the rate at which they are let in.",
        )
        .formula(r"T = \frac{N}{r\,(1-B)}")
        .filled(r"\frac{#}{# \times (1-#)}", &[stage.occupancy, r, stage.blocking])
        .gives(stage.stay, "service times"),
    ]
}

fn later_intensity(network: &Delta, chain: &StageChain, last: &Stage) -> Step {
    let title = format!("Intensity at stage {}", network.stages);
    let before = &chain.stages[chain.stages.len() - 2];
    let step = match (network.method, network.retry) {
        (Method::Paper, _) => {
            let (source, meaning, formula) = match chain.case {
                Some(Case::Light) => (
                    "Case I, eq 4",
                    "Queues are seldom full, so the paper passes the whole load on to every stage.",
                    r"r = \rho",
                ),
                Some(Case::Heavy) => (
                    "Case II",
                    "Stage 1 is seldom empty, so it sends at its full service rate.",
                    "r = 1",
                ),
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
                    "The paper gives no formula in the gap between its Cases. We carry on with the \
                     nearer one.",
                )
            } else {
                step
            }
        }
        (Method::Refined, Retry::Source) => {
            Step::new(title, "ours", "Each stage is offered only what the stage before it let in.")
                .formula(r"r_z = r_{z-1}\,(1 - B_{z-1})")
                .filled(r"# \times (1 - #)", &[before.intensity, before.blocking])
                .departure(
                    "The paper offers every stage the whole load, or a full line, however much was \
                     refused on the way.",
                )
        }
        (Method::Refined, Retry::PreviousStage) => {
            let flow = match network.resubmissions {
                Resubmissions::Included => "X is found so that stage 1 lets in just as much.",
                Resubmissions::Extra => "X is the whole load.",
            };
            Step::new(
                title,
                "ours",
                format!(
                    "The last stage must be offered enough to deliver the flow X. Each stage \
                     before it is slowed by the factor (1 − B)/(1 + B) of the next. {flow}"
                ),
            )
            .formula(r"r_z = \frac{X}{1 - B_z}")
            .filled(r"\frac{#}{1 - #}", &[chain.flow, last.blocking])
            .departure("The addendum ignores that serving a packet again slows a queue down.")
        }
    };
    step.gives(last.intensity, "")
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

fn saturation(limit: f64) -> Step {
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
         whole load through.",
    )
    .formula(r"N_1 = \frac{v}{1 - v}")
    .filled(r"\frac{#}{1 - #}", &[first.utilization, first.utilization])
    .gives(first.occupancy, "packets")
}
