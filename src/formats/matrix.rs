//! Traffic matrices, dense or as rows of source, destination and rate.

use super::data::{Contents, Data, Hints, MOST_NODES, Traffic};
use super::flows;
use super::table::{Cell, DESTINATION, Row, SOURCE, Table, skipped};
use crate::InputError;

/// Weights by source and destination, and notes on how they were read.
type Weights = (Vec<Vec<f64>>, Vec<String>);

/// Whether the headings name a source and a destination.
pub(super) fn is_named(table: &Table) -> bool {
    named_columns(table).is_some()
}

/// Whether the headings name a rate too, so that named ends are no edge list.
pub(super) fn has_rates(table: &Table) -> bool {
    let headings = flows::split(table).0.last();
    is_named(table) && headings.is_some_and(|row| row.heading(&["rate", "traffic"]).is_some())
}

fn named_columns(table: &Table) -> Option<[usize; 3]> {
    let row = flows::split(table).0.last().filter(|row| row.filled().count() >= 3)?;
    let (source, destination) = (row.heading(SOURCE)?, row.heading(DESTINATION)?);
    let other = || {
        (0..row.cells.len())
            .find(|at| ![source, destination].contains(at) && !row.cells[*at].text.is_empty())
    };
    Some([source, destination, row.heading(&["rate", "weight", "load", "traffic"]).or_else(other)?])
}

pub(super) fn read(table: &Table, hints: &Hints) -> Vec<Result<Contents, InputError>> {
    let sparse = |columns| flows::read(table, columns, &hints.endpoint_names);
    let dense = || {
        let (weights, notes) = dense(table, hints.endpoints)?;
        Ok(Contents { data: Data::Traffic(Traffic::Matrix(weights)), notes })
    };
    match named_columns(table) {
        Some(columns) => vec![sparse(columns)],
        None if table.width() != 3 => vec![dense()],
        None => {
            let rows = table.split_at_numbers().1.len();
            let could_be_dense = rows <= 3 || [rows, 3] == hints.endpoints;
            let dense = could_be_dense.then(dense).filter(|dense| dense.is_ok() || rows == 3);
            dense.into_iter().chain([sparse([0, 1, 2])]).collect()
        }
    }
}

fn dense(table: &Table, shape: [usize; 2]) -> Result<Weights, InputError> {
    let is_total = |cell: &Cell| cell.mentions(&["total", "totals", "sum"]);
    let mut bare = table.clone();
    let has_total_row =
        bare.rows.len() > 2 && bare.rows.pop_if(|row| is_total(&row.cells[0])).is_some();
    let width = bare.width();
    let ends_in_total =
        |row: &Row| row.cells.len().abs_diff(width) <= 1 && row.cells.last().is_some_and(is_total);
    let has_total_column = width > 2 && bare.rows.iter().take(4).any(ends_in_total);
    for row in bare
        .rows
        .iter_mut()
        .filter(|row| has_total_column && (row.cells.len() == width || ends_in_total(row)))
    {
        row.cells.pop();
    }
    let (weights, mut notes) = without_totals(&bare, shape)?;
    notes.extend(
        (has_total_row || has_total_column).then(|| "The totals were left out.".to_owned()),
    );
    Ok((weights, notes))
}

fn without_totals(table: &Table, shape: [usize; 2]) -> Result<Weights, InputError> {
    let width = table.width();
    let is_number = |cell: &Cell| table.number(cell).is_some();
    let (headings, mut rows) = table.split(|row| {
        let numbers = row.filled().filter(|cell| is_number(cell)).count();
        let is_mostly_numbers = numbers > 0 && 2 * numbers >= row.filled().count();
        is_mostly_numbers
            && (row.cells.len() == width || (numbers == row.filled().count() && numbers > 1))
    });
    let counts_up = |cells: Vec<&Cell>| {
        let numbers: Option<Vec<f64>> = cells.into_iter().map(|cell| table.number(cell)).collect();
        numbers.is_some_and(|all| {
            all.len() > 1 && all[0] <= 1.0 && all.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
        })
    };
    let firsts = |rows: &'_ [Row]| counts_up(rows.iter().map(|row| &row.cells[0]).collect());
    let is_word =
        |row: &Row| !is_number(&row.cells[0]) && row.cells[0].text.contains(char::is_alphanumeric);
    let has_words = 2 * rows.iter().filter(|row| is_word(row)).count() > rows.len();

    // Numbers can be headings and labels too, but only where the matrix is the better for it.
    let top = &rows[0].cells;
    let fits = |count: usize, width: usize| count == width || [count, width] == shape;
    let has_corner = !is_number(&top[0]) && counts_up(top[1..].iter().collect());
    let has_numbered_top = rows.len() > 2
        && if has_corner || top.len() + 1 == width {
            (has_corner || counts_up(top.iter().collect()))
                && fits(rows.len() - 1, width - 1)
                && (has_words || firsts(&rows[1..]))
        } else {
            !fits(rows.len(), width)
                && fits(rows.len() - 1, width)
                && counts_up(top.iter().collect())
        };
    let mut notes = skipped(&table.rows[..headings.len() + usize::from(has_numbered_top)]);
    rows = &rows[usize::from(has_numbered_top)..];
    let has_labels =
        has_words || (!fits(rows.len(), width) && fits(rows.len(), width - 1) && firsts(rows));
    notes.extend(has_labels.then(|| "The first column was taken as labels.".to_owned()));

    if let Some(cell) = rows
        .get(MOST_NODES)
        .map(|row| &row.cells[0])
        .or(rows[0].cells.get(MOST_NODES + usize::from(has_labels)))
    {
        return Err(cell.refuse(&format!(
            "is past the limit of {MOST_NODES} rows and columns. Use a smaller matrix."
        )));
    }
    let read_row = |row: &Row| {
        if let Some(extra) = row.cells.iter().skip(width).find(|cell| !cell.text.is_empty()) {
            return Err(extra.refuse(&format!(
                "is one too many, since the other rows have {width} cells. Remove it."
            )));
        } else if row.cells.len() < width {
            row.cell(row.cells.len(), "a weight")?;
        }
        row.cells[usize::from(has_labels)..width].iter().map(|cell| table.weight(cell)).collect()
    };
    Ok((rows.iter().map(read_row).collect::<Result<_, _>>()?, notes))
}
