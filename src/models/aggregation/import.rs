//! A closed queueing network from a file.

use crate::formats::{QueueingNetwork, Service, Station, Varied, WhatIf};
use crate::models::{Accepts, Importer};
use crate::schema::number::exact;
use crate::schema::{Changes, Proposal, changes, quoted};

pub(super) const ALL: &[Importer] = &[Importer::of(Accepts::QueueingNetwork(propose)).by_default()];

fn propose(network: &QueueingNetwork) -> Proposal {
    let (population, count) = (exact(network.population), network.stations.len());
    let x_max = exact((2.0 * network.population).clamp(10.0, 5000.0));
    let mut proposal = Proposal {
        summary: format!("{population} jobs at {count} stations"),
        changes: changes([("population", population), ("stations", count.to_string())]),
        view: changes([("methods", "chosen"), ("x_max", &x_max)]),
        ..Proposal::default()
    };
    // Past the limit of the table, its length alone is refused.
    for (row, station) in (1..).zip(network.stations.iter().take(100)) {
        let in_row = |(key, text)| (format!("stations.{row}.{key}"), text);
        proposal.changes.extend(cells(station).into_iter().map(in_row));
    }
    match network.what_if.as_ref().map(sweep) {
        Some(Ok(view)) => {
            proposal.view.extend(view);
            proposal.notes.push("Its what-if is along the chart.".to_owned());
        }
        Some(Err(note)) => proposal.notes.push(note),
        None => {}
    }
    proposal
}

fn cells(station: &Station) -> Changes {
    let (kind, service) = match &station.service {
        Service::Delay { time } => ("delay", vec![("service_time", exact(*time))]),
        Service::Queue { servers, time } if *servers > 1.0 => {
            ("multi-server", vec![("size", exact(*servers)), ("service_time", exact(*time))])
        }
        Service::Queue { time, .. } => ("single", vec![("service_time", exact(*time))]),
        Service::LoadDependent { times } => {
            let times: Vec<String> = times.iter().copied().map(exact).collect();
            ("load-dependent", vec![("service_times", times.join(","))])
        }
    };
    let (name, visits) = (station.name.clone(), exact(station.visits));
    changes([("name", name), ("kind", kind.into()), ("visits", visits)].into_iter().chain(service))
}

/// The keys that put a what-if along the chart, or a note on why it cannot be there.
fn sweep(what_if: &WhatIf) -> Result<Changes, String> {
    let (key, values): (String, Vec<f64>) = match &what_if.varied {
        Varied::Population => {
            ("population".to_owned(), what_if.values.iter().map(|jobs| jobs.round()).collect())
        }
        Varied::ServiceTime(at) => {
            (format!("stations.{}.service_time", at + 1), what_if.values.clone())
        }
        Varied::Other(name) => {
            let name = quoted(name);
            return Err(format!(
                "Its what-if of {name} varies no single number here, so it was left out."
            ));
        }
    };
    let low = values.iter().copied().fold(f64::MAX, f64::min);
    let high = values.iter().copied().fold(0.0, f64::max);
    if low >= high || high > 1e15 {
        return Err("Its what-if spans no range that can be charted, so it was left out.".into());
    }
    Ok(changes([
        ("x", key),
        ("x_min", exact(low)),
        ("x_max", exact(high)),
        ("x_scale", "linear".to_owned()),
        ("steps", (values.len() - 1).min(2000).to_string()),
    ]))
}
