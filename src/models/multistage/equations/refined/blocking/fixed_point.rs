//! Finds a fixed point of a map.

use crate::models::multistage::equations::vectors::{difference, dot, largest};
use nalgebra::{DMatrix, DVector};

/// The differences of this many steps are combined.
const MEMORY: usize = 12;
/// No unknown moves further than this from where plain substitution takes it.
const LONGEST_LEAP: f64 = 0.5;
/// The memory is cleared after this many steps without progress.
const PATIENCE: u32 = 20;
/// The calls of the map in which one implicit step must be solved.
const EULER_STEPS: usize = 40;

/// The best point of a search.
pub(super) struct FixedPoint {
    /// Where the map takes it.
    pub(super) image: Vec<f64>,
    /// The most that this moves an unknown.
    pub(super) error: f64,
}

/// Pseudo-transient continuation: follows dy/dt = map(y) − y by implicit Euler steps, for at most
/// `budget` calls of the map.
///
/// Where two queues are almost equally busy, the backlog creeps from one to the other, and
/// acceleration alone stalls on the way. These steps grow for as long as they can be solved.
pub(super) fn pseudo_transient(
    mut best: FixedPoint,
    tolerance: f64,
    budget: usize,
    mut map: impl FnMut(&[f64]) -> Vec<f64>,
) -> FixedPoint {
    let (mut point, mut error, mut time, mut calls) = (best.image.clone(), best.error, 4.0, 0);
    while best.error >= tolerance && calls < budget {
        let (weight, precision) = (time / (1.0 + time), 0.03 * error * time / (1.0 + time));
        let step = anderson(point.clone(), precision, EULER_STEPS, |next| {
            calls += 1;
            let image = map(next);
            image.iter().zip(&point).map(|(new, old)| old + weight * (new - old)).collect()
        });
        if step.error >= precision && time > 0.1 {
            time /= 4.0;
            continue;
        }
        let image = map(&step.image);
        (error, calls) = (largest(&difference(&image, &step.image)), calls + 1);
        (point, time) = (step.image, (1.5 * time).min(1e12));
        if error < best.error {
            best = FixedPoint { image, error };
        }
    }
    best
}

/// Iterates `map` from `start` until no unknown moves by `tolerance`, or for `steps` steps. Where
/// Anderson acceleration makes things worse, it falls back on plain substitution for a while.
pub(super) fn anderson(
    start: Vec<f64>,
    tolerance: f64,
    steps: usize,
    mut map: impl FnMut(&[f64]) -> Vec<f64>,
) -> FixedPoint {
    let (mut best, mut point) = (FixedPoint { image: start.clone(), error: f64::INFINITY }, start);
    // The residual and the image of the last point, and the changes in both over earlier steps.
    let mut last: Option<[Vec<f64>; 2]> = None;
    let mut history: Vec<[Vec<f64>; 2]> = Vec::new();
    let (mut plain_steps, mut restarts, mut has_leapt) = (2, 0, false);
    let (mut last_norm, mut least_norm, mut stalled) = (f64::INFINITY, f64::INFINITY, 0);
    for _ in 0..steps {
        let image = map(&point);
        let residual = difference(&image, &point);
        let norm = dot(&residual, &residual).sqrt();
        if norm.is_finite() && largest(&residual) < best.error {
            best = FixedPoint { image: image.clone(), error: largest(&residual) };
        }
        if best.error < tolerance {
            break;
        }
        let is_much_worse = norm.is_nan() || norm >= 3.0 * last_norm;
        if let Some([_, before]) = last.take_if(|_| has_leapt && is_much_worse) {
            history.clear();
            (point, plain_steps, restarts, has_leapt) = (before, 2, restarts + 1, false);
            continue;
        }
        last_norm = norm;
        (least_norm, stalled) =
            if norm < 0.9 * least_norm { (norm, 0) } else { (least_norm, stalled + 1) };
        if stalled > PATIENCE {
            history.clear();
            restarts += 1;
            (plain_steps, least_norm) = (5 * restarts.min(10), f64::INFINITY);
        }
        if let Some([last_residual, last_image]) = &last {
            history.push([difference(&residual, last_residual), difference(&image, last_image)]);
            history.drain(..history.len().saturating_sub(MEMORY));
        }
        let leap = if plain_steps > 0 {
            (plain_steps, stalled) = (plain_steps - 1, 0);
            None
        } else {
            extrapolate(&history, &residual, &image)
        };
        has_leapt = leap.is_some();
        point = leap.unwrap_or_else(|| image.clone());
        last = Some([residual, image]);
    }
    best
}

/// The combination of the recent images whose residuals cancel best.
fn extrapolate(history: &[[Vec<f64>; 2]], residual: &[f64], image: &[f64]) -> Option<Vec<f64>> {
    let size = history.len();
    let mut products = DMatrix::zeros(size, size);
    for (row, [one, _]) in history.iter().enumerate() {
        for (column, [other, _]) in history[..=row].iter().enumerate() {
            // The diagonal is raised a little, since the steps can be nearly parallel.
            let product = dot(one, other) * if row == column { 1.0 + 1e-8 } else { 1.0 };
            (products[(row, column)], products[(column, row)]) = (product, product);
        }
    }
    let mut weights =
        DVector::from_vec(history.iter().map(|[change, _]| dot(change, residual)).collect());
    if size == 0 || !products.lu().solve_mut(&mut weights) {
        return None;
    }
    let mut leap = vec![0.0; image.len()];
    for ([_, change], weight) in history.iter().zip(weights.iter()) {
        for (sum, part) in leap.iter_mut().zip(change) {
            *sum -= weight * part;
        }
    }
    let share = (LONGEST_LEAP / largest(&leap)).min(1.0);
    Some(image.iter().zip(leap).map(|(value, change)| value + share * change).collect())
}

#[test]
fn it_finds_a_point_that_substitution_would_need_thousands_of_steps_for() {
    let map = |x: &[f64]| vec![0.999 * x[0] + 0.001 * x[1], 0.5 * x[1] + 1.0];
    let FixedPoint { image: point, error } = anderson(vec![0.0, 0.0], 1e-12, 40, map);
    assert!(error < 1e-12 && (point[0] - 2.0).abs() < 1e-8, "{point:?}");
}
