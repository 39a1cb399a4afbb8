//! Random variates. The logarithms are libm's, which are the same on every platform.

use rand::RngExt;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// An exponential variate of mean 1.
pub(crate) fn exponential(random: &mut Random) -> f64 {
    -libm::log(1.0 - random.random::<f64>())
}

/// The trials that fail before the first success, where the mean number of trials is `mean`.
pub(crate) fn geometric(mean: f64, random: &mut Random) -> u64 {
    if mean <= 1.0 { 0 } else { (exponential(random) / -libm::log1p(-1.0 / mean)) as u64 }
}
