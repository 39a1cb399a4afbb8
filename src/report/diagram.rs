//! A picture of a network, laid out by its model and drawn by the page.

use serde::Serialize;

/// Nodes and links. A network of more than a few hundred links is given by level or class.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Diagram {
    /// What is drawn and, if it is by level or class, what one node or link stands for.
    pub(crate) caption: String,
    /// Height over width. The picture is about 800 pixels wide.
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
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "DiagramNode"))]
pub(crate) struct Node {
    /// From 0 at the left to 1 at the right. The page adds the margins.
    pub(crate) x: f64,
    /// From 0 at the top to 1 at the bottom.
    pub(crate) y: f64,
    pub(crate) shape: Shape,
    /// Drawn on the node; may be empty.
    pub(crate) label: String,
    /// Its name and values, for the pointer and for screen readers.
    pub(crate) description: String,
    pub(crate) utilization: Option<f64>,
    pub(crate) bottleneck: bool,
}

/// A one-way link. The page draws the two ways between a pair of nodes side by side.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "DiagramLink"))]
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
}
