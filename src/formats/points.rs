//! Measured points: rows of x, y and perhaps an error.

use super::data::{Contents, Data, Hints};
use super::table::{Cell, Row, SOURCE, Table, skipped};
use crate::schema::{InputError, normal_name, quoted};

const MOST_POINTS: usize = 10_000;
const ERROR: &[&str] =
    &["error", "err", "se", "sd", "stderr", "ci", "interval", "ci95", "std", "stddev"];
const EXTREME: &[&str] = &["min", "max", "minimum", "maximum", "worst", "p50", "p95", "p99"];
const OTHER: &[&str] = &["latency", "throughput", "load", "max", "min", "rate", "run", "seed"];

/// Whether the headings say that these are measurements.
pub(super) fn is_named(table: &Table) -> bool {
    let headings = table.split_at_numbers().0.last().filter(|row| row.filled().count() <= 4);
    headings.is_some_and(|row| {
        row.heading(&["latency", "throughput", "y"]).or(row.heading(ERROR)).is_some()
            && row.heading(SOURCE).is_none()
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

pub(super) fn read(table: &Table, hints: &Hints) -> Result<Contents, InputError> {
    let (headings, rows) = table.split_at_numbers();
    if let Some(row) = rows.get(MOST_POINTS) {
        return Err(
            row.cells[0].refuse(&format!("is past the limit of {MOST_POINTS} points. Use fewer."))
        );
    }
    let ([x, y, error], note) =
        columns(headings.last().filter(|row| row.cells.len() == rows[0].cells.len()), hints);
    let (mut notes, mut points, mut gaps) = (skipped(headings), Vec::new(), 0);
    notes.extend(note);
    for row in rows {
        let x = table.require(row.cell(x, "x")?)?;
        // A simulator leaves the latency blank where it saturated.
        if row.cells.get(y).is_some_and(|cell| {
            ["", "-", "nan", "inf", "na", "n/a", "#n/a"].contains(&&*cell.text.to_lowercase())
        }) {
            gaps += 1;
            continue;
        }
        let mut point = vec![x, table.require(row.cell(y, "y")?)?];
        if let Some(cell) = row.cells.get(error).filter(|cell| !cell.text.is_empty()) {
            point.push(table.require(cell)?);
            if point[2] < 0.0 {
                return Err(
                    cell.refuse("is negative. Give the error as half the width of its bar.")
                );
            }
        }
        points.push(point);
    }
    if points.is_empty() {
        return Err(
            rows[0].cells[0].refuse("has no y beside it, and nor has any other row. Fill them in.")
        );
    }
    notes.extend((gaps > 0).then(|| format!("Rows without a y were left out: {gaps}.")));
    Ok(Contents { data: Data::Points(points), notes })
}

/// The positions of x, y and the error, and a note on them if there are headings to go by.
///
/// A heading that names the chart's parameter or metric wins, and the rest are taken in order.
fn columns(headings: Option<&Row>, hints: &Hints) -> ([usize; 3], Option<String>) {
    let Some(row) = headings else { return ([0, 1, 2], None) };
    let charted = |axis: &str, name: &str| {
        let name = normal_name(name);
        let exact =
            row.cells.iter().position(|cell| normal_name(&cell.text).replace(' ', "_") == name);
        let chosen = row.cells.iter().position(|cell| cell.text.eq_ignore_ascii_case(axis));
        chosen.or(exact).or_else(|| row.heading(&[axis])).or_else(|| {
            let word = name.rsplit('_').next()?;
            let words =
                if word == "load" { &["load", "injection", "offered"][..] } else { &[word] };
            let first = |fits: &dyn Fn(&Cell) -> bool| {
                row.cells.iter().position(|cell| cell.mentions(words) && fits(cell))
            };
            first(&|cell| !cell.mentions(EXTREME) && !cell.mentions(ERROR)).or(first(&|_| true))
        })
    };
    let named = [charted("x", &hints.axes[0]), charted("y", &hints.axes[1])];
    // A first column without a heading numbers the rows.
    let mut others =
        (usize::from(row.cells[0].text.is_empty())..).filter(|at| !named.contains(&Some(*at)));
    let error = row
        .cells
        .iter()
        .rposition(|cell| cell.mentions(ERROR))
        .filter(|at| !named.contains(&Some(*at)));
    let [x, y] = named
        .map(|at| at.or_else(|| others.find(|other| Some(*other) != error)).unwrap_or_default());
    // Only a lone last column that names no other measurement is taken for an error unasked.
    let is_spare = |at: &usize| {
        *at > x.max(y)
            && at + 1 == row.cells.len()
            && row.filled().count() == 3
            && !row.cells[*at].mentions(OTHER)
    };
    let error = error.or_else(|| others.next().filter(is_spare));
    let name = |at: usize| row.cells.get(at).map_or(String::new(), |cell| quoted(&cell.text));
    let third = error.map_or(String::new(), |error| format!(", and the error is {}", name(error)));
    let has_more = row.filled().count() > 2 + usize::from(error.is_some());
    let remedy = if has_more { " To use other columns, head them x and y." } else { "" };
    (
        [x, y, error.unwrap_or(usize::MAX)],
        Some(format!("x is {}, y is {}{third}.{remedy}", name(x), name(y))),
    )
}
