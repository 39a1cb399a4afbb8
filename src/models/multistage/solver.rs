//! Finds the throughputs at which the equations hold.
//!
//! Substituting waits into themselves, as the paper does, takes thousands of rounds near
//! saturation, where B = C/(1 − G) also loses all its digits. So the backlog B and the headroom
//! D of each centre are unknowns beside the throughputs X, in
//!
//! X_i · cycle_i = NC,  B_j · D_j = C_j,  D_j = 1 − G_j.
//!
//! This has the shape that interior-point methods solve: start with C too large, so that every
//! centre has headroom, and let it fall to its true value over Newton steps that keep all
//! unknowns positive.

use super::centres::Network;
use super::equations::{Equations, Flows};
use super::newton::{Step, Tangent};

const TOLERANCE: f64 = 1e-13;
/// An error below this is accepted once rounding keeps it from falling.
const ROUGH_TOLERANCE: f64 = 1e-9;
/// Headroom below this cannot be told from rounding in 1 − G.
const LEAST_HEADROOM: f64 = 1e-14;
const USUAL_ROUNDS: u32 = 15;
const MOST_ROUNDS: u32 = 400;

/// The unknowns of a centre. Where nothing can clash, the backlog is 0 and stays so.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Queue {
    /// B
    pub(super) backlog: f64,
    /// D
    pub(super) headroom: f64,
}

/// A guess at the solution, and what follows from it.
#[derive(Clone, Debug, Default)]
pub(super) struct Point {
    /// X, for a processor of each class.
    pub(super) throughputs: Vec<f64>,
    pub(super) queues: Vec<Queue>,
    pub(super) flows: Flows,
    /// The sum of the waits on a round trip, for each class.
    pub(super) waits: Vec<f64>,
    /// The largest relative error in the equations.
    error: f64,
}

pub(super) fn solve(network: &Network, equations: &Equations) -> Point {
    settle(network, equations, Point::start(network, equations), 1.0, MOST_ROUNDS)
}

/// Starts from the solution for other times or populations, which along a curve halves the steps.
pub(super) fn solve_from(network: &Network, equations: &Equations, mut near: Point) -> Point {
    near.update(network, equations);
    let mut centres = near.queues.iter().zip(&near.flows.loads);
    // A backlog of zero stays so, and cannot start a centre at which messages now clash.
    let is_alike = centres.all(|(queue, load)| (queue.backlog > 0.0) == (load.clashes > 0.0));
    let warm = is_alike.then(|| settle(network, equations, near, 0.0, USUAL_ROUNDS));
    warm.filter(|point| point.error < TOLERANCE && point.has_converged())
        .unwrap_or_else(|| solve(network, equations))
}

/// `inflation` is the share of the starting point's clashes that is in force at first.
fn settle(
    network: &Network,
    equations: &Equations,
    mut point: Point,
    mut inflation: f64,
    rounds: u32,
) -> Point {
    let first_clashes: Vec<f64> =
        point.queues.iter().map(|queue| queue.backlog * queue.headroom).collect();
    // The share of the inflation to aim for in the next step.
    let mut aim = 0.1;
    let (mut tangent, mut drift) = (Tangent::default(), f64::INFINITY);
    let (mut last_step, mut last_error, mut longest) = (Step::default(), f64::INFINITY, 1.0_f64);
    for round in 0..rounds {
        let has_stalled = point.error < ROUGH_TOLERANCE && point.error > 0.9 * last_error;
        if point.error < TOLERANCE || has_stalled {
            break;
        }
        let is_slow = point.error > 0.5 * last_error;
        // Among many classes a tangent costs several steps, so it is kept while it serves.
        if network.classes.len() < 32 || drift > 0.3 || is_slow {
            tangent.renew(network, equations, &point);
            drift = 0.0;
        }
        let target = |centre| point.clashes(centre).max(aim * inflation * first_clashes[centre]);
        let targets: Vec<f64> = (0..network.centres.len()).map(target).collect();
        let Some(step) = tangent.step(network, equations, &point, &targets) else { break };

        // Full steps can hop to and fro over the kink in the refined memory's wait.
        let is_cycling = round > USUAL_ROUNDS && is_slow && step.reverses(&last_step);
        longest = if is_cycling { longest / 2.0 } else { (1.4 * longest).min(1.0) };
        let (fall, rise) = step.extremes();
        let room: f64 = if fall < 0.99 { 1.0 } else { 0.9 / fall };
        let length = room.min(longest);
        step.take(length, &mut point);
        drift += length * rise.max(fall);
        inflation *= 1.0 - length * (1.0 - aim);
        // A step that met a boundary was too bold.
        aim = (1.0 - room).powi(2).max(0.03);

        (last_step, last_error) = (step, point.error);
        point.update(network, equations);
    }
    point
}

