//! The routing algorithms. Each is a [`RoutingFunction`] in a file of its own.

mod dimension_order;
mod function;
mod layered;
mod least_delay;
mod selection;
mod shortest;
mod valiant;

pub(super) use dimension_order::DimensionOrder;
pub(crate) use function::{Hop, RouteState, RoutingFunction};
pub(super) use layered::Layered;
pub(super) use least_delay::LeastDelay;
pub(crate) use selection::Selection;
pub(super) use shortest::Shortest;
pub(super) use valiant::Valiant;

use crate::schema::choices;

choices! {
    /// How the route between two switches is chosen. `router` offers all of these, and
    /// `wormhole` those that need no virtual channels.
    pub enum Routing {
        /// The shortest route that never climbs towards switch 0 after descending. It cannot
        /// deadlock on any graph.
        UpDown = "up-down", "Up/down";
        /// Along x, then y, then z; on a torus the shorter way round. For grids only.
        DimensionOrder = "dimension-order" | "xy", "Dimension order";
        /// The route of fewest links, through the lowest-numbered switches where several tie.
        ShortestPath = "shortest-path", "Shortest path";
        /// On a mesh, half of the packets go along x first, and half along the last axis first.
        XyYx = "xy-yx" | "o1turn", "XY/YX";
        /// By the usual route to the switch of a random host, and from there to the destination.
        Valiant = "valiant", "Valiant";
        /// The route whose links have the least delay, with ties settled as BookSim's anynet does.
        LeastDelay = "least-delay", "Least delay";
    }
}
