//! What a layout decides.

use crate::network::switched::graph::Graph;
use std::f64::consts::TAU;

/// The most links, and the most hosts, that are drawn one by one.
pub(super) const MOST_LINKS: usize = 1024;
pub(crate) const MOST_HOSTS: u32 = 64;

/// Where things go.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub(crate) caption: String,
    pub(crate) aspect: f64,
    pub(crate) nodes: Vec<PlacedNode>,
    /// For each link of the graph, the nodes that it joins and its bend.
    pub(crate) links: Vec<([usize; 2], f64)>,
    /// Where each host sends from and where it receives, if the hosts are drawn.
    pub(crate) hosts: Vec<[[f64; 2]; 2]>,
}

impl Layout {
    pub(super) fn shaped(aspect: f64) -> Self {
        Self { aspect, ..Self::default() }
    }

    /// With a straight line for each link, between nodes that are the switches in order.
    pub(super) fn straight(graph: &Graph, aspect: f64) -> Self {
        let links = graph.links.iter().map(|ends| (ends.map(|end| end as usize), 0.0)).collect();
        Self { links, ..Self::shaped(aspect) }
    }

    /// Draws the hosts of a small flat grid round their switches, given the switch of each.
    pub(crate) fn surround_with_hosts(&mut self, sides: [u32; 2], homes: &[u32]) {
        const REACH: f64 = 0.36;
        let each = (homes.len() / self.nodes.len()) as f64;
        let steps = sides.map(|side| f64::from(side - 1));
        let inset = |at: [f64; 2], away: [f64; 2]| {
            [0, 1].map(|axis| {
                (at[axis] * steps[axis] + REACH * (1.0 + away[axis])) / (steps[axis] + 2.0 * REACH)
            })
        };
        for (host, home) in homes.iter().enumerate() {
            // Four hosts stand as in their block: two above, and then two below.
            let rank = homes[..host].iter().filter(|other| *other == home).count();
            let turn = if each == 4.0 { [0, 1, 3, 2][rank] } else { rank };
            let (sine, cosine) = (TAU * (turn as f64 / each - 0.375)).sin_cos();
            self.hosts.push([inset(self.nodes[*home as usize].at, [cosine, sine]); 2]);
        }
        for node in &mut self.nodes {
            node.at = inset(node.at, [0.0; 2]);
        }
        self.aspect = (0.8 * (steps[1] + 2.0 * REACH) / (steps[0] + 2.0 * REACH)).min(1.0);
    }
}

/// A switch, or a group of them if it has a name.
#[derive(Debug)]
pub(crate) struct PlacedNode {
    pub(crate) at: [f64; 2],
    pub(crate) switches: Vec<u32>,
    pub(crate) group: Option<String>,
    /// What a group shows, if it is drawn as small as a switch.
    pub(crate) label: Option<String>,
}

impl PlacedNode {
    pub(super) fn switch(switch: u32, at: [f64; 2]) -> Self {
        Self { at, switches: vec![switch], group: None, label: None }
    }

    pub(super) fn group(name: String, switches: Vec<u32>, at: [f64; 2]) -> Self {
        Self { at, switches, group: Some(name), label: None }
    }

    pub(super) fn labelled(self, label: String) -> Self {
        Self { label: Some(label), ..self }
    }
}

/// The place of item `index` of `count` around a circle, from the top.
pub(crate) fn on_circle(index: u32, count: u32) -> [f64; 2] {
    let (sine, cosine) = (TAU * f64::from(index) / f64::from(count)).sin_cos();
    [f64::midpoint(1.0, sine), f64::midpoint(1.0, -cosine)]
}
