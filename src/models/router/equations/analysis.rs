//! The equations in turn: once for a network, once for a router on it, and once for each load.

use super::fitted::{Constants, FITTED};
use super::latency::{LatencyParts, Pass};
use super::saturation::{Capacity, PassBudget, Remedies};
use super::symmetry::ChannelClasses;
use super::waiting::add_bursts;
use super::zero_load::Equations;
use crate::models::Cached;
use crate::models::router::design::Design;
use crate::models::router::wiring::{Wiring, WiringKeys, check_channels};
use crate::schema::InputError;
use std::cell::RefCell;

/// A network that is ready to solve, for any router, packets and load.
pub(crate) struct PreparedNetwork {
    pub(crate) wiring: Wiring,
    pub(crate) classes: ChannelClasses,
    channels_needed: u32,
    capacity: RefCell<Cached<(Design, Constants), Capacity>>,
}

impl PreparedNetwork {
    pub(crate) fn new(keys: &WiringKeys) -> Result<Self, InputError> {
        let wiring = Wiring::new(keys)?;
        Ok(Self {
            classes: ChannelClasses::new(&wiring)?,
            channels_needed: wiring.channels_needed(),
            capacity: RefCell::default(),
            wiring,
        })
    }

    /// Refuses a router with too few channels, or that would take too long to solve here.
    pub(crate) fn at(&self, design: Design, load: f64) -> Result<OperatingPoint<'_>, InputError> {
        check_channels(design.vcs, self.channels_needed)?;
        self.budget(&design).check()?;
        Ok(self.with_constants(&FITTED, design, load))
    }

    pub(super) fn with_constants<'a>(
        &'a self,
        constants: &'a Constants,
        design: Design,
        load: f64,
    ) -> OperatingPoint<'a> {
        let key = (design.clone(), *constants);
        let equations = Equations::new(&self.wiring, &self.classes, constants, design);
        let find = |_: &_| Capacity::new(&equations, self.channels_needed);
        let capacity = *self.capacity.borrow_mut().get(key, find);
        let is_saturated = load >= capacity.load * (1.0 - 1e-12);
        let mut pass = Pass::new(&equations, capacity.equivalent(load));
        if !is_saturated {
            add_bursts(&equations, capacity.equivalent(load), &mut pass.waiting);
        }
        OperatingPoint { prepared: self, equations, capacity, pass, load, is_saturated }
    }

    pub(crate) fn budget(&self, design: &Design) -> PassBudget {
        PassBudget::new(&self.classes, design)
    }

    /// The load that would fill the busiest link with flits.
    pub(crate) fn ideal_throughput(&self) -> f64 {
        1.0 / self.classes.largest_flow()
    }

    /// The mean number of links on a route, with those of its hosts.
    pub(crate) fn mean_hops(&self) -> f64 {
        self.classes.list.iter().map(|class| class.visits).sum()
    }
}

/// A router on a network, solved at one load.
pub(crate) struct OperatingPoint<'a> {
    pub(crate) prepared: &'a PreparedNetwork,
    pub(crate) equations: Equations<'a>,
    pub(crate) capacity: Capacity,
    pub(crate) pass: Pass,
    pub(crate) load: f64,
    pub(crate) is_saturated: bool,
}

impl OperatingPoint<'_> {
    pub(crate) fn zero_load_latency(&self) -> f64 {
        LatencyParts::at_zero_load(&self.equations).zero_load()
    }

    pub(crate) fn parts(&self) -> Option<LatencyParts> {
        (!self.is_saturated).then(|| LatencyParts::new(&self.equations, &self.pass))
    }

    /// The same router at its saturation load.
    pub(crate) fn at_saturation(&self) -> Self {
        let design = self.equations.design.clone();
        self.prepared.with_constants(self.equations.fitted, design, self.capacity.load)
    }

    pub(crate) fn remedies(&self) -> Remedies {
        Remedies::new(&self.equations, self.capacity.load)
    }
}
