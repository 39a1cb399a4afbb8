//! A table of measurements as one curve or several.

use super::columns::{self, Choice, Columns, is_measurement};
use super::groups::{blocks, label_columns, labelled};
use crate::formats::cell::unused;
use crate::formats::data::{Contents, Data, Hints, Points, Series};
use crate::formats::listing::name_key;
use crate::formats::table::{Row, Table};
use crate::schema::{InputError, join_with, quoted};
use std::collections::BTreeSet;

const MOST_POINTS: usize = 10_000;
const MOST_COLUMNS: usize = 256;
/// What a simulator or a script writes where it has no result.
const GAPS: &[&str] =
    &["", "-", "nan", "-nan", "inf", "na", "n/a", "#n/a", "none", "null", "saturated", "unstable"];

/// The rows above the data, the one that heads its columns, and the data.
struct Parts<'a> {
    titles: &'a [Row],
    heading: Option<Row>,
    rows: &'a [Row],
}

fn parts<'a>(table: &'a Table, hints: &Hints) -> Parts<'a> {
    let are_named = |row: &Row| columns::name_measurements(&row.texts(), &hints.axes);
    // Headings may be numbers too, as in "load,2,4,8".
    let (titles, rows) = table.split(|row| {
        let heads_numbers =
            table.number(&row.cells[0]).is_none() && table.number(&table.last().cells[0]).is_some();
        table.count_numbers(row) >= 2
            && !(heads_numbers && (row.text(0).is_empty() || are_named(row)))
    });
    let width = rows[0].cells.len();
    let fits =
        |row: &Row| row.cells.len() == width || (!table.is_spaced() && row.cells.len() > width);
    let joined = |row: &Row| if table.is_spaced() { row.with_units_joined() } else { row.clone() };
    let written: Vec<Row> = titles.iter().rev().take(8).map(joined).filter(fits).collect();
    // A comment must name something in each of two columns, or it may be a title.
    let commented = || {
        table.commented_headings().find(|row| {
            let known =
                row.filled().filter(|cell| is_measurement(&cell.text) || cell.text.len() == 1);
            let starts_with_x =
                width > 2 && columns::name_measurements(&[row.text(0)], &hints.axes);
            row.cells.len() == width && are_named(row) && (known.count() >= 2 || starts_with_x)
        })
    };
    // Below the names there may be a row of units.
    let heading = written.iter().find(|row| are_named(row)).or(written.first()).cloned();
    Parts { titles, heading: heading.or_else(commented), rows }
}

/// Whether the headings say that these are measurements.
pub(in crate::formats) fn is_named(table: &Table, hints: &Hints) -> bool {
    let Parts { heading, rows, .. } = parts(table, hints);
    heading.is_some_and(|row| columns::name_measurements(&row.texts(), &hints.axes))
        && rows.iter().any(|row| table.count_numbers(row) >= 2)
}

/// Whether the first column only rises or has fractions, as x does and an address does not.
pub(in crate::formats) fn is_curve(table: &Table, hints: &Hints) -> bool {
    let xs: Option<Vec<f64>> =
        parts(table, hints).rows.iter().map(|row| table.number(&row.cells[0])).collect();
    xs.is_some_and(|xs| {
        xs.is_sorted_by(|one, other| one < other) || xs.iter().any(|x| x.fract() != 0.0)
    })
}

fn is_gap(text: &str) -> bool {
    GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(text))
}

