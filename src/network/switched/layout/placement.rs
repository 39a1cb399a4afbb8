//! What a layout decides.

use std::f64::consts::TAU;

/// Where things go.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub(crate) caption: String,
    pub(crate) aspect: f64,
    pub(crate) nodes: Vec<PlacedNode>,
    /// For each link of the graph, the nodes that it joins and its bend.
    pub(crate) links: Vec<([usize; 2], f64)>,
}

/// A switch, or a group of them if it has a name.
#[derive(Debug)]
pub(crate) struct PlacedNode {
    pub(crate) at: [f64; 2],
    pub(crate) switches: Vec<u32>,
    pub(crate) group: Option<String>,
}

impl PlacedNode {
    pub(super) fn switch(switch: u32, at: [f64; 2]) -> Self {
        Self { at, switches: vec![switch], group: None }
    }
}

/// The place of item `index` of `count` around a circle, from the top.
pub(crate) fn on_circle(index: u32, count: u32) -> [f64; 2] {
    let (sine, cosine) = (TAU * f64::from(index) / f64::from(count)).sin_cos();
    [f64::midpoint(1.0, sine), f64::midpoint(1.0, -cosine)]
}
