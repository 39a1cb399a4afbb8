//! Weights with an exponent each, which hold any product of speeds.

use super::weights::Weights;

/// The weights of a block lie within this power of two of its first, so their products are doubles.
const BLOCK_RANGE: i32 = 200;
/// Two blocks of this length and their convolution fit the processor's first cache.
const LONGEST_BLOCK: usize = 512;
/// The exponent of a sum that has no terms yet.
const NO_TERMS: i32 = i32::MIN / 2;

#[derive(Clone, Debug)]
pub(super) struct Wide {
    fractions: Vec<f64>,
    /// Powers of two.
    exponents: Vec<i32>,
    /// Of a single station, the number of jobs beyond which its speed is constant, and that speed.
    steady: Option<(usize, f64)>,
}

/// Successive weights as plain doubles, over one power of two.
struct Block {
    /// The number of jobs of the first weight.
    first: usize,
    values: Vec<f64>,
    exponent: i32,
}

impl Wide {
    pub(super) fn new(speeds: &[f64]) -> Self {
        let mut weights = Self::empty();
        for (jobs, speed) in speeds.iter().enumerate() {
            let (fraction, more) = libm::frexp(weights.fractions[jobs] / speed);
            weights.fractions.push(fraction);
            weights.exponents.push(weights.exponents[jobs] + more);
        }
        weights.steady = speeds.last().map(|last| {
            (speeds.iter().rposition(|speed| speed != last).map_or(1, |jobs| jobs + 1), *last)
        });
        weights
    }

    fn len(&self) -> usize {
        self.fractions.len()
    }

    /// Adds value·2^exponent to a weight.
    fn add(&mut self, jobs: usize, value: f64, exponent: i32) {
        let (fraction, own) = (&mut self.fractions[jobs], &mut self.exponents[jobs]);
        let top = exponent.max(*own);
        *fraction = *fraction * power_of_two(*own - top) + value * power_of_two(exponent - top);
        *own = top;
    }

    /// The first `length` weights, with the n-th divided by 2^(slope·n). That commutes with
    /// convolution, and a slope near their own leaves few blocks.
    fn blocks(&self, length: usize, slope: i32) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for (jobs, fraction) in self.fractions[..length].iter().enumerate() {
            let exponent = self.exponents[jobs] - slope * jobs as i32;
            match blocks.last_mut() {
                Some(block)
                    if block.values.len() < LONGEST_BLOCK
                        && (exponent - block.exponent).abs() <= BLOCK_RANGE =>
                {
                    block.values.push(fraction * power_of_two(exponent - block.exponent));
                }
                _ => blocks.push(Block { first: jobs, values: vec![*fraction], exponent }),
            }
        }
        blocks
    }

    /// Adds the convolution of `one` with the first `length` weights of `other`.
    fn add_convolution(&mut self, one: &Self, other: &Self, length: usize) {
        let rise = one.exponents[one.len() - 1] + other.exponents[length - 1];
        let slope = (f64::from(rise) / (one.len() + length) as f64).round() as i32;
        let (ones, others) = (one.blocks(one.len(), slope), other.blocks(length, slope));
        let (mut padded, mut sums) = (Vec::new(), Vec::new());
        for one in &ones {
            padded.clear();
            padded.extend([0.0; 3].iter().chain(&one.values).chain(&[0.0; 3]));
            for other in &others {
                let first = one.first + other.first;
                if first >= self.len() {
                    break;
                }
                sums.clear();
                sums.resize(
                    (one.values.len() + other.values.len() - 1).min(self.len() - first),
                    0.0,
                );
                convolve_doubles(&padded, &other.values, &mut sums);
                for (jobs, sum) in (first..).zip(&sums) {
                    self.add(jobs, *sum, one.exponent + other.exponent + slope * jobs as i32);
                }
            }
        }
    }

    /// Adds R(t) = Σ_{n≥m} f(n)·g(t − n) for a station f whose speed is s beyond m jobs, by
    /// R(t) = R(t − 1)/s + f(m)·g(t − m).
    fn add_steady_part(&mut self, rest: &Self, station: &Self, (from, speed): (usize, f64)) {
        let (mut sum, mut exponent) = (0.0, NO_TERMS);
        for jobs in from..self.len() {
            sum /= speed;
            if let Some(fraction) = rest.fractions.get(jobs - from) {
                let own = station.exponents[from] + rest.exponents[jobs - from];
                let top = own.max(exponent);
                sum = sum * power_of_two(exponent - top)
                    + station.fractions[from] * fraction * power_of_two(own - top);
                exponent = top;
            }
            let (fraction, more) = libm::frexp(sum);
            (sum, exponent) = (fraction, exponent + more);
            self.add(jobs, sum, exponent);
        }
    }
}

/// Tiny powers are cut off before they become subnormal, where multiplication is slow.
fn power_of_two(exponent: i32) -> f64 {
    let biased = if exponent < -1000 { 0 } else { (1023 + exponent) as u64 };
    f64::from_bits(biased << 52)
}

/// Adds the convolution of two lists to `sums`. The first has three zeros at each end, so that
/// four factors can be applied in one pass over the sums.
fn convolve_doubles(padded: &[f64], factors: &[f64], sums: &mut [f64]) {
    for (offset, group) in (0..sums.len()).step_by(4).zip(factors.chunks(4)) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|index| group.get(index).copied().unwrap_or(0.0));
        for (sum, window) in sums[offset..].iter_mut().zip(padded.windows(4)) {
            *sum += (a * window[3] + b * window[2]) + (c * window[1] + d * window[0]);
        }
    }
}

impl Weights for Wide {
    fn empty() -> Self {
        Self { fractions: vec![1.0], exponents: vec![0], steady: None }
    }

    fn convolve(&self, other: &Self, jobs: usize) -> Self {
        let length = (self.len() + other.len() - 1).min(jobs + 1);
        let mut sums =
            Self { fractions: vec![0.0; length], exponents: vec![NO_TERMS; length], steady: None };
        sums.add_convolution(self, other, other.steady.map_or(other.len(), |(from, _)| from));
        if let Some(steady) = other.steady {
            sums.add_steady_part(self, other, steady);
        }
        for (fraction, exponent) in sums.fractions.iter_mut().zip(&mut sums.exponents) {
            let (normal, more) = libm::frexp(*fraction);
            (*fraction, *exponent) = (normal, *exponent + more);
        }
        sums
    }

    fn split(&self, rest: &Self, jobs: usize) -> Vec<f64> {
        let own = (jobs + 1).saturating_sub(rest.len())..self.len().min(jobs + 1);
        let exponent = |own: usize| self.exponents[own] + rest.exponents[jobs - own];
        let top = own.clone().map(exponent).max().unwrap_or(0);
        let product = |own: usize| {
            self.fractions[own] * rest.fractions[jobs - own] * power_of_two(exponent(own) - top)
        };
        std::iter::repeat_n(0.0, own.start).chain(own.map(product)).collect()
    }
}
