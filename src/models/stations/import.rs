//! What the imports of a queueing network share: a station's row, and a what-if as a sweep.

use crate::formats::{Service, Station, Visits};
use crate::schema::number::exact;
use crate::schema::{Changes, Proposal, changes, quoted};

/// The cells of row `row` of `stations`, with the time and visits of one class.
pub(crate) fn cells(row: usize, station: &Station, class: &Visits, has_size: bool) -> Changes {
    let time = ("service_time", exact(class.time));
    let (kind, service) = match &station.service {
        Service::Delay => ("delay", vec![time]),
        Service::Queue { servers } if *servers > 1.0 || has_size => {
            ("multi-server", vec![("size", exact(*servers)), time])
        }
        Service::Queue { .. } => ("single", vec![time]),
        Service::LoadDependent { times } => {
            let times: Vec<String> = times.iter().copied().map(exact).collect();
            ("load-dependent", vec![("service_times", times.join(","))])
        }
    };
    let own =
        [("name", station.name.clone()), ("kind", kind.into()), ("visits", exact(class.count))];
    own.into_iter()
        .chain(service)
        .map(|(key, text)| (format!("stations.{row}.{key}"), text))
        .collect()
}

/// Puts a what-if along the chart, given its key and values, or notes why it cannot be there.
pub(crate) fn add_sweep(proposal: &mut Proposal, name: &str, sweep: Option<(String, Vec<f64>)>) {
    let Some((key, values)) = sweep else {
        let name = quoted(name);
        let note =
            format!("Its what-if of {name} varies no single number here, so it was left out.");
        return proposal.notes.push(note);
    };
    let low = values.iter().copied().fold(f64::MAX, f64::min);
    let high = values.iter().copied().fold(0.0, f64::max);
    if low < 0.0 || low >= high || high > 1e15 {
        let note = "Its what-if spans no range that can be charted, so it was left out.";
        return proposal.notes.push(note.to_owned());
    }
    proposal.view.extend(changes([
        ("x", key),
        ("x_min", exact(low)),
        ("x_max", exact(high)),
        ("x_scale", "linear".to_owned()),
        ("steps", (values.len() - 1).min(2000).to_string()),
    ]));
    let step = (high - low) / (values.len() - 1) as f64;
    let is_even =
        values.windows(2).all(|pair| ((pair[1] - pair[0]).abs() / step - 1.0).abs() < 1e-6);
    let steps = if is_even { "" } else { ", at even steps in place of its own" };
    proposal.notes.push(format!("Its what-if is along the chart{steps}."));
}

/// Whole numbers, for a what-if of jobs or servers.
pub(crate) fn rounded(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    values.into_iter().map(f64::round).collect()
}

/// The note on an algorithm that the file asks for, and that is not used.
pub(crate) fn unused_algorithm(name: &str) -> String {
    format!("Its algorithm {} is not carried over. The exact method is used.", quoted(name))
}
