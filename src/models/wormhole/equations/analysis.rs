//! From the links to latency and saturation.

use super::paper;
use super::pass::Pass;
use super::state::LinkState;
use super::symmetry::{LinkClass, LinkClasses};
use crate::models::Cached;
use crate::models::wormhole::parameters::{Method, Wormhole};
use crate::models::wormhole::wiring::{Wiring, WiringKeys};
use crate::network::switched::{LinkPlace, Role};
use crate::queueing::root::rising_root;
use crate::report::Status;
use crate::report::flows::FlowLatency;
use crate::schema::InputError;

/// A network that is ready to solve, for any load, worms, buffers and method.
#[derive(Debug)]
pub(crate) struct PreparedNetwork {
    pub(crate) wiring: Wiring,
    pub(crate) classes: LinkClasses,
    pub(crate) mean_hops: f64,
    /// As `Flows::mean_delays` gives them.
    mean_delays: (f64, f64),
    pub(crate) largest_share: f64,
    /// Those that are known, by method, for a scenario without its load and its method.
    saturation_loads: Cached<Wormhole, Vec<(Method, f64)>>,
}

impl PreparedNetwork {
    pub(crate) fn new(keys: &WiringKeys) -> Result<Self, InputError> {
        let (wiring, order) = Wiring::acyclic(keys)?;
        Ok(Self::ordered(wiring, &order))
    }

    pub(crate) fn ordered(wiring: Wiring, order: &[usize]) -> Self {
        Self {
            classes: LinkClasses::new(&wiring, order),
            mean_delays: wiring.flows.mean_delays(&wiring.network.graph),
            mean_hops: wiring.flows.mean_hops(),
            largest_share: wiring.flows.largest_share(),
            wiring,
            saturation_loads: Cached::default(),
        }
    }

    /// Whether every host is an M/G/1 queue whose worms then never wait, because no link has two
    /// inputs. The paper's methods still make them wait at each link between switches.
    pub(crate) fn is_solved_exactly(&self, method: Method) -> bool {
        let is_free = |class: &LinkClass| {
            class.fan_in() <= 1 && (method == Method::Refined || class.role != Role::Inner)
        };
        self.classes.list.iter().all(is_free)
    }

    /// The load at which the largest utilisation reaches 1.
    pub(crate) fn saturation_load(&mut self, model: &Wormhole) -> f64 {
        let key = Wormhole { load: 0.0, method: Method::Paper, ..model.clone() };
        let known = self.saturation_loads.get(key, |_| Vec::new());
        if let Some((_, load)) = known.iter().find(|(method, _)| *method == model.method) {
            return *load;
        }
        let mut pass = Pass::new(model, &self.classes);
        // Going on past an overloaded link keeps the function smooth around its root.
        let excess = |load| {
            let excess = if load == 0.0 { -1.0 } else { pass.run(load, 2.0).min(2.0) - 1.0 };
            // A link that is just full ends the pass, and may hide others that are far fuller.
            if excess >= 0.0 && pass.solved.links.len() < self.classes.list.len() {
                excess.max(1e-6)
            } else if excess.abs() < 1e-12 {
                // The rest is rounding, and closing the bracket would only cost more passes.
                0.0
            } else {
                excess
            }
        };
        let load = rising_root(0.0, 1.0 / self.largest_share, 1e-9, excess);
        known.push((model.method, load));
        load
    }

    pub(crate) fn at<'a>(&'a self, model: &'a Wormhole) -> OperatingPoint<'a> {
        let mut pass = Pass::new(model, &self.classes);
        // A link that is exactly full must not pass for stable through rounding.
        let is_saturated = pass.run(model.load, FULL) >= FULL;
        OperatingPoint { model, prepared: self, pass, is_saturated }
    }
}

const FULL: f64 = 1.0 - 1e-13;

