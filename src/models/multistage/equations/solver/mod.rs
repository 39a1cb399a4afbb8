//! Finds the throughputs at which the equations hold.
//!
//! Substituting the waits into themselves, as the paper does, takes thousands of rounds near
//! saturation, where L = C/(1 − G) also loses all its digits. So the queue length L and the slack
//! D of each centre are unknowns beside the throughputs X, in
//!
//! ```text
//! X_i·cycle_i = NC,   L_j·D_j = C_j,   D_j = 1 − G_j
//! ```
//!
//! Interior-point methods solve systems of this shape. They start with C inflated, so that every
//! centre has slack, and let it fall to its true value over Newton steps that keep all unknowns
//! positive.

mod iterate;
mod newton;

pub(crate) use iterate::MvaIterate;

use super::qnm::MultistageQnm;
use super::residence::ResidenceEquations;
use iterate::ROUGH_TOLERANCE;
use newton::{Jacobian, NewtonStep};

const TOLERANCE: f64 = 1e-13;
const USUAL_ROUNDS: u32 = 15;
const MOST_ROUNDS: u32 = 400;

pub(crate) fn solve(qnm: &MultistageQnm, equations: &ResidenceEquations) -> MvaIterate {
    converge(qnm, equations, MvaIterate::first(qnm, equations), 1.0, MOST_ROUNDS)
}

/// Starts from the solution for other times or populations, which along a curve halves the steps.
pub(crate) fn solve_from(
    qnm: &MultistageQnm,
    equations: &ResidenceEquations,
    mut near: MvaIterate,
) -> MvaIterate {
    near.update(qnm, equations);
    let mut centres = near.queues.iter().zip(&near.terms.centres);
    // Steps multiply the unknowns, so an empty queue could not start to fill.
    let has_same_queues =
        centres.all(|(queue, sums)| (queue.queue_length > 0.0) == (sums.residual_sum > 0.0));
    let warm = has_same_queues.then(|| converge(qnm, equations, near, 0.0, USUAL_ROUNDS));
    warm.filter(|result| result.error < TOLERANCE && result.has_converged())
        .unwrap_or_else(|| solve(qnm, equations))
}

/// Takes Newton steps from `guess`. Each centre's C is held above `inflation` times its first
/// L·D, and the inflation falls with every step.
fn converge(
    qnm: &MultistageQnm,
    equations: &ResidenceEquations,
    mut guess: MvaIterate,
    mut inflation: f64,
    rounds: u32,
) -> MvaIterate {
    let first_products: Vec<f64> =
        guess.queues.iter().map(|queue| queue.queue_length * queue.slack).collect();
    // The centring parameter: the share of the inflation that the next step aims to keep.
    let mut centring = 0.1;
    // The drift is how far the unknowns have moved since the Jacobian was evaluated.
    let (mut jacobian, mut drift) = (Jacobian::default(), f64::INFINITY);
    let (mut last_step, mut last_error) = (NewtonStep::default(), f64::INFINITY);
    let mut longest = 1.0_f64;
    for round in 0..rounds {
        let has_stalled = guess.error < ROUGH_TOLERANCE && guess.error > 0.9 * last_error;
        if guess.error < TOLERANCE || has_stalled {
            break;
        }
        let is_slow = guess.error > 0.5 * last_error;
        // With many classes a Jacobian costs as much as several steps, so an old one is reused.
        if qnm.classes.len() < 32 || drift > 0.3 || is_slow {
            jacobian.evaluate(qnm, equations, &guess);
            drift = 0.0;
        }
        let target =
            |centre| guess.residual_sum(centre).max(centring * inflation * first_products[centre]);
        let targets: Vec<f64> = (0..qnm.centres.len()).map(target).collect();
        let Some(step) = jacobian.step(qnm, equations, &guess, &targets) else { break };

        // Full steps can oscillate about the kink in the refined wait at a memory.
        let is_oscillating = round > USUAL_ROUNDS && is_slow && step.reverses(&last_step);
        longest = if is_oscillating { longest / 2.0 } else { (1.4 * longest).min(1.0) };
        let (fall, rise) = step.extremes();
        let feasible: f64 = if fall < 0.99 { 1.0 } else { 0.9 / fall };
        let length = feasible.min(longest);
        step.take(length, &mut guess);
        drift += length * rise.max(fall);
        inflation *= 1.0 - length * (1.0 - centring);
        // If the step had to be cut short to keep an unknown positive, the next aims for less.
        centring = (1.0 - feasible).powi(2).max(0.03);

        (last_step, last_error) = (step, guess.error);
        guess.update(qnm, equations);
    }
    guess
}
