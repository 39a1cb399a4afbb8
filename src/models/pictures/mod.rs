//! Layouts that the pictures of several models share.

mod chain;
mod stages;

pub(crate) use chain::chain;
pub(crate) use stages::{Sides, fits, route_in_words, stages};

use crate::report::diagram::{Diagram, Link, Node, Shape};
use crate::schema::number::readable;

/// What is known of a link or node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Part {
    pub(crate) description: String,
    pub(crate) utilization: Option<f64>,
}

impl Part {
    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self { description: name.into(), utilization: None }
    }

    /// `more` is any further value, such as "wait 2 cycles".
    pub(crate) fn busy(name: &str, utilization: f64, more: &str) -> Self {
        let comma = if more.is_empty() { "" } else { ", " };
        let description = format!("{name}: utilisation {}{comma}{more}", readable(utilization));
        Self { description, utilization: Some(utilization) }
    }

    pub(crate) fn node(self, [x, y]: [f64; 2], shape: Shape, label: impl Into<String>) -> Node {
        let Self { description, utilization } = self;
        Node { x, y, shape, label: label.into(), description, utilization, bottleneck: false }
    }

    pub(crate) fn link(self, from: usize, to: usize) -> Link {
        let Self { description, utilization } = self;
        Link { from, to, description, utilization, ..Link::default() }
    }
}

/// The place of item `index` among `count` that are spread evenly from 0 to 1.
pub(crate) fn spread(index: u32, count: u32) -> f64 {
    (f64::from(index) + 0.5) / f64::from(count)
}

/// Marks the busiest parts, unless most of the links tie, which would single out nothing.
pub(crate) fn mark_busiest(diagram: &mut Diagram) {
    let links = || diagram.links.iter().filter_map(|link| link.utilization);
    let nodes = diagram.nodes.iter().filter_map(|node| node.utilization);
    let least = links().chain(nodes).fold(0.0, f64::max) * (1.0 - 1e-9);
    let is_busiest = |utilization: Option<f64>| utilization.is_some_and(|u| u > 0.0 && u >= least);
    let is_telling = 2 * links().filter(|u| *u >= least).count() <= diagram.links.len();
    for link in &mut diagram.links {
        link.bottleneck = is_telling && is_busiest(link.utilization);
    }
    for node in &mut diagram.nodes {
        node.bottleneck = is_busiest(node.utilization);
    }
}
