//! Edge lists, with numbered or named switches.

use super::data::{Contents, Data, Graph, MOST_NODES};
use super::table::{Cell, DESTINATION, Row, SOURCE, Table, skipped};
use crate::InputError;

const MOST_SWITCHES: u32 = MOST_NODES as u32;
const JOINERS: [&str; 7] = ["<->", "->", "--", "→", "↔", "–", "-"];

/// How the headings of both columns may start, as in "node 1, node 2".
const GENERIC: [&str; 5] = ["switch", "node", "router", "vertex", "endpoint"];

type Edge = [Cell; 2];

pub(super) fn read(table: &Table) -> Result<Contents, InputError> {
    let (headings, rows) = split(table);
    let named =
        headings.last().and_then(|row| Some([row.heading(SOURCE)?, row.heading(DESTINATION)?]));
    if rows.len() == 1 && is_heading(&rows[0]) {
        return Err(rows[0].cells[0].refuse("heads a list without edges. Add a row for each."));
    }
    let last = &rows[rows.len() - 1].cells;
    let is_square = last.len() > 3 && last.len().abs_diff(table.rows.len()) <= 1;
    if named.is_none()
        && is_square
        && last[1..].iter().all(|cell| ["0", "1"].contains(&&*cell.text))
    {
        return Err(last[3].refuse("makes this look like an adjacency matrix. Give a row for each edge, with its two switches."));
    }
    let mut edges = Vec::new();
    for row in rows {
        edges.extend(edges_in(row, named)?);
    }
    let mut notes = skipped(headings);
    if rows
        .iter()
        .any(|row| row.filled().filter(|cell| !JOINERS.contains(&&*cell.text)).count() > 2)
        && edges.len() == rows.len()
    {
        notes.push(
            "Only the two switches of each row were used: every link has the same speed.".into(),
        );
    }
    let numbered = edges.iter().flatten().filter(|cell| table.number(cell).is_some()).count();
    let (ids, names) =
        if numbered > edges.len() { by_number(table, &edges)? } else { by_name(&edges)? };
    if let Some(edge) = ids.iter().position(|[one, other]| one == other) {
        return Err(edges[edge][1].refuse("is joined to itself. Remove that edge."));
    }
    Ok(Contents { data: Data::Graph(Graph { edges: ids, names }), notes })
}

/// Whether the numbers are too scattered to be those of switches.
pub(super) fn has_stray_ids(table: &Table) -> bool {
    let ids = table.rows.iter().flat_map(Row::filled).filter_map(|cell| table.number(cell));
    let highest = ids.fold(0.0, f64::max);
    highest > 2.0 * table.rows.len() as f64 && highest < 1e6
}

/// Whether the rows are written like `0 -> 1`, or like `0 1 {}` as NetworkX does.
pub(super) fn has_own_notation(table: &Table) -> bool {
    let row = &table.rows[table.rows.len() - 1];
    let is_arrow = has_arrow(row) && row.cells.len() == 3 && row.cells[1].text != "-";
    is_arrow || row.cells.get(2).is_some_and(|cell| cell.text.starts_with('{'))
}

fn is_heading(row: &Row) -> bool {
    row.heading(SOURCE).and(row.heading(DESTINATION)).is_some()
}

fn has_arrow(row: &Row) -> bool {
    row.cells.get(1).is_some_and(|cell| JOINERS.contains(&&*cell.text))
}

/// Among names, a row is a heading only if it says so or has another shape. Guessing more could
/// hide a part that is not connected.
fn split(table: &Table) -> (&[Row], &[Row]) {
    let ends = |row: &Row| edges_in(row, None).unwrap_or_default().concat();
    let last = &table.rows[table.rows.len() - 1];
    let is_numbered = ends(last).iter().all(|cell| table.number(cell).is_some());
    let is_generic = |row: &Row| {
        let first_words = ends(row).into_iter().map(|end| end.text.to_lowercase());
        first_words.filter(|name| GENERIC.iter().any(|word| name.starts_with(word))).count() == 2
    };
    let (width, has_generic_names) =
        (table.width(), table.rows.iter().rev().take(3).filter(|row| is_generic(row)).count() > 1);
    table.split(|row| {
        if row.line == last.line {
            true
        } else if is_heading(row) {
            false
        } else if is_numbered {
            ends(row).first().is_some_and(|cell| table.number(cell).is_some())
        } else {
            let precedes_heading =
                table.rows.iter().take(8).any(|next| next.line > row.line && is_heading(next));
            let is_title = ends(row).is_empty() || row.cells.len() != width || precedes_heading;
            !is_title && (has_generic_names || !is_generic(row))
        }
    })
}

/// One edge in two cells, perhaps with an arrow between them, or an edge in each cell as `0-1`.
fn edges_in(row: &Row, columns: Option<[usize; 2]>) -> Result<Vec<Edge>, InputError> {
    let joined = |cell: &Cell| {
        let (one, other) = JOINERS.iter().find_map(|joiner| cell.text.split_once(joiner))?;
        let ends = [one, other].map(|end| cell.with_text(end.trim()));
        let is_plain = |end: &Cell| {
            end.text.parse::<u64>().is_ok() || (row.filled().count() == 1 && !end.text.is_empty())
        };
        ends.iter().all(is_plain).then_some(ends)
    };
    if let Some(edges) = row.filled().map(joined).collect() {
        return Ok(edges);
    }
    let [one, other] = columns.unwrap_or([0, 1 + usize::from(has_arrow(row))]);
    Ok(vec![[
        row.cell(one, "the first switch")?.clone(),
        row.cell(other, "the second switch")?.clone(),
    ]])
}

/// Ids from 1 are kept as names, so that results show them as the file has them.
fn by_number(table: &Table, edges: &[Edge]) -> Result<(Vec<[u32; 2]>, Vec<String>), InputError> {
    let first = u32::from(edges.iter().flatten().all(|cell| table.number(cell) != Some(0.0)));
    let id = |cell: &Cell| {
        match table.number(cell) {
        Some(id) if id.fract() == 0.0 && (0.0..f64::from(MOST_SWITCHES + first)).contains(&id) => Ok(id as u32 - first),
        _ => Err(cell.refuse(&format!(
            "is not the number of a switch. Number them from 0 to {} without gaps, or give them all names.",
            MOST_SWITCHES - 1
        ))),
    }
    };
    let ids = edges
        .iter()
        .map(|[one, other]| Ok([id(one)?, id(other)?]))
        .collect::<Result<Vec<_>, InputError>>()?;
    let last = ids.iter().flatten().max().filter(|_| first == 1);
    Ok((
        ids.clone(),
        last.map_or(Vec::new(), |last| (1..=last + 1).map(|id| id.to_string()).collect()),
    ))
}

/// Switches are numbered in the order in which they first appear.
fn by_name(edges: &[Edge]) -> Result<(Vec<[u32; 2]>, Vec<String>), InputError> {
    let (mut names, mut known) = (Vec::new(), std::collections::BTreeMap::new());
    let mut id = |cell: &Cell| {
        let id = *known.entry(cell.text.to_lowercase()).or_insert_with(|| {
            names.push(cell.text.clone());
            names.len() as u32 - 1
        });
        if id < MOST_SWITCHES {
            Ok(id)
        } else {
            Err(cell.refuse(&format!("is past the limit of {MOST_SWITCHES} switches. Use fewer.")))
        }
    };
    let ids = edges
        .iter()
        .map(|[one, other]| Ok([id(one)?, id(other)?]))
        .collect::<Result<_, InputError>>()?;
    Ok((ids, names))
}
