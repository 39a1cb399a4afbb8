//! Where the switches of a graph go in its picture.

mod blocks;
mod cliques;
mod grid;
mod own_graph;
mod placement;
mod stages;

pub(super) use placement::{Layout, MOST_HOSTS, PlacedNode, on_circle};

use super::graph::Graph;

/// What a graph's links do not say about its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrangement {
    /// A mesh or a torus if it has a grid, and else any graph.
    Plain,
    /// A grid in which each row is fully joined.
    FlattenedButterfly,
    /// Fully joined groups of so many switches.
    Dragonfly(u32),
    /// So many stages of equal size.
    Butterfly(u32),
    /// So many levels of equal size, from the leaves.
    Tree(u32),
}

/// Where links must be drawn in bundles, the `marked` ones are kept apart, and so is the `busiest`
/// if the graph has no regular shape.
pub(super) fn layout(
    graph: &Graph,
    arrangement: Arrangement,
    marked: &[usize],
    busiest: usize,
) -> Layout {
    let apart = [marked, &[busiest]].concat();
    match (arrangement, &graph.grid) {
        (Arrangement::Butterfly(count), _) => stages::layout(graph, count, false, marked),
        (Arrangement::Tree(count), _) => stages::layout(graph, count, true, marked),
        (Arrangement::Dragonfly(size), _) => cliques::dragonfly(graph, size),
        (Arrangement::FlattenedButterfly, Some(grid)) => cliques::flattened_butterfly(graph, grid),
        (_, Some(grid)) if grid.sides.len() <= 3 => blocks::layout(graph, grid, marked),
        (_, Some(grid)) => own_graph::layout(graph, &format!("The {}", grid.in_words()), &apart),
        (_, None) => own_graph::layout(graph, "Your graph", &apart),
    }
}
