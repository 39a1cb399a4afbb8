//! Contention for a link among inputs that each have at most one head waiting.

use super::finite_general::Moments;

/// Inputs of a link that are alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Input {
    /// The share of its traffic that each of them brings.
    pub(crate) share: f64,
    pub(crate) count: u32,
}

/// The contention for a link, in which each input has at most one head.
///
/// A head from input i waits for what is left of a rival's turn, and for the rivals that are
/// waiting: H̄ᵢ = Σ_{j≠i} λⱼ ((1 + λᵢB̄) E[B²]/2 + H̄ⱼB̄). The factor 1 + λᵢB̄ counts the rivals
/// that get in first while a worm from its own input is still on the link.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Contention {
    rate: f64,
    holding: Moments,
    /// E[B³], taken from a gamma law with the same two moments.
    third: f64,
    /// Σ λⱼH̄ⱼ, the mean number of heads that are waiting.
    pub(crate) waiting: f64,
    /// The share of pairs of rivals that are two different inputs.
    distinct: f64,
}

impl Contention {
    /// λB̄ must not exceed 1.
    pub(crate) fn new(rate: f64, holding: Moments, inputs: &[Input]) -> Self {
        let (mut residual, mut busy, mut count) = (0.0, 0.0, 0.0);
        for input in inputs {
            let (own, copies) = (rate * input.share, f64::from(input.count));
            residual += copies * own * (rate - own).max(0.0) * holding.second / 2.0;
            busy += copies * own * holding.mean / (1.0 + own * holding.mean);
            count += copies;
        }
        Self {
            rate,
            holding,
            third: holding.second * holding.mean * (1.0 + 2.0 * holding.scv()),
            waiting: residual / (1.0 - busy),
            distinct: 1.0 - 1.0 / f64::max(count - 1.0, 1.0),
        }
    }

    /// H for an input whose competitors bring `competing_share` of the link's traffic.
    pub(crate) fn wait(&self, competing_share: f64) -> Moments {
        let (others, own) = (self.rate * competing_share, self.rate * (1.0 - competing_share));
        let crowding = 1.0 + own * self.holding.mean;
        let mean = others * self.holding.second / 2.0 + self.waiting * self.holding.mean / crowding;
        let ahead = (self.waiting - own * mean).max(0.0);
        let singly = others * crowding * self.third / 3.0 + ahead * self.holding.second;
        Moments { mean, second: (singly + self.distinct * mean * mean).max(mean * mean) }
    }
}
