//! What a table holds, from its headings and its shape alone.

use super::listings::{describes_links, either, is_network, listing, matrix};
use super::tables::{graph_in, noxim, shaped, traffic_in};
use crate::formats::data::{Candidates, Hints};
use crate::formats::graph::{adjacency, edge_list, network};
use crate::formats::headings::{mentions, named_ends};
use crate::formats::listing::Direction;
use crate::formats::points::curves;
use crate::formats::table::{Row, Table};
use crate::formats::traffic::dense;
use crate::formats::traffic::flows::{self, named_rate};
use std::collections::BTreeSet;

/// A table that was opened without a word on what it holds.
pub(super) fn unasked(table: &Table, hints: &Hints) -> Candidates {
    if let Some(heading) = edge_list::heading(table) {
        return headed(table, &heading.row, hints);
    }
    let graph = || graph_in(table, hints);
    let points = || curves::read(table, hints);
    if curves::is_named(table, hints) {
        // Such as `left,right,latency`.
        let is_link = |row: &Row| {
            row.cells.len() == 3
                && network::is_delay(row.text(2))
                && !mentions(row.text(0), &["load"])
        };
        let graph = is_link(&table.rows[0]).then(graph).flatten().filter(is_network);
        return [points()].into_iter().chain(graph).collect();
    }
    let square = dense::read(table, hints.endpoints.counts).ok();
    let square =
        square.filter(|matrix| matrix.is_square() || matrix.size() == hints.endpoints.counts);
    let square = square
        .filter(|matrix| BTreeSet::from_iter(&matrix.labels[0]).len() == matrix.labels[0].len());
    if let Some(plain) = table.without_index().filter(|_| square.is_none() && table.width() <= 4) {
        return unasked(&plain, hints);
    }
    if let Some(square) =
        square.as_ref().filter(|square| square.size()[1] > 3 || !square.labels[0].is_empty())
        && noxim(table).is_none()
    {
        let neighbours = adjacency::read(table).map(|found| network::read(&found?, hints));
        let neighbours = neighbours.filter(is_network);
        return matrix("A traffic matrix", square, None, hints)
            .into_iter()
            .chain(neighbours)
            .collect();
    }
    if edge_list::has_own_notation(table) && shaped(table).is_none() {
        return edge_list::read(table)
            .map_or_else(|error| vec![Err(error)], |found| listing(&found, None, hints));
    }
    if noxim(table).is_some() {
        return traffic_in(table, hints);
    }
    let rows = &table.rows[edge_list::titles(table)..];
    let ends = || rows.iter().flat_map(|row| row.cells.iter().take(2));
    let has_ids = ends().all(|cell| table.number(cell).is_none_or(|id| id.fract() == 0.0));
    let numbers = ends().filter(|cell| table.number(cell).is_some()).count();
    let is_shaped = shaped(table).is_some_and(|listing| listing.is_ok());
    match table.width() {
        3 if numbers > rows.len()
            && table.rows.iter().all(|row| row.cells.len() > 2 || !is_shaped) =>
        {
            triples(table, rows, hints)
        }
        _ if is_shaped => graph().into_iter().collect(),
        // Names are evidence only if they join up.
        _ if numbers == 0 => {
            graph().filter(|graph| rows.len() > 1 && is_network(graph)).into_iter().collect()
        }
        _ if numbers <= rows.len() => {
            graph().filter(|graph| is_network(graph) && has_relay(rows)).into_iter().collect()
        }
        2 if has_ids => {
            // Whole numbers that happen to form a connected graph are hardly measurements.
            let graph = graph();
            let is_stray =
                ends().filter_map(|cell| table.whole(cell)).any(|id| id > 2 * rows.len());
            let is_curve = !graph.as_ref().is_some_and(is_network)
                && is_stray
                && curves::is_curve(table, hints);
            graph.into_iter().chain(is_curve.then(points)).collect()
        }
        2 => vec![points()],
        // A matrix with a fault in it deserves an error that says where.
        width if width > 3 && table.rows.len().abs_diff(width) <= 2 => traffic_in(table, hints),
        _ if hints.endpoints.counts[0] != hints.endpoints.counts[1] => traffic_in(table, hints),
        _ => Vec::new(),
    }
}

/// Whether some name stands in both of the first two columns, as none does in `name value`.
fn has_relay(rows: &[Row]) -> bool {
    let firsts: BTreeSet<&str> = rows.iter().map(|row| row.text(0)).collect();
    rows.iter().any(|row| firsts.contains(row.text(1)))
}

/// A table whose headings name two ends.
fn headed(table: &Table, heading: &Row, hints: &Hints) -> Candidates {
    let found = match edge_list::read(table) {
        Ok(found) => found,
        Err(error) => return vec![Err(error)],
    };
    let graph = || network::read(&found, hints);
    let traffic = || flows::read(&found, &hints.endpoints);
    let says = |words: &[&str]| heading.filled().any(|cell| mentions(&cell.text, words));
    let is_noxim = table.comments.iter().any(|comment| comment.sign == '%') && says(&["src"]);
    if is_noxim
        || found
            .attributes
            .iter()
            .any(|name| mentions(name, &["rate", "traffic"]) && !mentions(name, &["error"]))
    {
        return vec![traffic()];
    }
    let is_numbered = found.edges.iter().all(|edge| table.whole(&edge.ends[0]).is_some());
    let is_trace = says(&["time", "timestamp", "tick", "cycle"]);
    let is_undirected = found.edges.iter().all(|edge| edge.direction == Direction::BothWays);
    // Graph tools say "target" or "u, v", where people who list flows say "destination" or "to".
    let speaks_of_flows = named_ends(&heading.texts()).is_some() && !says(&["target"]);
    match named_rate(&found) {
        _ if describes_links(&found) || is_undirected || !is_numbered => {
            listing(&found, None, hints)
        }
        None if !is_trace && matches!(flows::rate_attribute(&found), Ok(None)) => vec![graph()],
        Some((_, rank)) if rank < 2 || speaks_of_flows => vec![traffic()],
        _ => either(graph(), traffic()),
    }
}

/// Three columns of numbers: flows, a small matrix, weighted edges, or points with errors.
fn triples(table: &Table, rows: &[Row], hints: &Hints) -> Candidates {
    let mut candidates = traffic_in(table, hints);
    // A list of links has no pair both ways, and traffic mostly has.
    let pairs: BTreeSet<[&str; 2]> = rows.iter().map(|row| [row.text(0), row.text(1)]).collect();
    let is_one_sided = pairs.len() == rows.len()
        && pairs.iter().all(|[one, other]| !pairs.contains(&[*other, *one]));
    let has_remarks = table.count_numbers(table.last()) == 2;
    let graph = (is_one_sided || has_remarks || adjacency::read(table).is_some())
        .then(|| graph_in(table, hints));
    match graph.flatten().filter(is_network) {
        Some(graph) if has_remarks => return vec![graph],
        graph => candidates.extend(graph),
    }
    if curves::is_curve(table, hints) {
        let curve = curves::read(table, hints);
        let is_fractional = rows.iter().any(|row| table.whole(&row.cells[0]).is_none());
        candidates
            .insert(if is_fractional && curve.is_err() { 0 } else { candidates.len() }, curve);
    }
    candidates
}
