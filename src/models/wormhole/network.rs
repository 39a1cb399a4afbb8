//! From the parameters to switches, routes and traffic.

use super::{Routing, Topology, Wormhole};
use crate::network::switched::{Flows, Graph, Grid, Routes};
use crate::network::traffic::{Demand, Ends, Pattern};
use crate::schema::InputError;

/// All that does not depend on the load, the worms or the buffers.
#[derive(Debug)]
pub(crate) struct Network {
    pub(crate) graph: Graph,
    pub(crate) routes: Routes,
    pub(crate) pattern: Pattern,
    pub(crate) flows: Flows,
}

impl Wormhole {
    /// The switches and the traffic, which are quick to find, once everything else is checked.
    pub(super) fn graph_and_pattern(&self) -> Result<(Graph, Pattern), InputError> {
        let grid = |wraps| Grid { side: self.side, dimensions: self.dimensions, wraps };
        let graph = match self.topology {
            Topology::Torus => Graph::of_grid(grid(true)),
            Topology::Mesh => Graph::of_grid(grid(false)),
            Topology::SingleSwitch => Graph::single_switch(),
            Topology::Custom => Graph::of_edges(
                self.edges.as_deref().unwrap_or_default(),
                self.switch_names.as_deref().unwrap_or_default(),
            )?,
        };
        let hosts = graph.switches() * self.hosts_per_switch;
        if hosts < 2 {
            let message = "hosts_per_switch is 1, so the only host has none to send to. Use at \
                           least 2 on a single switch.";
            return Err(InputError::at("hosts_per_switch", message).offer("2"));
        }
        Routes::check(&graph, self.chosen_routing(), self.own_routes())?;
        let Self { traffic, hot_fraction, hot_share, .. } = *self;
        let demand = Demand { traffic, hot_fraction, hot_share, matrix: self.matrix.as_deref() };
        let ends = Ends {
            sources: hosts,
            source_name: "hosts",
            destinations: hosts,
            destination_name: "hosts",
            excludes_self: true,
        };
        Ok((graph, Pattern::new(demand, ends)?))
    }

    fn chosen_routing(&self) -> Routing {
        match (self.topology, self.routing) {
            (Topology::Mesh, None) => Routing::DimensionOrder,
            (Topology::SingleSwitch, _) | (_, None) => Routing::UpDown,
            (_, Some(routing)) => routing,
        }
    }

    fn own_routes(&self) -> &[Vec<u32>] {
        let applies = self.topology != Topology::SingleSwitch;
        self.routes.as_deref().filter(|_| applies).unwrap_or_default()
    }

    /// The network, whose routes may have a cycle.
    pub(crate) fn network(&self) -> Result<Network, InputError> {
        let (graph, pattern) = self.graph_and_pattern()?;
        let routes = Routes::new(&graph, self.chosen_routing(), self.own_routes());
        let flows = Flows::new(&graph, &routes, self.hosts_per_switch, self.traffic, &pattern);
        Ok(Network { graph, routes, pattern, flows })
    }

    /// Whether both would build the same [`Network`].
    pub(super) fn has_network_of(&self, other: &Self) -> bool {
        let shape = |of: &Self| (of.topology, of.side, of.dimensions, of.hosts_per_switch);
        let choices = |of: &Self| (of.routing, of.traffic, of.hot_fraction, of.hot_share);
        (shape(self), choices(self)) == (shape(other), choices(other))
            && (&self.edges, &self.switch_names) == (&other.edges, &other.switch_names)
            && (&self.routes, &self.matrix) == (&other.routes, &other.matrix)
    }

    /// The links downstream first, or an error that lists a cycle and offers a way out.
    pub(crate) fn link_order(&self, network: &Network) -> Result<Vec<usize>, InputError> {
        network.flows.downstream_first().map_err(|cycle| {
            let links: Vec<_> = cycle.iter().map(|link| network.graph.link_name(*link)).collect();
            self.deadlock(&format!("cyclic link dependency: {}", links.join(", ")))
        })
    }

    fn deadlock(&self, cycle: &str) -> InputError {
        let works = |changed: Self| {
            changed.network().is_ok_and(|network| network.flows.downstream_first().is_ok())
        };
        let routing = self.chosen_routing().name();
        if self.own_routes().is_empty()
            || works(Self { routing: Some(Routing::UpDown), ..self.clone() })
        {
            let message = format!(
                "{cycle}. With routing {routing}, worms on these links can wait for each other for \
                 ever. Use routing up-down, which has no cycle."
            );
            return InputError::at("routing", message).offer("up-down");
        }
        let is_enough = works(Self { routes: None, ..self.clone() });
        let message = format!(
            "{cycle}. With these routes, worms on those links can wait for each other for ever. \
             Change a route that uses them, or remove routes{}.",
            if is_enough { "" } else { " and use routing up-down" },
        );
        InputError::at("routes", message).offer_removal("Remove the routes")
    }
}
