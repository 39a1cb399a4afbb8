//! Guessing a queue's offered load from those of the queues before it in a series.

/// After so many steps, the guess was too poor and a bracketing search is quicker.
const MOST_STEPS: usize = 7;

/// What is known of queues that differ little from one to the next.
#[derive(Debug, Default)]
pub(crate) struct Series {
    /// r/ρ − 1, the customers lost for each one admitted, in the last three queues. The newest is
    /// first, and 0 is unknown.
    losses: [f64; 3],
    /// The slope of the last queue's equation at its root, once one is known.
    slope: Option<f64>,
}

impl Series {
    /// The root of `excess`, by the secant method from the trend of the losses, which are close to
    /// geometric. `excess` must be exactly 0 within its tolerance. `None` if that is not reached.
    pub(super) fn follow(
        &mut self,
        carried: f64,
        mut excess: impl FnMut(f64) -> f64,
    ) -> Option<f64> {
        let [last, second, third] = self.losses;
        if last == 0.0 {
            return None;
        }
        let factor = if second > 0.0 { last / second } else { 1.0 };
        let bend = if second > 0.0 && third > 0.0 { factor * third / second } else { 1.0 };
        let mut offered = carried * (1.0 + last * (factor * bend).min(1.0));
        let mut slope = self.slope.take().unwrap_or(1.0 / carried - 0.5);
        let mut value = excess(offered);
        for _ in 0..MOST_STEPS {
            let next = (offered - value / slope).max(carried);
            if value == 0.0 || next == offered || !next.is_finite() {
                break;
            }
            let next_value = excess(next);
            if next_value != 0.0 {
                slope = (next_value - value) / (next - offered);
            }
            (offered, value) = (next, next_value);
        }
        self.slope = (value == 0.0).then_some(slope);
        (value == 0.0).then_some(offered)
    }

    pub(super) fn record(&mut self, carried: f64, offered: f64) {
        let loss = if carried > 0.0 { offered / carried - 1.0 } else { 0.0 };
        self.losses = [loss, self.losses[0], self.losses[1]];
    }
}
