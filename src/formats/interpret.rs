//! What a table, a listing or a matrix is about: a network, traffic or measurements.
//!
//! With a [`FileKind`], the user has said which. Without one it takes evidence, and where that
//! fits two readings both are offered.

use super::data::{Candidates, Contents, Data, Hints};
use super::graph::{adjacency, counts, edge_list, network};
use super::headings::{mentions, named_ends};
use super::listing::{Direction, Listing};
use super::points::curves;
use super::table::{Row, Table};
use super::traffic::dense::{self, Matrix};
use super::traffic::flows::{self, named_rate};
use crate::schema::{FileKind, InputError};
use std::collections::BTreeSet;

/// The columns of a Noxim table after its source and destination.
const NOXIM: [&str; 5] = ["pir", "por", "t_on", "t_off", "t_period"];

fn is_network(candidate: &Result<Contents, InputError>) -> bool {
    matches!(candidate, Ok(Contents { data: Data::Graph(graph), .. }) if graph.is_connected())
}

pub(super) fn listing(listing: &Listing, kind: Option<FileKind>, hints: &Hints) -> Candidates {
    let graph = || network::read(listing, hints);
    let traffic = || flows::read(listing, &hints.endpoints);
    match kind {
        Some(FileKind::Edges) => return vec![graph()],
        Some(FileKind::Matrix) => return vec![traffic()],
        Some(FileKind::Points) => return Vec::new(),
        None => {}
    }
    let is_undirected = listing.edges.iter().all(|edge| edge.direction == Direction::BothWays);
    let pairs: BTreeSet<[&String; 2]> =
        listing.edges.iter().map(|edge| edge.ends.each_ref().map(|end| &end.text)).collect();
    let is_directed = listing.edges.iter().any(|edge| edge.direction == Direction::OneWay)
        || (listing.is_from_table()
            && pairs.iter().any(|[one, other]| pairs.contains(&[*other, *one])));
    let has_weights = (0..listing.attributes.len()).any(|at| {
        mentions(&listing.attributes[at], &["weight", "label"]) && listing.is_numeric(at)
    });
    match named_rate(listing) {
        _ if is_undirected => vec![graph()],
        Some((_, 0)) => vec![traffic()],
        _ if describes_links(listing) => vec![graph()],
        Some((_, 1)) => vec![traffic()],
        Some((at, _)) if listing.attributes[at] != "weight" => either(graph(), traffic()),
        _ if is_directed && has_weights => either(graph(), traffic()),
        _ => vec![graph()],
    }
}

/// Whether some attribute is one that a link has and a flow has not.
fn describes_links(listing: &Listing) -> bool {
    let words = ["capacity", "length", "distance", "cost", "speed", "cable"];
    listing.attributes.iter().any(|name| network::is_delay(name) || mentions(name, &words))
}

/// Both readings, or traffic alone if the flows join no network.
fn either(
    graph: Result<Contents, InputError>,
    traffic: Result<Contents, InputError>,
) -> Candidates {
    if is_network(&graph) { vec![graph, traffic] } else { vec![traffic, graph] }
}

pub(super) fn matrix(
    format: &'static str,
    matrix: &Matrix,
    kind: Option<FileKind>,
    hints: &Hints,
) -> Candidates {
    let graph = || network::read(&adjacency::of_matrix(matrix)?, hints);
    let traffic = || flows::of_matrix(format, matrix, &hints.endpoints);
    let size = matrix.size()[0];
    // Ones everywhere but on the diagonal are uniform traffic.
    let is_adjacency = matrix.is_binary()
        && matrix.is_symmetric()
        && !matrix.has_diagonal()
        && matrix.entries().count() < size * (size - 1);
    match kind {
        Some(FileKind::Edges) => vec![graph()],
        Some(FileKind::Points) => Vec::new(),
        None if is_adjacency => either(graph(), traffic()),
        _ => vec![traffic()],
    }
}

pub(super) fn table(table: &Table, kind: Option<FileKind>, hints: &Hints) -> Candidates {
    match kind {
        Some(FileKind::Edges) => graph_in(table, hints).into_iter().collect(),
        Some(FileKind::Matrix) => traffic_in(table, hints),
        Some(FileKind::Points) => vec![curves::read(table, hints)],
        None => unasked(table, hints),
    }
}

/// The listing of a table whose shape is its evidence: counts that agree, or neighbours.
fn shaped(table: &Table) -> Option<Result<Listing, InputError>> {
    counts::read(table).or_else(|| adjacency::read(table))
}

fn graph_in(table: &Table, hints: &Hints) -> Option<Result<Contents, InputError>> {
    let is_adjacency = |matrix: &Matrix| {
        let size = matrix.size()[0];
        let has_weights = !matrix.has_diagonal() && (size > 3 || matrix.is_symmetric());
        matrix.is_square() && size > 2 && (matrix.is_binary() || has_weights)
    };
    let listing = if edge_list::heading(table).is_some() {
        edge_list::read(table)
    } else if let Some(matrix) = dense::read(table, [0, 0]).ok().filter(is_adjacency) {
        adjacency::of_matrix(&matrix)
    } else if let Some(listing) = shaped(table) {
        listing
    } else if could_be_edges(table) {
        edge_list::read(table)
    } else {
        return None;
    };
    Some(listing.and_then(|listing| network::read(&listing, hints)))
}

