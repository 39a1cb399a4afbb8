//! The routing algorithms. Each is a [`RoutingFunction`] in a file of its own.

mod dimension_order;
mod function;
mod shortest;

pub(crate) use function::RoutingFunction;

use super::graph::Graph;
use crate::schema::{InputError, choices};
use dimension_order::DimensionOrder;
use shortest::Shortest;

choices! {
    /// How the route between two switches is chosen.
    pub enum Routing {
        /// The shortest route that never climbs towards switch 0 after descending. It cannot
        /// deadlock on any graph.
        UpDown = "up-down", "Up/down";
        /// Along x, then y, then z; on a torus the shorter way round. For grids only.
        DimensionOrder = "dimension-order" | "xy", "Dimension order";
        /// The route of fewest links, through the lowest-numbered switches where several tie.
        ShortestPath = "shortest-path", "Shortest path";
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

    /// This routing on a graph that has passed [`Self::check`].
    pub(crate) fn function(self, graph: &Graph) -> Box<dyn RoutingFunction> {
        match self {
            Self::UpDown => Box::new(Shortest::up_down(graph)),
            Self::DimensionOrder => Box::new(DimensionOrder::new(graph)),
            Self::ShortestPath => Box::new(Shortest::unrestricted(graph)),
        }
    }
}