impl Point {
    pub(super) fn has_converged(&self) -> bool {
        self.error < ROUGH_TOLERANCE && self.waits.iter().all(|wait| wait.is_finite())
    }

    /// Begins as if each place held all the requests, slowed further until no queue is near full.
    fn start(network: &Network, equations: &Equations) -> Self {
        let mut point = Self::default();
        let mut cycles = vec![equations.idle_cycle(); network.classes.len()];
        for centre in &network.centres {
            let visits = || network.visits_at(centre);
            let share: f64 = visits().map(|(.., visit)| visit.users * visit.ratio).sum();
            let backlog = equations.outstanding * share;
            let wait = equations.holding(centre.place) * backlog;
            for (class, _, visit) in visits() {
                cycles[class] += centre.copies * visit.ratio * wait;
            }
            point.queues.push(Queue { backlog, headroom: 1.0 });
        }
        point.throughputs = cycles.iter().map(|cycle| equations.outstanding / cycle).collect();
        equations.evaluate(network, &point.throughputs, &mut point.flows);
        let queueing = point.flows.loads.iter().filter(|load| load.clashes > 0.0);
        let excess = queueing.map(|load| load.holding * load.flow / 0.8).fold(1.0, f64::max);
        for throughput in &mut point.throughputs {
            *throughput /= excess;
        }
        equations.evaluate(network, &point.throughputs, &mut point.flows);
        for (queue, load) in point.queues.iter_mut().zip(&point.flows.loads) {
            queue.backlog *= if load.clashes > 0.0 { excess } else { 0.0 };
            queue.headroom = 1.0 - load.pressure;
        }
        point.measure(network, equations);
        point
    }

    /// C, or as much more as keeps the headroom above rounding.
    fn clashes(&self, centre: usize) -> f64 {
        self.flows.loads[centre].clashes.max(LEAST_HEADROOM * self.queues[centre].backlog)
    }

    fn update(&mut self, network: &Network, equations: &Equations) {
        equations.evaluate(network, &self.throughputs, &mut self.flows);
        self.measure(network, equations);
    }

    /// Sums the waits, and finds the error.
    fn measure(&mut self, network: &Network, equations: &Equations) {
        self.waits.clear();
        self.waits.resize(network.classes.len(), 0.0);
        self.error = 0.0;
        for (index, centre) in network.centres.iter().enumerate() {
            let (Queue { backlog, headroom }, load) = (self.queues[index], self.flows.loads[index]);
            for (class, at, visit) in network.visits_at(centre) {
                let wait = self.flows.encounters[at].wait(load.holding, backlog);
                self.waits[class] += centre.copies * visit.ratio * wait;
            }
            if backlog > 0.0 {
                let backlog_error =
                    (self.clashes(index) - backlog * headroom) / (backlog + headroom);
                let headroom_error = 1.0 - load.pressure - headroom;
                self.error = self.error.max(backlog_error.abs()).max(headroom_error.abs());
            }
        }
        for (throughput, wait) in self.throughputs.iter().zip(&self.waits) {
            let population = throughput * (equations.idle_cycle() + wait);
            self.error = self.error.max((population / equations.outstanding - 1.0).abs());
        }
    }
}
