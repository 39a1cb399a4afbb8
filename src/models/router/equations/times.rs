//! Random times, by their means and variances.

use crate::queueing::finite_general::Moments;

pub(super) fn fixed(time: f64) -> Moments {
    with_variance(time, 0.0)
}

pub(super) fn with_variance(mean: f64, variance: f64) -> Moments {
    Moments { mean, second: mean * mean + variance }
}

pub(super) fn variance(time: Moments) -> f64 {
    (time.second - time.mean * time.mean).max(0.0)
}

/// (X − t)⁺, where X is either 0 or exponential. Both moments fall by exp(−2t·EX/EX²).
pub(super) fn cut(time: Moments, allowance: f64) -> Moments {
    if allowance <= 0.0 {
        time.plus_independent(fixed(-allowance))
    } else if time.second > 0.0 {
        time * (-2.0 * allowance * time.mean / time.second).exp()
    } else {
        Moments::ZERO
    }
}
