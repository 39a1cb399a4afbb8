//! Measured points, laid over a chart.

use super::view::View;
use crate::plot::{Chart, Curve, Point, Stroke};
use crate::sorting::sort_by;

/// Measured curves take the palette's colours from its last, which is grey, so that none seems to
/// belong to one of the model's curves.
const LAST_COLOUR: usize = 7;

pub(super) fn add_measured(view: &View, chart: &mut Chart) {
    let Some(mut rows) = view.points.as_deref().filter(|rows| !rows.is_empty()) else { return };
    let outside = rows.iter().filter(|row| !chart.x.holds(row[0])).count();
    if outside > 0 {
        chart.notes.push(format!("{outside} of the measured points lie beyond the x axis."));
    }
    let mut counts: Vec<usize> =
        view.point_counts.iter().flatten().map(|count| *count as usize).collect();
    let mut names = view.point_names.as_deref().unwrap_or(&[]);
    if counts.iter().sum::<usize>() != rows.len() {
        if !counts.is_empty() {
            chart
                .notes
                .push("point_counts does not add up to the points, so they are one curve.".into());
            names = &[];
        }
        counts = vec![rows.len()];
    }
    for (index, count) in counts.into_iter().enumerate() {
        let own;
        (own, rows) = rows.split_at(count);
        let point =
            |row: &Vec<f64>| Point { error: row.get(2).copied(), ..Point::at(row[0], row[1]) };
        let mut points: Vec<Point> = own.iter().map(point).collect();
        sort_by(&mut points, |one, other| one.x.total_cmp(&other.x));
        let name =
            names.get(index).map_or("Measured".to_owned(), |name| format!("Measured: {name}"));
        let (stroke, colour) = (Stroke::Measured, LAST_COLOUR - index);
        chart.curves.push(Curve { name, points, stroke, colour, dash: 0 });
    }
}
