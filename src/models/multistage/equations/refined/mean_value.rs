//! Our changes to the mean value equations of ports and memories.

/// The residual wait c at a memory, and y·dc/dy. It replaces term (c) of equations 2 and 5.
///
/// ```text
/// c = y [T² − a²(1 − u)/(1 − u·a/T)] / 2,   u = min(T·y, 1)
/// ```
///
/// This gives the M/D/1 wait for a competing flow y and a service time T, less the part that
/// requests of a packets have already spent queueing for the link into the memory.
pub(crate) fn memory_residual_wait(flow: f64, service_time: f64, request: f64) -> (f64, f64) {
    let (busy, link_share) = ((service_time * flow).min(1.0), request / service_time);
    let link_idle = 1.0 - busy * link_share;
    let at_link = flow * request * request / link_idle / 2.0;
    let wait = flow * service_time * service_time / 2.0 - at_link * (1.0 - busy);
    let link_slope = if busy < 1.0 { busy * (1.0 - link_share) / link_idle } else { 0.0 };
    (wait, wait + at_link * link_slope)
}

/// How sharply [`full_queue_weight`] sets in. It is under 0.04 up to a utilisation of 0.95.
const SHARPNESS: i32 = 64;

/// The weight ω of a centre's utilisation U in G + ω·(U − G), which replaces G. Also dω/dU.
///
/// The queue grows without bound as G nears 1. The paper's G leaves out an arrival's own share of
/// the queue, and so lets U pass 1. With ω = U^64, the two reach 1 together.
pub(crate) fn full_queue_weight(utilization: f64) -> (f64, f64) {
    if utilization >= 1.0 {
        return (1.0, 0.0);
    }
    let power = utilization.powi(SHARPNESS - 1);
    (power * utilization, f64::from(SHARPNESS) * power)
}
