//! What a simulator gives to the code that runs it.

use super::parts::Random;
use super::{closed, delta, multistage, tree, wormhole};
use crate::models::aggregation::{Aggregation, Alice};
use crate::models::delta::Delta;
use crate::models::fat_tree::{FatTree, Hypercube};
use crate::models::multistage::Multistage;
use crate::models::wormhole::Wormhole;
use crate::report::Report;
use crate::schema::number::exact;
use crate::{InputError, Scenario};

/// Positions in a simulator's sums. Its own follow from [`FIRST_OWN`].
pub(super) const TIME: usize = 0;
/// The messages or services that were completed.
pub(super) const DONE: usize = 1;
/// The growth in the number of messages that wait at the sources.
pub(super) const GROWTH: usize = 2;
pub(super) const FIRST_OWN: usize = 3;

/// A simulated system. It only adds up sums, and all statistics are taken from those.
pub(super) trait System {
    /// How many sums it keeps.
    fn width(&self) -> usize;

    /// Its size, in queues or links.
    fn parts(&self) -> usize;

    /// Simulates for at least so much work, and gives the work done. A unit takes about 10 ns.
    fn advance(&mut self, work: u64, sums: &mut [f64]) -> u64;

    /// How many times over the time has passed that it needs to forget its start.
    fn maturity(&self) -> f64;

    /// Records the metrics that follow from the sums of any stretch, the headline first.
    fn measure(&self, sums: &[f64], report: &mut Report);

    /// The number of messages that wait at each source, on average. A closed system has none.
    fn backlog(&self) -> f64 {
        0.0
    }

    /// Goes over to keeping its sources busy, to measure what a saturated network carries.
    fn flood(&mut self) {}
}

/// A scenario's simulator, or none if nothing would ever happen in it.
pub(super) fn build(
    scenario: &Scenario,
    random: Random,
) -> Result<Option<Box<dyn System>>, InputError> {
    fn boxed(system: impl System + 'static) -> Box<dyn System> {
        Box::new(system)
    }
    Ok(if let Some(model) = scenario.parameters::<FatTree>() {
        tree::of_fat_tree(&model, random)?.map(boxed)
    } else if let Some(model) = scenario.parameters::<Hypercube>() {
        tree::of_hypercube(&model, random)?.map(boxed)
    } else if let Some(model) = scenario.parameters::<Wormhole>() {
        wormhole::Network::new(&model, random)?.map(boxed)
    } else if let Some(model) = scenario.parameters::<Multistage>() {
        Some(boxed(multistage::Machine::new(&model, random)?))
    } else if let Some(model) = scenario.parameters::<Delta>() {
        Some(boxed(delta::Network::new(&model, random)?))
    } else if let Some(model) = scenario.parameters::<Aggregation>() {
        Some(boxed(closed::Network::new(model.system(), random)?))
    } else if let Some(model) = scenario.parameters::<Alice>() {
        Some(boxed(closed::Network::new(model.system(), random)?))
    } else {
        return Err(InputError::at(
            "model",
            format!("model {} has no simulator.", scenario.model()),
        ));
    })
}

/// Refuses a network that has more than `limit` of something.
pub(super) fn check_size(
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
