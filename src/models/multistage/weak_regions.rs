//! Where the multistage model strays from simulation. docs/accuracy.md measures them.

use super::{Multistage, Traffic, metrics};
use crate::models::{Method, WeakRegion};
use crate::report::Report;

fn is_busy(report: &Report) -> bool {
    report.metrics.get(&metrics::MAX_UTILIZATION.key) > Some(0.7)
}

pub(super) const ALL: &[WeakRegion<Multistage>] = &[
    WeakRegion {
        name: "Long messages and slow memories, by the paper's method",
        reason: "It understates the wait at a memory, so throughput is too high. The refined method is closer.",
        contains: |machine, _| {
            machine.method == Method::Paper
                && machine.request_packets > 1
                && machine.memory_time > machine.request_packets
        },
    },
    WeakRegion {
        name: "Two bottlenecks",
        reason: "Processors that think about as long as the memories serve split the queue with them, and the model misplaces it.",
        contains: |machine, report| {
            let processor = machine.think_time + f64::from(machine.request_packets - 1);
            let memory = f64::from(
                machine.memory_time.max(machine.request_packets).max(machine.reply_packets),
            );
            machine.think_time > 1.0
                && (0.7..1.6).contains(&(processor / memory))
                && is_busy(report)
        },
    },
    WeakRegion {
        name: "Few processors on each path",
        reason: "Under a permutation or a sparse matrix, requests come too regularly for mean value analysis.",
        contains: |machine, report| {
            let is_sparse =
                |row: &Vec<f64>| row.iter().any(|weight| 2.0 * weight > row.iter().sum());
            is_busy(report)
                && match machine.traffic {
                    Traffic::Uniform | Traffic::HotSpot => false,
                    Traffic::Transpose | Traffic::BitReversal => true,
                    Traffic::Matrix => machine.matrix.iter().flatten().any(is_sparse),
                }
        },
    },
    WeakRegion {
        name: "Finite buffers",
        reason: "The model takes every queue to be unbounded.",
        contains: |machine, _| machine.buffer.is_some(),
    },
];
