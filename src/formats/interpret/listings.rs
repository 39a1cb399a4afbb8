//! Whether a listing or a matrix is a network or traffic.

use crate::formats::data::{Candidates, Contents, Data, Hints};
use crate::formats::graph::{adjacency, network};
use crate::formats::headings::mentions;
use crate::formats::listing::{Direction, Listing};
use crate::formats::traffic::dense::Matrix;
use crate::formats::traffic::flows::{self, named_rate};
use crate::schema::{FileKind, InputError};
use std::collections::BTreeSet;

pub(super) fn is_network(candidate: &Result<Contents, InputError>) -> bool {
    matches!(candidate, Ok(Contents { data: Data::Graph(graph), .. }) if graph.is_connected())
}

pub(in crate::formats) fn listing(
    listing: &Listing,
    kind: Option<FileKind>,
    hints: &Hints,
) -> Candidates {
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
pub(super) fn describes_links(listing: &Listing) -> bool {
    let words = ["capacity", "length", "distance", "cost", "speed", "cable"];
    listing.attributes.iter().any(|name| network::is_delay(name) || mentions(name, &words))
}

/// Both readings, or traffic alone if the flows join no network.
pub(super) fn either(
    graph: Result<Contents, InputError>,
    traffic: Result<Contents, InputError>,
) -> Candidates {
    if is_network(&graph) { vec![graph, traffic] } else { vec![traffic, graph] }
}

pub(in crate::formats) fn matrix(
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
