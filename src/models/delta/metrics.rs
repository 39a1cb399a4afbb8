//! What a delta network reports.

use crate::schema::Metric;

const RATE: &str = "packets/time unit";

pub(crate) const LATENCY: Metric = Metric::new(
    "latency",
    "Latency",
    "time units",
    "The mean time that a packet spends in the network, with any retries (the paper's PDT).",
)
.headline();
pub(crate) const THROUGHPUT: Metric = Metric::new(
    "throughput",
    "Throughput",
    RATE,
    "The packets that the whole network delivers (the paper's NTP), never below zero.",
)
.headline();
pub(crate) const ACCEPTANCE: Metric =
    Metric::new("acceptance", "Acceptance", "", "The share of the offered load that is delivered.")
        .headline();
pub(crate) const SATURATION_LOAD: Metric = Metric::new(
    "saturation_load",
    "Saturation load",
    "",
    "The most load that can be carried when resubmissions come on top of it. Refined method only.",
)
.headline()
.saturation_of("load");
pub(super) const MIN_BUFFER: Metric = Metric::new(
    "min_buffer",
    "Least buffer",
    "packets",
    "The least buffer up to 1024 whose status is ok and that meets the targets, or 0 if none does.",
)
.headline();
pub(super) const RAW_THROUGHPUT: Metric = Metric::new(
    "raw_throughput",
    "Throughput as printed",
    RATE,
    "The paper's formula, which can be negative.",
);
pub(super) const REGION: Metric = Metric::new(
    "region",
    "Case",
    "",
    "The paper's Case that applies: 1 light load, 2 heavy load, 3 a load of exactly 1, or 0 none.",
);
pub(super) const LIGHT_LOAD_LIMIT: Metric = Metric::new(
    "light_load_limit",
    "End of Case I",
    "",
    "The highest load at which the paper's queues are seldom full.",
)
.validity_limit_of("load");
pub(super) const HEAVY_LOAD_LIMIT: Metric = Metric::new(
    "heavy_load_limit",
    "Start of Case II",
    "",
    "The lowest load at which the paper's queues are seldom empty.",
)
.validity_limit_of("load");
pub(super) const BALANCED_LOAD: Metric = Metric::new(
    "balanced_load",
    "Case III",
    "",
    "The load of 1, where the buffer is large enough for the paper's Case III to hold at it.",
);

pub(super) const ALL: &[Metric] = &[
    LATENCY,
    THROUGHPUT,
    ACCEPTANCE,
    SATURATION_LOAD,
    MIN_BUFFER,
    RAW_THROUGHPUT,
    REGION,
    LIGHT_LOAD_LIMIT,
    HEAVY_LOAD_LIMIT,
    BALANCED_LOAD,
];
