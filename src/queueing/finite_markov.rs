//! The M/M/1/L queue, where L counts the customer in service.

use super::root::rising_root;

/// Up to this, a power by multiplying keeps its digits.
const FEW_PLACES: u32 = 64;

/// The steady state, in which p_k ∝ r^k for k = 0..L (Makrucki and Mudge, eq 1).
#[derive(Clone, Copy, Debug)]
pub(crate) struct MarkovQueue {
    /// r, the arrival rate over the service rate, with the customers who are refused.
    pub(crate) intensity: f64,
    /// p₀
    pub(crate) empty: f64,
    /// B = p_L, the share of customers who are refused.
    pub(crate) full: f64,
    /// A = 1 − B
    pub(crate) admitted: f64,
    /// N = Σ k·p_k (eq 2)
    pub(crate) present: f64,
}

impl MarkovQueue {
    /// The printed forms overflow above r = 1, so an overloaded queue is mirrored: its free places
    /// behave like customers at 1/r.
    pub(crate) fn new(intensity: f64, places: u32) -> Self {
        let base = intensity.min(1.0 / intensity);
        let last = base.powi(places as i32);
        // Near r = 1 they cancel, and then need logarithms, which take several times as long.
        if places > FEW_PLACES || last * base > 0.5 {
            return Self { intensity, ..Self::from_log(intensity.ln(), places) };
        }
        let (step, whole) = (base - 1.0, last * base - 1.0);
        let present = base * ((f64::from(places) + 1.0) * last / whole - 1.0 / step);
        Self::unmirrored(intensity, places, [step / whole, step / whole * last, present])
    }

    /// The same from x = ln r.
    fn from_log(log: f64, places: u32) -> Self {
        let (x, states) = (-log.abs(), f64::from(places) + 1.0);
        let light = if x == 0.0 {
            [1.0 / states, 1.0 / states, f64::from(places) / 2.0]
        } else {
            let (step, whole) = (x.exp_m1(), (states * x).exp_m1());
            let last = (f64::from(places) * x).exp();
            let present = if states * x > -0.01 {
                f64::from(places) / 2.0 + x * (states.powi(2) - 1.0) / 12.0
                    - x.powi(3) * (states.powi(4) - 1.0) / 720.0
            } else {
                x.exp() * (states * last / whole - 1.0 / step)
            };
            [step / whole, step / whole * last, present]
        };
        Self::unmirrored(log.exp(), places, light)
    }

    /// From p₀, p_L and N of the queue at the lesser of r and 1/r.
    fn unmirrored(intensity: f64, places: u32, [empty, full, present]: [f64; 3]) -> Self {
        if intensity <= 1.0 {
            return Self { intensity, empty, full, admitted: 1.0 - full, present };
        }
        let (admitted, present) = ((1.0 - full) / intensity, f64::from(places) - present);
        Self { intensity, empty: full, full: empty, admitted, present }
    }

    /// The queue whose server is busy for a share u < 1 of the time: r·A(r) = u.
    pub(crate) fn carrying(share: f64, places: u32) -> Self {
        let excess = |intensity| Self::new(intensity, places).carried() - share;
        Self::new(rising_root(share, share / (1.0 - share), 1e-15, excess), places)
    }

    /// The intensity at which the queue is empty for a share of the time.
    pub(crate) fn intensity_when_empty(share: f64, places: u32) -> f64 {
        let excess = |log| share - Self::from_log(log, places).empty;
        rising_root((-share).ln_1p(), -share.ln(), 1e-14, excess).exp()
    }

    /// r·A, the share of time for which the server is busy.
    pub(crate) fn carried(&self) -> f64 {
        self.intensity * self.admitted
    }

    /// T = N/(r·A), the residence time of an admitted customer, in service times.
    pub(crate) fn stay(&self) -> f64 {
        (self.present / self.carried()).max(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::MarkovQueue;

    #[test]
    fn agrees_with_the_sums_on_both_sides_of_one() {
        for intensity in [1e-6_f64, 0.3, 0.999, 1.0 - 1e-9, 1.0, 1.0 + 1e-9, 1.002, 4.0, 1000.0] {
            for places in [1, 2, 8, 50, 65].into_iter().filter(|k| intensity.powi(*k).is_normal()) {
                let weights: Vec<f64> = (0..=places).map(|k| intensity.powi(k)).collect();
                let total: f64 = weights.iter().sum();
                let jobs: f64 = (0..).zip(&weights).map(|(k, weight)| f64::from(k) * weight).sum();
                let room: f64 = weights[..places as usize].iter().sum();
                let queue = MarkovQueue::new(intensity, places as u32);
                let actual = [queue.empty, queue.full, queue.admitted, queue.present];
                for (actual, sum) in actual.iter().zip([1.0, weights[places as usize], room, jobs])
                {
                    assert!((actual * total / sum - 1.0).abs() < 1e-12, "{intensity}, {places}");
                }
            }
        }
    }

    #[test]
    fn the_inverses_are_those_of_one_place_in_closed_form() {
        assert!((MarkovQueue::carrying(0.75, 1).intensity - 3.0).abs() < 1e-13);
        assert!((MarkovQueue::intensity_when_empty(0.05, 1) - 19.0).abs() < 1e-11);
    }
}
