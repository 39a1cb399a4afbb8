//! Telling which reader a file is for.

use super::data::{Contents, Data, Hints};
use super::table::Table;
use super::{edges, jmva, matrix, points};
use crate::schema::{FileKind, InputError};

/// Each way in which `text` might be understood, or why not. There is at least one.
pub(crate) fn read(
    text: &str,
    kind: Option<FileKind>,
    hints: &Hints,
) -> Vec<Result<Contents, InputError>> {
    if kind.is_none() && text.trim_start().starts_with('<') {
        return vec![jmva::read(text)];
    }
    let table = match refuse_other_formats(text.trim()).and_then(|()| Table::new(text)) {
        Ok(table) => table,
        Err(error) => return vec![Err(error)],
    };
    match kind {
        None => guess(&table, hints),
        Some(FileKind::Matrix) => matrix::read(&table, hints),
        Some(FileKind::Edges) => vec![edges::read(&table)],
        Some(FileKind::Points) => vec![points::read(&table, hints)],
    }
}

/// Names a format that would otherwise be misread as a table.
fn refuse_other_formats(text: &str) -> Result<(), InputError> {
    let first = text.lines().next().unwrap_or_default().to_lowercase();
    let is_graph = ["graph", "digraph", "strict"].iter().any(|word| first.starts_with(word));
    let remedy = if first.starts_with("%%matrixmarket") {
        "Matrix Market, which is not read. Give only its rows of source, destination and rate, \
         without the banner and the line of sizes, and each pair of a symmetric matrix both ways."
    } else if is_graph && text.ends_with('}') {
        "Graphviz, which is not read. Give only its edges, one to a line, such as a -- b."
    } else {
        return Ok(());
    };
    Err(InputError::general(format!("Line 1, column 1: this file is {remedy}")))
}

/// Tells the kind of a table from its shape and headings.
fn guess(table: &Table, hints: &Hints) -> Vec<Result<Contents, InputError>> {
    let points = || points::read(table, hints);
    if points::is_named(table) {
        return vec![points()];
    }
    if matrix::has_rates(table) {
        return matrix::read(table, hints);
    }
    let last = &table.rows[table.rows.len() - 1];
    let has_ids = table
        .rows
        .iter()
        .flat_map(|row| row.cells.iter().take(2))
        .all(|cell| table.number(cell).is_none_or(|id| id.fract() == 0.0));
    let has_names = last.cells.iter().take(2).all(|cell| table.number(cell).is_none());
    if has_names || edges::has_own_notation(table) || (table.width() <= 2 && has_ids) {
        // Whole numbers that happen to form a connected graph are hardly measurements.
        let edges = edges::read(table);
        let is_graph =
            matches!(&edges, Ok(Contents { data: Data::Graph(graph), .. }) if graph.is_connected());
        let is_curve =
            !is_graph && !has_names && edges::has_stray_ids(table) && points::is_curve(table);
        return [edges].into_iter().chain(is_curve.then(points)).collect();
    }
    if table.width() <= 2 {
        return vec![points()];
    }
    let mut candidates = matrix::read(table, hints);
    if table.width() == 3 && !matrix::is_named(table) && points::is_curve(table) {
        // The first error is the one that is shown.
        let curve = points();
        candidates.insert(if curve.is_ok() { candidates.len() } else { 0 }, curve);
    }
    candidates
}
