//! What a wormhole network reports.

use crate::schema::Metric;

const FLOW: &str = "flits/cycle/host";

pub(crate) const LATENCY: Metric = Metric::new(
    "latency",
    "Latency",
    "cycles",
    "The mean time from a worm's creation until its tail is delivered.",
)
.headline();
pub(crate) const SATURATION_LOAD: Metric = Metric::new(
    "saturation_load",
    "Saturation load",
    FLOW,
    "The lowest load at which worms reach some buffer faster than they can leave it.",
)
.headline()
.saturation_of("load");
pub(crate) const IDEAL_THROUGHPUT: Metric = Metric::new(
    "ideal_throughput",
    "Ideal throughput",
    FLOW,
    "The load that would fill the busiest link with flits. No buffer or switch can do better on \
     these routes.",
)
.headline()
.exact();
pub(crate) const MAX_LINK_UTILIZATION: Metric = Metric::new(
    "max_link_utilization",
    "Peak link load",
    "",
    "The flits per cycle on the busiest link. Time for which a blocked worm holds it is not \
     counted.",
)
.headline()
.exact();
pub(crate) const SOURCE_WAIT: Metric = Metric::new(
    "source_wait",
    "Source wait",
    "cycles",
    "The mean time that a worm queues at its host and in the first buffer.",
);
pub(crate) const THROUGHPUT: Metric = Metric::new(
    "throughput",
    "Throughput",
    FLOW,
    "The traffic delivered for each host that sends, on average, which below saturation equals the \
     load.",
);
pub(crate) const MEAN_HOPS: Metric = Metric::new(
    "mean_hops",
    "Mean distance",
    "links",
    "The mean number of links on a route, with the two host links.",
)
.exact();
pub(crate) const ZERO_LOAD_LATENCY: Metric = Metric::new(
    "zero_load_latency",
    "Zero-load latency",
    "cycles",
    "The latency of a worm that never waits: its length plus the delay of its links.",
)
.exact();

pub(super) const ALL: &[Metric] = &[
    LATENCY,
    SATURATION_LOAD,
    IDEAL_THROUGHPUT,
    MAX_LINK_UTILIZATION,
    SOURCE_WAIT,
    THROUGHPUT,
    MEAN_HOPS,
    ZERO_LOAD_LATENCY,
];
