//! What a queueing network reports.

use super::equations::bounds::Bounds;
use super::network::Network;
use crate::schema::Metric;

pub(super) const TIME: &str = "time units";
pub(super) const RATE: &str = "jobs/time unit";
/// With up to so many classes, the page shows the response time of each.
const MOST_IN_HEADLINE: usize = 3;

pub(super) const THROUGHPUT: Metric =
    Metric::new("throughput", "Throughput", RATE, "The trips that all classes complete together.")
        .headline();
pub(super) const RESPONSE_TIME: Metric = Metric::new(
    "response_time",
    "Response time",
    TIME,
    "The mean of the classes' response times, weighted by their throughputs.",
)
.headline();
pub(super) const CLASS_THROUGHPUT: Metric =
    Metric::new("*_throughput", "Throughput of *", RATE, "The trips that one class completes.");
pub(super) const CLASS_RESPONSE_TIME: Metric = Metric::new(
    "*_response_time",
    "Response time of *",
    TIME,
    "For a closed class, the part of a cycle outside delays. For an open one, the whole stay.",
);
pub(super) const CYCLE_TIME: Metric =
    Metric::new("*_cycle_time", "Cycle time of *", TIME, "The time of one trip of a closed class.");
pub(super) const UTILIZATION: Metric = Metric::new(
    "*_utilization",
    "Utilisation of *",
    "",
    "The share of time for which a server of a station is busy. A delay has none.",
);
pub(super) const QUEUE_LENGTH: Metric = Metric::new(
    "*_queue_length",
    "Jobs at *",
    "jobs",
    "The mean number of jobs at a station, with those in service.",
);
pub(super) const JOBS: Metric = Metric::new(
    "*_jobs",
    "Jobs of *",
    "jobs",
    "The mean number of one class at one station, named as in cpu_batch_jobs.",
);
pub(super) const RESIDENCE: Metric = Metric::new(
    "*_residence",
    "Residence time of *",
    TIME,
    "The time that a trip of one class spends at one station, named as in cpu_batch_residence.",
);
pub(super) const SATURATION: Metric = Metric::new(
    "saturation_arrival_scale",
    "Saturation scale of arrivals",
    "",
    "The arrival_scale at which the open classes fill a station.",
)
.saturation_of("arrival_scale")
.exact();

const fn bound(key: &'static str, label: &'static str, help: &'static str) -> Metric {
    Metric::new(key, label, RATE, help).exact()
}

pub(super) const ASYMPTOTIC_LOWER: Metric = bound(
    "asymptotic_lower",
    "Asymptotic lower bound on throughput",
    "If each job waited for all others. Bounds need one closed class among singles and delays.",
);
pub(super) const ASYMPTOTIC_UPPER: Metric = bound(
    "asymptotic_upper",
    "Asymptotic upper bound on throughput",
    "If no job waited, up to what the bottleneck can do.",
);
pub(super) const BALANCED_LOWER: Metric = bound(
    "balanced_lower",
    "Balanced lower bound on throughput",
    "If the work were shared among servers that are each as busy as the bottleneck.",
);
pub(super) const BALANCED_UPPER: Metric = bound(
    "balanced_upper",
    "Balanced upper bound on throughput",
    "If the work were spread evenly over the servers, up to what the bottleneck can do.",
);

pub(super) const ALL: &[Metric] = &[
    THROUGHPUT,
    RESPONSE_TIME,
    CLASS_THROUGHPUT,
    CLASS_RESPONSE_TIME,
    CYCLE_TIME,
    UTILIZATION,
    QUEUE_LENGTH,
    JOBS,
    RESIDENCE,
    SATURATION,
    ASYMPTOTIC_LOWER,
    ASYMPTOTIC_UPPER,
    BALANCED_LOWER,
    BALANCED_UPPER,
];

/// The member of a family for one class at one station.
pub(super) fn of_pair(family: &Metric, station: &str, class: &str) -> Metric {
    let label = family.label.replacen('*', &format!("{class} at {station}"), 1);
    Metric { label: label.into(), ..family.of(format_args!("{station}_{class}")) }
}

/// The metrics of a network, with each family spelt out.
pub(super) fn spelt_out(network: &Network) -> Vec<Metric> {
    let Network { classes, stations, .. } = network;
    let headline = (2..=MOST_IN_HEADLINE).contains(&classes.len());
    let mut all = vec![THROUGHPUT, RESPONSE_TIME];
    for class in classes {
        all.push(CLASS_THROUGHPUT.of(&class.name));
        all.push(Metric { headline, ..CLASS_RESPONSE_TIME.of(&class.name) });
        all.extend((!class.is_open()).then(|| CYCLE_TIME.of(&class.name)));
    }
    all.extend(network.queues().map(|(_, station)| UTILIZATION.of(&station.name)));
    all.extend(stations.iter().map(|station| QUEUE_LENGTH.of(&station.name)));
    for family in [JOBS, RESIDENCE] {
        for station in stations {
            all.extend(classes.iter().map(|class| of_pair(&family, &station.name, &class.name)));
        }
    }
    all.extend(network.has_open_class().then_some(SATURATION));
    if Bounds::apply_to(network) {
        all.extend([ASYMPTOTIC_LOWER, ASYMPTOTIC_UPPER, BALANCED_LOWER, BALANCED_UPPER]);
    }
    all
}
