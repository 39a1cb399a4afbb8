//! One Newton step of the solver.
//!
//! A centre's queue length L and slack D follow the change in its G. Its C is taken to be a
//! function of G too, which is exact for one class and close for many. That leaves one linear
//! equation for each class, and each centre adds a matrix of rank one to them.

use super::iterate::{CentreUnknowns, MvaIterate};
use crate::models::multistage::equations::qnm::{MultistageQnm, ServiceCentre};
use crate::models::multistage::equations::residence::ResidenceEquations;
use crate::models::multistage::equations::terms::CentreTerms;
use crate::models::multistage::equations::vectors::dot;
use nalgebra::{DMatrix, DVector, Dyn, LU};

/// Added to the slack in the slopes alone, so that a saturated centre cannot make the matrix
/// singular in floating guess.
const DAMPING: f64 = 1e-12;

/// A saturated processor's throughput hardly follows its waits. It is taken to do so this much.
const LEAST_SLOPE: f64 = 1e-6;

/// The slopes of the equations at one guess, and their LU factors.
#[derive(Default)]
pub(super) struct Jacobian {
    /// By visit, dG/d(ln X).
    g_slopes: Vec<f64>,
    /// By visit, the slope of the class's cycle time along L.
    cycle_slopes: Vec<f64>,
    /// By centre, its unknowns and dC/dG.
    centres: Vec<(CentreUnknowns, f64)>,
    factors: Option<LU<f64, Dyn, Dyn>>,
}

/// Changes to the unknowns, each as a share of its value.
#[derive(Default)]
pub(super) struct NewtonStep {
    throughputs: Vec<f64>,
    queues: Vec<CentreUnknowns>,
}

impl Jacobian {
    pub(super) fn evaluate(
        &mut self,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        guess: &MvaIterate,
    ) {
        let size = qnm.classes.len();
        self.g_slopes.resize(qnm.visits.len(), 0.0);
        self.cycle_slopes.resize(qnm.visits.len(), 0.0);
        self.centres.clear();
        // Row i is the change in class i's cycle, as a share of it.
        let scale = |(wait, (_, slope)): (&f64, &(f64, f64))| {
            slope.max(LEAST_SLOPE) / (equations.idle_cycle + wait)
        };
        let scales: Vec<f64> = guess.waits.iter().zip(&guess.source_waits).map(scale).collect();
        let mut matrix = DMatrix::identity(size, size);
        let mut responses = vec![0.0; qnm.visits.len()];
        for (index, centre) in qnm.centres.iter().enumerate() {
            let queue = guess.queues[index];
            let CentreTerms { service_time, g_weights, .. } = guess.terms.centres[index];
            let (mut g_growth, mut c_growth) = (f64::MIN_POSITIVE, 0.0);
            for (class, at, visit) in qnm.visits_at(centre) {
                let terms = guess.terms.visits[at];
                let flow = visit.users * visit.ratio * guess.throughputs[class] * terms.discount;
                let weight = centre.copies * visit.ratio * scales[class];
                self.g_slopes[at] = service_time * flow * terms.discount * g_weights[0]
                    + service_time * flow / terms.discount * g_weights[1];
                self.cycle_slopes[at] = weight * service_time * terms.discount;
                responses[at] = weight * terms.discount * terms.residual_slope;
                g_growth += self.g_slopes[at];
                c_growth += flow * (terms.residual_wait * terms.discount + terms.residual_slope);
                matrix[(class, class)] -=
                    weight * terms.wait(service_time, queue.queue_length) * (1.0 - terms.discount);
            }
            // While L·D is far below C, the full slope of C could drive it to zero.
            let reached =
                queue.queue_length * queue.slack / guess.terms.centres[index].residual_sum;
            let c_slope = reached.min(1.0) * c_growth / g_growth;
            let length_slope = (queue.queue_length + c_slope) / (queue.slack + DAMPING);
            for at in centre.visits.clone() {
                responses[at] = responses[at] / g_growth + self.cycle_slopes[at] * length_slope;
            }
            self.centres.push((queue, c_slope));
        }
        let queueing = qnm.centres.iter().zip(&guess.queues);
        let queueing: Vec<&ServiceCentre> = queueing
            .filter(|(_, queue)| queue.queue_length > 0.0)
            .map(|(centre, _)| centre)
            .collect();
        add_couplings(&mut matrix, &queueing, &responses, &self.g_slopes);
        self.factors = Some(matrix.lu());
    }

