//! The parts that the simulators share.

mod calendar;
mod lines;
mod set;
mod sources;

pub(super) use calendar::Calendar;
pub(super) use lines::{Lines, NONE};
pub(super) use set::Set;
pub(super) use sources::Sources;

use rand::RngExt;

pub(super) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// An exponential variate of mean 1. The logarithm is libm's, which is the same on every platform.
pub(super) fn exponential(random: &mut Random) -> f64 {
    -libm::log(1.0 - random.random::<f64>())
}

/// The trials that fail before the first success, where the mean number of trials is `mean`.
pub(super) fn failures(mean: f64, random: &mut Random) -> u64 {
    if mean <= 1.0 { 0 } else { (exponential(random) / -libm::log1p(-1.0 / mean)) as u64 }
}
