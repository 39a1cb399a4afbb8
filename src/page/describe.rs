//! A chart in words: its legend, a summary, and its data as a table.

use crate::plot::{Chart, Curve, DASHES, Mark, Palette, Point, Stroke};
use crate::report::Status;
use crate::schema::number::{readable, round_to};
use crate::sorting::sort_by;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Description {
    /// What a screen reader says in place of the picture.
    pub(super) summary: String,
    legend: Vec<Swatch>,
    /// How to read hatching and pale lines.
    keys: Vec<String>,
}

/// How one curve looks.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Swatch {
    name: String,
    stroke: Stroke,
    colour: usize,
    dashes: &'static [f64],
    /// The corners of a point's marker. A circle has none.
    marker: &'static [[f64; 2]],
}

impl Swatch {
    pub(super) fn of(curve: &Curve) -> Self {
        Self {
            name: curve.name.clone(),
            stroke: curve.stroke,
            marker: curve.marker(),
            colour: curve.colour % Palette::of(false).curves.len(),
            dashes: DASHES[curve.dash % DASHES.len()],
        }
    }
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct DataTable {
    headings: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

pub(crate) fn describe(chart: &Chart) -> Description {
    let (along, value) = chart.point_axes();
    let mut sentences = vec![format!("{} against {}.", value.title(), along.title())];
    if chart.heat.is_some() {
        sentences.push(format!(
            "A heat map with {} up its side, coloured from {} to {}.",
            chart.y.title(),
            readable(value.min),
            readable(value.max)
        ));
    } else {
        sentences.extend(chart.curves.iter().map(|curve| summarise(chart, curve)));
    }
    for mark in &chart.marks {
        if let Mark::Limit { x, label, .. } = mark {
            sentences.push(format!("{label} at {}.", chart.x.readable(*x)));
        }
    }
    let curves = chart.curves.iter().filter(|_| chart.heat.is_none());
    Description {
        summary: sentences.join(" "),
        legend: curves.map(Swatch::of).collect(),
        keys: chart.keys().into_iter().map(String::from).collect(),
    }
}

fn summarise(chart: &Chart, curve: &Curve) -> String {
    let valued: Vec<(f64, f64)> =
        steps(curve).filter_map(|point| Some((point.x, point.y?))).collect();
    let highest = valued.iter().max_by(|one, other| one.1.total_cmp(&other.1));
    let say = |(x, y): &(f64, f64)| format!("{} at {}", readable(*y), place(chart, *x));
    let course = match (valued.first(), highest, valued.last()) {
        (_, Some(highest), _) if chart.has_bars() => format!("is highest with {}", say(highest)),
        (Some(first), Some(highest), Some(last)) if highest.1 > first.1.max(last.1) => {
            format!("goes from {} by a peak of {} to {}", say(first), say(highest), say(last))
        }
        (Some(first), _, Some(last)) => format!("goes from {} to {}", say(first), say(last)),
        _ => "has no values".to_owned(),
    };
    format!("{} {course}.", curve.name)
}

/// The points at round values, without those that only find where a curve ends.
pub(super) fn steps(curve: &Curve) -> impl Iterator<Item = &Point> {
    curve.points.iter().filter(|point| !point.is_between_steps)
}

/// Every x at which some curve has a step, in order.
pub(super) fn all_steps(chart: &Chart) -> Vec<f64> {
    let mut xs: Vec<f64> = chart.curves.iter().flat_map(steps).map(|point| point.x).collect();
    xs.retain(|x| chart.point_axes().0.holds(*x));
    sort_by(&mut xs, f64::total_cmp);
    xs.dedup();
    xs
}

/// An x as a reader would say it, which for bars is the row's name.
pub(super) fn place(chart: &Chart, x: f64) -> String {
    chart.y.names.get(x as usize).cloned().unwrap_or_else(|| chart.x.readable(x))
}

pub(super) fn in_words(point: &Point) -> String {
    let doubt = if point.status == Status::OutsideValidity { " (outside validity)" } else { "" };
    match (point.y, point.error) {
        (Some(y), Some(error)) => format!("{} ± {}", readable(y), readable(round_to(error, 2))),
        (Some(y), None) => format!("{}{doubt}", readable(y)),
        (None, _) if point.status == Status::Saturated => "saturated".to_owned(),
        (None, _) => "no value".to_owned(),
    }
}

pub(crate) fn table(chart: &Chart) -> DataTable {
    let heading = |curve: &Curve| match chart.heat {
        Some(_) => format!("{} {}", chart.y.label, curve.name),
        None => curve.name.clone(),
    };
    let row = |x: f64| {
        let cell = |curve: &Curve| {
            let from = curve.points.partition_point(|point| point.x < x);
            let point =
                curve.points.get(from).filter(|point| point.x == x && !point.is_between_steps);
            point.map(in_words).unwrap_or_default()
        };
        [place(chart, x)].into_iter().chain(chart.curves.iter().map(cell)).collect()
    };
    let first = chart.point_axes().0.title();
    DataTable {
        headings: [first].into_iter().chain(chart.curves.iter().map(heading)).collect(),
        rows: all_steps(chart).into_iter().map(row).collect(),
    }
}
