//! What a simulator gives to the code that runs it.

use super::counters::Sums;
use crate::report::Report;
use crate::schema::InputError;
use crate::schema::number::exact;

/// A simulated system. It only adds up sums, and all statistics are taken from those.
pub(crate) trait Simulator {
    /// Its counters, all at zero.
    fn zeroed_sums(&self) -> Sums;

    /// The number of its queues or links.
    fn size(&self) -> usize;

    /// Simulates for at least so much work, and gives the work done. A unit takes about 10 ns.
    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64;

    /// The time simulated so far, over the warm-up time that this system needs to reach its
    /// steady state. Below 1, it is still warming up.
    fn warm_up_ratio(&self) -> f64;

    /// Records the metrics that follow from the sums of any stretch, the headline first.
    fn measure(&self, sums: &Sums, report: &mut Report);

    /// The number of messages that wait at each source, on average. A closed system has none.
    fn backlog(&self) -> f64 {
        0.0
    }

    /// Goes over to keeping its sources busy, to measure what a saturated network carries.
    fn saturate(&mut self) {}
}

/// A model's simulator, none if the load is too light for anything to happen, or a refusal.
pub(crate) type Built = Result<Option<Box<dyn Simulator>>, InputError>;

/// Erases a simulator's type.
pub(crate) fn boxed(simulator: impl Simulator + 'static) -> Box<dyn Simulator> {
    Box::new(simulator)
}

/// Refuses a network that has more than `limit` of something.
pub(crate) fn check_size(
    key: &str,
    count: f64,
    limit: u32,
    things: &str,
) -> Result<(), InputError> {
    if count <= f64::from(limit) {
        return Ok(());
    }
    let message = format!(
        "This network is too large to simulate: it has {} {things}, and the limit is {limit}. \
         Lower {key}. The model itself has no such limit.",
        exact(count.round()),
    );
    Err(InputError::at(key, message))
}
