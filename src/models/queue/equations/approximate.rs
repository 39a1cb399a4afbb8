//! G/G/m, from the first two moments of its times. Waits are in service times.

use super::markov;
use crate::models::queue::parameters::{Method, Queue};

/// The M/M/m wait times (Cₐ² + C²)/2, after Allen and Cunneen, and times the correction.
pub(super) fn wait(queue: &Queue) -> f64 {
    let markov = markov::unbounded(queue.servers, queue.load).wait;
    markov * queue.arrival_scv.midpoint(queue.service_scv) * correction(queue).unwrap_or(1.0)
}

/// Krämer and Langenbach-Belz's factor for arrivals that are smoother than Poisson, if it applies:
/// exp(−2(1 − ρ)(1 − Cₐ²)² / (3ρ(Cₐ² + C²))).
pub(crate) fn correction(queue: &Queue) -> Option<f64> {
    let Queue { load, arrival_scv, service_scv, method, .. } = *queue;
    (method == Method::Best && arrival_scv < 1.0).then(|| {
        let smoothing = 2.0 * (1.0 - load) * (1.0 - arrival_scv).powi(2);
        (-smoothing / (3.0 * load * (arrival_scv + service_scv))).exp()
    })
}
