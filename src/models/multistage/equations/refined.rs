//! Our own equations, for `method=refined`.

/// The residual wait c at a memory, and y·dc/dy. It replaces term (c) of equations 2 and 5.
///
/// ```text
/// c = y [T² − a²(1 − u)/(1 − u·a/T)] / 2,   u = min(T·y, 1)
/// ```
///
/// This gives the M/D/1 wait for a competing flow y and a service time T, less the part that
/// requests of a packets have already spent queueing for the link into the memory.
pub(super) fn memory_residual_wait(flow: f64, service_time: f64, request: f64) -> (f64, f64) {
    let (busy, link_share) = ((service_time * flow).min(1.0), request / service_time);
    let link_idle = 1.0 - busy * link_share;
    let at_link = flow * request * request / link_idle / 2.0;
    let wait = flow * service_time * service_time / 2.0 - at_link * (1.0 - busy);
    let link_slope = if busy < 1.0 { busy * (1.0 - link_share) / link_idle } else { 0.0 };
    (wait, wait + at_link * link_slope)
}
