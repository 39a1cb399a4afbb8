//! Where the switches of a graph go in its picture. Each topology picks one of these layouts.

mod any_graph;
mod blocks;
mod cliques;
mod grid;
mod placement;
mod stages;

pub(super) use placement::{Layout, MOST_HOSTS, PlacedNode, on_circle};

use super::graph::Graph;

/// What a graph's links do not say about its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrangement {
    /// No known shape. The words begin its caption.
    Free(&'static str),
    /// A mesh or a torus.
    Grid,
    /// A grid in which each row is fully joined.
    JoinedRows,
    /// Fully joined groups of so many switches.
    Groups(u32),
    /// So many stages of equal size, from left to right.
    Stages(u32),
    /// So many levels of equal size, from the leaves.
    Tree(u32),
}

impl Arrangement {
    /// Where links must be drawn in bundles, the `marked` ones are kept apart, and so is the
    /// `busiest` if the graph has no regular shape.
    pub(super) fn layout(self, graph: &Graph, marked: &[usize], busiest: usize) -> Layout {
        match self {
            Self::Free(name) => any_graph::any_graph(graph, name, marked, busiest),
            Self::Grid => blocks::mesh(graph, marked, busiest),
            Self::JoinedRows => cliques::flattened_butterfly(graph),
            Self::Groups(size) => cliques::dragonfly(graph, size),
            Self::Stages(count) => stages::layout(graph, count, false, marked),
            Self::Tree(count) => stages::layout(graph, count, true, marked),
        }
    }
}
