//! A distribution of service times that has two given moments.

/// Exponential phases and a constant, mixed to a mean of 1 (Hu and Kleinrock, eq 11).
#[derive(Clone, Copy, Debug)]
pub(crate) struct ServiceDistribution {
    /// The probability and the mean of each exponential phase.
    pub(crate) phases: [(f64, f64); 2],
    /// The probability that a service takes exactly 1.
    pub(crate) constant: f64,
}

impl ServiceDistribution {
    /// Two phases with δ = C² + √(C⁴ − 1) if C² ≥ 1. Otherwise one, with probability C².
    pub(crate) fn fitted(scv: f64) -> Self {
        if scv < 1.0 {
            return Self { phases: [(scv, 1.0), (0.0, 0.0)], constant: 1.0 - scv };
        }
        let delta = scv + (scv * scv - 1.0).sqrt();
        let (rare, long) = (1.0 / (1.0 + delta), f64::midpoint(1.0, delta));
        Self { phases: [(rare, long), (delta * rare, long / delta)], constant: 0.0 }
    }

    pub(crate) fn third_moment(&self) -> f64 {
        let phases = self.phases.iter().map(|(chance, mean)| 6.0 * chance * mean.powi(3));
        self.constant + phases.sum::<f64>()
    }
}
