//! Reading the files that users bring, as they happen to have saved them.
//!
//! ```
//! use fabriq::{Draft, files};
//!
//! let imports = files::read(b"from;to\r\nwest;hub\r\nhub;east\r\n", None, &Draft::default())?;
//! assert_eq!(imports[0].draft.get("switch_names"), Some("west,hub,east"));
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod decode;
mod edges;
mod flows;
mod jmva;
mod matrix;
mod numbers;
mod placing;
mod points;
mod table;

use crate::{Draft, InputError};
use serde::{Deserialize, Serialize};
use table::Table;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// A traffic matrix, dense or as rows of source, destination and rate.
    Matrix,
    /// Pairs of switches, numbered or named.
    Edges,
    /// Rows of x, y and perhaps an error, to lay over a curve.
    Points,
}

/// One way to read a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Import {
    /// `scenario`, `jmva`, `dense`, `sparse`, `edges` or `points`.
    pub name: &'static str,
    /// What was read, in a few words.
    pub label: String,
    /// The current draft with the file in it.
    pub draft: Draft,
    /// What was skipped, assumed or changed to make it fit.
    pub notes: Vec<String>,
}

/// Every way to read a file into the `current` draft. With more than one, the user must choose.
///
/// Without a `kind`, the file may also be a scenario, a link or a `.jmva` model. The keys of a
/// scenario or link are left for [`Study::from_draft`](crate::study::Study::from_draft) to check.
///
/// # Errors
/// If there is no way. The message gives the line and column where it can.
pub fn read(bytes: &[u8], kind: Option<Kind>, current: &Draft) -> Result<Vec<Import>, InputError> {
    let (text, note) = decode::decode(bytes)?;
    let start = text.trim();
    refuse_other_formats(start)?;
    let scenario = |draft| {
        vec![Import { name: "scenario", label: "A scenario".into(), draft, notes: Vec::new() }]
    };
    let is_link = start.contains("model=") && !start.contains(char::is_whitespace);
    let mut imports = match kind {
        None if start.starts_with('{') => scenario(Draft::from_json(&text)?),
        None if start.starts_with('<') => vec![jmva::read(&text)?],
        None if is_link || start.starts_with("#v=") => scenario(Draft::from_link(start)),
        None => guess(&Table::new(&text)?, current)?,
        Some(Kind::Matrix) => matrix::read(&Table::new(&text)?, current)?,
        Some(Kind::Edges) => vec![edges::read(&Table::new(&text)?, current)?],
        Some(Kind::Points) => vec![points::read(&Table::new(&text)?, current)?],
    };
    for import in &mut imports {
        import.notes.extend(note.map(String::from));
    }
    Ok(imports)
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
fn guess(table: &Table, current: &Draft) -> Result<Vec<Import>, InputError> {
    let points = || points::read(table, current);
    if points::is_named(table) {
        return Ok(vec![points()?]);
    }
    if matrix::has_rates(table) {
        return matrix::read(table, current);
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
        return edges::read(table, current).map(|edges| vec![edges]).or_else(|error| {
            let is_curve = !has_names && edges::has_stray_ids(table) && points::is_curve(table);
            points().ok().filter(|_| is_curve).map(|points| vec![points]).ok_or(error)
        });
    }
    if table.width() <= 2 {
        return Ok(vec![points()?]);
    }
    let curve =
        (table.width() == 3 && !matrix::is_named(table) && points::is_curve(table)).then(points);
    match (matrix::read(table, current), curve) {
        (Ok(matrices), curve) => {
            Ok(matrices.into_iter().chain(curve.and_then(Result::ok)).collect())
        }
        (Err(_), Some(curve)) => Ok(vec![curve?]),
        (Err(error), None) => Err(error),
    }
}
