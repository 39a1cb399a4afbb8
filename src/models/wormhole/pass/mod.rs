//! One pass over the links at a given load, downstream first.

mod by_flits;
mod by_worms;

use super::buffer::{Buffers, Waits};
use super::classes::{Class, Classes, Role};
use super::credits::{Contest, Credits};
use super::{LengthDistribution, Method, Wormhole};
use crate::queueing::finite_general::{Moments, mg1_wait};

/// What a pass finds for a class of links.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinkState {
    /// λ, in worms per cycle.
    pub(super) rate: f64,
    /// S, from reaching the front of the link's buffer until the tail has left it.
    pub(super) service: Moments,
    /// The mean of the part of S that is spent waiting for the next link.
    pub(super) next_contention: f64,
    /// ρ = λS̄, or λB̄ where that is what limits the link.
    pub(super) utilization: f64,
    pub(super) waits: Waits,
    /// Only where space is counted in flits.
    pub(super) contest: Contest,
    /// The mean of X, the delay ahead that holds a worm on the link.
    pub(super) blocked: f64,
    /// The mean of B, for which a worm holds the link.
    pub(super) holding: f64,
    /// The mean wait here over all inputs: v for a link out of a host, and else W.
    pub(super) wait: f64,
}

/// What a pass finds for the worms of a leg.
#[derive(Clone, Copy, Debug, Default)]
struct LegState {
    /// H of the next link, as these worms meet it.
    contention: Moments,
    /// W of the next link, likewise.
    forwarding: Moments,
    /// What the leg before needs to know of the delays from here on.
    ahead: Moments,
    /// From sending the head on this link until the tail has been sent.
    holding: Moments,
}

/// The equations for one choice of worms, buffers and method, and their latest results.
#[derive(Debug)]
pub(super) struct Pass<'a> {
    model: &'a Wormhole,
    classes: &'a Classes,
    buffers: Buffers,
    /// Present if buffer space is counted in flits, and not in worms as the paper does.
    pub(super) credits: Option<Credits>,
    /// By class. An overloaded pass may stop short.
    pub(super) links: Vec<LinkState>,
    legs: Vec<LegState>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(model: &'a Wormhole, classes: &'a Classes) -> Self {
        let counts_flits = (model.method, model.length_distribution)
            == (Method::Refined, LengthDistribution::Fixed);
        Self {
            model,
            classes,
            buffers: Buffers::new(model),
            credits: counts_flits.then(|| Credits::new(model)),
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
            let mut link = self.serve(class, load * class.share / self.model.message_flits);
            // Only the paper's finite queues have an answer beyond saturation.
            let is_unbounded = self.credits.is_some() && class.role != Role::FromHost;
            let limit = if is_unbounded { limit.min(1.0) } else { limit };
            if link.utilization < limit {
                match (class.role, self.credits) {
                    (Role::FromHost, _) => link.wait = mg1_wait(link.rate, link.service).mean,
                    (_, Some(credits)) => self.solve_by_flits(class, &credits, &mut link),
                    (_, None) => self.solve_by_worms(class, &mut link),
                }
            }
            largest = largest.max(link.utilization);
            self.links.push(link);
            if link.utilization >= limit {
                break;
            }
        }
        largest
    }

    /// S = Σ (λ_p/λ) (H_next ⊕ B_next) (eq 17, 18). Starts the state of each leg on the way.
    fn serve(&mut self, class: &Class, rate: f64) -> LinkState {
        let mut link = LinkState { rate, ..LinkState::default() };
        for leg in &self.classes.legs[class.legs.clone()] {
            let Some(next) = self.classes.legs.get(leg.next as usize) else {
                link.service = self.buffers.length;
                link.holding = link.service.mean;
                self.legs.push(LegState { holding: link.service, ..LegState::default() });
                continue;
            };
            let onward = &mut self.links[next.class as usize];
            let Waits { mut contention, mut forwarding, queueing, .. } = onward.waits;
            // In the refined method, a worm never contends with those from its own input.
            if self.model.method == Method::Refined {
                contention = match self.credits {
                    Some(_) => onward.contest.wait(leg.rivals),
                    None => contention * leg.rivals,
                };
                forwarding = contention.plus_independent(queueing);
            }
            onward.wait += leg.intake * forwarding.mean;
            let service = contention.plus_independent(self.legs[leg.next as usize].holding);
            link.service = link.service + service * leg.weight;
            link.next_contention += contention.mean * leg.weight;
            self.legs.push(LegState { contention, forwarding, ..LegState::default() });
        }
        link.utilization = rate * link.service.mean;
        link
    }

    /// The mean time that a worm waits at links of one role, after a pass that did not saturate.
    pub(super) fn wait_at(&self, role: Role) -> f64 {
        let classes = self.classes.list.iter().zip(&self.links);
        let waits = classes.filter(|(class, _)| class.role == role);
        waits.fold(0.0, |sum, (class, link)| sum + class.visits * link.wait)
    }
}
