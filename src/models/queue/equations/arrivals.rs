//! The number A of Poisson arrivals during one service.

/// Smaller probabilities count as 0, which keeps slow subnormal numbers out of the sums.
pub(super) const TINY: f64 = 1e-290;

/// The Poisson probability of `count` events, where `mean` are expected.
pub(super) fn poisson(count: u32, mean: f64) -> f64 {
    let count = f64::from(count);
    let power = if count == 0.0 { 0.0 } else { count * mean.ln() };
    (power - mean - libm::lgamma(count + 1.0)).exp()
}

/// The law of A, up to some count K.
pub(super) struct Arrivals {
    /// P(A = 0)
    pub(super) none: f64,
    /// P(A > n), for n from 0 to K − 1.
    pub(super) more_than: Vec<f64>,
    /// E[(A − K)⁺]
    pub(super) beyond: f64,
}

impl Arrivals {
    /// For a gamma service with squared coefficient of variation c, A is negative binomial:
    /// a₀ = (1 + ρc)^(−1/c) and a_j = a_{j−1}·ρ(1 + (j − 1)c) / (j(1 + ρc)).
    /// At c = 0 it is Poisson.
    pub(super) fn gamma(load: f64, scv: f64, last: usize) -> Self {
        let spread = load * scv;
        let first = if spread < 1e-100 { -load } else { -spread.ln_1p() / scv };
        // Logarithms, since a₀ underflows in overload.
        let mut chances = (1..).map(f64::from).scan(first, |log, count| {
            let own = log.exp();
            *log += (load * (1.0 + (count - 1.0) * scv) / (count * (1.0 + spread))).ln();
            Some(own)
        });
        let is_negligible = |count: usize, chance: f64| chance < TINY && count as f64 > load;
        let mut exactly: Vec<f64> = (chances.by_ref().take(last + 1).enumerate())
            .map_while(|(count, chance)| (!is_negligible(count, chance)).then_some(chance))
            .collect();
        exactly.resize(last + 1, 0.0);

        let mut tail = 1.0 - exactly.iter().sum::<f64>();
        let mut beyond = 0.0;
        if tail > 1e-3 {
            let within: f64 = (0..).zip(&exactly).map(|(count, a)| f64::from(count) * a).sum();
            beyond = load - within - last as f64 * tail;
        } else {
            // A small tail would be lost in the subtraction, so it is added up term by term.
            tail = 0.0;
            for (excess, chance) in (1..).zip(chances) {
                if chance < TINY || f64::from(excess) * chance < 1e-18 * beyond {
                    break;
                }
                tail += chance;
                beyond += f64::from(excess) * chance;
            }
        }
        let mut more_than = vec![0.0; last];
        for count in (0..last).rev() {
            tail += exactly[count + 1];
            more_than[count] = tail;
        }
        Self { none: exactly[0], more_than, beyond }
    }

    /// The law when a service is of each of several kinds with some probability.
    pub(super) fn mixture(last: usize, parts: impl Iterator<Item = (f64, Self)>) -> Self {
        let mut all = Self { none: 0.0, more_than: vec![0.0; last], beyond: 0.0 };
        for (chance, part) in parts {
            all.none += chance * part.none;
            all.beyond += chance * part.beyond;
            for (sum, own) in all.more_than.iter_mut().zip(part.more_than) {
                *sum += chance * own;
            }
        }
        all
    }
}
