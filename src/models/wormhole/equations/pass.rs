//! One pass over the links at a given load, downstream first.

use super::paper::{self, Paper};
use super::refined::Refined;
use super::state::{LegState, LinkState, Solved, Waits};
use super::symmetry::{LinkClass, LinkClasses};
use crate::models::wormhole::parameters::{Method, Wormhole};
use crate::network::switched::Role;
use crate::queueing::finite_general::Moments;

#[derive(Debug)]
enum Equations {
    Paper(Paper),
    Refined(Refined),
}

/// The equations for one choice of worms, buffers and method, and their latest results.
#[derive(Debug)]
pub(crate) struct Pass<'a> {
    model: &'a Wormhole,
    equations: Equations,
    /// An overloaded pass may stop short.
    pub(crate) solved: Solved<'a>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(model: &'a Wormhole, classes: &'a LinkClasses) -> Self {
        let equations = match model.method {
            Method::Refined => Equations::Refined(Refined::new(model)),
            Method::Paper | Method::Modified => Equations::Paper(Paper::new(model)),
        };
        let links = Vec::with_capacity(classes.list.len());
        let legs = Vec::with_capacity(classes.legs.len());
        Self { model, equations, solved: Solved { classes, links, legs } }
    }

    pub(crate) fn refined(&self) -> Option<&Refined> {
        if let Equations::Refined(refined) = &self.equations { Some(refined) } else { None }
    }

    fn length(&self) -> Moments {
        match &self.equations {
            Equations::Paper(paper) => paper.length,
            Equations::Refined(refined) => refined.length,
        }
    }

    /// Solves the links and returns their largest utilisation, stopping if it reaches `limit`.
    pub(super) fn run(&mut self, load: f64, limit: f64) -> f64 {
        self.solved.links.clear();
        self.solved.legs.clear();
        let mut largest: f64 = 0.0;
        for class in &self.solved.classes.list {
            let mut link = self.start_link(class, load * class.share / self.model.message_flits);
            // Only the paper's finite queues have an answer beyond saturation.
            let is_unbounded = self.refined().is_some() && class.role != Role::FromHost;
            let limit = if is_unbounded { limit.min(1.0) } else { limit };
            if link.utilization < limit {
                match (class.role, &mut self.equations) {
                    (Role::FromHost, _) => link.wait = paper::source_wait(link.rate, link.service),
                    (_, Equations::Paper(paper)) => {
                        paper.solve_link(&mut self.solved, class, &mut link);
                    }
                    (_, Equations::Refined(refined)) => {
                        refined.solve_link(&mut self.solved, class, &mut link);
                    }
                }
            }
            largest = largest.max(link.utilization);
            self.solved.links.push(link);
            if link.utilization >= limit {
                break;
            }
        }
        largest
    }

    /// Finds the waits that each leg of a link meets at its next link, and from those S.
    fn start_link(&mut self, class: &LinkClass, rate: f64) -> LinkState {
        let mut link = LinkState { rate, ..LinkState::default() };
        let length = self.length();
        let Solved { classes, links, legs } = &mut self.solved;
        for leg in &classes.legs[class.legs.clone()] {
            let Some(next) = classes.legs.get(leg.next as usize) else {
                link.holding = length.mean;
                legs.push(LegState { holding: length, ..LegState::default() });
                continue;
            };
            let onward = &mut links[next.class as usize];
            let state = if let Equations::Refined(_) = &self.equations {
                Refined::waits_at(onward, leg.competing_share)
            } else {
                let Waits { contention, forwarding, .. } = onward.waits;
                LegState { contention, forwarding, ..LegState::default() }
            };
            onward.wait += leg.intake * state.forwarding.mean;
            link.next_contention += state.contention.mean * leg.weight;
            legs.push(state);
        }
        link.service = paper::service_time(&self.solved, class, length);
        link.utilization = rate * link.service.mean;
        link
    }

    /// The mean time that a worm waits at links of one role, after a pass that did not saturate.
    pub(super) fn wait_at(&self, role: Role) -> f64 {
        let classes = self.solved.classes.list.iter().zip(&self.solved.links);
        let waits = classes.filter(|(class, _)| class.role == role);
        waits.fold(0.0, |sum, (class, link)| sum + class.visits * link.wait)
    }
}
