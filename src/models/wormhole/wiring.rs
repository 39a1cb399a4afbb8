//! The network with one fixed route between any two switches, and the traffic on those routes. The
//! equations and the simulator share it.

use super::parameters::Wormhole;
use crate::network::switched::{
    Channels, Flows, LinkPlace, Network, NetworkKeys, Routes, Routing, Switched, Topology,
};
use crate::network::traffic::{Demand, Pattern};
use crate::report::bottleneck::{Bottleneck, NamedLink};
use crate::schema::InputError;

/// All that the wiring is built from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WiringKeys {
    network: NetworkKeys,
    /// The user's own, where they apply.
    routes: Vec<Vec<u32>>,
    demand: Demand,
}

impl WiringKeys {
    pub(super) fn of(model: &Wormhole) -> Self {
        let routes = if model.topology.takes("routing") { model.routes.clone() } else { None };
        Self {
            network: model.network_keys(),
            routes: routes.unwrap_or_default(),
            demand: model.demand(),
        }
    }

    /// Checks all that is quick to check, and gives the switches and the traffic.
    pub(super) fn check(&self) -> Result<(Network, Pattern), InputError> {
        let network = Network::new(self.network.clone())?;
        if network.lacks_for(routing_of(&network)).is_some() {
            let message = "routing dimension-order needs a grid (a mesh or torus), and this \
                           topology is custom. Use up-down or shortest-path.";
            return Err(InputError::at("routing", message).offer("up-down"));
        }
        Routes::check(&network.graph, &self.routes)?;
        let pattern = network.pattern(&self.demand)?;
        Ok((network, pattern))
    }

    fn are_acyclic(&self) -> bool {
        Wiring::new(self).is_ok_and(|wiring| wiring.flows.downstream_first().is_ok())
    }
}

/// The routing that was chosen, or else one that cannot deadlock.
pub(super) fn routing_of(network: &Network) -> Routing {
    let is_mesh = network.topology() == Topology::Mesh;
    let usual = if is_mesh { Routing::DimensionOrder } else { Routing::UpDown };
    network.chosen_routing().unwrap_or(usual)
}

/// All that does not depend on the load, the messages or the buffers.
#[derive(Debug)]
pub(crate) struct Wiring {
    pub(super) network: Network,
    pub(super) routes: Routes,
    pub(super) pattern: Pattern,
    pub(super) flows: Flows,
}

impl Wiring {
    /// The routes may have a cycle.
    pub(super) fn new(keys: &WiringKeys) -> Result<Self, InputError> {
        let (network, pattern) = keys.check()?;
        let routing = network.routing(Some(routing_of(&network)), Channels::Single);
        let routes = Routes::new(&network.graph, &*routing, &keys.routes);
        let flows = Flows::new(&network.graph, &routes, &pattern);
        Ok(Self { network, routes, pattern, flows })
    }

    /// The wiring and its links, downstream first, or an error that lists a cycle and offers a way
    /// out.
    pub(super) fn acyclic(keys: &WiringKeys) -> Result<(Self, Vec<usize>), InputError> {
        let wiring = Self::new(keys)?;
        match wiring.flows.downstream_first() {
            Ok(order) => Ok((wiring, order)),
            Err(cycle) => Err(wiring.deadlock(keys, &cycle)),
        }
    }

    fn deadlock(&self, keys: &WiringKeys, cycle: &[usize]) -> InputError {
        let links: Vec<_> = cycle.iter().map(|link| self.network.graph.link_name(*link)).collect();
        let cycle = format!("cyclic link dependency: {}", links.join(", "));
        let mut up_down = keys.clone();
        up_down.network.routing = Some(Routing::UpDown);
        if keys.routes.is_empty() || up_down.are_acyclic() {
            let message = format!(
                "{cycle}. With routing {}, worms on these links can wait for each other for ever. \
                 Use routing up-down, which has no cycle, or model router, whose virtual channels \
                 break it.",
                routing_of(&self.network).name(),
            );
            return InputError::at("routing", message)
                .offer("up-down")
                .offer_for("model", "router");
        }
        let is_enough = WiringKeys { routes: Vec::new(), ..keys.clone() }.are_acyclic();
        let message = format!(
            "{cycle}. With these routes, worms on those links can wait for each other for ever. \
             Change a route that uses them, or remove routes{}.",
            if is_enough { "" } else { " and use routing up-down" },
        );
        InputError::at("routes", message).offer_removal("Remove the routes")
    }

    /// Such as "0->1", "from host 2" or "to hosts 0–3".
    pub(super) fn link_name(&self, link: usize) -> String {
        self.flows.links[link].place.name(&self.network.graph, link)
    }

    /// A link, as a sentence names it.
    pub(super) fn named_link(&self, link: usize) -> NamedLink {
        let loaded = &self.flows.links[link];
        if loaded.place == LinkPlace::Inner {
            NamedLink::Inner(self.network.graph.link_in_words(link))
        } else if loaded.copies() == 1 {
            NamedLink::Host(self.link_name(link))
        } else {
            NamedLink::EachHost(self.link_name(link))
        }
    }

    /// The link that carries the most traffic.
    pub(super) fn bottleneck(&self) -> Bottleneck {
        let busiest = self.flows.busiest();
        let others = busiest[1..].iter().map(|link| self.flows.links[*link].copies()).sum();
        Bottleneck::Links { first: self.named_link(busiest[0]), others }
    }
}
