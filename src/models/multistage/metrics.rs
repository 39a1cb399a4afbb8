//! What a multistage network reports.

use crate::schema::Metric;

pub(super) const RATE: &str = "requests/cycle/processor";

const fn time(key: &'static str, label: &'static str, help: &'static str) -> Metric {
    Metric::new(key, label, "cycles", help)
}

const fn rate(key: &'static str, label: &'static str, help: &'static str) -> Metric {
    Metric::new(key, label, RATE, help)
}

pub(crate) const LATENCY: Metric = time(
    "latency",
    "Latency",
    "The mean time from a request entering the network until all of its reply is back.",
)
.headline();
pub(crate) const THROUGHPUT: Metric =
    rate("throughput", "Throughput", "The requests that a processor completes, on average.")
        .headline();
pub(crate) const MAX_UTILIZATION: Metric = Metric::new(
    "max_utilization",
    "Peak utilisation",
    "",
    "The share of time for which the busiest port, memory or processor works. The paper's \
     method can put it above 1.",
)
.headline();
pub(crate) const MEMORY_RESIDENCE: Metric = time(
    "memory_residence",
    "Time at memory",
    "The mean time from a request's lead packet reaching a memory until its reply can leave.",
)
.headline();
pub(crate) const PROCESSOR_RESIDENCE: Metric = time(
    "processor_residence",
    "Time at processor",
    "The mean time from a reply's lead packet arriving until the request that takes its place \
     enters the network.",
);
pub(crate) const TOTAL_THROUGHPUT: Metric = Metric::new(
    "total_throughput",
    "Total throughput",
    "requests/cycle",
    "The requests that all processors complete together.",
);
pub(crate) const MIN_THROUGHPUT: Metric =
    rate("min_throughput", "Lowest throughput", "The throughput of the slowest processor.");
pub(crate) const MAX_THROUGHPUT: Metric =
    rate("max_throughput", "Highest throughput", "The throughput of the fastest processor.");
pub(crate) const HOT_LATENCY: Metric =
    time("hot_latency", "Hot latency", "The latency of the processors that favour the hot spot.");
pub(crate) const HOT_THROUGHPUT: Metric = rate(
    "hot_throughput",
    "Hot throughput",
    "The throughput of a processor that favours the hot spot.",
);
pub(crate) const COLD_LATENCY: Metric =
    time("cold_latency", "Cold latency", "The latency of the processors that avoid the hot spot.");
pub(crate) const COLD_THROUGHPUT: Metric = rate(
    "cold_throughput",
    "Cold throughput",
    "The throughput of a processor that avoids the hot spot.",
);
pub(crate) const FORWARD_STAGE: Metric = time(
    "forward_stage_*",
    "Time at forward stage *",
    "The mean time that a request's lead packet spends at a stage. Stage 1 is by the processors.",
);
pub(crate) const RETURN_STAGE: Metric = time(
    "return_stage_*",
    "Time at return stage *",
    "The mean time that a reply's lead packet spends at a stage. Stage 1 is by the processors.",
);

/// The metrics that every scenario has.
pub(super) const OVERALL: &[Metric] = &[
    LATENCY,
    THROUGHPUT,
    MAX_UTILIZATION,
    MEMORY_RESIDENCE,
    PROCESSOR_RESIDENCE,
    TOTAL_THROUGHPUT,
    MIN_THROUGHPUT,
    MAX_THROUGHPUT,
];

pub(super) const ALL: &[Metric] = &[
    LATENCY,
    THROUGHPUT,
    MAX_UTILIZATION,
    MEMORY_RESIDENCE,
    PROCESSOR_RESIDENCE,
    TOTAL_THROUGHPUT,
    MIN_THROUGHPUT,
    MAX_THROUGHPUT,
    HOT_LATENCY,
    HOT_THROUGHPUT,
    COLD_LATENCY,
    COLD_THROUGHPUT,
    FORWARD_STAGE,
    RETURN_STAGE,
];
