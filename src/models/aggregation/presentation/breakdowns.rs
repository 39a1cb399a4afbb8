//! Where the time and the jobs are, by station.

use crate::models::aggregation::network::Units;
use crate::models::aggregation::solution::{Solution, StationResult};
use crate::report::{Breakdown, Form};

pub(crate) fn breakdowns(units: Units, solution: &Solution) -> Vec<Breakdown> {
    let all = || solution.stations.iter();
    let time =
        |own: &StationResult| own.queue_length * units.throughput_scale() / solution.throughput;
    let by_station = |key, title| {
        Breakdown::new(key, title, Form::Grouped)
            .rows("Station", all().map(|own| own.name.as_str()))
    };
    vec![
        Breakdown::shares(
            "Cycle time",
            units.time,
            all().map(|own| (own.name.as_str(), time(own))),
        )
        .note("The time that one cycle spends at each station, over all its visits."),
        by_station("utilization", "Utilisation")
            .note(
                "The share of time for which a component of each station is serving. A delay has \
                 none.",
            )
            .column("Utilisation", "", all().map(|own| own.utilization)),
        by_station("jobs", "Jobs by station")
            .note("The mean number of jobs in each station, with those in service.")
            .column("Jobs", "jobs", all().map(|own| own.queue_length)),
    ]
}
