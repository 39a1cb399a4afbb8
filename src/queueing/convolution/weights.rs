//! What the convolution needs of either form of weights.

/// Weights for 0, 1, 2… jobs, up to a common factor.
pub(super) trait Weights: Clone {
    /// The identity of convolution, which stands for no station: 1, 0, 0…
    fn empty() -> Self;
    /// The weights of two groups of stations together, for up to `jobs` jobs.
    fn convolve(&self, other: &Self, jobs: usize) -> Self;
    /// In proportion to self(n)·rest(jobs − n), for n from 0 to `jobs`.
    fn split(&self, rest: &Self, jobs: usize) -> Vec<f64>;
}
