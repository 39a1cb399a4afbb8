//! What a closed network reports.

use super::network::Bank;
use super::parameters::Kind;
use crate::schema::Metric;

const CYCLE_HELP: &str =
    "The mean time that a job takes for one cycle: the jobs over the throughput.";
const RESPONSE_HELP: &str = "The part of a cycle that is not spent at delay stations.";

pub(crate) const THROUGHPUT: Metric = Metric::new(
    "throughput",
    "Throughput",
    "cycles/time unit",
    "The cycles that all jobs complete together.",
)
.headline();
pub(crate) const RESPONSE_TIME: Metric =
    Metric::new("response_time", "Response time", "time units", RESPONSE_HELP).headline();
pub(crate) const CYCLE_TIME: Metric =
    Metric::new("cycle_time", "Cycle time", "time units", CYCLE_HELP).headline();
pub(crate) const REWRITE_RATE: Metric = Metric::new(
    "rewrite_rate",
    "Rewrite rate",
    "rewrites/s",
    "The transactions that hit the cache and so rewrite a packet.",
);
pub(crate) const UTILIZATION: Metric = Metric::new(
    "*_utilization",
    "Utilisation of *",
    "",
    "The share of time for which a component is serving, and not waiting for an output. A delay \
     has none.",
);
pub(crate) const QUEUE_LENGTH: Metric = Metric::new(
    "*_queue_length",
    "Jobs at *",
    "jobs",
    "The mean number of jobs in the whole station, with those in service.",
);
pub(crate) const EMPTY_PROBABILITY: Metric = Metric::new(
    "*_empty_probability",
    "Empty share of *",
    "",
    "The probability that one component holds no job.",
);
pub(crate) const QUEUE_SD: Metric = Metric::new(
    "*_queue_sd",
    "Queue spread at *",
    "jobs",
    "The standard deviation of the number of jobs at one component.",
);

pub(super) const AGGREGATION: &[Metric] = &[
    THROUGHPUT,
    RESPONSE_TIME,
    CYCLE_TIME,
    UTILIZATION,
    QUEUE_LENGTH,
    EMPTY_PROBABILITY,
    QUEUE_SD,
];

pub(super) const ALICE: &[Metric] = &[
    Metric::new(
        "throughput",
        "Throughput",
        "transactions/s",
        "The cycles that all tasks complete together.",
    )
    .headline(),
    Metric::new("response_time", "Response time", "µs", RESPONSE_HELP).headline(),
    Metric::new("cycle_time", "Cycle time", "µs", CYCLE_HELP),
    REWRITE_RATE,
    UTILIZATION,
    QUEUE_LENGTH,
    EMPTY_PROBABILITY,
    QUEUE_SD,
];

/// The declared metrics, with each family spelt out for every station that has it.
pub(super) fn spelt_out(declared: &[Metric], banks: &[Bank]) -> Vec<Metric> {
    let mut all = Vec::new();
    for metric in declared {
        if metric.key.contains('*') {
            let has = |bank: &&Bank| bank.kind != Kind::Delay || metric.key != UTILIZATION.key;
            let own = |bank: &Bank| Metric {
                label: metric.of(&bank.title).label,
                ..metric.of(&bank.name)
            };
            all.extend(banks.iter().filter(has).map(own));
        } else {
            all.push(metric.clone());
        }
    }
    all
}
