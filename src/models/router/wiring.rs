//! The network with its routing and its classes of virtual channels. The equations and the
//! simulator share it.

use super::floorplan::Floorplan;
use super::parameters::{MOST_VIRTUAL_CHANNELS, Router};
use crate::network::switched::{
    BalancedOrder, Graph, Hop, Layered, LeastDelay, Routing, RoutingFunction, Topology,
};
use crate::network::traffic::Pattern;
use crate::schema::InputError;
use std::ops::Range;

/// Links are numbered as the graph's, then one out of each host, and then one into each host.
pub(crate) struct Wiring {
    pub(super) graph: Graph,
    pub(super) routing: Box<dyn RoutingFunction>,
    /// Whether each packet first goes to the switch of a random host, which is Valiant's routing.
    pub(super) has_detours: bool,
    /// The classes are numbered below this. The second leg of a detour has the upper half.
    pub(super) classes: u32,
    /// For each link of the graph, a bit for each class that has a share of its channels.
    classes_on: Vec<u32>,
    /// Of each link of the graph.
    pub(super) delays: Vec<u32>,
    pub(super) host_delay: u32,
    /// The switch that each host sends into, and the one that it receives from.
    pub(super) entries: Vec<u32>,
    pub(super) exits: Vec<u32>,
    pub(super) pattern: Pattern,
}

impl Wiring {
    /// Refuses all that is quick to find. The classes of a table of routes are not.
    pub(super) fn check(model: &Router) -> Result<(), InputError> {
        Floorplan::new(model)?;
        let legs = 1 + u32::from(model.has_detours());
        let classes = match (model.topology, model.routing_of_a_leg()?) {
            (Topology::Torus, Some(Routing::DimensionOrder)) | (_, Some(Routing::XyYx)) => 2,
            _ => 1,
        };
        model.check_channels(legs * classes)
    }

    /// It does not depend on the number of virtual channels: see [`Self::channels_needed`].
    pub(super) fn new(model: &Router) -> Result<Self, InputError> {
        let Floorplan { graph, own_routing, delays, entries, exits, pattern } =
            Floorplan::new(model)?;
        let everywhere = |classes: u32| vec![(1 << classes) - 1; graph.links.len()];
        let layered = |table: &dyn RoutingFunction| {
            let mut layered = Layered::new(&graph, table);
            let (classes, classes_on) =
                (layered.classes(), std::mem::take(&mut layered.classes_on));
            (Box::new(layered) as Box<dyn RoutingFunction>, classes, classes_on)
        };
        let (routing, mut classes, mut classes_on) = match (model.routing_of_a_leg()?, own_routing)
        {
            (Some(Routing::ShortestPath), _) => layered(&*Routing::ShortestPath.function(&graph)),
            (Some(Routing::LeastDelay), _) => layered(&LeastDelay::new(&graph, &delays)),
            (Some(Routing::UpDown), _) => (Routing::UpDown.function(&graph), 1, everywhere(1)),
            (_, Some(own)) if model.topology == Topology::Dragonfly => {
                // Only a link within a group can come before a global one.
                let group = |switch: u32| switch / model.group_switches;
                let on =
                    |&[from, to]: &[u32; 2]| if group(from) == group(to) { 0b11 } else { 0b10 };
                (own, 2, graph.links.iter().map(on).collect())
            }
            (_, Some(own)) => (own, 1, everywhere(1)),
            (routing, None) => {
                let order = BalancedOrder::new(&graph, routing == Some(Routing::XyYx));
                let classes = order.classes();
                (Box::new(order) as Box<dyn RoutingFunction>, classes, everywhere(classes))
            }
        };
        let has_detours = model.has_detours();
        let legs = 1 + u32::from(has_detours);
        if legs * classes > MOST_VIRTUAL_CHANNELS {
            model.check_channels(legs * classes)?;
        }
        if has_detours {
            classes_on = classes_on.iter().map(|on| on | on << classes).collect();
            classes *= 2;
        }
        let host_delay = model.host_link_delay.unwrap_or(model.link_delay);
        Ok(Self {
            graph,
            routing,
            has_detours,
            classes,
            classes_on,
            delays,
            host_delay,
            entries,
            exits,
            pattern,
        })
    }

