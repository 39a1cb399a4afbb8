//! Closed networks in product form, by convolution.
//!
//! Station i holds n jobs with weight f_i(n) = Π_{j≤n} 1/s_i(j), where its speed s_i(j) is the
//! network's cycles per unit of time that it could sustain with j jobs. The weights soon leave
//! the range of a double, so they are kept in one of two forms: [`Tilted`], which is quick but
//! needs speeds that never fall, or else [`Wide`].
//!
//! That is for one class of jobs. [`classes`] takes several.

pub(crate) mod classes;
mod scaled;
#[cfg(test)]
mod tests;
mod tilted;
mod weights;
mod wide;

use tilted::Tilted;
use weights::Weights;
use wide::Wide;

/// For each station, the probability that it holds 0, 1… N jobs: P_i(n) = f_i(n)·H_i(N − n)/G(N),
/// where H_i convolves all the other stations.
///
/// `speeds` has N positive speeds for each station. Only the stations from `first` on are solved.
pub(crate) fn marginals(speeds: &[Vec<f64>], first: usize) -> Vec<Vec<f64>> {
    let jobs = speeds[0].len();
    match Tilted::of_network(speeds) {
        Some(weights) => solve(&weights, first, jobs),
        None => solve(&speeds.iter().map(|own| Wide::new(own)).collect::<Vec<_>>(), first, jobs),
    }
}

/// X = G(N − 1)/G(N) = Σ P(n)·s(n), from the marginal and the speeds of any one station.
pub(crate) fn throughput(marginal: &[f64], speeds: &[f64]) -> f64 {
    marginal[1..].iter().zip(speeds).map(|(probability, speed)| probability * speed).sum()
}

/// H_i is the convolution of the stations before i with those after it. Deconvolving f_i from G
/// instead would lose precision by cancellation.
fn solve<W: Weights>(weights: &[W], first: usize, jobs: usize) -> Vec<Vec<f64>> {
    let mut before = vec![W::empty()];
    for (station, own) in weights[..weights.len() - 1].iter().enumerate() {
        before.push(before[station].convolve(own, jobs));
    }
    let (mut after, mut marginals) = (W::empty(), Vec::new());
    for station in (first..weights.len()).rev() {
        let mut marginal = weights[station].split(&before[station].convolve(&after, jobs), jobs);
        let total: f64 = marginal.iter().sum();
        for probability in &mut marginal {
            *probability /= total;
        }
        marginals.push(marginal);
        if station > first {
            after = after.convolve(&weights[station], jobs);
        }
    }
    marginals.reverse();
    marginals
}
