//! What a table, a listing or a matrix is about: a network, traffic or measurements.
//!
//! With a [`FileKind`], the user has said which. Without one it takes evidence, and where that
//! fits two readings both are offered.

mod listings;
mod tables;
mod unasked;

pub(super) use listings::{listing, matrix};

use super::data::{Candidates, Hints};
use super::points::curves;
use super::table::Table;
use crate::schema::FileKind;
use tables::{graph_in, traffic_in};
use unasked::unasked;

pub(super) fn table(table: &Table, kind: Option<FileKind>, hints: &Hints) -> Candidates {
    match kind {
        Some(FileKind::Edges) => graph_in(table, hints).into_iter().collect(),
        Some(FileKind::Matrix) => traffic_in(table, hints),
        Some(FileKind::Points) => vec![curves::read(table, hints)],
        None => unasked(table, hints),
    }
}
