//! One Newton step of the [solver](super::solver).
//!
//! A centre's backlog and headroom follow the change in its pressure G, and its clashes are taken
//! to do so too. That is exact for one class and close for many. It leaves one linear equation
//! for each class, to which each centre adds a matrix of rank one.

use super::centres::{Centre, Network};
use super::equations::Equations;
use super::solver::{Point, Queue};
use nalgebra::{DMatrix, DVector, Dyn, LU};

/// Added to the headroom in the slopes alone, so that a saturated centre cannot make the matrix
/// singular in floating point.
const DAMPING: f64 = 1e-12;

/// The slopes of the equations at one point.
#[derive(Default)]
pub(super) struct Tangent {
    /// By visit, dG/d(ln X).
    pressure_slopes: Vec<f64>,
    /// By visit, the slope of the class's cycle along B.
    cycle_slopes: Vec<f64>,
    /// By centre, its unknowns and dC/dG.
    centres: Vec<(Queue, f64)>,
    factors: Option<LU<f64, Dyn, Dyn>>,
}

/// Changes to the unknowns, each as a share of its value.
#[derive(Default)]
pub(super) struct Step {
    throughputs: Vec<f64>,
    queues: Vec<Queue>,
}

impl Tangent {
    pub(super) fn renew(&mut self, network: &Network, equations: &Equations, point: &Point) {
        let size = network.classes.len();
        self.pressure_slopes.resize(network.visits.len(), 0.0);
        self.cycle_slopes.resize(network.visits.len(), 0.0);
        self.centres.clear();
        // Row i is the change in class i's cycle, as a share of it.
        let scales: Vec<f64> =
            point.waits.iter().map(|wait| 1.0 / (equations.idle_cycle() + wait)).collect();
        let mut matrix = DMatrix::identity(size, size);
        let mut responses = vec![0.0; network.visits.len()];
        for (index, centre) in network.centres.iter().enumerate() {
            let (queue, holding) = (point.queues[index], point.flows.loads[index].holding);
            let (mut pressure_growth, mut clash_growth) = (f64::MIN_POSITIVE, 0.0);
            for (class, at, visit) in network.visits_at(centre) {
                let met = point.flows.encounters[at];
                let flow = visit.users * visit.ratio * point.throughputs[class] * met.discount;
                let weight = centre.copies * visit.ratio * scales[class];
                self.pressure_slopes[at] = holding * flow * met.discount;
                self.cycle_slopes[at] = weight * holding * met.discount;
                responses[at] = weight * met.discount * met.clash_growth;
                pressure_growth += self.pressure_slopes[at];
                clash_growth += flow * (met.clash * met.discount + met.clash_growth);
                matrix[(class, class)] -=
                    weight * met.wait(holding, queue.backlog) * (1.0 - met.discount);
            }
            // While B·D is far below C, the full slope of C could drive it to zero.
            let reached = queue.backlog * queue.headroom / point.flows.loads[index].clashes;
            let clash_slope = reached.min(1.0) * clash_growth / pressure_growth;
            let backlog_slope = (queue.backlog + clash_slope) / (queue.headroom + DAMPING);
            for at in centre.visits.clone() {
                responses[at] =
                    responses[at] / pressure_growth + self.cycle_slopes[at] * backlog_slope;
            }
            self.centres.push((queue, clash_slope));
        }
        let queueing = network.centres.iter().zip(&point.queues);
        let queueing: Vec<&Centre> =
            queueing.filter(|(_, queue)| queue.backlog > 0.0).map(|(centre, _)| centre).collect();
        add_couplings(&mut matrix, &queueing, &responses, &self.pressure_slopes);
        self.factors = Some(matrix.lu());
    }

    /// The step from `point` to where each centre's B·D meets its target.
    pub(super) fn step(
        &self,
        network: &Network,
        equations: &Equations,
        point: &Point,
        targets: &[f64],
    ) -> Option<Step> {
        let shortfall = |(throughput, wait): (&f64, &f64)| {
            equations.outstanding / (throughput * (equations.idle_cycle() + wait)) - 1.0
        };
        let mut changes: Vec<f64> =
            point.throughputs.iter().zip(&point.waits).map(shortfall).collect();
        // The changes in a centre's backlog and headroom, given that in its pressure.
        let response = |index: usize, pressure: f64| {
            let (now, (then, clash_slope)) = (point.queues[index], self.centres[index]);
            let product = targets[index] - now.backlog * now.headroom + clash_slope * pressure;
            let spare = 1.0 - point.flows.loads[index].pressure - now.headroom - pressure;
            let backlog = (product - then.backlog * spare) / (then.headroom + DAMPING);
            Queue { backlog, headroom: (product - then.headroom * backlog) / then.backlog }
        };
        let queueing = || {
            network
                .centres
                .iter()
                .enumerate()
                .filter(|(index, _)| point.queues[*index].backlog > 0.0)
        };
        for (index, centre) in queueing() {
            let (backlog, slopes) =
                (response(index, 0.0).backlog, &self.cycle_slopes[centre.visits.clone()]);
            for (change, slope) in changes[centre.classes.clone()].iter_mut().zip(slopes) {
                *change -= slope * backlog;
            }
        }
        let mut changes = DVector::from_vec(changes);
        if !self.factors.as_ref()?.solve_mut(&mut changes) {
            return None;
        }
        let throughputs: Vec<f64> = changes.data.into();
        let mut queues = vec![Queue::default(); network.centres.len()];
        for (index, centre) in queueing() {
            let slopes = &self.pressure_slopes[centre.visits.clone()];
            let pressure = dot(slopes, &throughputs[centre.classes.clone()]);
            let (change, now) = (response(index, pressure), point.queues[index]);
            queues[index] = Queue {
                backlog: change.backlog / now.backlog,
                headroom: change.headroom / now.headroom,
            };
        }
        Some(Step { throughputs, queues })
    }
}

/// Adds each centre's outer product of responses and slopes. Taking four centres of the same
/// classes at a time saves most of the loads and stores.
fn add_couplings(
    matrix: &mut DMatrix<f64>,
    centres: &[&Centre],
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
                    .map_or(0.0, |centre: &&Centre| slopes[centre.visits.start + offset])
            };
            let weights = [0, 1, 2, 3].map(slope);
            let column = &mut matrix.as_mut_slice()[class * size..][classes.clone()];
            for ((((entry, a), b), c), d) in column.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                *entry += (weights[0] * a + weights[1] * b) + (weights[2] * c + weights[3] * d);
            }
        }
    }
}

impl Step {
    /// The largest fall and the largest rise.
    pub(super) fn extremes(&self) -> (f64, f64) {
        let queues = self.queues.iter().flat_map(|queue| [queue.backlog, queue.headroom]);
        let changes = self.throughputs.iter().copied().chain(queues);
        changes.fold((0.0, 0.0), |(fall, rise), change| (fall.max(-change), rise.max(change)))
    }

    /// Whether it takes the throughputs back the way that `other` took them.
    pub(super) fn reverses(&self, other: &Self) -> bool {
        dot(&self.throughputs, &other.throughputs) < 0.0
    }

    /// Moves `point` by a share of the step.
    pub(super) fn take(&self, length: f64, point: &mut Point) {
        let factor = |change: f64| 1.0 + length * change;
        for (throughput, change) in point.throughputs.iter_mut().zip(&self.throughputs) {
            *throughput *= factor(*change);
        }
        for (queue, change) in point.queues.iter_mut().zip(&self.queues) {
            queue.backlog *= factor(change.backlog);
            queue.headroom *= factor(change.headroom);
        }
    }
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}
