//! From the channels to latency and saturation.

use super::bursts;
use super::capacity::Capacity;
use super::effort::Effort;
use super::kinds::{Kinds, Role};
use super::pass::Pass;
use super::remedies::Remedies;
use super::setting::Setting;
use crate::models::router::design::Design;
use crate::models::router::parameters::Router;
use crate::models::router::wiring::Wiring;
use crate::schema::InputError;
use std::cell::RefCell;

/// Where the average packet's time goes, in cycles. The parts add up to the latency.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LatencyParts {
    /// Until its head leaves its host.
    pub source_wait: f64,
    /// In the routers' pipelines, and one cycle to enter the network.
    pub pipeline: f64,
    /// On the links.
    pub wires: f64,
    /// Waiting for virtual channels, or behind other packets in them.
    pub channel_wait: f64,
    /// Losing the switch and the links to the flits of other packets.
    pub switch_wait: f64,
    /// From the head to the tail of a packet that meets no other, with its stalls for credits.
    pub serialization: f64,
}

impl LatencyParts {
    pub(crate) fn zero_load(&self) -> f64 {
        self.pipeline + self.wires + self.serialization
    }

    pub(crate) fn total(&self) -> f64 {
        self.zero_load() + self.source_wait + self.channel_wait + self.switch_wait
    }
}

/// A network that is ready to solve, for any router, packets and load.
pub(crate) struct PreparedNetwork {
    built_for: Router,
    pub(crate) wiring: Wiring,
    pub(crate) kinds: Kinds,
    channels_needed: u32,
    /// The capacity that was last found, and the design that has it.
    capacity: RefCell<Option<(Design, Capacity)>>,
}

impl PreparedNetwork {
    pub(crate) fn new(model: &Router) -> Result<Self, InputError> {
        let wiring = Wiring::new(model)?;
        let channels_needed = wiring.channels_needed();
        model.check_channels(channels_needed)?;
        let kinds = Kinds::new(&wiring)?;
        Effort::new(&kinds, &Design::new(model)?).check()?;
        Ok(Self {
            built_for: model.clone(),
            kinds,
            wiring,
            channels_needed,
            capacity: RefCell::default(),
        })
    }

    pub(crate) fn suits(&self, model: &Router) -> bool {
        let sizes = |of: &Router| (of.radix, of.stages, of.group_switches, of.global_links);
        let delays = |of: &Router| {
            (of.link_delay, of.host_link_delay, of.global_link_delay, of.delay_by_distance)
        };
        let built = &self.built_for;
        (sizes(built), delays(built), built.self_traffic)
            == (sizes(model), delays(model), model.self_traffic)
            && (built.network_keys(), built.demand()) == (model.network_keys(), model.demand())
            && built.host_block == model.host_block
            && model.virtual_channels >= self.channels_needed
    }

    fn capacity(&self, design: &Design) -> Capacity {
        let mut last = self.capacity.borrow_mut();
        let known = last.take().filter(|(known, _)| known == design);
        let find = || Capacity::new(&self.wiring, &self.kinds, design, self.channels_needed);
        last.insert(known.unwrap_or_else(|| (design.clone(), find()))).1
    }

    pub(crate) fn saturation_load(&self, design: &Design) -> f64 {
        self.capacity(design).load
    }

    pub(crate) fn effort(&self, design: &Design) -> Effort {
        Effort::new(&self.kinds, design)
    }

    pub(crate) fn has_tried_all_smaller(&self, design: &Design) -> bool {
        self.capacity(design).is_complete
    }

    pub(crate) fn remedies(&self, design: &Design) -> Remedies {
        Remedies::new(&self.wiring, &self.kinds, design, self.saturation_load(design))
    }

    pub(crate) fn at(&self, design: &Design, load: f64) -> OperatingPoint<'_> {
        let (capacity, setting) =
            (self.capacity(design), Setting::new(&self.wiring, &self.kinds, design.clone()));
        let scaled = capacity.equivalent(load);
        let (mut pass, is_saturated) =
            (Pass::new(&setting, scaled), load >= capacity.load * (1.0 - 1e-12));
        if !is_saturated {
            bursts::add_waits(&setting, scaled, &mut pass.queues);
        }
        OperatingPoint { prepared: self, setting, pass, load, is_saturated }
    }

    /// The load that would fill the busiest link with flits.
    pub(crate) fn ideal_throughput(&self) -> f64 {
        1.0 / self.kinds.largest_flow()
    }

    /// The mean number of links on a route, with those of its hosts.
    pub(crate) fn mean_hops(&self) -> f64 {
        self.kinds.list.iter().map(|kind| kind.visits).sum()
    }
}

/// A network, solved at one load.
pub(crate) struct OperatingPoint<'a> {
    pub(crate) prepared: &'a PreparedNetwork,
    pub(crate) setting: Setting<'a>,
    pub(crate) pass: Pass,
    pub(crate) load: f64,
    pub(crate) is_saturated: bool,
}

impl OperatingPoint<'_> {
    /// T₀ = R·P + 1 + Σw + L − 1 + stalls, over R routers whose pipelines take P cycles each.
    pub(crate) fn zero_load_parts(&self) -> LatencyParts {
        let (design, kinds) = (&self.setting.design, &self.prepared.kinds.list);
        let steps = design.routing_delay + design.allocation_delay + design.switch_delay;
        let per_router = f64::from(steps / design.internal_speedup + 1);
        LatencyParts {
            pipeline: (self.prepared.mean_hops() - 1.0) * per_router + 1.0,
            wires: kinds.iter().map(|kind| kind.visits * f64::from(kind.delay)).sum(),
            serialization: (self.setting.length - 1.0).max(0.0) + self.setting.credits.final_stall,
            source_wait: 0.0,
            channel_wait: 0.0,
            switch_wait: 0.0,
        }
    }

    /// Each wait on each kind, times how many of that kind the average packet crosses.
    pub(crate) fn parts(&self) -> Option<LatencyParts> {
        if self.is_saturated {
            return None;
        }
        let mut parts = self.zero_load_parts();
        for (index, kind) in self.prepared.kinds.list.iter().enumerate() {
            let (queue, sharing) = (self.pass.queues[index], self.pass.sharing[index]);
            parts.source_wait += kind.visits * queue.source_wait;
            parts.channel_wait += kind.visits * queue.channel_wait;
            let lag = if kind.role == Role::IntoHost { sharing.lag } else { 0.0 };
            parts.switch_wait += kind.visits * (sharing.head_wait + sharing.link_wait + lag);
        }
        Some(parts)
    }
}
