//! A random time, known by its first two moments.

use std::ops::{Add, Mul};

/// E[T] and E[T²]. The operators act on both, so `a * p + b * (1 - p)` is a mixture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Moments {
    pub(crate) mean: f64,
    pub(crate) second: f64,
}

impl Moments {
    pub(crate) const ZERO: Self = Self { mean: 0.0, second: 0.0 };

    pub(crate) fn fixed(time: f64) -> Self {
        Self::with_variance(time, 0.0)
    }

    pub(crate) fn with_variance(mean: f64, variance: f64) -> Self {
        Self { mean, second: mean * mean + variance }
    }

    pub(crate) fn variance(self) -> f64 {
        (self.second - self.mean * self.mean).max(0.0)
    }

    /// `scv` is the squared coefficient of variation, C².
    pub(crate) fn with_scv(mean: f64, scv: f64) -> Self {
        Self { mean, second: mean * mean * (1.0 + scv) }
    }

    /// The squared coefficient of variation (SCV), C²: the variance over the square of the mean.
    pub(crate) fn scv(self) -> f64 {
        (self.second / (self.mean * self.mean) - 1.0).max(0.0)
    }

    /// This time followed by an independent one.
    pub(crate) fn plus_independent(self, other: Self) -> Self {
        let second = self.second + 2.0 * self.mean * other.mean + other.second;
        Self { mean: self.mean + other.mean, second }
    }

    /// The time X, independent of `part`, for which `part` + X has these moments. It is zero if
    /// `part` has the larger mean.
    pub(crate) fn minus_independent(self, part: Self) -> Self {
        let mean = self.mean - part.mean;
        let second = (self.second - part.second - 2.0 * mean * part.mean).max(mean * mean);
        if mean > 0.0 { Self { mean, second } } else { Self::ZERO }
    }

    /// (T − `allowance`)⁺. T is taken to be exponential, with a mass at zero if C² > 1 and a
    /// constant added if C² < 1.
    pub(crate) fn excess_over(self, allowance: f64) -> Self {
        let variance = self.variance();
        if self.second == 0.0 {
            return Self::ZERO;
        } else if variance >= self.mean * self.mean {
            return self * (-2.0 * allowance * self.mean / self.second).exp();
        }
        let spread = variance.sqrt();
        let over = self.mean - allowance;
        if over >= spread {
            Self { mean: over, second: variance + over * over }
        } else {
            Self::with_scv(spread, 1.0) * (over / spread - 1.0).exp()
        }
    }

    /// (T − t)⁺, where T is taken to be either 0 or exponential whatever its C². Both moments fall
    /// by exp(−2t·ET/ET²).
    pub(crate) fn beyond(self, allowance: f64) -> Self {
        if allowance <= 0.0 {
            self.plus_independent(Self::fixed(-allowance))
        } else if self.second > 0.0 {
            self * (-2.0 * allowance * self.mean / self.second).exp()
        } else {
            Self::ZERO
        }
    }

    /// This time multiplied by a constant.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { mean: self.mean * factor, second: self.second * factor * factor }
    }
}

impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { mean: self.mean + other.mean, second: self.second + other.second }
    }
}

impl Mul<f64> for Moments {
    type Output = Self;

    fn mul(self, probability: f64) -> Self {
        Self { mean: self.mean * probability, second: self.second * probability }
    }
}
