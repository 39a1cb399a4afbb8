//! The formats that list nodes and edges, and the network that such a listing describes.

pub(super) mod adjacency;
pub(super) mod anynet;
pub(super) mod counts;
pub(super) mod dot;
pub(super) mod edge_list;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod network;
