//! A link and the buffer at its end, as one queue of finite capacity (eq 8 to 16).

use super::{LengthDistribution, Method, Wormhole};
use crate::queueing::finite_general::{FiniteQueue, Moments, NEGLIGIBLE, mg1_wait};
use std::f64::consts::TAU;

/// What a worm meets at a link.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Waits {
    /// W, from asking for the link until the front of its buffer, without the link's delay.
    pub(super) forwarding: Moments,
    /// H, the part that is spent waiting for the link.
    pub(super) contention: Moments,
    /// Q, the part that is spent behind other worms in the buffer.
    pub(super) queueing: Moments,
    /// F, the chance that the buffer is full.
    pub(super) full: f64,
}

/// The buffers of a network, which are all of one size.
#[derive(Debug)]
pub(super) struct Buffers {
    /// L, the length of a worm.
    pub(super) length: Moments,
    /// j and ϑ(j), the chance that j whole worms fit (eq 8).
    room: Vec<(usize, f64)>,
    /// Δ/m, if worms count as shorter where more of them fit, as in the modified model.
    shrinking: Option<f64>,
    queue: FiniteQueue,
}

impl Buffers {
    pub(super) fn new(model: &Wormhole) -> Self {
        let worms = f64::from(model.buffer) / model.message_flits;
        let is_modified = model.method == Method::Modified;
        let credited = if is_modified { worms + 0.5 } else { worms };
        let (scv, room) = match model.length_distribution {
            LengthDistribution::Fixed => (0.0, vec![(credited as usize, 1.0)]),
            LengthDistribution::Exponential if is_modified => (1.0, poisson(credited, 1)),
            LengthDistribution::Exponential => (1.0, poisson(credited, stride(credited))),
        };
        Self {
            length: Moments::with_scv(model.message_flits, scv),
            room,
            shrinking: is_modified.then_some(worms),
            queue: FiniteQueue::default(),
        }
    }

    /// A link into a host, which is never blocked: W = H = Queue(λ, L, κ).
    pub(super) fn at_host(&mut self, rate: f64, inputs: usize) -> Waits {
        let wait = self.queue.with_carried_rate(rate, self.length, inputs).wait();
        Waits { forwarding: wait, contention: wait, ..Waits::default() }
    }

    /// A link between switches, whose buffer serves a worm in `service`.
    ///
    /// W = Σ ϑ(j) Queue(λ, S, κ + j) (eq 9), F = Σ ϑ(j) P(j or more present) (eq 16),
    /// H = Queue(λ, F·S + (1 − F)·L, κ) (eq 15), and Q is what W has beyond H.
    pub(super) fn at_switch(&mut self, rate: f64, service: Moments, inputs: usize) -> Waits {
        let (mut forwarding, mut full) = (Moments::ZERO, 0.0);
        let mut is_roomy = false;
        for &(worms, chance) in &self.room {
            let capacity = inputs + worms;
            let service = self.shrinking.map_or(service, |fitting| {
                service.scaled((fitting + inputs as f64) / capacity as f64)
            });
            // Once a buffer is too large ever to fill, so are all the larger ones.
            let wait = if is_roomy {
                mg1_wait(rate, service)
            } else {
                let filled = self.queue.with_carried_rate(rate, service, capacity).at_least(worms);
                full += chance * filled;
                is_roomy = filled < NEGLIGIBLE;
                self.queue.wait()
            };
            forwarding = forwarding + wait * chance;
        }
        let holding = service * full + self.length * (1.0 - full);
        let contention = self.queue.with_carried_rate(rate, holding, inputs).wait();
        Waits { forwarding, contention, queueing: forwarding.minus_independent(contention), full }
    }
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

/// How thinly a smooth function can be sampled under a Poisson law.
///
/// Taking every sth term errs by about exp(−mean·(1 − cos(2π/s))), which is kept negligible.
fn stride(mean: f64) -> usize {
    let cosine = 1.0 + NEGLIGIBLE.ln() / mean;
    if cosine > -1.0 { (TAU / cosine.acos()) as usize } else { 1 }
}