/// A network, solved at one load.
#[derive(Debug)]
pub(crate) struct OperatingPoint<'a> {
    pub(crate) model: &'a Wormhole,
    pub(crate) prepared: &'a PreparedNetwork,
    pub(crate) pass: Pass<'a>,
    pub(crate) is_saturated: bool,
}

impl OperatingPoint<'_> {
    pub(crate) fn status(&self) -> Status {
        if self.is_saturated {
            Status::Saturated
        } else if self.throttling_delay().is_some() {
            Status::OutsideValidity
        } else {
            Status::Ok
        }
    }

    pub(crate) fn wait_at(&self, role: Role) -> Option<f64> {
        (!self.is_saturated).then(|| self.pass.wait_at(role))
    }

    /// The mean of ΣW̄ over all the links of a route but the first.
    pub(crate) fn wait_on_the_way(&self) -> Option<f64> {
        Some(self.wait_at(Role::Inner)? + self.wait_at(Role::IntoHost)?)
    }

    pub(crate) fn zero_load_latency(&self) -> f64 {
        self.model.message_flits + self.transit()
    }

    /// The mean of Ση, the delays of the links on a route.
    pub(crate) fn transit(&self) -> f64 {
        let (usual_links, own_delays) = self.prepared.mean_delays;
        self.model.link_delay * usual_links + own_delays
    }

    /// The longest delay of a link in use, if its credits come back too late to keep it busy. The
    /// equations ignore that.
    pub(crate) fn throttling_delay(&self) -> Option<f64> {
        let own = self.prepared.classes.list.iter().filter_map(|class| class.delay);
        let longest = own.fold(self.model.link_delay, f64::max);
        (f64::from(self.model.buffer) < 2.0 * longest).then_some(longest)
    }

    /// Eq 19 for each flow, in no order.
    pub(crate) fn flows(&self) -> Vec<FlowLatency> {
        let PreparedNetwork { wiring, classes, .. } = self.prepared;
        let Wiring { network, flows, .. } = wiring;
        let model = self.model;
        // For each leg: the waits at the links after its first, the delays of all, and its last.
        let mut rests: Vec<(f64, f64, u32)> = Vec::with_capacity(flows.legs.len());
        let mut all = Vec::new();
        for (leg, shared) in flows.legs.iter().zip(&classes.of_leg) {
            let (waits, delays, last) =
                rests.get(leg.next as usize).copied().unwrap_or((0.0, 0.0, leg.link));
            let state = self.pass.solved.legs.get(*shared as usize);
            let waits = waits + state.map_or(0.0, |state| state.forwarding.mean);
            let delays =
                delays + network.graph.delay(leg.link as usize).unwrap_or(model.link_delay);
            rests.push((waits, delays, last));
            let ends = [leg.link, last].map(|link| &flows.links[link as usize]);
            if let [LinkPlace::From(sources), LinkPlace::Into(destinations)] =
                ends.map(|end| &end.place)
            {
                let share = leg.flow / f64::from(ends[1].copies() * ends[1].inputs_from(ends[0]));
                let source_wait = self.state_of(leg.link as usize).map(|source| source.wait);
                all.push(FlowLatency {
                    sources: sources.clone(),
                    destinations: destinations.clone(),
                    load: model.load * share,
                    latency: source_wait
                        .map(|wait| paper::network_delay(wait, waits, model.message_flits, delays)),
                    zero_load_latency: model.message_flits + delays,
                    share,
                });
            }
        }
        all
    }

    /// Averaged over all worms.
    pub(crate) fn latency(&self) -> Option<f64> {
        let source = self.wait_at(Role::FromHost)?;
        let later = self.wait_on_the_way()?;
        Some(paper::network_delay(source, later, self.model.message_flits, self.transit()))
    }

    /// The state of a link, unless it is unused or the network is saturated.
    pub(crate) fn state_of(&self, link: usize) -> Option<&LinkState> {
        let class = self.prepared.classes.of_link[link] as usize;
        if self.is_saturated { None } else { self.pass.solved.links.get(class) }
    }
}
