//! What a network of virtual-channel routers reports.

use crate::schema::Metric;

const FLOW: &str = "flits/cycle/host";

pub(crate) const LATENCY: Metric = Metric::new(
    "latency",
    "Latency",
    "cycles",
    "The mean time from a packet's creation until its tail is delivered.",
)
.headline();
pub(crate) const SATURATION_LOAD: Metric = Metric::new(
    "saturation_load",
    "Saturation load",
    FLOW,
    "The lowest load at which some link, or its virtual channels, can no longer keep up.",
)
.headline()
.saturation_of("load");
pub(crate) const IDEAL_THROUGHPUT: Metric = Metric::new(
    "ideal_throughput",
    "Ideal throughput",
    FLOW,
    "The load that would fill the busiest link with flits. No router does better on these routes.",
)
.headline()
.exact();
pub(crate) const ZERO_LOAD_LATENCY: Metric = Metric::new(
    "zero_load_latency",
    "Zero-load latency",
    "cycles",
    "The latency of a packet that meets no other: pipelines, wires and serialisation.",
)
.headline();
pub(crate) const MAX_LINK_UTILIZATION: Metric = Metric::new(
    "max_link_utilization",
    "Peak link load",
    "",
    "The flits per cycle that the busiest link is offered.",
)
.exact();
pub(crate) const SOURCE_WAIT: Metric = Metric::new(
    "source_wait",
    "Source wait",
    "cycles",
    "The mean time until a packet's head leaves its host. The rest is the network latency.",
);
pub(crate) const CHANNEL_WAIT: Metric = Metric::new(
    "channel_wait",
    "Channel wait",
    "cycles",
    "The mean time for which a head waits for virtual channels, or behind other packets in them.",
);
pub(crate) const THROUGHPUT: Metric = Metric::new(
    "throughput",
    "Throughput",
    FLOW,
    "The traffic delivered for each host that sends, on average. Below saturation it is the load.",
);
pub(crate) const MEAN_HOPS: Metric = Metric::new(
    "mean_hops",
    "Mean distance",
    "links",
    "The mean number of links on a route, with the two host links: one more than its routers.",
)
.exact();

pub(super) const ALL: &[Metric] = &[
    LATENCY,
    SATURATION_LOAD,
    IDEAL_THROUGHPUT,
    ZERO_LOAD_LATENCY,
    MAX_LINK_UTILIZATION,
    SOURCE_WAIT,
    CHANNEL_WAIT,
    THROUGHPUT,
    MEAN_HOPS,
];
