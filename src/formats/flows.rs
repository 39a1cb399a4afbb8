//! Traffic as rows of source, destination and rate.

use super::data::{Contents, Data, MOST_NODES, Traffic};
use super::table::{DESTINATION, Row, SOURCE, Table, skipped};
use crate::InputError;
use crate::schema::same_name;

/// The headings and the data. Where the ends are named, a row with a faulty rate has no number,
/// so the data must start right after the headings that name the ends.
pub(super) fn split(table: &Table) -> (&[Row], &[Row]) {
    let (headings, data) = table.split_at_numbers();
    let heads_names = |row: &Row| {
        let source = row.heading(DESTINATION).and(row.heading(SOURCE));
        let last = source.and_then(|source| data.last()?.cells.get(source));
        last.is_some_and(|cell| table.number(cell).is_none())
    };
    let before_last = &table.rows[..table.rows.len() - 1];
    let start = before_last.iter().take(headings.len().max(1)).position(heads_names);
    start.map_or((headings, data), |at| table.rows.split_at(at + 1))
}

/// `names` are those of the hosts, if they have any.
pub(super) fn read(
    table: &Table,
    columns: [usize; 3],
    names: &[String],
) -> Result<Contents, InputError> {
    let (headings, lines) = split(table);
    let mut rows = Vec::new();
    for row in lines {
        // One name alone is the label of a dense row.
        let is_word =
            |at: &usize| row.cells.get(*at).is_some_and(|cell| table.number(cell).is_none());
        let is_named = columns[..2].iter().all(is_word);
        let id = |end: usize| {
            let cell = row.cell(columns[end], ["the source", "the destination"][end])?;
            let id = if is_named { named_address(&cell.text, names) } else { table.number(cell) };
            let id = id.filter(|id| id.fract() == 0.0 && (0.0..=MOST_NODES as f64).contains(id));
            id.map(|id| id as usize).ok_or_else(|| {
                cell.refuse(&format!(
                    "is no address. Use a whole number from 0 to {}, or with one host per \
                     switch its switch's name.",
                    MOST_NODES - 1
                ))
            })
        };
        rows.push(([id(0)?, id(1)?], table.weight(row.cell(columns[2], "the rate")?)?));
    }
    Ok(Contents { data: Data::Traffic(Traffic::Flows(rows)), notes: skipped(headings) })
}

/// The address that a name stands for: its place among `names`, or else the number at its end.
fn named_address(name: &str, names: &[String]) -> Option<f64> {
    if names.is_empty() {
        let digits = name.trim_start_matches(|c: char| c.is_alphabetic() || c == '_' || c == ' ');
        return digits.parse::<u32>().ok().map(f64::from);
    }
    names.iter().position(|known| same_name(known, name)).map(|place| place as f64)
}