    /// The most classes that share any link.
    pub(super) fn channels_needed(&self) -> u32 {
        self.classes_on.iter().map(|on| on.count_ones()).fold(1, u32::max)
    }

    pub(super) fn hosts(&self) -> u32 {
        self.entries.len() as u32
    }

    pub(super) fn link_from(&self, host: u32) -> u32 {
        self.graph.links.len() as u32 + host
    }

    pub(super) fn link_into(&self, host: u32) -> u32 {
        self.link_from(self.hosts() + host)
    }

    /// A route without a detour has only its last leg.
    pub(super) fn class_of(&self, hop: &Hop, is_last_leg: bool) -> u32 {
        hop.class + if self.has_detours && is_last_leg { self.classes / 2 } else { 0 }
    }

    /// How many classes of a link come before `class`, and how many it has. A host's link has one.
    pub(super) fn lane_place(&self, link: u32, class: u32) -> [u32; 2] {
        let on = self.classes_on.get(link as usize).copied().unwrap_or(1);
        [(on & ((1 << class) - 1)).count_ones(), on.count_ones()]
    }

    /// Which of a link's `vcs` virtual channels belong to a class. The classes divide them evenly.
    pub(super) fn lanes(&self, link: u32, class: u32, vcs: u32) -> Range<u32> {
        if self.classes == 1 {
            return 0..vcs;
        }
        let [below, count] = self.lane_place(link, class);
        below * vcs / count..(below + 1) * vcs / count
    }
}

impl Router {
    fn takes_routing(&self) -> bool {
        !matches!(self.topology, Topology::SingleSwitch | Topology::Butterfly | Topology::FatTree)
    }

    fn has_detours(&self) -> bool {
        self.takes_routing() && self.routing == Some(Routing::Valiant)
    }

    /// How a packet gets from one switch to another, unless the topology has its own way.
    fn routing_of_a_leg(&self) -> Result<Option<Routing>, InputError> {
        use Topology::{Custom, FlattenedButterfly, Mesh, SingleSwitch, Torus};
        let chosen = self.routing.filter(|_| self.takes_routing() && !self.has_detours());
        let need = match (chosen, self.topology) {
            (None, Mesh | Torus) => return Ok(Some(Routing::DimensionOrder)),
            (None, Custom | SingleSwitch) => return Ok(Some(Routing::ShortestPath)),
            (Some(Routing::XyYx), topology) if topology != Mesh => "a mesh",
            (Some(Routing::DimensionOrder), topology)
                if !matches!(topology, Mesh | Torus | FlattenedButterfly) =>
            {
                "a grid"
            }
            _ => return Ok(chosen),
        };
        let message = format!(
            "routing {} needs {need}, and this topology is {}. Leave routing out, or use valiant.",
            self.routing.map_or("", Routing::name),
            self.topology.name(),
        );
        Err(InputError::at("routing", message).offer_removal("Use the usual routing"))
    }

    /// Refuses fewer virtual channels than the routing has classes on one link.
    pub(super) fn check_channels(&self, needed: u32) -> Result<(), InputError> {
        if self.virtual_channels >= needed {
            return Ok(());
        }
        let cause = format!(
            "virtual_channels is {}, but these routes need {needed} to be free of deadlock, one \
             for each class of packets on a link.",
            self.virtual_channels,
        );
        let error = if needed <= MOST_VIRTUAL_CHANNELS {
            let remedy = format!("Use at least {needed}, or routing up-down, which needs one.");
            InputError::at("virtual_channels", format!("{cause} {remedy}"))
                .offer(needed.to_string())
        } else {
            InputError::at(
                "virtual_channels",
                format!("{cause} Use routing up-down, which needs one."),
            )
        };
        Err(error.offer_for("routing", "up-down"))
    }
}
