//! Pictures of a fat-tree and of a hypercube, coloured by how long their channels are held.

mod classes;
mod cube;
mod subtrees;
mod tree;

pub(crate) use cube::of_cube;
pub(crate) use tree::of_tree;
