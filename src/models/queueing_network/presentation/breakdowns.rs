//! Where the time and the jobs are, by station and by class.

use crate::models::queueing_network::metrics::{RATE, TIME};
use crate::models::queueing_network::network::Network;
use crate::models::queueing_network::solution::Solution;
use crate::report::{Breakdown, Form};

pub(crate) fn breakdowns(network: &Network, solution: &Solution) -> Vec<Breakdown> {
    let (stations, classes) = (|| solution.stations.iter(), || solution.classes.iter());
    let by_station = |key, title, form| {
        Breakdown::new(key, title, form).rows("Station", stations().map(|own| own.name.as_str()))
    };
    let utilization = by_station("utilization", "Utilisation", Form::Grouped)
        .note("The share of time for which a server of each station is busy. A delay has none.")
        .column("Utilisation", "", stations().map(|own| own.utilization));
    let mut jobs = by_station("jobs", "Jobs by station", Form::Stacked)
        .note("The mean number of jobs of each class at each station, with those in service.");
    let mut residence = by_station("residence", "Residence times", Form::Grouped)
        .note("The time that one trip of each class spends at each station, over all its visits.");
    for (at, class) in classes().enumerate() {
        jobs = jobs.column(&class.name, "jobs", stations().map(|own| own.jobs[at]));
        residence = residence.column(&class.name, TIME, stations().map(|own| own.residence[at]));
    }
    let by_class = Breakdown::new("classes", "Classes", Form::Table)
        .note("A closed class's response time leaves out the delays, and its cycle time does not.")
        .rows("Class", classes().map(|own| own.name.as_str()))
        .column("Throughput", RATE, classes().map(|own| own.throughput))
        .column("Response time", TIME, classes().map(|own| own.response_time))
        .column("Cycle time", TIME, classes().map(|own| own.cycle_time));
    let shares = solution.response_time.map(|_| shares(network, solution));
    shares.into_iter().chain([utilization, jobs, residence, by_class]).collect()
}

fn shares(network: &Network, solution: &Solution) -> Breakdown {
    let mut parts = Vec::new();
    for (centre, station) in network.stations.iter().zip(&solution.stations) {
        let counts = |at: &usize| network.classes[*at].is_open() || !centre.is_delay();
        let time = |at: usize| {
            Some(solution.classes[at].throughput / solution.throughput * station.residence[at]?)
        };
        let time: f64 = (0..network.classes.len()).filter(counts).filter_map(time).sum();
        parts.extend((time > 0.0).then_some((station.name.as_str(), time)));
    }
    Breakdown::shares("Response time", TIME, parts).note(
        "The time that a trip spends at each station, over all classes. For closed classes, delays \
         do not count.",
    )
}
