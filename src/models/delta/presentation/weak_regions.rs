//! Where the delta model strays from simulation. docs/accuracy.md measures them.

use crate::models::delta::metrics;
use crate::models::delta::parameters::{Delta, Resubmissions};
use crate::models::{Method, WeakRegion, is_past};

pub(crate) const ALL: &[WeakRegion<Delta>] = &[
    WeakRegion {
        name: "Frequent refusals, by the paper's method",
        reason: "It offers each stage a flow that was never thinned, so its throughput is too low, \
                 even inside its Cases. The refined method is closer.",
        metrics: &["latency", "throughput", "acceptance"],
        contains: |network, report| {
            let loses_much = report.metrics.get(&metrics::ACCEPTANCE.key) < Some(0.9);
            network.method == Method::Paper
                && network.stages > 1
                && (loses_much || network.load > 0.95)
        },
    },
    WeakRegion {
        name: "One place per queue, in a deep network",
        reason: "The flow between such stages is far from Poisson.",
        metrics: &["latency", "throughput", "acceptance"],
        contains: |network, _| network.buffer == 1 && network.stages > 3,
    },
    WeakRegion {
        name: "Resubmissions on top, near saturation",
        reason: "Retries come in bursts, and a small error in the saturation load makes a large \
                 one in latency.",
        metrics: &["latency", "throughput", "acceptance"],
        contains: |network, report| {
            network.resubmissions == Resubmissions::Extra && is_past(0.55, network.load, report)
        },
    },
];
