//! What the fat-tree and the hypercube report.

use crate::schema::Metric;

const FLOW: &str = "flits/cycle/processor";

pub(crate) const LATENCY: Metric = Metric::new(
    "latency",
    "Latency",
    "cycles",
    "The mean time from a message's creation until its last flit arrives.",
)
.headline();
pub(crate) const SATURATION_LOAD: Metric = Metric::new(
    "saturation_load",
    "Saturation load",
    FLOW,
    "The lowest load at which some channel is never idle.",
)
.headline()
.saturation_of("load");
pub(crate) const MAX_UTILIZATION: Metric = Metric::new(
    "max_utilization",
    "Peak utilisation",
    "",
    "The share of time for which worms hold the busiest channel, blocked or moving.",
)
.headline();
pub(crate) const MEAN_DISTANCE: Metric = Metric::new(
    "mean_distance",
    "Mean distance",
    "channels",
    "The mean length of a route, with its injection and ejection channels.",
)
.headline()
.exact();
pub(crate) const SOURCE_WAIT: Metric = Metric::new(
    "source_wait",
    "Source wait",
    "cycles",
    "The mean time that a message queues at its processor.",
);
pub(crate) const SOURCE_SERVICE: Metric = Metric::new(
    "source_service",
    "Source service",
    "cycles",
    "The mean time for which a worm holds its injection channel.",
);
pub(crate) const THROUGHPUT: Metric = Metric::new(
    "throughput",
    "Throughput",
    FLOW,
    "The traffic delivered, which below saturation equals the load.",
);

pub(super) const ALL: &[Metric] = &[
    LATENCY,
    SATURATION_LOAD,
    MAX_UTILIZATION,
    MEAN_DISTANCE,
    SOURCE_WAIT,
    SOURCE_SERVICE,
    THROUGHPUT,
];
