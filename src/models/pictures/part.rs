//! The links and nodes of a picture: their descriptions, places and marks.

use crate::report::diagram::{Link, Node, Shape};
use crate::schema::number::readable;
use crate::sorting::sort;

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
        Node { x, y, shape, label: label.into(), description, utilization, ..Node::default() }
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

/// Which of `count` like things to draw, in order: all that are `needed`, and then the outermost
/// until there are `enough`.
pub(crate) fn sample(count: u32, enough: u32, needed: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut chosen: Vec<u32> = needed.into_iter().collect();
    chosen.dedup();
    for other in [0, count - 1].into_iter().chain(1..count) {
        if chosen.len() >= enough as usize {
            break;
        }
        chosen.extend((!chosen.contains(&other)).then_some(other));
    }
    sort(&mut chosen);
    chosen
}

/// Marks the busiest of some links or nodes, given the utilisation and the mark of each.
fn mark_busiest<'a>(parts: impl Iterator<Item = (Option<f64>, &'a mut bool)>) {
    let parts: Vec<_> = parts.collect();
    let most = parts.iter().filter_map(|(utilization, _)| *utilization).fold(0.0, f64::max);
    for (utilization, mark) in parts {
        *mark = most > 0.0 && utilization >= Some(most * (1.0 - 1e-9));
    }
}

pub(crate) fn mark_links(links: &mut [Link]) {
    mark_busiest(links.iter_mut().map(|link| (link.utilization, &mut link.bottleneck)));
}

pub(crate) fn mark_nodes(nodes: &mut [Node]) {
    mark_busiest(nodes.iter_mut().map(|node| (node.utilization, &mut node.bottleneck)));
}
