//! The network or the traffic in a table, once it is known which is wanted.

use crate::formats::data::{Candidates, Contents, Hints};
use crate::formats::graph::{adjacency, counts, edge_list, network};
use crate::formats::headings::named_ends;
use crate::formats::listing::Listing;
use crate::formats::table::{Row, Table};
use crate::formats::traffic::dense::{self, Matrix};
use crate::formats::traffic::flows;
use crate::schema::InputError;

/// The columns of a Noxim table after its source and destination.
const NOXIM: [&str; 5] = ["pir", "por", "t_on", "t_off", "t_period"];

/// The listing of a table whose shape is its evidence: counts that agree, or neighbours.
pub(super) fn shaped(table: &Table) -> Option<Result<Listing, InputError>> {
    counts::read(table).or_else(|| adjacency::read(table))
}

pub(super) fn graph_in(table: &Table, hints: &Hints) -> Option<Result<Contents, InputError>> {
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

pub(super) fn traffic_in(table: &Table, hints: &Hints) -> Candidates {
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
pub(super) fn noxim(table: &Table) -> Option<Result<Listing, InputError>> {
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