/// Whether rows without headings could each start with two ends. Prose and logs do not: their
/// further cells are words between spaces, or every line starts with the same word.
fn could_be_edges(table: &Table) -> bool {
    let rows = &table.rows[edge_list::titles(table)..];
    let is_word = |row: &Row, at: usize| {
        row.text(at).starts_with(|c: char| c.is_alphabetic()) && !row.text(at).contains('=')
    };
    let is_prose = |row: &Row| is_word(row, 0) && (2..row.cells.len()).any(|at| is_word(row, at));
    let is_even = rows.len() > 1 && rows.iter().all(|row| row.cells.len() == 3);
    let is_tagged = |row: &Row| {
        is_word(row, 0) && row.cells.len() > 2 && table.marks.read(row.text(1)).is_some()
    };
    let is_log = rows.iter().any(|row| row.text(1) == "=") || rows.iter().all(is_tagged);
    edge_list::has_own_notation(table)
        || !(is_log || (table.is_spaced() && !is_even && rows.iter().any(is_prose)))
}

fn traffic_in(table: &Table, hints: &Hints) -> Candidates {
    let expected = hints.endpoints.counts;
    let sparse = |listing: Result<Listing, InputError>| flows::read(&listing?, &hints.endpoints);
    let matrix = dense::read(table, expected);
    let fits = matrix.as_ref().is_ok_and(|matrix| matrix.is_square() || matrix.size() == expected);
    let dense = || {
        flows::of_matrix(
            "A traffic matrix",
            matrix.as_ref().map_err(Clone::clone)?,
            &hints.endpoints,
        )
    };
    // Headings such as `a,b` may head a matrix too.
    if edge_list::heading(table)
        .is_some_and(|heading| !fits || named_ends(&heading.row.texts()).is_some())
    {
        return vec![sparse(edge_list::read(table))];
    }
    if let Some(listing) = noxim(table) {
        let is_marked =
            table.comments.iter().any(|comment| comment.sign == '%') && table.width() > 3;
        return (fits && !is_marked).then(dense).into_iter().chain([sparse(listing)]).collect();
    }
    if let Some(listing) = counts::read(table).filter(|_| !fits && table.rows[0].cells.len() == 2) {
        return vec![sparse(listing)];
    }
    let last = table.last();
    let has_labels = matrix.as_ref().is_ok_and(|matrix| !matrix.labels[0].is_empty());
    let rows = table.rows.len() - edge_list::titles(table);
    let has_words =
        table.count_numbers(last) <= 3 && last.filled().count() > table.count_numbers(last);
    let is_indexed = table.rows[0].text(0).is_empty() && !fits && table.width() == 4;
    match table.width() {
        _ if edge_list::has_own_notation(table) || is_indexed => {
            vec![sparse(edge_list::read(table))]
        }
        _ if fits && has_labels => vec![dense()],
        3 if fits || rows == 3 && matrix.is_ok() => vec![dense(), sparse(edge_list::read(table))],
        3 if rows <= 3 && table.count_numbers(last) > 1 => {
            vec![dense(), sparse(edge_list::read(table))]
        }
        3 => vec![sparse(edge_list::read(table))],
        // Switches with fewer outputs than inputs give matrices of two columns.
        2 if !fits && rows != 2 && expected[0] == expected[1] => {
            vec![sparse(edge_list::read(table))]
        }
        _ if matrix.is_err() && has_words && rows > table.width() => {
            vec![sparse(edge_list::read(table))]
        }
        _ => vec![dense()],
    }
}

/// A Noxim table without a heading: two addresses and a rate of at most 1, with further columns
/// or comments after `%` to set it apart from any other list of flows.
fn noxim(table: &Table) -> Option<Result<Listing, InputError>> {
    let is_flow = |row: &Row| {
        (2..=7).contains(&row.cells.len())
            && row.cells[..2].iter().all(|cell| table.whole(cell).is_some())
            && row.cells.get(2).is_none_or(|rate| table.number(rate).is_some_and(|rate| rate < 1.0))
    };
    let has_rate = |row: &Row| table.marks.read(row.text(2)).is_some_and(|rate| rate > 0.0);
    let is_marked = table.comments.iter().any(|comment| comment.sign == '%')
        || table.rows.iter().any(|row| row.cells.len() > 3);
    let is_noxim = is_marked
        && table.delimiter.is_some()
        && table.rows.iter().all(is_flow)
        && table.rows.iter().any(has_rate);
    is_noxim.then(|| {
        let mut listing = edge_list::read(table)?;
        for (name, meaning) in listing.attributes.iter_mut().zip(NOXIM) {
            meaning.clone_into(name);
        }
        Ok(listing)
    })
}

/// A table that was opened without a word on what it holds.
fn unasked(table: &Table, hints: &Hints) -> Candidates {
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
