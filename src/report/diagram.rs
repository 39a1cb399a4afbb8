//! A picture of a network, laid out by its model and drawn by the page.

use serde::Serialize;

/// Nodes and links. Of a large network, the parts that repeat are left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Diagram {
    /// What is drawn, and what is left out.
    pub(crate) caption: String,
    /// Height over width, at 800 pixels wide. A narrower picture keeps that height if it can.
    pub(crate) aspect: f64,
    pub(crate) nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
    /// What can be traced, if routes mean anything here.
    pub(crate) tracing: Option<Tracing>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Shape {
    /// A processor, host or memory: a small circle.
    #[default]
    Terminal,
    /// A small square.
    Switch,
    /// A whole level, stage or station: a box that is as wide as its label.
    Group,
    /// A group of several like components: a stack of such boxes.
    Bank,
    /// Dots that stand for what is not drawn.
    Omission,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "DiagramNode"))]
pub(crate) struct Node {
    /// From 0 at the left to 1 at the right. The page adds the margins.
    pub(crate) x: f64,
    /// From 0 at the top to 1 at the bottom.
    pub(crate) y: f64,
    pub(crate) shape: Shape,
    /// Drawn on the node if there is room; may be empty.
    pub(crate) label: String,
    /// Its name and values, for the pointer and for screen readers.
    pub(crate) description: String,
    pub(crate) utilization: Option<f64>,
    pub(crate) bottleneck: bool,
    /// Its number as the start of a route, if choosing it can start one.
    pub(crate) source: Option<u32>,
    pub(crate) destination: Option<u32>,
}

impl Node {
    pub(crate) fn omission([x, y]: [f64; 2], dots: &str) -> Self {
        Self { x, y, shape: Shape::Omission, label: dots.to_owned(), ..Self::default() }
    }

    /// Lets routes both start and end here.
    pub(crate) fn with_number(self, number: u32) -> Self {
        Self { source: Some(number), destination: Some(number), ..self }
    }
}

/// A one-way link. The page draws the two ways between a pair of nodes side by side.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "DiagramLink"))]
#[expect(clippy::struct_excessive_bools, reason = "a link can have any mix of the marks")]
pub(crate) struct Link {
    /// A position in [`Diagram::nodes`].
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// How far it arches to the right of its direction, as a share of its length.
    pub(crate) bend: f64,
    /// Its place among lines that run side by side, as the virtual channels of one link do.
    pub(crate) lane: u32,
    /// Its name and values, for the pointer and for screen readers.
    pub(crate) description: String,
    pub(crate) utilization: Option<f64>,
    pub(crate) bottleneck: bool,
    pub(crate) on_route: bool,
    /// Whether it is part of a cyclic routing dependency.
    pub(crate) in_cycle: bool,
    /// Whether it passes through nodes that are not drawn.
    pub(crate) is_elided: bool,
}

/// The ends between which a route can be traced, numbered from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Tracing {
    /// What a source is, such as "processor".
    pub(crate) source: String,
    pub(crate) sources: u32,
    pub(crate) destination: String,
    pub(crate) destinations: u32,
    /// The chosen route in words, or why there is none. Empty if none was asked for.
    pub(crate) summary: String,
    /// The mean latency on the chosen route, unless it has none.
    pub(crate) latency: Option<f64>,
    /// The unit of that, which is filled in from the model's metrics.
    pub(crate) unit: String,
}

impl Tracing {
    pub(crate) fn new(ends: [&str; 2], [sources, destinations]: [u32; 2], summary: String) -> Self {
        let [source, destination] = ends.map(String::from);
        Self { source, sources, destination, destinations, summary, ..Self::default() }
    }
}
