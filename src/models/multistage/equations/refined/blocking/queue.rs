//! The equations of one queue, given what its neighbours offer and accept. Times are in cycles.

use super::chain::BlockingChain;
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::parameters::Multistage;
use libm::{exp, log};

/// What is fixed about a queue.
#[derive(Clone, Copy, Debug)]
pub(super) struct QueueTiming {
    /// T: the time for which a message occupies the server.
    pub(super) service_time: f64,
    /// τ: the time for which a message holds a place before it can be served.
    pub(super) transit: f64,
    /// m: the least time between two messages on one input.
    pub(super) spacing: f64,
    /// B
    pub(super) buffer: f64,
}

impl QueueTiming {
    pub(super) fn new(model: &Multistage, buffer: u32, kind: CentreKind) -> Self {
        let [a, b, memory, buffer] =
            [model.request_packets, model.reply_packets, model.memory_time, buffer].map(f64::from);
        let of_link = buffer * f64::from(model.memories_per_link);
        let (service_time, transit, spacing, buffer) = match kind {
            CentreKind::Processor => (model.think_time + a - 1.0, 0.0, b, buffer),
            CentreKind::Forward(_) => (a, 1.0, a, buffer),
            CentreKind::Memory => (memory, a, a, buffer),
            // A request in service already holds a place for its reply.
            CentreKind::MemoryLink => (b.max(memory / of_link), memory, memory.max(a), of_link),
            CentreKind::Return(_) => (b, 1.0, b, buffer),
        };
        Self { service_time, transit, spacing, buffer }
    }

    /// K = B + (T − τ)⁺/s: the places, with the part of one that the message in service frees.
    pub(super) fn places(self, service: f64) -> f64 {
        self.buffer + (self.service_time - self.transit).max(0.0) / service
    }
}

/// The service time, with the time that the head is blocked by the next queue.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BlockedService {
    /// h = Σ p·H over the outputs.
    pub(super) blocked: f64,
    /// s = T + h
    pub(super) mean: f64,
    /// Σ p·(V + H²) − h²
    pub(super) variance: f64,
}

/// What the inputs offer while the queue has room.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Offer {
    /// Σ 1/u, in messages per cycle.
    pub(super) rate: f64,
    /// D: the mean of the inputs' Δ, weighted by 1/u.
    pub(super) excess: f64,
    /// κ: the number of equal inputs that would block as these do.
    pub(super) inputs: f64,
}

/// A queue's chain, with what it was built from.
#[derive(Clone, Copy, Debug)]
pub(super) struct SolvedQueue {
    pub(super) service: BlockedService,
    /// r
    pub(super) load: f64,
    /// v
    pub(super) variability: f64,
    /// K
    pub(super) places: f64,
    pub(super) chain: BlockingChain,
}

impl SolvedQueue {
    /// λ = ρ/s
    pub(super) fn throughput(&self) -> f64 {
        self.chain.utilization / self.service.mean
    }

    /// The mean time from a message's arrival until it is the head.
    pub(super) fn wait(&self) -> f64 {
        self.chain.waiting / self.throughput()
    }

    /// W = K + q + v, the queue's range from empty to blocked, and x = W·ln(r)/v.
    fn range_and_drift(&self) -> (f64, f64) {
        let range = self.places + self.chain.others_blocked + self.chain.step;
        (range, range * log(self.load) / self.chain.step)
    }

    /// V: the variance of an input's blocking time, whose mean is H.
    ///
    /// ```text
    /// V = H·[(s + var/s + 2qs − H)⁺ + 3Wψs/max(r, 1)],   ψ = (sinh x − x)/(x(cosh x − 1))
    /// ```
    ///
    /// The first term is for one wait, behind q others. The second is for runs of such waits, from
    /// the variance at the boundary of reflected Brownian motion. That gives a factor of 2, and the
    /// 3 is fitted.
    pub(super) fn blocking_variance(&self) -> impl Fn(f64) -> f64 {
        let (BlockedService { mean, variance, .. }, (range, drift)) =
            (self.service, self.range_and_drift());
        let one_wait = mean + variance / mean + 2.0 * self.chain.others_blocked * mean;
        let runs = 3.0 * range * boundary_terms(drift).0 * mean / self.load.max(1.0);
        move |blocked| blocked * ((one_wait - blocked).max(0.0) + runs)
    }

    /// w = 2(sinh x − x)/((eˣ − 1)(1 − e⁻ˣ)²): how far the departures have the variance of the
    /// service, and not that of the arrivals.
    pub(super) fn service_weight(&self) -> f64 {
        boundary_terms(self.range_and_drift().1).1
    }
}

/// ψ and w, written so that neither overflows nor loses its digits near x = 0.
fn boundary_terms(x: f64) -> (f64, f64) {
    let (y, fall) = (x.abs(), exp(-x.abs()));
    let (psi, weight) = if y < 0.02 {
        let psi = 1.0 / 3.0 - y * y / 90.0 + y.powi(4) / 2520.0;
        (psi, psi * (1.0 + y / 2.0 + y * y / 12.0 - y.powi(4) / 720.0))
    } else {
        let shared = (1.0 - fall * fall - 2.0 * y * fall) / (1.0 - fall).powi(2);
        (shared / y, shared / (1.0 - fall))
    };
    (psi, if x > 0.0 { weight } else { weight * fall })
}

/// The SCV of the arrivals, g − f·e + min(r, 1)·D, where f = min(m/s, 1).
///
/// The factor g takes out a message's own share of the queue, as in the paper. Then e is the
/// chance that two messages come by the same input, which keeps them m apart. With neither
/// blocking nor D, a port so has the wait of Kruskal and Snir, and a memory our unbounded one.
pub(super) fn arrival_scv(
    kind: CentreKind,
    timing: QueueTiming,
    service: f64,
    load: f64,
    [g, e]: [f64; 2],
    excess: f64,
) -> f64 {
    let (mut f, busy) = ((timing.spacing / service).min(1.0), load.min(1.0));
    if kind == CentreKind::Memory && timing.spacing < timing.service_time {
        let link_share = timing.spacing / timing.service_time;
        f *= link_share * (1.0 - busy) / (1.0 - busy * link_share);
    }
    g - f * e + busy * excess
}

/// J = W/(W + w + T/4): the share of a return port's replies that have lost their spacing.
///
/// They retrace a line that their requests crossed one at a time. So they collide only as far as
/// the wait W in between has shifted them, against the wait w that random arrivals would have. The
/// T/4 matches the return stages of the paper's Table 1 at light load.
pub(super) fn jitter_share(between: f64, scv: f64, load: f64, service: f64, unblocked: f64) -> f64 {
    let random_wait = service * scv.max(0.0) / 2.0 * load / (1.0 - load).max(1e-3);
    between / (between + random_wait + unblocked / 4.0)
}
