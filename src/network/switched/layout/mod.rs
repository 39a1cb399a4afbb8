//! Where the switches of a graph go in its picture.

mod grid;
mod own_graph;
mod placement;

pub(super) use placement::{Layout, PlacedNode, on_circle};

use super::graph::Graph;

/// Where links must be drawn in bundles, the `marked` ones are kept apart, and so is the `busiest`
/// if the graph has no regular shape.
pub(super) fn layout(graph: &Graph, marked: &[usize], busiest: usize) -> Layout {
    match &graph.grid {
        Some(grid) if grid.sides.len() <= 3 => grid::layout(graph, grid, marked),
        _ => own_graph::layout(graph, &[marked, &[busiest]].concat()),
    }
}
