//! A network with one fixed route between any two switches, and traffic laid on those routes.

use super::flows::{Flows, LinkPlace};
use super::graph::Graph;
use super::routes::Routes;
use super::routing::Routing;
use super::topology::NetworkKeys;
use crate::network::traffic::{Demand, Ends, Pattern};
use crate::report::bottleneck::{Bottleneck, NamedLink};
use crate::schema::InputError;

/// All that does not depend on the load, the messages or the buffers.
#[derive(Debug)]
pub(crate) struct RoutedNetwork {
    pub(crate) graph: Graph,
    pub(crate) routes: Routes,
    pub(crate) pattern: Pattern,
    pub(crate) flows: Flows,
}

impl RoutedNetwork {
    /// Checks all that is quick to check, and gives the switches and the traffic.
    pub(crate) fn check(keys: NetworkKeys, demand: Demand) -> Result<(Graph, Pattern), InputError> {
        let graph = keys.graph()?;
        keys.chosen_routing().check(&graph)?;
        Routes::check(&graph, keys.own_routes())?;
        let pattern = Pattern::on_grid(
            demand,
            Ends::hosts(graph.hosts()),
            graph.grid.as_ref().map_or(&[], |grid| &grid.sides),
        )?;
        Ok((graph, pattern))
    }

    /// The network, whose routes may have a cycle.
    pub(crate) fn new(keys: NetworkKeys, demand: Demand) -> Result<Self, InputError> {
        let (graph, pattern) = Self::check(keys, demand)?;
        let routes =
            Routes::new(&graph, &*keys.chosen_routing().function(&graph), keys.own_routes());
        let flows = Flows::new(&graph, &routes, &pattern);
        Ok(Self { graph, routes, pattern, flows })
    }

    /// The network and its links, downstream first, or an error that lists a cycle and offers a way
    /// out.
    pub(crate) fn acyclic(
        keys: NetworkKeys,
        demand: Demand,
    ) -> Result<(Self, Vec<usize>), InputError> {
        let network = Self::new(keys, demand)?;
        match network.flows.downstream_first() {
            Ok(order) => Ok((network, order)),
            Err(cycle) => {
                let links: Vec<_> =
                    cycle.iter().map(|link| network.graph.link_name(*link)).collect();
                Err(deadlock(
                    keys,
                    demand,
                    &format!("cyclic link dependency: {}", links.join(", ")),
                ))
            }
        }
    }

    /// Such as "0->1", "from host 2" or "to hosts 0–3".
    pub(crate) fn link_name(&self, link: usize) -> String {
        self.flows.links[link].place.name(&self.graph, link)
    }

    /// A link, as a sentence names it.
    pub(crate) fn named_link(&self, link: usize) -> NamedLink {
        let name = self.link_name(link);
        match &self.flows.links[link] {
            loaded if loaded.place == LinkPlace::Inner => {
                NamedLink::Inner(self.graph.link_in_words(link))
            }
            loaded if loaded.copies() == 1 => NamedLink::Host(name),
            _ => NamedLink::EachHost(name),
        }
    }

    /// The link that carries the most traffic.
    pub(crate) fn bottleneck(&self) -> Bottleneck {
        let busiest = self.flows.busiest();
        let others = busiest[1..].iter().map(|link| self.flows.links[*link].copies()).sum();
        Bottleneck::Links { first: self.named_link(busiest[0]), others }
    }
}

fn deadlock(keys: NetworkKeys, demand: Demand, cycle: &str) -> InputError {
    let works = |changed| {
        RoutedNetwork::new(changed, demand)
            .is_ok_and(|network| network.flows.downstream_first().is_ok())
    };
    let routing = keys.chosen_routing().name();
    if keys.own_routes().is_empty() || works(NetworkKeys { routing: Some(Routing::UpDown), ..keys })
    {
        let message = format!(
            "{cycle}. With routing {routing}, worms on these links can wait for each other for \
                 ever. Use routing up-down, which has no cycle, or model router, whose virtual \
                 channels break it."
        );
        return InputError::at("routing", message).offer("up-down").offer_for("model", "router");
    }
    let is_enough = works(NetworkKeys { routes: &[], ..keys });
    let message = format!(
        "{cycle}. With these routes, worms on those links can wait for each other for ever. \
             Change a route that uses them, or remove routes{}.",
        if is_enough { "" } else { " and use routing up-down" },
    );
    InputError::at("routes", message).offer_removal("Remove the routes")
}
