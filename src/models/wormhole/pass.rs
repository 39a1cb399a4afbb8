//! One pass over the links at a given load, downstream first.

use super::buffer::{Buffers, Waits};
use super::classes::{Class, Classes, Leg, Role};
use super::{LengthDistribution, Method, Wormhole};
use crate::network::switched::END;
use crate::queueing::finite_general::{Moments, unlimited_wait};

/// What a pass finds for a class of links.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinkState {
    /// λ, in worms per cycle.
    pub(super) rate: f64,
    /// S, from reaching the front of the link's buffer until the tail has left it.
    pub(super) service: Moments,
    pub(super) waits: Waits,
    /// The mean of B, for which a worm holds the link.
    pub(super) holding: f64,
    /// The mean wait here over all inputs: v for a link out of a host, and else W.
    pub(super) wait: f64,
}

impl LinkState {
    /// ρ = λS̄.
    pub(super) fn utilization(&self) -> f64 {
        self.rate * self.service.mean
    }
}

/// What a pass finds for the worms of a leg.
#[derive(Clone, Copy, Debug, Default)]
struct LegState {
    /// H of the next link, as these worms meet it.
    contention: Moments,
    /// W of the next link, likewise.
    forwarding: Moments,
    /// For exponential worms, the waits ahead that hold back a worm that overflows this buffer.
    ahead: Moments,
    /// B, for which these worms hold this link.
    holding: Moments,
}

/// The equations for one choice of worms, buffers and method, and their latest results.
#[derive(Debug)]
pub(super) struct Pass<'a> {
    model: &'a Wormhole,
    classes: &'a Classes,
    buffers: Buffers,
    /// G(1) = exp(−Δ/m), the chance that an exponential worm overflows a buffer.
    overflow: f64,
    /// By class. An overloaded pass may stop short.
    pub(super) links: Vec<LinkState>,
    legs: Vec<LegState>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(model: &'a Wormhole, classes: &'a Classes) -> Self {
        Self {
            model,
            classes,
            buffers: Buffers::new(model),
            overflow: (-f64::from(model.buffer) / model.message_flits).exp(),
            links: Vec::with_capacity(classes.list.len()),
            legs: Vec::with_capacity(classes.legs.len()),
        }
    }

    /// Solves the links and returns their largest utilisation, stopping if it reaches `limit`.
    pub(super) fn run(&mut self, load: f64, limit: f64) -> f64 {
        self.links.clear();
        self.legs.clear();
        let mut largest: f64 = 0.0;
        for class in &self.classes.list {
            let rate = load * class.share / self.model.message_flits;
            let mut link = LinkState { rate, service: self.service(class), ..LinkState::default() };
            largest = largest.max(link.utilization());
            if largest >= limit {
                self.links.push(link);
                break;
            }
            match class.role {
                Role::FromHost => link.wait = unlimited_wait(rate, link.service).mean,
                Role::IntoHost => {
                    link.waits = self.buffers.at_host(rate, class.inputs);
                    link.holding = link.service.mean;
                }
                Role::Inner => {
                    link.waits = self.buffers.at_switch(rate, link.service, class.inputs);
                    link.holding = self.hold(class, link.waits.queueing);
                }
            }
            self.links.push(link);
        }
        largest
    }

    /// S = Σ (λ_p/λ) (H_next ⊕ B_next) (eq 17, 18). Starts the state of each leg on the way.
    fn service(&mut self, class: &Class) -> Moments {
        if class.role == Role::IntoHost {
            self.legs.push(LegState { holding: self.buffers.length, ..LegState::default() });
            return self.buffers.length;
        }
        let mut service = Moments::ZERO;
        for leg in &self.classes.legs[class.legs.clone()] {
            let onward = self.classes.legs[leg.next as usize].class as usize;
            let link = &mut self.links[onward];
            let Waits { mut contention, mut forwarding, queueing, .. } = link.waits;
            if self.model.method == Method::Refined {
                contention = contention * leg.rivals;
                forwarding = contention.then(queueing);
            }
            let turning = class.visits * leg.weight / self.classes.list[onward].visits;
            link.wait += turning * forwarding.mean;
            service = service + contention.then(self.legs[leg.next as usize].holding) * leg.weight;
            self.legs.push(LegState { contention, forwarding, ..LegState::default() });
        }
        service
    }

    /// Finds B for each leg of a link between switches, and returns its mean over the link.
    fn hold(&mut self, class: &Class, queueing: Moments) -> f64 {
        let mut mean = 0.0;
        for index in class.legs.clone() {
            let blocked = match self.model.length_distribution {
                LengthDistribution::Exponential => {
                    self.legs[index].ahead = self.ahead_of_exponential(index);
                    queueing.then(self.legs[index].ahead) * self.overflow
                }
                LengthDistribution::Fixed => self.blocking_of_fixed(index, queueing),
            };
            self.legs[index].holding = self.holding(blocked);
            mean += self.classes.legs[index].weight * self.legs[index].holding.mean;
        }
        mean
    }

    fn is_last_but_one(&self, leg: &Leg) -> bool {
        self.classes.legs[leg.next as usize].next == END
    }

    /// The sum in eq 4. What is left of an exponential worm beyond a buffer is exponential again,
    /// so each leg builds on the next.
    fn ahead_of_exponential(&self, index: usize) -> Moments {
        let (leg, state) = (&self.classes.legs[index], &self.legs[index]);
        if self.is_last_but_one(leg) {
            return state.contention;
        }
        let further = state.forwarding.then(self.legs[leg.next as usize].ahead);
        state.contention * (1.0 - self.overflow) + further * self.overflow
    }

    /// X = Q₀ ⊕ W₁ ⊕ … ⊕ W_{k−1} ⊕ H_k, over the k = ⌊m/Δ⌋ links that the worm fills (eq 2, 4).
    fn blocking_of_fixed(&self, mut index: usize, queueing: Moments) -> Moments {
        let filled = (self.model.message_flits / f64::from(self.model.buffer)) as u32;
        if filled == 0 {
            return Moments::ZERO;
        }
        let mut blocked = queueing;
        for _ in 1..filled {
            let leg = &self.classes.legs[index];
            if self.is_last_but_one(leg) {
                break;
            }
            blocked = blocked.then(self.legs[index].forwarding);
            index = leg.next as usize;
        }
        blocked.then(self.legs[index].contention)
    }

    /// B = p·(L ⊕ X) + (1 − p)·(the longer of L and X), with p = m / (m + 2X̄) (eq 5, 7).
    /// The refined method keeps p = 1.
    fn holding(&self, blocked: Moments) -> Moments {
        let length = self.buffers.length;
        if self.model.method == Method::Refined {
            return length.then(blocked);
        }
        let in_turn = length.mean / (length.mean + 2.0 * blocked.mean);
        let longer = if length.mean > blocked.mean { length } else { blocked };
        length.then(blocked) * in_turn + longer * (1.0 - in_turn)
    }

    /// The mean time that a worm waits at links of one role, after a pass that did not saturate.
    pub(super) fn wait_at(&self, role: Role) -> f64 {
        let classes = self.classes.list.iter().zip(&self.links);
        let waits = classes.filter(|(class, _)| class.role == role);
        waits.map(|(class, link)| class.visits * link.wait).sum()
    }
}
