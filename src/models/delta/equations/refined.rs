//! Our corrections to the M/M/1/L queue of a later stage, in the paper's notation.
//!
//! The paper takes packets to find such a queue full for the share P = p_L of the time that it is.
//! But the stage before sends more evenly than a Poisson stream, which lowers the refusals, and a
//! packet that is sent again soon finds the queue as it left it, which raises them.

use crate::queueing::finite_markov::MarkovQueue;
use std::f64::consts::FRAC_PI_2;

/// A switch with b inputs, whose output queues have L places.
#[derive(Clone, Copy)]
pub(super) struct DeltaSwitch {
    radix: f64,
    places: f64,
    /// sin²(π/(2(L + 1)))
    sine_squared: f64,
}

/// The time that a queue takes to pass a packet on, with all its attempts.
#[derive(Clone, Copy)]
pub(super) struct EffectiveService {
    /// s, one over its mean.
    pub(super) rate: f64,
    /// Its squared coefficient of variation, C².
    pub(super) scv: f64,
}

impl EffectiveService {
    /// One exponential attempt.
    pub(super) const PLAIN: Self = Self { rate: 1.0, scv: 1.0 };
}

/// How often a queue refuses a packet before it takes it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Refusals {
    /// P, the share of time for which the queue is full.
    pub(crate) full: f64,
    /// σ, from [`DeltaSwitch::smoothing`].
    pub(crate) smoothing: f64,
    /// R, from [`DeltaSwitch::retry_factor`].
    pub(crate) retry_factor: f64,
    /// F₁ = (1 − σ)P/(1 − P), the refusals per packet if its attempts were independent.
    independent: f64,
}

impl Refusals {
    pub(super) fn new(queue: &MarkovQueue, smoothing: f64, retry_factor: f64) -> Self {
        let independent = (1.0 - smoothing) * queue.full / queue.admitted;
        Self { full: queue.full, smoothing, retry_factor, independent }
    }

    /// F = F₁R
    pub(crate) fn per_packet(self) -> f64 {
        self.independent * self.retry_factor
    }

    /// The service of a queue that serves each refused packet again: s = 1/(1 + F).
    ///
    /// A first attempt fails with probability F₁/(1 + F₁), and then starts a geometric run of
    /// refusals. That gives C² = 1 + 2F(R − 1)/(1 + F)².
    pub(super) fn service_before(self) -> EffectiveService {
        let (refusals, rate) = (self.per_packet(), 1.0 / (1.0 + self.per_packet()));
        let runs = 2.0 * refusals * (self.retry_factor - 1.0);
        EffectiveService { rate, scv: 1.0 + runs * rate * rate }
    }
}

impl DeltaSwitch {
    pub(super) fn new(radix: u32, places: u32) -> Self {
        let (radix, places) = (f64::from(radix), f64::from(places));
        Self { radix, places, sine_squared: (FRAC_PI_2 / (places + 1.0)).sin().powi(2) }
    }

    /// γ = 1 + r − 2√r·cos(π/(L + 1)), the spectral gap: the rate at which an M/M/1/L queue
    /// forgets its state. The form below keeps its digits near r = 1.
    fn spectral_gap(self, queue: &MarkovQueue) -> f64 {
        let root = queue.intensity.sqrt();
        (1.0 - root).powi(2) + 4.0 * root * self.sine_squared
    }

    /// σ = δ/(b(γ′ + γ)), the share by which an even flow from `sender` lowers the refusals.
    ///
    /// Just after a departure, the sender's rate is short of its mean by the share
    /// δ = p₀p_L/((1 − p_L)u), where u is its utilisation. It is one of b inputs, the shortfall
    /// fades at its rate γ′, and the receiver forgets it at its own rate γ.
    pub(super) fn smoothing(self, sender: &MarkovQueue, receiver: &MarkovQueue) -> f64 {
        let shortfall = sender.empty * sender.full / (sender.admitted * sender.carried());
        shortfall / (self.radix * (self.spectral_gap(sender) + self.spectral_gap(receiver)))
    }

    /// θ = s·p₀²/(1 − p_L)^(L+1) · 2/(1 + C²), the rate at which a full queue recovers.
    ///
    /// It is p_L/(1 − p_L) over the time for which a packet would wait outside if it could enter
    /// as soon as there was room, which is u^L/(s(1 − u)) · (1 + C²)/2 as in an M/G/1 queue.
    pub(super) fn recovery_rate(self, queue: &MarkovQueue, service: EffectiveService) -> f64 {
        // Both powers can underflow where their ratio does not.
        let ratio = (2.0 * queue.empty.ln() - (self.places + 1.0) * queue.admitted.ln()).exp();
        service.rate * ratio * 2.0 / (1.0 + service.scv)
    }

    /// R = 1 + ν/(θ + νu/b), the factor by which retries at rate ν multiply the refusals.
    ///
    /// For one place and endless inputs, 1 + ν/θ is exact, as the M/M/1 retrial queue shows. The
    /// term νu/b is for the new packets that the b senders hold back while they retry.
    pub(super) fn retry_factor(self, queue: &MarkovQueue, recovery: f64, retry_rate: f64) -> f64 {
        if retry_rate == 0.0 {
            return 1.0;
        }
        1.0 + retry_rate / (recovery + retry_rate * queue.carried() / self.radix)
    }

    /// N, between the paper's N₀ (eq 2) for independent attempts and N∞ = u(1 − u^L)/(1 − u) for
    /// packets that enter as soon as there is room. We give N∞ the weight (R − 1)/(R + 1).
    pub(super) fn occupancy(self, queue: &MarkovQueue, retry_factor: f64) -> f64 {
        let blocking = if queue.empty > 0.0 {
            -queue.carried() * (self.places * (-queue.empty).ln_1p()).exp_m1() / queue.empty
        } else {
            self.places
        };
        queue.present + (retry_factor - 1.0) / (retry_factor + 1.0) * (blocking - queue.present)
    }
}

/// T = 1/(1 − v + (v − v₁)θ/(1 + θ)), the packets in a busy queue of stage 1 that has no limit.
///
/// Its utilisation is v, of which v − v₁ is due to prompt retries. Those fade as the queue grows,
/// the more so the faster the next stage recovers, so the queue is shorter than M/M/1's 1/(1 − v).
pub(super) fn backlog_when_busy(idle: f64, prompt_retries: f64, recovery: f64) -> f64 {
    1.0 / (idle + prompt_retries * recovery / (1.0 + recovery))
}