pub(in crate::formats) fn read(table: &Table, hints: &Hints) -> Result<Contents, InputError> {
    let Parts { titles, heading, rows } = parts(table, hints);
    let width = heading.as_ref().map_or(table.width(), |row| row.cells.len());
    if let Some(row) = rows.get(MOST_POINTS).or(rows.first().filter(|_| width > MOST_COLUMNS)) {
        let fault = format!(
            "this is past the limit of {MOST_POINTS} rows and {MOST_COLUMNS} columns. Use fewer."
        );
        return Err(row.place.refuse(&fault));
    }
    // Files that were joined repeat their headings.
    let is_heading = |row: &&Row| titles.iter().take(8).any(|title| title.texts() == row.texts());
    let mut rows: Vec<&Row> = rows.iter().filter(|row| !is_heading(row)).collect();
    let is_summary =
        |row: &Row| ["total", "sum", "mean", "average"].contains(&&*name_key(row.text(0)));
    let has_summary = rows.iter().filter(|row| is_summary(row)).count() == 1
        && rows.len() > 2
        && rows.pop_if(|row| is_summary(row)).is_some();
    let name = |at: usize| match heading.as_ref().map(|row| row.text(at)) {
        Some(name) if !name.is_empty() => name.to_owned(),
        _ => format!("column {}", at + 1),
    };
    let choice = choose(table, heading.as_ref(), &rows, width, hints)?;
    let used: BTreeSet<usize> = choice
        .curves
        .iter()
        .flat_map(|curve| [curve.x, curve.y].into_iter().chain(curve.error))
        .collect();
    let is_index =
        |at: usize| at == 0 && heading.as_ref().is_some_and(|row| row.text(0).is_empty());
    let others: Vec<usize> = (0..width).filter(|at| !used.contains(at) && !is_index(*at)).collect();
    let first = choice.curves[0];
    let labels = label_columns(table, &rows, first.x, &others, &name);
    let groups = if labels.is_empty() {
        blocks(table, &rows, first.x)
    } else {
        labelled(table, &rows, &labels, &name)
    };

    let (mut curves, mut gaps) = (Vec::<Series>::new(), 0);
    for (group, rows) in groups {
        for columns in &choice.curves {
            let own = (choice.curves.len() > 1).then(|| name(columns.y));
            let parts = own.into_iter().chain((!group.is_empty()).then(|| group.clone()));
            let points = points(table, &rows, *columns)?;
            gaps += rows.len() - points.len();
            curves.extend(
                (!points.is_empty()).then(|| (parts.collect::<Vec<_>>().join(", "), points)),
            );
        }
    }
    match curves.iter().map(|(_, points)| points.len()).sum() {
        0 => {
            return Err(table.last().cells[0]
                .refuse("has no y beside it, and nor has any other row. Fill them in."));
        }
        1..=MOST_POINTS => {}
        _ => {
            return Err(table
                .last()
                .place
                .refuse(&format!("this is past the limit of {MOST_POINTS} points. Use fewer.")));
        }
    }

    let mut notes = table.notes(titles);
    notes.extend(
        has_summary.then(|| "The last row sums up the others, and was left out.".to_owned()),
    );
    let left: Vec<String> =
        others.iter().filter(|at| !labels.contains(at)).map(|at| name(*at)).collect();
    if heading.is_some() || width > 2 {
        let ys = join_with("and", choice.curves.iter().take(8).map(|curve| quoted(&name(curve.y))));
        let error = first
            .error
            .map_or(String::new(), |at| format!(", and the error is {}", quoted(&name(at))));
        notes.push(format!("x is {}, y is {ys}{error}.", quoted(&name(first.x))));
    }
    notes.extend(unused(&left).map(|note| note + " To use other columns, head them x and y."));
    notes.extend((gaps > 0).then(|| format!("Rows without a y were left out: {gaps}.")));
    let other_axes =
        [(0, first.x), (1, first.y)].map(|(axis, at)| (!choice.are_named[axis]).then(|| name(at)));
    Ok(Contents {
        format: "Measured points",
        data: Data::Points(Points { curves, other_axes }),
        notes,
    })
}

fn choose(
    table: &Table,
    heading: Option<&Row>,
    rows: &[&Row],
    width: usize,
    hints: &Hints,
) -> Result<Choice, InputError> {
    // A column of words is a label. One with any number is meant as numbers, and may be at fault.
    let is_numeric = |at: &usize| {
        let mut texts = rows.iter().map(|row| row.text(*at));
        let is_index = *at == 0 && heading.is_some_and(|row| row.text(0).is_empty());
        let is_label = heading.is_some_and(|row| row.text(*at) == "curve");
        !is_index && !is_label && (width == 2 || texts.any(|text| table.marks.read(text).is_some()))
    };
    let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();
    let is_small = |error: usize, y: usize| {
        let pairs = rows
            .iter()
            .filter_map(|row| table.marks.read(row.text(error)).zip(table.marks.read(row.text(y))));
        2 * pairs.clone().filter(|(error, y)| 2.0 * error > y.abs()).count() <= pairs.count()
    };
    let too_few =
        || table.last().place.refuse("a point needs two numbers, x and y. Give both on each row.");
    if let Some(heading) = heading {
        return columns::choose(&heading.texts(), &numeric, &hints.axes, is_small)
            .ok_or_else(too_few);
    }
    let [x, y, ref rest @ ..] = numeric[..] else { return Err(too_few()) };
    if rest.first().is_some_and(|third| !is_small(*third, y)) {
        return Err(rows[0].place.refuse(
            "the columns have no headings, and the third is too large for an error bar. Head the \
             right ones x and y.",
        ));
    }
    Ok(Choice {
        curves: vec![Columns { x, y, error: rest.first().copied() }],
        are_named: [true; 2],
    })
}

fn points(
    table: &Table,
    rows: &[&Row],
    Columns { x, y, error }: Columns,
) -> Result<Vec<Vec<f64>>, InputError> {
    let mut points = Vec::new();
    for row in rows.iter().filter(|row| y >= row.cells.len() || !is_gap(row.text(y))) {
        let number = |at, what| table.marks.require(row.cell(at, what)?);
        let mut point = vec![number(x, "x")?, number(y, "y")?];
        if let Some(at) = error.filter(|at| !is_gap(row.text(*at))) {
            point.push(number(at, "the error")?);
            if point[2] < 0.0 {
                return Err(row.cells[at]
                    .refuse("is negative. Give the error as half the width of its bar."));
            }
        }
        points.push(point);
    }
    Ok(points)
}
