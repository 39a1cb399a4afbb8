//! Measured points: rows of x, y and perhaps an error.

use super::Import;
use super::table::{Row, Table, skipped};
use crate::scenario::Reading;
use crate::schema::normal_name;
use crate::schema::number::exact;
use crate::{Draft, InputError};

const MOST_POINTS: usize = 10_000;
const ERROR: &[&str] = &["error", "err", "se", "sd", "stderr", "ci", "interval"];

/// Whether the headings say that these are measurements.
pub(super) fn is_named(table: &Table) -> bool {
    let headings = table.split_at_numbers().0.last().filter(|row| row.filled().count() <= 4);
    headings.is_some_and(|row| {
        row.heading(&["latency", "throughput", "y"]).or(row.heading(ERROR)).is_some()
            && row.heading(super::edges::SOURCE).is_none()
    })
}

/// Whether the first column only rises, as x does along a curve.
pub(super) fn is_curve(table: &Table) -> bool {
    let xs: Option<Vec<f64>> =
        table.split_at_numbers().1.iter().map(|row| table.number(&row.cells[0])).collect();
    xs.is_some_and(|xs| {
        xs.is_sorted_by(|one, other| one < other) || xs.iter().any(|x| x.fract() != 0.0)
    })
}

pub(super) fn read(table: &Table, current: &Draft) -> Result<Import, InputError> {
    let (headings, rows) = table.split_at_numbers();
    if let Some(row) = rows.get(MOST_POINTS) {
        return Err(
            row.cells[0].refuse(&format!("is past the limit of {MOST_POINTS} points. Use fewer."))
        );
    }
    let [x, y, error] =
        columns(headings.last().filter(|row| row.cells.len() == rows[0].cells.len()), current);
    let (mut notes, mut points, mut gaps) = (skipped(headings), Vec::new(), 0);
    for row in rows {
        let x = table.require(row.cell(x, "x")?)?;
        // A simulator leaves the latency blank where it saturated.
        if row.cells.get(y).is_some_and(|cell| {
            ["", "-", "nan", "inf", "na", "n/a"].contains(&&*cell.text.to_lowercase())
        }) {
            gaps += 1;
            continue;
        }
        let mut point = vec![x, table.require(row.cell(y, "y")?)?];
        if let Ok(cell) = row.cell(error, "the error") {
            point.push(table.require(cell)?);
            if point[2] < 0.0 {
                return Err(
                    cell.refuse("is negative. Give the error as half the width of its bar.")
                );
            }
        }
        points.push(point.into_iter().map(exact).collect::<Vec<_>>().join(","));
    }
    if points.is_empty() {
        return Err(
            rows[0].cells[0].refuse("has no y beside it, and nor has any other row. Fill them in.")
        );
    }
    notes.extend((gaps > 0).then(|| format!("Rows without a y were left out: {gaps}.")));
    let mut draft = current.clone();
    draft.set("points", points.join(",,"));
    Ok(Import { name: "points", label: format!("Measured points: {}", points.len()), draft, notes })
}

/// The positions of x, y and the error: by name where the headings give one, and else in order.
fn columns(headings: Option<&Row>, current: &Draft) -> [usize; 3] {
    let Some(row) = headings else { return [0, 1, 2] };
    let model = Reading::new(current, &[]).model;
    let along = normal_name(current.get("x").unwrap_or(model.about.x));
    let named = [
        row.heading(&["x", along.split('_').next().unwrap_or_default()]),
        row.heading(&["y"]),
        row.heading(ERROR),
    ];
    // A first column without a heading numbers the rows.
    let start = usize::from(row.cells[0].text.is_empty());
    let mut others = (start..).filter(|position| !named.contains(&Some(*position)));
    named.map(|position| position.or_else(|| others.next()).unwrap_or_default())
}
