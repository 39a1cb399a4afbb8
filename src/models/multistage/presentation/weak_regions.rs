//! Where the multistage model strays from simulation. docs/accuracy.md measures them.

use super::breakdowns::{blocked_time, network_utilization};
use crate::models::multistage::metrics;
use crate::models::multistage::parameters::Multistage;
use crate::models::{Method, WeakRegion};
use crate::network::traffic::Traffic;
use crate::report::Report;
use crate::schema::Metric;

const TIMES_AND_RATES: &[&str] = &["latency", "throughput", "memory_residence"];

fn value(report: &Report, metric: &Metric) -> f64 {
    report.metrics.get(&metric.key).unwrap_or(f64::NAN)
}

fn is_busy(report: &Report) -> bool {
    value(report, &metrics::MAX_UTILIZATION) > 0.7
}

/// Whether some processor sends most of its requests along one path.
fn has_few_paths(model: &Multistage) -> bool {
    let is_sparse = |row: &Vec<f64>| row.iter().any(|weight| 2.0 * weight > row.iter().sum());
    model.is_permutation()
        || (model.traffic == Traffic::Matrix && model.matrix.iter().flatten().any(is_sparse))
}

pub(crate) const ALL: &[WeakRegion<Multistage>] = &[
    WeakRegion {
        name: "Long messages and slow memories, by the paper's method",
        reason: "It understates the wait at a memory, so throughput is too high. The refined \
                 method is closer.",
        metrics: TIMES_AND_RATES,
        contains: |model, _| {
            model.method == Method::Paper
                && model.request_packets > 1
                && model.memory_time > model.request_packets
        },
    },
    WeakRegion {
        name: "Two bottlenecks",
        reason: "Processors that think about as long as the memories serve split the queue with \
                 them, and the model misplaces it.",
        metrics: TIMES_AND_RATES,
        contains: |model, report| {
            let processor = model.think_time + f64::from(model.request_packets - 1);
            let memory = model.memory_time.max(model.request_packets).max(model.reply_packets);
            model.method == Method::Paper
                && model.think_time > 1.0
                && (0.7..1.6).contains(&(processor / f64::from(memory)))
                && is_busy(report)
        },
    },
    WeakRegion {
        name: "Processors and network both nearly full",
        reason: "The queue could form at either, and a small error in their speeds moves much of \
                 it. Throughput is not affected.",
        metrics: &["latency", "memory_residence"],
        contains: |model, report| {
            let processor = model.think_time + f64::from(model.request_packets - 1);
            let can_queue = model.think_time > 1.0 || model.request_packets > model.reply_packets;
            model.method == Method::Refined
                && can_queue
                && model.outstanding >= 6
                && processor * value(report, &metrics::MIN_THROUGHPUT) > 0.9
                && network_utilization(report) > 0.8
        },
    },
    WeakRegion {
        name: "Few processors on each path",
        reason: "Under a permutation or a sparse matrix, requests come too regularly for mean \
                 value analysis.",
        metrics: TIMES_AND_RATES,
        contains: |model, report| {
            // Our equations for fixed paths need unbounded queues, and one memory for each path.
            let is_covered = model.method == Method::Refined
                && model.is_permutation()
                && model.memories_per_link == 1
                && model.buffer.is_none();
            has_few_paths(model) && !is_covered && is_busy(report)
        },
    },
    WeakRegion {
        name: "Finite buffers",
        reason: "The paper's method takes every queue to be unbounded. The refined method does \
                 not.",
        metrics: TIMES_AND_RATES,
        contains: |model, _| model.method == Method::Paper && model.buffer.is_some(),
    },
    WeakRegion {
        name: "Queues that are often full",
        reason: "Blocking ties the queues together, and the refined method solves them one by one. \
                 It errs most with one or two places, and where replies are longer than requests.",
        metrics: TIMES_AND_RATES,
        contains: |model, report| {
            // Around a hot spot, longer queues are simply full, which is easy to predict.
            let is_full_tree = model.traffic == Traffic::HotSpot && model.buffer > Some(3);
            !is_full_tree && blocked_time(report) > 0.05 * value(report, &metrics::LATENCY)
        },
    },
];
