//! From the links to latency and saturation.

use super::classes::{Classes, Role};
use super::pass::{LinkState, Pass};
use super::{Network, Wormhole};
use crate::models::Model;
use crate::network::switched::Place;
use crate::queueing::root::rising_root;
use crate::report::Status;
use crate::schema::InputError;
use crate::sorting::sort_by_key;

/// The answer for a wormhole network. Times are in cycles, and `None` when saturated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// [`Status::OutsideValidity`] if a buffer is smaller than the round trip of its link.
    pub status: Status,
    /// From a worm's creation until its tail is delivered.
    pub latency: Option<f64>,
    /// The wait at the host and in the first buffer.
    pub source_wait: Option<f64>,
    /// The latency of a worm that never waits.
    pub zero_load_latency: f64,
    /// The mean number of links on a route, with the two host links.
    pub mean_hops: f64,
    /// The lowest load that saturates the network, in flits per cycle per host.
    pub saturation_load: f64,
    /// The load that would fill the busiest link with flits.
    pub ideal_throughput: f64,
    /// The flits per cycle on the busiest link.
    pub max_link_utilization: f64,
    /// Every link that some route uses, the busiest first.
    pub links: Vec<Link>,
}

/// One link, or each of the links of hosts that are alike.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Such as "0->1", "from host 2" or "to hosts 0–3".
    pub name: String,
    /// The flits per cycle that it is offered.
    pub load: f64,
    /// The share of time for which its buffer has a worm at the front, moving or blocked.
    pub occupancy: Option<f64>,
    /// The mean wait for the link and in its buffer.
    pub wait: Option<f64>,
}

impl Wormhole {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, if the edges, routes or traffic do not fit together,
    /// or if the routes have a cyclic dependency.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        let mut system = System::new(self)?;
        let saturation_load = system.saturation_load(self);
        let point = system.at(self);
        Ok(Solution {
            status: point.status(),
            latency: point.latency(),
            source_wait: point.wait_at(Role::FromHost),
            zero_load_latency: point.zero_load_latency(),
            mean_hops: system.mean_hops,
            saturation_load,
            ideal_throughput: 1.0 / system.largest_share,
            max_link_utilization: self.load * system.largest_share,
            links: point.links(),
        })
    }

    /// Whether credits come back too late to keep a link busy, which the equations ignore.
    pub(super) fn is_throttled(&self) -> bool {
        f64::from(self.buffer) < 2.0 * self.link_delay
    }
}

/// A network that is ready to solve, for any load, worms, buffers and method.
#[derive(Debug)]
pub(crate) struct System {
    built_for: Wormhole,
    pub(super) network: Network,
    pub(super) classes: Classes,
    pub(super) mean_hops: f64,
    pub(super) largest_share: f64,
    /// The saturation load, if it is known for the worms, buffers and method of `built_for`.
    saturation_load: Option<f64>,
}

impl System {
    pub(super) fn new(model: &Wormhole) -> Result<Self, InputError> {
        let network = model.network()?;
        let order = model.link_order(&network)?;
        Ok(Self::ordered(model, network, &order))
    }

    pub(super) fn ordered(model: &Wormhole, network: Network, order: &[usize]) -> Self {
        Self {
            built_for: model.clone(),
            classes: Classes::new(&network.flows, order),
            mean_hops: network.flows.mean_hops(),
            largest_share: network.flows.largest_share(),
            network,
            saturation_load: None,
        }
    }

    pub(super) fn suits(&self, model: &Wormhole) -> bool {
        self.built_for.has_network_of(model)
    }

