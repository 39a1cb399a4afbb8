//! A network with open or several classes, from a file.

use super::parameters::{MOST_CLASSES, MOST_STATIONS, Method};
use crate::formats::{Approximation, QueueingNetwork, Service, Varied, WhatIf};
use crate::models::stations::import::{add_sweep, cells, rounded, unused_algorithm};
use crate::models::{Accepts, Importer};
use crate::schema::number::exact;
use crate::schema::{Proposal, changes, counted, quoted, same_name};

pub(super) const ALL: &[Importer] = &[Importer::of(Accepts::QueueingNetwork(propose)).by_default()];

fn propose(network: &QueueingNetwork) -> Proposal {
    let (classes, stations) = (network.classes.len(), network.stations.len());
    let mut proposal = Proposal {
        summary: format!(
            "{} at {}",
            counted(classes, "class", "classes"),
            counted(stations, "station", "stations"),
        ),
        changes: changes([("classes", classes), ("stations", stations)]),
        view: changes([("methods", "chosen")]),
        ..Proposal::default()
    };
    // Past the limit of a table, its length alone is refused.
    if classes > MOST_CLASSES || stations > MOST_STATIONS {
        return proposal;
    }
    let names = add_classes(network, &mut proposal);
    let pairs = add_stations(network, &names, &mut proposal);
    add_method(network, &mut proposal);
    if network.classes.iter().all(|class| class.is_open) {
        // Its throughput is just what arrives.
        proposal.view.extend(changes([("y", "response_time")]));
    }
    match &network.what_if {
        Some(what_if) => add_sweep(&mut proposal, &what_if.name, sweep(network, what_if, &pairs)),
        None if network.classes[0].is_open => {}
        None => {
            let x_max = (2.0 * network.classes[0].size).clamp(10.0, 5000.0);
            proposal.view.extend(changes([("x_max", exact(x_max))]));
        }
    }
    proposal
}

/// Gives the names that the classes have here, where none may be a station's.
fn add_classes(network: &QueueingNetwork, proposal: &mut Proposal) -> Vec<String> {
    let mut names = Vec::new();
    for (row, class) in (1..).zip(&network.classes) {
        let mut name = class.name.clone();
        if network.stations.iter().any(|station| same_name(&station.name, &name)) {
            name += " class";
            let [old, new] = [&class.name, &name].map(|name| quoted(name));
            proposal.notes.push(format!("Class {old} has a station's name, so it is now {new}."));
        }
        let (kind, size) =
            if class.is_open { ("open", "arrival_rate") } else { ("closed", "population") };
        let own = [("name", name.clone()), ("kind", kind.to_owned()), (size, exact(class.size))];
        proposal.changes.extend(own.map(|(key, text)| (format!("classes.{row}.{key}"), text)));
        names.push(name);
    }
    names
}

/// Each station takes the values of its first visitor, and the others get rows of `demands` where
/// they differ. Gives the station and the class of each such row.
fn add_stations(
    network: &QueueingNetwork,
    classes: &[String],
    proposal: &mut Proposal,
) -> Vec<[usize; 2]> {
    let (mut pairs, mut rows) = (Vec::new(), Vec::new());
    let varied = network.what_if.as_ref().and_then(|what_if| what_if.varied);
    for (at, station) in network.stations.iter().enumerate() {
        let usual = station.first_visitor();
        proposal.changes.extend(cells(at + 1, station, usual, network.varies_servers_of(station)));
        for (class, own) in station.classes.iter().enumerate() {
            let is_varied = varied == Some(Varied::ServiceTime { station: at, class });
            let time = (is_varied || own.time != usual.time).then_some(("service_time", own.time));
            let visits = (own.count != usual.count).then_some(("visits", own.count));
            if time.or(visits).is_some() {
                pairs.push([at, class]);
                let names = [("station", station.name.clone()), ("class", classes[class].clone())];
                let values = time.into_iter().chain(visits).map(|(key, value)| (key, exact(value)));
                let in_row = |(key, text)| (format!("demands.{}.{key}", pairs.len()), text);
                rows.extend(names.into_iter().chain(values).map(in_row));
            }
        }
    }
    proposal.changes.extend(changes([("demands", pairs.len())]).into_iter().chain(rows));
    pairs
}

fn add_method(network: &QueueingNetwork, proposal: &mut Proposal) {
    let Some(algorithm) = &network.algorithm else { return };
    let is_covered =
        !network.stations.iter().any(|own| matches!(own.service, Service::LoadDependent { .. }));
    let method = match algorithm.approximation.filter(|_| is_covered) {
        Some(Approximation::BardSchweitzer) => Method::BardSchweitzer,
        Some(Approximation::Linearizer) => Method::Linearizer,
        None => return proposal.notes.push(unused_algorithm(&algorithm.name)),
    };
    proposal.changes.extend(changes([("method", method.name())]));
}

/// The key that a what-if varies, and its values.
fn sweep(
    network: &QueueingNetwork,
    what_if: &WhatIf,
    pairs: &[[usize; 2]],
) -> Option<(String, Vec<f64>)> {
    let values = what_if.values.clone();
    Some(match what_if.varied? {
        Varied::Populations => ("population_scale".to_owned(), values),
        Varied::ArrivalRates => ("arrival_scale".to_owned(), values),
        Varied::Mix => ("mix".to_owned(), values),
        Varied::Size { class } if network.classes[class].is_open => {
            (format!("classes.{}.arrival_rate", class + 1), values)
        }
        Varied::Size { class } => (format!("classes.{}.population", class + 1), rounded(values)),
        Varied::ServiceTime { station, class } => {
            let row = pairs.iter().position(|pair| *pair == [station, class])? + 1;
            (format!("demands.{row}.service_time"), values)
        }
        Varied::ServiceTimes { station } => (format!("stations.{}.slowdown", station + 1), values),
        Varied::Servers { station } => (format!("stations.{}.size", station + 1), rounded(values)),
    })
}
