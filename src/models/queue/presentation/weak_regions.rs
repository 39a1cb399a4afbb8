//! Where the approximations stray. docs/accuracy.md measures them.

use crate::models::WeakRegion;
use crate::models::queue::equations::Case;
use crate::models::queue::metrics;
use crate::models::queue::parameters::{Method, Queue};

fn is_fitted(queue: &Queue) -> bool {
    matches!(Case::of(queue), Case::FiniteFitted(_))
}

fn is_scaled(queue: &Queue) -> bool {
    Case::of(queue) == Case::Other && !queue.is_saturated()
}

pub(crate) const ALL: &[WeakRegion<Queue>] = &[
    WeakRegion {
        name: "Bursty arrivals",
        reason: "Two moments say too little about bursts, so the wait may be far off either way. \
                 Simulate this queue.",
        metrics: &["latency", "wait", "queue_length"],
        contains: |queue, _| is_scaled(queue) && queue.arrival_scv > 1.5,
    },
    WeakRegion {
        name: "Smooth arrivals, by the two-moment fit",
        reason: "It lets them meet too often, so the wait is too high. The best method is closer.",
        metrics: &["latency", "wait", "queue_length"],
        contains: |queue, _| {
            is_scaled(queue) && queue.method == Method::TwoMoment && queue.arrival_scv < 0.75
        },
    },
    WeakRegion {
        name: "Short waits",
        reason: "Where few jobs wait, a scaled M/M/m wait can be off by a large factor, although \
                 the latency is close.",
        metrics: &["wait"],
        contains: |queue, report| {
            let wait = report.metrics.get(&metrics::WAIT.key);
            is_scaled(queue) && wait < Some(0.25 * queue.service_time)
        },
    },
    WeakRegion {
        name: "Very variable service, by the two-moment fit",
        reason: "With limited room, the shape of the service time's law matters, and the fit has \
                 another. The best method is exact.",
        metrics: &["latency", "wait", "queue_length", "blocking"],
        contains: |queue, _| is_fitted(queue) && queue.service_scv > 2.0,
    },
    WeakRegion {
        name: "Rare loss, by the two-moment fit",
        reason: "It depends on the longest services, which two moments do not describe, so it can \
                 be many times too high. The best method is exact.",
        metrics: &["blocking"],
        contains: |queue, report| {
            is_fitted(queue) && report.metrics.get(&metrics::BLOCKING.key) < Some(0.05)
        },
    },
];