    /// The step from `guess` to where each centre's L·D meets its target.
    pub(super) fn step(
        &self,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        guess: &MvaIterate,
        targets: &[f64],
    ) -> Option<NewtonStep> {
        let shortfall = |(throughput, wait): (&f64, &f64)| {
            equations.outstanding / (throughput * (equations.idle_cycle + wait)) - 1.0
        };
        let mut changes: Vec<f64> =
            guess.throughputs.iter().zip(&guess.waits).map(shortfall).collect();
        // The changes in a centre's L and D, given the change in its G.
        let response = |index: usize, g_change: f64| {
            let (now, (then, c_slope)) = (guess.queues[index], self.centres[index]);
            let product = targets[index] - now.queue_length * now.slack + c_slope * g_change;
            let slack_change = 1.0 - guess.terms.centres[index].g - now.slack - g_change;
            let queue_length =
                (product - then.queue_length * slack_change) / (then.slack + DAMPING);
            CentreUnknowns {
                queue_length,
                slack: (product - then.slack * queue_length) / then.queue_length,
            }
        };
        let queueing = || {
            qnm.centres
                .iter()
                .enumerate()
                .filter(|(index, _)| guess.queues[*index].queue_length > 0.0)
        };
        for (index, centre) in queueing() {
            let (queue_length, slopes) =
                (response(index, 0.0).queue_length, &self.cycle_slopes[centre.visits.clone()]);
            for (change, slope) in changes[centre.classes.clone()].iter_mut().zip(slopes) {
                *change -= slope * queue_length;
            }
        }
        let mut changes = DVector::from_vec(changes);
        if !self.factors.as_ref()?.solve_mut(&mut changes) {
            return None;
        }
        let throughputs: Vec<f64> = changes.data.into();
        let mut queues = vec![CentreUnknowns::default(); qnm.centres.len()];
        for (index, centre) in queueing() {
            let slopes = &self.g_slopes[centre.visits.clone()];
            let g_change = dot(slopes, &throughputs[centre.classes.clone()]);
            let (change, now) = (response(index, g_change), guess.queues[index]);
            queues[index] = CentreUnknowns {
                queue_length: change.queue_length / now.queue_length,
                slack: change.slack / now.slack,
            };
        }
        Some(NewtonStep { throughputs, queues })
    }
}

/// Adds each centre's outer product of responses and slopes. Taking four centres of the same
/// classes at a time saves most of the loads and stores.
fn add_couplings(
    matrix: &mut DMatrix<f64>,
    centres: &[&ServiceCentre],
    responses: &[f64],
    slopes: &[f64],
) {
    let size = matrix.nrows();
    let runs = centres.chunk_by(|one, other| one.classes == other.classes);
    for batch in runs.flat_map(|run| run.chunks(4)) {
        let classes = batch[0].classes.clone();
        let visits = |member: usize| batch.get(member).unwrap_or(&batch[0]).visits.clone();
        let [a, b, c, d] = [0, 1, 2, 3].map(|member| &responses[visits(member)]);
        for (offset, class) in classes.clone().enumerate() {
            let slope = |member| {
                batch
                    .get(member)
                    .map_or(0.0, |centre: &&ServiceCentre| slopes[centre.visits.start + offset])
            };
            let weights = [0, 1, 2, 3].map(slope);
            let column = &mut matrix.as_mut_slice()[class * size..][classes.clone()];
            for ((((entry, a), b), c), d) in column.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                *entry += (weights[0] * a + weights[1] * b) + (weights[2] * c + weights[3] * d);
            }
        }
    }
}

impl NewtonStep {
    /// The largest fall and the largest rise.
    pub(super) fn extremes(&self) -> (f64, f64) {
        let queues = self.queues.iter().flat_map(|queue| [queue.queue_length, queue.slack]);
        let changes = self.throughputs.iter().copied().chain(queues);
        changes.fold((0.0, 0.0), |(fall, rise), change| (fall.max(-change), rise.max(change)))
    }

    /// Whether it takes the throughputs back the way that `other` took them.
    pub(super) fn reverses(&self, other: &Self) -> bool {
        dot(&self.throughputs, &other.throughputs) < 0.0
    }

    /// Moves `guess` by a share of the step.
    pub(super) fn take(&self, length: f64, guess: &mut MvaIterate) {
        let factor = |change: f64| 1.0 + length * change;
        for (throughput, change) in guess.throughputs.iter_mut().zip(&self.throughputs) {
            *throughput *= factor(*change);
        }
        for (queue, change) in guess.queues.iter_mut().zip(&self.queues) {
            queue.queue_length *= factor(change.queue_length);
            queue.slack *= factor(change.slack);
        }
    }
}
