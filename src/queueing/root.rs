//! Finding where a function crosses zero.

use roots::{Convergency, find_root_brent};

struct Within(f64);

impl Convergency<f64> for Within {
    fn is_root_found(&mut self, y: f64) -> bool {
        y == 0.0
    }

    fn is_converged(&mut self, one: f64, other: f64) -> bool {
        (one - other).abs() <= self.0 * one.abs().max(other.abs())
    }

    fn is_iteration_limit_reached(&mut self, iteration: usize) -> bool {
        iteration > 500
    }
}

/// The root of a rising function in `low..=high`, to a relative `tolerance`, by Brent's method.
///
/// The function may jump, but must be finite. If it keeps one sign, the nearer end is returned.
pub(crate) fn rising_root(
    low: f64,
    high: f64,
    tolerance: f64,
    mut function: impl FnMut(f64) -> f64,
) -> f64 {
    let (mut below, mut above) = (low, high);
    // The library asks again for the values at both ends of its bracket, so those are kept.
    let mut ends = [(f64::NAN, 0.0); 2];
    let tracked = |x: f64| {
        if let Some((_, y)) = ends.iter().find(|(end, _)| *end == x) {
            return *y;
        }
        let y = function(x);
        if y < 0.0 {
            below = below.max(x);
        } else {
            above = above.min(x);
        }
        ends[usize::from(y < 0.0)] = (x, y);
        y
    };
    let root = find_root_brent(low, high, tracked, &mut Within(tolerance));
    // Without a change of sign, the bracket has closed on one end.
    root.unwrap_or(below.midpoint(above))
}

/// `one` − `other`, or 0 if they differ only by rounding. That ends a search, which would
/// otherwise spend a third of its steps on closing the bracket from the far side.
pub(crate) fn difference(one: f64, other: f64) -> f64 {
    if (one - other).abs() <= 4e-15 * one.abs() { 0.0 } else { one - other }
}

#[cfg(test)]
mod tests {
    use super::rising_root;

    #[test]
    fn finds_tiny_roots_jumps_and_ends() {
        let tiny = rising_root(0.0, 1.0, 1e-13, |x| x * x - 4e-12);
        assert!((tiny / 2e-6 - 1.0).abs() < 1e-12, "{tiny}");
        let jump = rising_root(0.0, 1.0, 1e-13, |x| if x < 0.3 { -1.0 } else { 5.0 });
        assert!((jump - 0.3).abs() < 1e-12, "{jump}");
        assert_eq!(rising_root(1.0, 2.0, 1e-13, |x| x), 1.0);
        assert_eq!(rising_root(1.0, 2.0, 1e-13, |x| x - 3.0), 2.0);
    }

    #[test]
    fn evaluates_no_point_twice() {
        let mut points = Vec::new();
        let root = rising_root(0.0, 5.0, 1e-13, |x| {
            assert!(!points.contains(&x), "{x} again");
            points.push(x);
            x.exp() - 3.0
        });
        assert!((root - 3.0_f64.ln()).abs() < 1e-12 && points.len() > 4, "{points:?}");
    }
}
