//! What one queue reports. Times are those of the jobs that are admitted.

use crate::schema::Metric;

pub(super) const TIME: &str = "time units";

pub(super) const LATENCY: Metric =
    Metric::new("latency", "Latency", TIME, "The mean stay of an admitted job: wait and service.")
        .headline();
pub(super) const WAIT: Metric =
    Metric::new("wait", "Wait", TIME, "The mean time from admission to the start of service.")
        .headline();
pub(super) const QUEUE_LENGTH: Metric = Metric::new(
    "queue_length",
    "Jobs present",
    "jobs",
    "The mean number of jobs, with those in service.",
)
.headline();
pub(super) const BLOCKING: Metric = Metric::new(
    "blocking",
    "Blocking",
    "",
    "The share of arrivals that find no room and are lost.",
);
pub(super) const THROUGHPUT: Metric =
    Metric::new("throughput", "Throughput", "jobs/time unit", "The rate of admitted jobs.");
pub(super) const UTILIZATION: Metric =
    Metric::new("utilization", "Utilisation", "", "The share of time for which a server is busy.");
pub(super) const WAIT_PROBABILITY: Metric = Metric::new(
    "wait_probability",
    "Probability of waiting",
    "",
    "The share of admitted jobs that find every server busy. Given where exact, without a clock.",
);
pub(super) const EMPTY_PROBABILITY: Metric = Metric::new(
    "empty_probability",
    "Empty share",
    "",
    "The share of time with no job present. Given where exact, without a clock.",
);
pub(super) const WAIT_P95: Metric = Metric::new(
    "wait_p95",
    "95th percentile wait",
    TIME,
    "The wait that 95% of admitted jobs do not exceed. Given for M/M/m/K, M/M/m, M/G/m/m and \
     M/D/1.",
);
pub(super) const WAIT_P99: Metric =
    Metric::new("wait_p99", "99th percentile wait", TIME, "The same for 99%.");
pub(super) const SATURATION_LOAD: Metric = Metric::new(
    "saturation_load",
    "Saturation load",
    "",
    "The load from which a queue without a limit grows without end.",
)
.saturation_of("load")
.exact();

pub(super) const ALL: &[Metric] = &[
    LATENCY,
    WAIT,
    QUEUE_LENGTH,
    BLOCKING,
    THROUGHPUT,
    UTILIZATION,
    WAIT_PROBABILITY,
    EMPTY_PROBABILITY,
    WAIT_P95,
    WAIT_P99,
    SATURATION_LOAD,
];
