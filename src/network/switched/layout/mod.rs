//! Where the switches of a graph go in its picture. Each topology picks one of these layouts.

mod any_graph;
mod blocks;
mod cliques;
mod grid;
mod placement;
mod stages;

pub(super) use any_graph::any_graph;
pub(super) use blocks::mesh;
pub(super) use cliques::{dragonfly, flattened_butterfly};
pub(super) use placement::{Layout, MOST_HOSTS, PlacedNode, on_circle};
pub(super) use stages::{butterfly, tree};
