//! Hu and Kleinrock's equations, in the order of their paper.
//!
//! A time is known by its first two moments, and ⊕ adds independent times, as the product of their
//! transforms does in the paper. Worms have the length L, of mean m, and a buffer holds Δ flits.
//! At a link with κ inputs, a worm waits H for the link and Q in its buffer, W = H ⊕ Q in all. It
//! holds the link for B, and the front of the buffer for S.
//!
//! Section 3, the order of the links, is `Flows::downstream_first`. Eq 1 and 6 are not computed.

use super::state::{LinkState, Solved, Waits};
use super::symmetry::LinkClass;
use crate::models::wormhole::parameters::{LengthDistribution, Method, Wormhole};
use crate::network::switched::Role;
use crate::queueing::finite_general::{FiniteQueue, Moments, NEGLIGIBLE, Series, mg1_wait};
use std::f64::consts::TAU;

/// The paper's two models, for one choice of worms and buffers.
#[derive(Debug)]
pub(super) struct Paper {
    /// L.
    pub(super) length: Moments,
    distribution: LengthDistribution,
    /// m/Δ, the buffers that an average worm fills.
    buffers_filled: f64,
    /// j and ϑ(j) of eq 8.
    room: Vec<(usize, f64)>,
    /// Δ/m, in the modified model, where worms count as shorter if more of them fit.
    shrinking: Option<f64>,
    /// Eq 10 to 14, the textbook's M/G/1/K queue.
    queue: FiniteQueue,
}

impl Paper {
    pub(super) fn new(model: &Wormhole) -> Self {
        let worms = f64::from(model.buffer) / model.message_flits;
        let is_modified = model.method == Method::Modified;
        Self {
            length: Moments::with_scv(
                model.message_flits,
                f64::from(model.length_distribution == LengthDistribution::Exponential),
            ),
            distribution: model.length_distribution,
            buffers_filled: model.message_flits / f64::from(model.buffer),
            room: equivalent_queue_sizes(worms, model.length_distribution, is_modified),
            shrinking: is_modified.then_some(worms),
            queue: FiniteQueue::default(),
        }
    }

    /// Solves a link whose successors are solved: its waits, and then B for each of its legs.
    pub(super) fn solve_link(
        &mut self,
        solved: &mut Solved,
        class: &LinkClass,
        link: &mut LinkState,
    ) {
        if class.role == Role::IntoHost {
            link.waits = self.waits_into_host(link.rate, class.fan_in());
            return;
        }
        link.waits = self.waits(link.rate, link.service, class.fan_in());
        let overflow = (-1.0 / self.buffers_filled).exp();
        for leg in class.legs.clone() {
            let blocked = self.blocking_delay(solved, leg, link.waits.queueing, overflow);
            let holding = occupancy_time(self.length, blocked);
            let weight = solved.classes.legs[leg].weight;
            solved.legs[leg].holding = holding;
            link.blocked += weight * blocked.mean;
            link.holding += weight * holding.mean;
        }
    }

    /// Eq 2 to 4: X = Σ_k Ψ(k)·(Q₀ ⊕ W₁ ⊕ … ⊕ W_{k−1} ⊕ H_k), the head's delay until there is room
    /// behind it for the whole worm. Ψ(k) is the chance that the worm fills k buffers, or all that
    /// are left on its route. Z is 0, as section 5.2 has it.
    ///
    /// An exponential worm fills a buffer with the chance `overflow` = exp(−Δ/m). What is left of
    /// it is exponential again, so each leg's sum builds on that of the next.
    fn blocking_delay(
        &self,
        solved: &mut Solved,
        mut leg: usize,
        queueing: Moments,
        overflow: f64,
    ) -> Moments {
        let route = &solved.classes.legs[leg];
        let state = solved.legs[leg];
        if self.distribution == LengthDistribution::Exponential {
            let ahead = if route.buffers_left == 1 {
                state.contention
            } else {
                let further =
                    state.forwarding.plus_independent(solved.legs[route.next as usize].ahead);
                state.contention * (1.0 - overflow) + further * overflow
            };
            solved.legs[leg].ahead = ahead;
            return queueing.plus_independent(ahead) * overflow;
        }
        if self.buffers_filled < 1.0 {
            return Moments::ZERO;
        }
        let mut passed = Moments::ZERO;
        for _ in 1..(self.buffers_filled as u32).min(route.buffers_left) {
            passed = passed.plus_independent(solved.legs[leg].forwarding);
            leg = solved.classes.legs[leg].next as usize;
        }
        queueing.plus_independent(passed.plus_independent(solved.legs[leg].contention))
    }
}

/// Eq 5 and 7: B = p·(L ⊕ X) + (1 − p)·(the longer of L and X), with p = m / (m + 2X̄).
fn occupancy_time(length: Moments, blocked: Moments) -> Moments {
    let in_turn = length.mean / (length.mean + 2.0 * blocked.mean);
    let longer = if length.mean > blocked.mean { length } else { blocked };
    length.plus_independent(blocked) * in_turn + longer * (1.0 - in_turn)
}

