//! The second chart: one of a report's breakdowns or distributions.

use crate::plot::{Axis, Chart, Curve, Heat, Point, Stroke, nice_above};
use crate::report::flows::{self, FlowMap};
use crate::report::{Breakdown, Form, Report};
use crate::schema::{link_name, same_name};
use serde::Serialize;

const MOST_BARS: usize = 44;
/// A longer list is in order of importance, so its first few say enough.
const FIRST_BARS: usize = 10;
const FLOW_MAP: &str = "flow-map";
const FLOW_MAP_TITLE: &str = "Map of flows";
const DISTRIBUTION: &str = "queue.";

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Tab {
    key: String,
    title: String,
    /// Whether it is one of the stations' distributions, which share a menu.
    is_station: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Detail {
    pub(super) table: Breakdown,
    pub(super) chart: Option<Chart>,
}

fn breakdowns(report: &Report) -> impl Iterator<Item = &Breakdown> {
    report.breakdowns.iter().filter(|breakdown| breakdown.form != Form::Shares)
}

pub(super) fn tabs(report: &Report) -> Vec<Tab> {
    let tab = |key: &str, title: &str, is_station| Tab {
        key: link_name(key),
        title: title.to_owned(),
        is_station,
    };
    let stations = report.distributions.keys();
    let map = report.flow_map.as_ref().map(|_| tab(FLOW_MAP, FLOW_MAP_TITLE, false));
    breakdowns(report)
        .map(|breakdown| tab(&breakdown.key, &breakdown.title, false))
        .chain(map)
        .chain(
            stations.map(|name| tab(&format!("{DISTRIBUTION}{name}"), report.label_of(name), true)),
        )
        .collect()
}

pub(super) fn is_of_flows(key: &str) -> bool {
    same_name(key, flows::TABLE) || same_name(key, FLOW_MAP)
}

/// The detail called `key` or, if this report has none such, its first.
pub(super) fn detail(report: &Report, key: Option<&str>) -> Option<Detail> {
    let key = key.unwrap_or_default();
    let station = key
        .strip_prefix(DISTRIBUTION)
        .and_then(|station| report.distributions.iter().find(|(name, _)| same_name(name, station)));
    if let Some((name, probabilities)) = station {
        return Some(distribution(name, probabilities));
    }
    if let Some(map) = report.flow_map.as_ref().filter(|_| same_name(key, FLOW_MAP)) {
        return Some(flow_map(map));
    }
    let named = breakdowns(report).find(|breakdown| same_name(&breakdown.key, key));
    let Some(mut table) = named.or_else(|| breakdowns(report).next()).cloned() else {
        let (name, probabilities) = report.distributions.first_key_value()?;
        return Some(distribution(name, probabilities));
    };
    table.key = link_name(&table.key);
    if !table.labels.is_empty() {
        table.rows = std::mem::take(&mut table.labels);
    }
    Some(Detail { chart: bars(&table), table })
}

fn bars(table: &Breakdown) -> Option<Chart> {
    let stroke = match table.form {
        Form::Stacked => Stroke::StackedBars,
        Form::Grouped => Stroke::Bars,
        Form::Shares | Form::Table => return None,
    };
    let first = table.columns.first()?;
    let rows = if table.rows.len() > MOST_BARS || table.is_ranked {
        FIRST_BARS.min(table.rows.len())
    } else {
        table.rows.len()
    };
    let columns = table.columns.iter().filter(|column| column.unit == first.unit);
    let curves: Vec<Curve> = (0..)
        .zip(columns)
        .map(|(colour, column)| {
            let values = (0..rows).zip(&column.values);
            let points = values.map(|(row, value)| Point::at(row as f64, *value)).collect();
            Curve { name: column.name.clone(), points, stroke, colour, dash: 0 }
        })
        .collect();
    let length = |row: usize| {
        let values = curves.iter().filter_map(|curve| curve.points.get(row)?.y);
        if stroke == Stroke::Bars { values.fold(0.0, f64::max) } else { values.sum() }
    };
    let longest = (0..rows).map(length).fold(0.0, f64::max);
    let label = if curves.len() == 1 { &first.name } else { &table.title };
    let cut = (rows < table.rows.len())
        .then(|| format!("The first {rows} of {} are drawn.", table.rows.len()));
    Some(Chart {
        x: Axis::new(&table.key, label, &first.unit).spanning(0.0, nice_above(longest)),
        y: Axis::named(&table.heading, table.rows[..rows].to_vec()),
        curves,
        notes: cut.into_iter().collect(),
        ..Chart::default()
    })
}

fn flow_map(map: &FlowMap) -> Detail {
    let size = f64::from(map.hosts_per_cell);
    let firsts: Vec<f64> = (0..map.latencies.len()).map(|cell| cell as f64 * size).collect();
    let names = || firsts.iter().map(f64::to_string);
    let merged = match map.hosts_per_cell {
        1 => String::new(),
        count => {
            format!(" A cell is the mean over {count} sources and destinations, from its own on.")
        }
    };
    let mut table = Breakdown::new(FLOW_MAP, FLOW_MAP_TITLE, Form::Table)
        .note(format!(
            "The mean latency from each host to each other. Blank cells have no traffic.{merged}"
        ))
        .rows("Source", names());
    for (column, name) in names().enumerate() {
        table =
            table.column(&format!("To {name}"), "", map.latencies.iter().map(|row| row[column]));
    }
    let row = |(name, latencies): (String, &Vec<Option<f64>>)| {
        let points = firsts.iter().zip(latencies).map(|(host, latency)| Point::at(*host, *latency));
        Curve { name, points: points.collect(), ..Curve::default() }
    };
    let hosts = |key, label| {
        Axis { whole: true, ..Axis::new(key, label, "") }
            .spanning(-size / 2.0, (firsts.len() as f64 - 0.5) * size)
    };
    let all = || map.latencies.iter().flatten().flatten().copied();
    let (low, high) = (all().fold(f64::MAX, f64::min), all().fold(0.0, f64::max));
    let chart = Chart {
        x: hosts("destination", "Destination"),
        y: hosts("source", "Source"),
        curves: names().zip(&map.latencies).map(row).collect(),
        heat: Some(Heat {
            rows: firsts.clone(),
            colour: Axis::new("latency", "Latency", "cycles").spanning(low, high),
        }),
        ..Chart::default()
    };
    Detail { table, chart: Some(chart) }
}

fn distribution(name: &str, probabilities: &[f64]) -> Detail {
    let peak = probabilities.iter().copied().fold(0.0, f64::max);
    let shows = |probability: &f64| *probability >= 1e-3 * peak;
    let first = probabilities.iter().position(shows).unwrap_or(0);
    let last = probabilities.iter().rposition(shows).unwrap_or(0);
    // A distribution that starts near zero reads best from zero.
    let first = if first < last / 2 { 0 } else { first };
    let shown = || probabilities.iter().copied().enumerate().take(last + 1).skip(first);
    let key = link_name(&format!("{DISTRIBUTION}{name}"));
    let table = Breakdown::new(&key, name, Form::Table)
        .note(
            "The probability that so many jobs are present, with those in service. Where each \
             component has a queue, it is that of one. Tails under a thousandth of the peak are \
             left out.",
        )
        .rows("Jobs", shown().map(|(jobs, _)| jobs.to_string()))
        .column("Probability", "", shown().map(|(_, probability)| probability));
    let points = shown().map(|(jobs, probability)| Point::at(jobs as f64, probability)).collect();
    let x = Axis { whole: true, ..Axis::new("jobs", "Jobs present", "") };
    let chart = Chart {
        x: x.spanning(first as f64 - 0.6, last as f64 + 0.6),
        y: Axis::new("probability", "Probability", "").spanning(0.0, nice_above(peak)),
        curves: vec![Curve {
            name: name.to_owned(),
            points,
            stroke: Stroke::Columns,
            ..Curve::default()
        }],
        ..Chart::default()
    };
    Detail { table, chart: Some(chart) }
}
