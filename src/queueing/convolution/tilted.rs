//! Weights as plain doubles, tilted so that those which matter lie near 1.
//!
//! Multiplying every f_i(n) by θⁿ changes no probability. With θ the N-th lowest of all speeds,
//! the stations' peaks add up to N jobs. Each peak is scaled to 1, so G(N) ≥ 1, and weights far
//! below 1 can be dropped.

use super::weights::Weights;

/// Smaller weights are dropped. The product of two that are kept is still a normal double.
const NEGLIGIBLE: f64 = 1e-140;

#[derive(Clone, Debug)]
pub(super) struct Tilted {
    /// The number of jobs of the first weight.
    first: usize,
    values: Vec<f64>,
}

impl Tilted {
    /// The weights of each station, unless one slows down with more jobs and so may have two peaks.
    pub(super) fn of_network(speeds: &[Vec<f64>]) -> Option<Vec<Self>> {
        let never_falls =
            |own: &Vec<f64>| own.windows(2).all(|pair| pair[1] >= pair[0] * (1.0 - 1e-12));
        if !speeds.iter().all(never_falls) {
            return None;
        }
        let (_, &mut tilt, _) =
            speeds.concat().select_nth_unstable_by(speeds[0].len() - 1, f64::total_cmp);
        Some(speeds.iter().map(|own| Self::new(own, tilt)).collect())
    }

    fn new(speeds: &[f64], tilt: f64) -> Self {
        let (below, above) = speeds.split_at(speeds.partition_point(|speed| *speed < tilt));
        let fade = |weight: &mut f64, factor: f64| {
            *weight *= factor;
            Some(*weight).filter(|weight| *weight >= NEGLIGIBLE)
        };
        let mut values: Vec<f64> =
            below.iter().rev().map(|speed| speed / tilt).scan(1.0, fade).collect();
        let first = below.len() - values.len();
        values.reverse();
        values.push(1.0);
        values.extend(above.iter().map(|speed| tilt / speed).scan(1.0, fade));
        Self { first, values }
    }

    fn at(&self, jobs: usize) -> f64 {
        jobs.checked_sub(self.first)
            .and_then(|index| self.values.get(index))
            .copied()
            .unwrap_or(0.0)
    }
}

impl Weights for Tilted {
    fn empty() -> Self {
        Self { first: 0, values: vec![1.0] }
    }

    fn convolve(&self, other: &Self, jobs: usize) -> Self {
        let first = self.first + other.first;
        let (short, long) =
            if self.values.len() < other.values.len() { (self, other) } else { (other, self) };
        let length = (short.values.len() + long.values.len() - 1).min(jobs + 1 - first);
        let mut values = vec![0.0; length];
        // Four factors to a pass spare most of the loads and stores. The zeros let all four run
        // over the same sums.
        let padded = [&[0.0; 3], &long.values[..], &[0.0; 3]].concat();
        for (offset, four) in (0..length).step_by(4).zip(short.values.chunks(4)) {
            let factors: [f64; 4] = std::array::from_fn(|at| four.get(at).copied().unwrap_or(0.0));
            let count = (length - offset).min(padded.len() - 3);
            let shifted = [3, 2, 1, 0].map(|shift| &padded[shift..shift + count]);
            for (at, sum) in values[offset..offset + count].iter_mut().enumerate() {
                let term = |lane: usize| factors[lane] * shifted[lane][at];
                *sum += (term(0) + term(1)) + (term(2) + term(3));
            }
        }
        let matters = |weight: &f64| *weight >= NEGLIGIBLE;
        values.truncate(values.iter().rposition(matters).map_or(1, |last| last + 1));
        let dropped = values.iter().position(matters).unwrap_or(0);
        values.drain(..dropped);
        Self { first: first + dropped, values }
    }

    fn split(&self, rest: &Self, jobs: usize) -> Vec<f64> {
        (0..=jobs).map(|own| self.at(own) * rest.at(jobs - own)).collect()
    }
}