/// Eq 8: ϑ(j) = P(ℓ₁ + … + ℓ_j ≤ Δ < ℓ₁ + … + ℓ_{j+1}), the chance that j whole worms fit in a
/// buffer, given `worms` = Δ/m. For exponential worms that is a Poisson distribution.
///
/// The modified model credits the buffer with half a worm more.
fn equivalent_queue_sizes(
    worms: f64,
    lengths: LengthDistribution,
    is_modified: bool,
) -> Vec<(usize, f64)> {
    let credited = if is_modified { worms + 0.5 } else { worms };
    match lengths {
        LengthDistribution::Fixed => vec![(credited as usize, 1.0)],
        LengthDistribution::Exponential if is_modified => poisson(credited, 1),
        LengthDistribution::Exponential => poisson(credited, stride(credited)),
    }
}

impl Paper {
    /// Eq 9: W = Σ ϑ(j)·Υ(κ + j), where Υ(K) is the wait in an M/G/1/K queue with the service S
    /// (eq 10 to 14).
    ///
    /// The same queues give F of eq 16, Σ ϑ(j)·P(j or more present), which is returned beside W.
    fn forwarding_delay(&mut self, rate: f64, service: Moments, inputs: usize) -> (Moments, f64) {
        let mut forwarding = Moments::ZERO;
        let mut full = 0.0;
        let mut never_fills = false;
        let mut series = Series::default();
        for &(worms, chance) in &self.room {
            let capacity = inputs + worms;
            let service = self.shrinking.map_or(service, |fitting| {
                service.scaled((fitting + inputs as f64) / capacity as f64)
            });
            // Once a buffer is too large ever to fill, so are all the larger ones.
            let wait = if never_fills {
                mg1_wait(rate, service)
            } else {
                // A queue that has little weight in the sum needs fewer digits.
                let tolerance = NEGLIGIBLE * (0.01 / chance).clamp(1.0, 1e8);
                let queue =
                    self.queue.next_in_series(rate, service, capacity, &mut series, tolerance);
                let filled = queue.at_least(worms);
                full += chance * filled;
                never_fills = filled < NEGLIGIBLE;
                queue.wait()
            };
            forwarding = forwarding + wait * chance;
        }
        (forwarding, full)
    }

    /// Eq 15 and 16: H = Υ(κ) with the service F·S + (1 − F)·L, and Q is what W has beyond H.
    fn waits(&mut self, rate: f64, service: Moments, inputs: usize) -> Waits {
        let (forwarding, full) = self.forwarding_delay(rate, service, inputs);
        let holding = service * full + self.length * (1.0 - full);
        let contention = self.queue.with_carried_rate(rate, holding, inputs).wait();
        Waits { forwarding, contention, queueing: forwarding.minus_independent(contention), full }
    }

    /// A host never blocks, so at the link into it W = H = Υ(κ) with the service L.
    fn waits_into_host(&mut self, rate: f64, inputs: usize) -> Waits {
        let wait = self.queue.with_carried_rate(rate, self.length, inputs).wait();
        Waits { forwarding: wait, contention: wait, ..Waits::default() }
    }
}

/// Eq 17 and 18: S = Σ (λ_p/λ)·(H ⊕ B of the next link on path p). Beyond the last link, S = L.
pub(super) fn service_time(solved: &Solved, class: &LinkClass, length: Moments) -> Moments {
    class.legs.clone().fold(Moments::ZERO, |sum, index| {
        let leg = &solved.classes.legs[index];
        solved.legs.get(leg.next as usize).map_or(length, |next| {
            sum + solved.legs[index].contention.plus_independent(next.holding) * leg.weight
        })
    })
}

/// Eq 19: T = v̄ + Σ W̄ + m + Σ η, where the waits are those of every link but the first.
pub(super) fn network_delay(source_wait: f64, later_waits: f64, flits: f64, transit: f64) -> f64 {
    source_wait + later_waits + (flits + transit)
}

/// After eq 19: v̄ = λE[S²] / 2(1 − λS̄), since a host is an M/G/1 queue.
pub(super) fn source_wait(rate: f64, service: Moments) -> f64 {
    mg1_wait(rate, service).mean
}

/// Every `stride`th Poisson probability that is not negligible, standing for `stride` of them.
fn poisson(mean: f64, stride: usize) -> Vec<(usize, f64)> {
    let next =
        |&(count, chance): &(usize, f64)| Some((count + 1, chance * mean / (count + 1) as f64));
    std::iter::successors(Some((0, (-mean).exp())), next)
        .skip_while(|(_, chance)| *chance <= NEGLIGIBLE)
        .take_while(|(_, chance)| *chance > NEGLIGIBLE)
        .step_by(stride)
        .map(|(count, chance)| (count, chance * stride as f64))
        .collect()
}

/// How thinly a smooth function can be sampled under a Poisson distribution.
///
/// Taking every sth term errs by about exp(−mean·(1 − cos(2π/s))), which is kept negligible.
fn stride(mean: f64) -> usize {
    let cosine = 1.0 + NEGLIGIBLE.ln() / mean;
    if cosine > -1.0 { (TAU / cosine.acos()) as usize } else { 1 }
}
