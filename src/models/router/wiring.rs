//! The network with its routing, its traffic and its classes of virtual channels. The equations and
//! the simulator share it.

use super::parameters::{LONGEST_DELAY, MOST_VIRTUAL_CHANNELS, Router};
use crate::network::switched::{
    Channels, Network, NetworkKeys, RoutingFunction, Selection, Switched,
};
use crate::network::traffic::{ClassTraffic, Pattern, Workload};
use crate::schema::InputError;
use crate::schema::number::exact;
use std::ops::Range;

/// All that the wiring is built from.
#[derive(Debug, PartialEq)]
pub(crate) struct WiringKeys {
    network: NetworkKeys,
    host_delay: u32,
    /// Of each message class.
    traffic: Vec<ClassTraffic>,
}

impl WiringKeys {
    pub(super) fn new(model: &Router, workload: Workload) -> Self {
        Self {
            network: model.network_keys(),
            host_delay: model.host_link_delay.unwrap_or(model.link_delay),
            traffic: workload.classes.into_iter().map(|class| class.traffic).collect(),
        }
    }

    /// Refuses all that is quick to find. The classes of a table of routes are not.
    pub(super) fn check(&self, vcs: u32) -> Result<(), InputError> {
        let (network, _) = self.network_and_patterns()?;
        let classes = network.fewest_classes(network.chosen_routing());
        check_channels(vcs, classes * self.virtual_networks())
    }

    fn virtual_networks(&self) -> u32 {
        self.traffic.iter().map(|class| class.virtual_network + 1).fold(1, u32::max)
    }

    fn network_and_patterns(&self) -> Result<(Network, Vec<Pattern>), InputError> {
        let network = Network::new(self.network.clone())?;
        check_delays(&network)?;
        let patterns = self.traffic.iter().map(|class| network.pattern(&class.demand));
        let patterns = patterns.collect::<Result<_, _>>()?;
        check_routing(&network)?;
        Ok((network, patterns))
    }
}

/// The virtual networks divide a link's virtual channels, and the routing's classes divide those of
/// each virtual network. A *VC class* is one such part, and they are numbered in that order.
pub(crate) struct Wiring {
    pub(super) network: Network,
    pub(super) routing: Box<dyn RoutingFunction>,
    pub(super) selection: Selection,
    /// Of each link, with those of the hosts.
    pub(super) delays: Vec<u32>,
    /// Of each message class.
    pub(super) patterns: Vec<Pattern>,
    /// For each message class, its share of the load, and the first VC class of its virtual
    /// network.
    pub(super) shares: Vec<f64>,
    pub(super) first_vc_classes: Vec<u32>,
    virtual_networks: u32,
    routing_classes: u32,
    /// For each link of the graph, a bit for each of the routing's classes that it has.
    classes_on: Vec<u32>,
}

impl Wiring {
    /// It does not depend on the number of virtual channels: see [`Self::channels_needed`].
    pub(super) fn new(keys: &WiringKeys) -> Result<Self, InputError> {
        let (network, patterns) = keys.network_and_patterns()?;
        let routing = network.routing(network.chosen_routing(), Channels::Virtual);
        let routing_classes = routing.classes();
        if routing_classes > MOST_VIRTUAL_CHANNELS {
            return Err(too_few_channels("at most 32", routing_classes));
        }
        let inner_links = 0..network.graph.links.len();
        let link_delay = keys.network.values.link_delay;
        let delay = |link| network.graph.delay(link).map_or(link_delay, |delay| delay as u32);
        let mut delays: Vec<u32> = inner_links.clone().map(delay).collect();
        delays.resize(network.link_count() as usize, keys.host_delay);
        let first_vc_class = |class: &ClassTraffic| class.virtual_network * routing_classes;
        Ok(Self {
            classes_on: inner_links.map(|link| routing.classes_on(link)).collect(),
            shares: keys.traffic.iter().map(|class| class.share).collect(),
            first_vc_classes: keys.traffic.iter().map(first_vc_class).collect(),
            virtual_networks: keys.virtual_networks(),
            selection: Selection::Random,
            network,
            routing,
            delays,
            patterns,
            routing_classes,
        })
    }

    pub(super) fn vc_classes(&self) -> u32 {
        self.virtual_networks * self.routing_classes
    }

    /// The most VC classes that share any link.
    pub(super) fn channels_needed(&self) -> u32 {
        self.virtual_networks * self.classes_on.iter().map(|on| on.count_ones()).fold(1, u32::max)
    }

    /// How many VC classes of a link come before `class`, and how many it has. A host's link has
    /// one for each virtual network.
    pub(super) fn rank_on(&self, link: u32, class: u32) -> [u32; 2] {
        let on = self.classes_on.get(link as usize).copied().unwrap_or(1);
        let earlier = on & ((1 << (class % self.routing_classes)) - 1);
        let rank = class / self.routing_classes * on.count_ones() + earlier.count_ones();
        [rank, self.virtual_networks * on.count_ones()]
    }

    /// Which of a link's `vcs` virtual channels belong to a VC class. They are divided evenly.
    pub(super) fn lanes(&self, link: u32, class: u32, vcs: u32) -> Range<u32> {
        if self.vc_classes() == 1 {
            return 0..vcs;
        }
        let [rank, count] = self.rank_on(link, class);
        rank * vcs / count..(rank + 1) * vcs / count
    }

    /// Whether any message class goes from one host to another.
    pub(super) fn has_traffic(&self, from: u32, to: u32) -> bool {
        self.patterns.iter().any(|pattern| pattern.probability(from, to) > 0.0)
    }
}

fn check_delays(network: &Network) -> Result<(), InputError> {
    let graph = &network.graph;
    let is_possible =
        |delay: &f64| delay.fract() == 0.0 && (1.0..=LONGEST_DELAY.into()).contains(delay);
    let mut delays = (0..graph.links.len()).map_while(|link| graph.delay(link));
    let Some(delay) = delays.find(|delay| !is_possible(delay)) else { return Ok(()) };
    let message = format!(
        "edge_delays has {}, but a link between these routers takes a whole number of cycles from \
         1 to {LONGEST_DELAY}. Round the delays.",
        exact(delay),
    );
    Err(InputError::at("edge_delays", message).offer_removal("Use link_delay throughout"))
}

fn check_routing(network: &Network) -> Result<(), InputError> {
    let Some(routing) = network.chosen_routing() else { return Ok(()) };
    let Some(need) = network.lacks_for(routing) else { return Ok(()) };
    let message = format!(
        "routing {} needs {need}, and this topology is {}. Leave routing out, or use valiant.",
        routing.name(),
        network.topology().name(),
    );
    Err(InputError::at("routing", message).offer_removal("Use the usual routing"))
}

/// Refuses fewer virtual channels than there are VC classes on one link.
pub(super) fn check_channels(vcs: u32, needed: u32) -> Result<(), InputError> {
    if vcs >= needed { Ok(()) } else { Err(too_few_channels(&vcs.to_string(), needed)) }
}

fn too_few_channels(vcs: &str, needed: u32) -> InputError {
    let cause = format!(
        "virtual_channels is {vcs}, but these routes need {needed} to be free of deadlock, one for \
         each class of packets on a link."
    );
    let error = if needed <= MOST_VIRTUAL_CHANNELS {
        let message =
            format!("{cause} Use at least {needed}, or routing up-down, which needs one.");
        InputError::at("virtual_channels", message).offer(needed.to_string())
    } else {
        InputError::at("virtual_channels", format!("{cause} Use routing up-down, which needs one."))
    };
    error.offer_for("routing", "up-down")
}