    /// The load at which the largest utilisation reaches 1.
    pub(super) fn saturation_load(&mut self, model: &Wormhole) -> f64 {
        let setting = |of: &Wormhole| {
            (of.message_flits, of.length_distribution, of.buffer, of.link_delay, of.method)
        };
        if setting(&self.built_for) != setting(model) {
            (self.built_for, self.saturation_load) = (model.clone(), None);
        }
        *self.saturation_load.get_or_insert_with(|| {
            let mut pass = Pass::new(model, &self.classes);
            // Going on past an overloaded link keeps the function smooth around its root.
            let excess = |load| {
                let excess = if load == 0.0 { -1.0 } else { pass.run(load, 2.0).min(2.0) - 1.0 };
                // A link that is just full ends the pass, and may hide others that are far fuller.
                if excess >= 0.0 && pass.links.len() < self.classes.list.len() {
                    excess.max(1e-6)
                } else {
                    excess
                }
            };
            rising_root(0.0, 1.0 / self.largest_share, 1e-9, excess)
        })
    }

    pub(super) fn at<'a>(&'a self, model: &'a Wormhole) -> Point<'a> {
        let mut pass = Pass::new(model, &self.classes);
        // A link that is exactly full must not pass for stable through rounding.
        let is_saturated = pass.run(model.load, FULL) >= FULL;
        Point { model, system: self, pass, is_saturated }
    }
}

const FULL: f64 = 1.0 - 1e-13;

/// A network, solved at one load.
#[derive(Debug)]
pub(super) struct Point<'a> {
    pub(super) model: &'a Wormhole,
    pub(super) system: &'a System,
    pub(super) pass: Pass<'a>,
    pub(super) is_saturated: bool,
}

impl Point<'_> {
    pub(super) fn status(&self) -> Status {
        if self.is_saturated {
            Status::Saturated
        } else if self.model.is_throttled() {
            Status::OutsideValidity
        } else {
            Status::Ok
        }
    }

    pub(super) fn wait_at(&self, role: Role) -> Option<f64> {
        (!self.is_saturated).then(|| self.pass.wait_at(role))
    }

    /// The mean of ΣW̄ over all the links of a route but the first.
    pub(super) fn wait_on_the_way(&self) -> Option<f64> {
        Some(self.wait_at(Role::Inner)? + self.wait_at(Role::IntoHost)?)
    }

    pub(super) fn zero_load_latency(&self) -> f64 {
        self.model.message_flits + self.model.link_delay * self.system.mean_hops
    }

    /// T = v + ΣW̄ + m + η·links, averaged over all worms (eq 19).
    pub(super) fn latency(&self) -> Option<f64> {
        Some(self.wait_at(Role::FromHost)? + self.wait_on_the_way()? + self.zero_load_latency())
    }

    /// The state of a link, unless it is unused or the network is saturated.
    pub(super) fn state_of(&self, link: usize) -> Option<&LinkState> {
        let class = self.system.classes.of_link[link] as usize;
        self.pass.links.get(class).filter(|_| !self.is_saturated)
    }

    pub(super) fn links(&self) -> Vec<Link> {
        let Network { graph, flows, .. } = &self.system.network;
        let mut used: Vec<usize> =
            (0..flows.links.len()).filter(|link| flows.links[*link].flow > 0.0).collect();
        // In single precision, links that differ by rounding alone keep their order.
        sort_by_key(&mut used, |link| (!(flows.links[*link].share() as f32).to_bits(), *link));
        let describe = |link: usize| Link {
            name: flows.name(graph, link),
            load: self.model.load * flows.links[link].share(),
            occupancy: self.state_of(link).map(|state| state.utilization),
            wait: self.state_of(link).map(|state| state.wait),
        };
        used.into_iter().map(describe).collect()
    }
}

impl Network {
    /// A link as a noun phrase.
    pub(super) fn in_words(&self, link: usize) -> String {
        let name = self.flows.name(&self.graph, link);
        match &self.flows.links[link] {
            link if link.place == Place::Inner => format!("link {name}"),
            link if link.copies() == 1 => format!("the link {name}"),
            _ => format!("each link {name}"),
        }
    }

    /// The link that carries the most traffic, as a noun phrase.
    pub(crate) fn bottleneck(&self) -> String {
        let busiest = self.flows.busiest();
        let first = self.in_words(busiest[0]);
        match busiest[1..].iter().map(|link| self.flows.links[*link].copies()).sum() {
            0 => first,
            1_u32 => format!("{first}, with one other as busy"),
            others => format!("{first}, with {others} others as busy"),
        }
    }
}
