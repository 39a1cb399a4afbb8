//! The routing algorithms. Each is a [`RoutingFunction`] in a file of its own.

mod balanced;
mod dimension_order;
mod function;
mod layered;
mod least_delay;
mod shortest;

pub(crate) use balanced::BalancedOrder;
pub(crate) use function::{Hop, RoutingFunction};
pub(crate) use layered::Layered;
pub(crate) use least_delay::LeastDelay;

use super::graph::Graph;
use crate::schema::{InputError, choices};
use dimension_order::DimensionOrder;
use shortest::Shortest;

choices! {
    /// How the route between two switches is chosen. Only `router` offers those after the third.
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

impl Routing {
    /// Refuses a graph that this routing does not fit.
    pub(crate) fn check(self, graph: &Graph) -> Result<(), InputError> {
        if self == Self::DimensionOrder && graph.grid.is_none() {
            let message = "routing dimension-order needs a grid (a mesh or torus), and this \
                           topology is custom. Use up-down or shortest-path.";
            return Err(InputError::at("routing", message).offer("up-down"));
        }
        Ok(())
    }

    /// One of the routings that need no virtual channels, on a graph that passed [`Self::check`].
    pub(crate) fn function(self, graph: &Graph) -> Box<dyn RoutingFunction> {
        match self {
            Self::UpDown => Box::new(Shortest::up_down(graph)),
            Self::DimensionOrder => Box::new(DimensionOrder::new(graph)),
            Self::ShortestPath => Box::new(Shortest::unrestricted(graph)),
            Self::XyYx | Self::Valiant | Self::LeastDelay => {
                unreachable!("the model that offers it builds it, with its classes")
            }
        }
    }
}
