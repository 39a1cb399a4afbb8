//! What the simulator adds up, and the metrics that follow.

use crate::models::queueing_network::metrics;
use crate::models::queueing_network::network::Network;
use crate::report::Report;
use crate::schema::Metric;
use crate::sim::counters::{CounterArray, Sums};

pub(super) struct Counters {
    /// The jobs present, summed over time, by station and then by class.
    pub(super) jobs: CounterArray,
    /// The share of each station's servers that are busy, summed over time.
    pub(super) busy: CounterArray,
    /// The trips of each class. For a closed class, each service counts as its share of one.
    pub(super) trips: CounterArray,
    pub(super) zeroed: Sums,
}

impl Counters {
    pub(super) fn new(network: &Network) -> Self {
        let (classes, stations) = (network.classes.len(), network.stations.len());
        let mut zeroed = Sums::default();
        let [jobs, busy, trips] =
            [stations * classes, stations, classes].map(|length| zeroed.declare_array(length));
        Self { jobs, busy, trips, zeroed }
    }

    /// Sums are also taken by subtraction, which can leave a trace below zero.
    fn per_time(sums: &Sums, counter: CounterArray) -> Vec<f64> {
        sums[counter].iter().map(|sum| sum.max(0.0) / sums.time).collect()
    }

    pub(super) fn measure(&self, network: &Network, sums: &Sums, report: &mut Report) {
        let [jobs, busy, flows] =
            [self.jobs, self.busy, self.trips].map(|counter| Self::per_time(sums, counter));
        let by_station = || network.stations.iter().zip(jobs.chunks(network.classes.len()));
        let responding = |class: usize| -> f64 {
            let is_open = network.classes[class].is_open();
            let counted = by_station().filter(|(station, _)| is_open || !station.is_delay());
            counted.map(|(_, jobs)| jobs[class]).sum()
        };
        let throughput: f64 = flows.iter().sum();
        // This is the harder of the two to measure, so it decides when a run ends.
        report.set(
            &metrics::RESPONSE_TIME,
            (0..flows.len()).map(responding).sum::<f64>() / throughput,
        );
        report.set(&metrics::THROUGHPUT, throughput);
        for (at, (class, flow)) in network.classes.iter().zip(&flows).enumerate() {
            let cycle = (class.population > 0).then(|| f64::from(class.population) / flow);
            report.set(&metrics::CLASS_THROUGHPUT.of(&class.name), *flow);
            report.set(&metrics::CLASS_RESPONSE_TIME.of(&class.name), responding(at) / flow);
            report.set(&metrics::CYCLE_TIME.of(&class.name), cycle);
        }
        for ((station, jobs), busy) in by_station().zip(busy) {
            let utilization = (!station.is_delay()).then(|| busy.min(1.0));
            report.set(&metrics::UTILIZATION.of(&station.name), utilization);
            report.set(&metrics::QUEUE_LENGTH.of(&station.name), jobs.iter().sum::<f64>());
            for ((class, jobs), flow) in network.classes.iter().zip(jobs).zip(&flows) {
                let own = |family: &Metric| metrics::of_pair(family, &station.name, &class.name);
                report.set(&own(&metrics::JOBS), *jobs);
                report.set(&own(&metrics::RESIDENCE), jobs / flow);
            }
        }
    }

    /// The scale of the arrivals that an overloaded network carries.
    pub(super) fn measure_saturated(&self, network: &Network, sums: &Sums, report: &mut Report) {
        let classes = network.classes.iter().zip(Self::per_time(sums, self.trips));
        let carried: f64 = classes.filter(|(class, _)| class.is_open()).map(|(_, flow)| flow).sum();
        let offered: f64 = network.classes.iter().map(|class| class.arrival_rate).sum();
        report.set(&metrics::SATURATION, network.arrival_scale * carried / offered);
    }
}
