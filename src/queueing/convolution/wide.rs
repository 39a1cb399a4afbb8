//! Weights with an exponent each, which hold any product of speeds.

use super::weights::Weights;

#[derive(Clone, Debug, Default)]
pub(super) struct Wide {
    fractions: Vec<f64>,
    /// Powers of two.
    exponents: Vec<i32>,
}

impl Wide {
    pub(super) fn new(speeds: &[f64]) -> Self {
        let mut weights = Self::empty();
        for (jobs, speed) in speeds.iter().enumerate() {
            weights.push(weights.fractions[jobs] / speed, weights.exponents[jobs]);
        }
        weights
    }

    fn push(&mut self, value: f64, exponent: i32) {
        let (fraction, more) = libm::frexp(value);
        self.fractions.push(fraction);
        self.exponents.push(exponent + more);
    }

    /// The first n for which self(n)·other(jobs − n) exists, those products over a common power
    /// of two, and that power.
    fn products<'a>(
        &'a self,
        other: &'a Self,
        jobs: usize,
    ) -> (usize, impl Iterator<Item = f64> + 'a, i32) {
        let own =
            (jobs + 1).saturating_sub(other.fractions.len())..self.fractions.len().min(jobs + 1);
        let rest = jobs + 1 - own.end..jobs + 1 - own.start;
        let exponents =
            self.exponents[own.clone()].iter().zip(other.exponents[rest.clone()].iter().rev());
        let exponents = exponents.map(|(one, two)| one + two);
        let top = exponents.clone().max().unwrap_or(0);
        let fractions = self.fractions[own.clone()].iter().zip(other.fractions[rest].iter().rev());
        let products = fractions.zip(exponents).map(move |((one, two), exponent)| {
            // Tiny factors are cut off before they become subnormal, where multiplication is slow.
            let biased = if exponent - top < -1000 { 0 } else { (1023 + exponent - top) as u64 };
            one * two * f64::from_bits(biased << 52)
        });
        (own.start, products, top)
    }
}

impl Weights for Wide {
    fn empty() -> Self {
        Self { fractions: vec![1.0], exponents: vec![0] }
    }

    fn convolve(&self, other: &Self, jobs: usize) -> Self {
        let mut sums = Self::default();
        for total in 0..(self.fractions.len() + other.fractions.len() - 1).min(jobs + 1) {
            let (_, products, exponent) = self.products(other, total);
            sums.push(products.sum(), exponent);
        }
        sums
    }

    fn split(&self, rest: &Self, jobs: usize) -> Vec<f64> {
        let (first, products, _) = self.products(rest, jobs);
        std::iter::repeat_n(0.0, first).chain(products).collect()
    }
}
