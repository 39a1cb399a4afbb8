//! A queueing network of one closed class, from a file.

use crate::formats::{Algorithm, QueueingNetwork, Service, Station, Varied, WhatIf};
use crate::models::stations::import::{add_sweep, cells, rounded, unused_algorithm};
use crate::models::{Accepts, Importer};
use crate::schema::number::exact;
use crate::schema::{Proposal, changes, counted, quoted};

pub(super) const ALL: &[Importer] = &[Importer::of(Accepts::OneClosedClass(propose)).by_default()];

fn propose(network: &QueueingNetwork) -> Proposal {
    let jobs = network.classes[0].size;
    let (kept, idle): (Vec<&Station>, Vec<&Station>) =
        network.stations.iter().partition(|station| station.classes[0].takes_time());
    let left_out = |station: &&Station| {
        format!("Station {} takes no time, so it was left out.", quoted(&station.name))
    };
    let (population, count) = (exact(jobs), kept.len());
    let x_max = exact((2.0 * jobs).clamp(10.0, 5000.0));
    let mut proposal = Proposal {
        summary: format!(
            "{} at {}",
            counted(jobs as usize, "job", "jobs"),
            counted(count, "station", "stations")
        ),
        changes: changes([("population", population), ("stations", count.to_string())]),
        view: changes([("methods", "chosen"), ("x_max", &x_max)]),
        notes: idle.iter().map(left_out).collect(),
        ..Proposal::default()
    };
    // Past the limit of the table, its length alone is refused.
    for (row, station) in (1..).zip(kept.iter().take(100)) {
        let has_size = network.varies_servers_of(station);
        proposal.changes.extend(cells(row, station, &station.classes[0], has_size));
    }
    if let Some(Algorithm { name, .. }) = &network.algorithm {
        proposal.notes.push(unused_algorithm(name));
    }
    if let Some(what_if) = &network.what_if {
        add_sweep(&mut proposal, &what_if.name, sweep(network, what_if, &kept));
    }
    proposal
}

/// The key that a what-if varies, and its values.
fn sweep(
    network: &QueueingNetwork,
    what_if: &WhatIf,
    kept: &[&Station],
) -> Option<(String, Vec<f64>)> {
    let values = || what_if.values.iter().copied();
    let cell = |at: usize, key: &str| {
        let row = kept
            .iter()
            .position(|station| std::ptr::eq(*station, &raw const network.stations[at]))?;
        Some(format!("stations.{}.{key}", row + 1))
    };
    match what_if.varied? {
        Varied::Populations => {
            let jobs = values().map(|factor| factor * network.classes[0].size);
            Some(("population".to_owned(), rounded(jobs)))
        }
        Varied::Size { .. } => Some(("population".to_owned(), rounded(values()))),
        Varied::Servers { station } => Some((cell(station, "size")?, rounded(values()))),
        Varied::ServiceTime { station, .. } | Varied::ServiceTimes { station }
            if matches!(network.stations[station].service, Service::LoadDependent { .. }) =>
        {
            None
        }
        Varied::ServiceTime { station, .. } => {
            Some((cell(station, "service_time")?, values().collect()))
        }
        Varied::ServiceTimes { station } => {
            let time = network.stations[station].classes[0].time;
            Some((cell(station, "service_time")?, values().map(|factor| factor * time).collect()))
        }
        Varied::ArrivalRates | Varied::Mix => None,
    }
}
