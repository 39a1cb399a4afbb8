//! The typed answer.

use super::design::Design;
use super::equations::{LatencyParts, OperatingPoint, PreparedNetwork, Remedy};
use super::parameters::Router;
use super::wiring::WiringKeys;
use crate::models::Cached;
use crate::network::switched::LinkPlace;
use crate::report::Status;
use crate::schema::{Declared, InputError};
use crate::sorting::sort_by_key;

/// The answer for a network of routers. Times are in cycles, and `None` when saturated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// Whether the network can carry the load.
    pub status: Status,
    /// From a packet's creation until its tail is delivered.
    pub latency: Option<f64>,
    /// Where that time goes.
    pub parts: Option<LatencyParts>,
    /// The latency of a packet that meets no other.
    pub zero_load_latency: f64,
    /// The mean number of links on a route, with the two host links.
    pub mean_hops: f64,
    /// The lowest load that saturates the network, in flits per cycle per host. For a large network
    /// without symmetry it has four digits, and may be a few per cent too low.
    pub saturation_load: f64,
    /// The load that would fill the busiest link with flits.
    pub ideal_throughput: f64,
    /// The flits per cycle on the busiest link.
    pub max_link_utilization: f64,
    /// What would raise the saturation load most.
    pub remedy: Remedy,
    /// Every link that some route uses, the busiest first.
    pub links: Vec<Link>,
}

/// One link, over all its classes of virtual channels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Such as "0->1", "from host 2" or "to host 3".
    pub name: String,
    /// The same for a reader, such as "(0,0)→(1,0)" on a grid.
    pub label: String,
    /// The flits per cycle that it is offered.
    pub load: f64,
    /// The share of time for which the link, or its busiest class of channels, is needed.
    pub occupancy: Option<f64>,
    /// The mean wait of a head for a channel, for the switch and in the buffer at the far end.
    pub wait: Option<f64>,
}

impl Router {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, if the topology, routing and traffic do not fit
    /// together, or if the routing needs more virtual channels.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.check_ranges()?;
        let mut cache = Cached::default();
        let point = self.operating_point(&mut cache)?;
        let prepared = point.prepared;
        let parts = point.parts();
        Ok(Solution {
            status: point.status(),
            latency: parts.map(|parts| parts.total()),
            parts,
            zero_load_latency: point.zero_load_latency(),
            mean_hops: prepared.mean_hops(),
            saturation_load: point.capacity.load,
            ideal_throughput: prepared.ideal_throughput(),
            max_link_utilization: self.load / prepared.ideal_throughput(),
            remedy: point.remedies().best().0,
            links: prepared.busiest_first().into_iter().map(|link| point.link(link)).collect(),
        })
    }

    /// The equations, solved. Every answer, picture and derivation reads this.
    pub(super) fn operating_point<'a>(
        &self,
        cache: &'a mut Cached<WiringKeys, Result<PreparedNetwork, InputError>>,
    ) -> Result<OperatingPoint<'a>, InputError> {
        let workload = self.workload()?;
        let design = Design::new(self, &workload)?;
        let prepared = cache.get(WiringKeys::new(self, workload), PreparedNetwork::new);
        prepared.as_ref().map_err(InputError::clone)?.at(design, self.load)
    }
}

/// Links are numbered as the network's.
impl PreparedNetwork {
    /// The traffic on a link, where the average sender offers 1.
    pub(super) fn flow_on(&self, link: u32) -> f64 {
        self.classes.on_link(link).next().map_or(0.0, |class| self.classes.list[class].link_flow)
    }

    /// The links in use.
    pub(super) fn busiest_first(&self) -> Vec<u32> {
        let links = 0..self.wiring.network.link_count();
        // In single precision, links that differ by rounding alone keep their order.
        let mut used: Vec<_> = links.map(|link| (self.flow_on(link) as f32, link)).collect();
        used.retain(|(flow, _)| *flow > 0.0);
        sort_by_key(&mut used, |(flow, _)| !flow.to_bits());
        used.into_iter().map(|(_, link)| link).collect()
    }
}

impl OperatingPoint<'_> {
    pub(super) fn status(&self) -> Status {
        if self.is_saturated { Status::Saturated } else { Status::Ok }
    }

    /// The utilisation of a link's fullest VC class.
    pub(super) fn occupancy(&self, link: u32) -> f64 {
        let classes = self.prepared.classes.on_link(link);
        classes.map(|class| self.pass.waiting[class].utilization).fold(0.0, f64::max)
    }

    pub(super) fn link(&self, link: u32) -> Link {
        let PreparedNetwork { wiring, classes, .. } = self.prepared;
        let graph = &wiring.network.graph;
        let wait = |index: usize| {
            let waiting = self.pass.waiting[index];
            let sharing = self.pass.sharing[index];
            let wait =
                waiting.source_wait + waiting.channel_wait + sharing.head_wait + sharing.link_wait;
            wait * classes.list[index].flow / classes.list[index].link_flow
        };
        let place = wiring.network.place(link);
        let name = place.name(graph, link as usize);
        let is_inner = place == LinkPlace::Inner;
        Link {
            label: if is_inner { graph.link_label(link as usize) } else { name.clone() },
            name,
            load: self.load * self.prepared.flow_on(link),
            occupancy: (!self.is_saturated).then(|| self.occupancy(link)),
            wait: (!self.is_saturated).then(|| classes.on_link(link).map(wait).sum()),
        }
    }
}
