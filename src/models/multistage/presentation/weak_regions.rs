//! Where the multistage model strays from simulation. docs/accuracy.md measures them.

use crate::models::multistage::metrics;
use crate::models::multistage::parameters::Multistage;
use crate::models::{Method, WeakRegion};
use crate::network::traffic::Traffic;
use crate::report::Report;

fn is_busy(report: &Report) -> bool {
    report.metrics.get(&metrics::MAX_UTILIZATION.key) > Some(0.7)
}

pub(crate) const ALL: &[WeakRegion<Multistage>] = &[
    WeakRegion {
        name: "Long messages and slow memories, by the paper's method",
        reason: "It understates the wait at a memory, so throughput is too high. The refined \
                 method is closer.",
        metrics: &["latency", "throughput"],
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
        metrics: &["latency", "throughput"],
        contains: |model, report| {
            let processor = model.think_time + f64::from(model.request_packets - 1);
            let memory =
                f64::from(model.memory_time.max(model.request_packets).max(model.reply_packets));
            model.think_time > 1.0 && (0.7..1.6).contains(&(processor / memory)) && is_busy(report)
        },
    },
    WeakRegion {
        name: "Few processors on each path",
        reason: "Under a permutation or a sparse matrix, requests come too regularly for mean \
                 value analysis.",
        metrics: &["latency", "throughput"],
        contains: |model, report| {
            let is_sparse =
                |row: &Vec<f64>| row.iter().any(|weight| 2.0 * weight > row.iter().sum());
            is_busy(report)
                && match model.traffic {
                    Traffic::Uniform | Traffic::HotSpot => false,
                    Traffic::Matrix => model.matrix.iter().flatten().any(is_sparse),
                    _ => true,
                }
        },
    },
    WeakRegion {
        name: "Finite buffers",
        reason: "The model takes every queue to be unbounded.",
        metrics: &["latency", "throughput"],
        contains: |model, _| model.buffer.is_some(),
    },
];
