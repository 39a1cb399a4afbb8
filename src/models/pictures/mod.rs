//! Layouts that the pictures of several models share.

mod part;
mod stages;

pub(crate) use part::{Part, mark_links, mark_nodes, sample, spread};
pub(crate) use stages::{Line, Sides, Stages, aspect_for, route_in_words};
