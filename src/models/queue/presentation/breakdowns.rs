//! Where the time goes.

use crate::models::queue::metrics::TIME;
use crate::models::queue::parameters::Queue;
use crate::models::queue::solution::Solution;
use crate::report::Breakdown;

pub(crate) fn breakdowns(queue: &Queue, solution: &Solution) -> Vec<Breakdown> {
    let parts = [("Wait", solution.wait), ("Service", queue.service_time)];
    vec![Breakdown::shares("Latency", TIME, parts).note("The mean stay of an admitted job.")]
}
