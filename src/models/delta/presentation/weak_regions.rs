//! Where the delta model strays from simulation. docs/accuracy.md measures them.

use crate::models::delta::metrics;
use crate::models::delta::parameters::{Delta, Resubmissions, Retry};
use crate::models::{Method, WeakRegion, is_past};

pub(crate) const ALL: &[WeakRegion<Delta>] = &[
    WeakRegion {
        name: "Frequent refusals, by the paper's method",
        reason: "It offers each stage a flow that was never thinned, and ignores that retries keep \
                 queues busy. The refined method is closer.",
        metrics: &["latency", "throughput", "acceptance"],
        contains: |network, report| {
            let loses_much = report.metrics.get(&metrics::ACCEPTANCE.key) < Some(0.9);
            let heavy = if network.retry == Retry::PreviousStage { 0.8 } else { 0.95 };
            network.method == Method::Paper
                && network.stages > 1
                && (loses_much || network.load > heavy)
        },
    },
    WeakRegion {
        name: "Resubmissions on top, by the paper's method",
        reason: "It drops the packets that stage 1 refuses, where they would queue. The refined \
                 method is closer.",
        metrics: &["latency", "throughput", "acceptance"],
        contains: |network, report| {
            let loses_any = report.metrics.get(&metrics::ACCEPTANCE.key) < Some(0.99);
            (network.method, network.resubmissions) == (Method::Paper, Resubmissions::Extra)
                && loses_any
        },
    },
    WeakRegion {
        name: "Resubmissions on top, near saturation",
        reason: "Retries come in bursts, and a small error in the saturation load makes a large \
                 one in latency.",
        metrics: &["latency"],
        contains: |network, report| {
            is_past(if network.buffer <= 2 { 0.65 } else { 0.8 }, network.load, report)
        },
    },
];
