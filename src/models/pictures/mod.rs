//! Layouts that the pictures of several models share.

mod chain;
mod part;
mod stages;

pub(crate) use chain::{ChainBox, chain};
pub(crate) use part::{Part, mark_links, mark_nodes, spread};
pub(crate) use stages::{Sides, aspect_for, fits, links_of, route_in_words, stages};
