//! The typed answer.

use super::equations::{OperatingPoint, PreparedNetwork};
use super::parameters::Wormhole;
use super::wiring::WiringKeys;
use crate::network::switched::Role;
use crate::report::Status;
use crate::report::flows::{FlowLatency, worst_first};
use crate::schema::{Declared, InputError};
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
    /// Every pair of hosts with traffic between them, the highest latency first.
    pub flows: Vec<FlowLatency>,
}

/// One link, or each of the links of hosts that are alike.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Such as "0->1", "from host 2" or "to hosts 0–3".
    pub name: String,
    /// The same for a reader, such as "(0,0)→(1,0)" on a grid.
    pub label: String,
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
        self.check_ranges()?;
        let mut prepared = PreparedNetwork::new(&WiringKeys::of(self))?;
        let saturation_load = prepared.saturation_load(self);
        let point = prepared.at(self);
        let flows = point.flows();
        Ok(Solution {
            status: point.status(),
            latency: point.latency(),
            source_wait: point.wait_at(Role::FromHost),
            zero_load_latency: point.zero_load_latency(),
            mean_hops: prepared.mean_hops,
            saturation_load,
            ideal_throughput: 1.0 / prepared.largest_share,
            max_link_utilization: self.load * prepared.largest_share,
            links: point.links(),
            flows: worst_first(&flows, usize::MAX)
                .into_iter()
                .map(|at| flows[at].clone())
                .collect(),
        })
    }
}

impl OperatingPoint<'_> {
    pub(super) fn links(&self) -> Vec<Link> {
        let flows = &self.prepared.wiring.flows;
        let mut used: Vec<usize> =
            (0..flows.links.len()).filter(|link| flows.links[*link].flow > 0.0).collect();
        // In single precision, links that differ by rounding alone keep their order.
        sort_by_key(&mut used, |link| (!(flows.links[*link].share() as f32).to_bits(), *link));
        let describe = |link: usize| Link {
            name: self.prepared.wiring.link_name(link),
            label: flows.links[link].place.label(&self.prepared.wiring.network.graph, link),
            load: self.model.load * flows.links[link].share(),
            occupancy: self.state_of(link).map(|state| state.utilization),
            wait: self.state_of(link).map(|state| state.wait),
        };
        used.into_iter().map(describe).collect()
    }
}
