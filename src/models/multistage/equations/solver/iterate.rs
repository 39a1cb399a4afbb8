//! One guess at the solution, and how far it is from satisfying the equations.

use crate::models::multistage::equations::qnm::MultistageQnm;
use crate::models::multistage::equations::residence::ResidenceEquations;
use crate::models::multistage::equations::terms::MvaTerms;

/// An error below this is accepted once rounding keeps it from falling.
pub(super) const ROUGH_TOLERANCE: f64 = 1e-9;
/// A smaller 1 − G cannot be told from rounding.
const LEAST_SLACK: f64 = 1e-14;

/// The unknowns of a centre. Where no customer can delay another, L is 0 and stays so.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CentreUnknowns {
    /// L: the mean number of customers that wait, without the one in service.
    pub(crate) queue_length: f64,
    /// D: a slack variable, which equals 1 − G at the solution.
    pub(super) slack: f64,
}

/// A guess at the solution, and what follows from it.
#[derive(Clone, Debug, Default)]
pub(crate) struct MvaIterate {
    /// X_i, for a processor of each class.
    pub(crate) throughputs: Vec<f64>,
    pub(crate) queues: Vec<CentreUnknowns>,
    pub(in crate::models::multistage::equations) terms: MvaTerms,
    /// The sum of the waits on a round trip, for each class.
    pub(super) waits: Vec<f64>,
    /// Of that, the wait at a refined processor, and the slope of the cycle time along the rest.
    pub(crate) source_waits: Vec<(f64, f64)>,
    /// The largest relative error in the equations.
    pub(super) error: f64,
}

impl MvaIterate {
    pub(crate) fn has_converged(&self) -> bool {
        self.error < ROUGH_TOLERANCE && self.waits.iter().all(|wait| wait.is_finite())
    }

    /// The first guess. It takes the throughputs that would result if every centre held all the
    /// requests that can reach it, and lowers them until no queue is over 80% utilised.
    pub(super) fn first(qnm: &MultistageQnm, equations: &ResidenceEquations) -> Self {
        let mut guess = Self::default();
        let mut cycles = vec![equations.idle_cycle; qnm.classes.len()];
        for centre in &qnm.centres {
            let visits = || qnm.visits_at(centre);
            let share: f64 = visits().map(|(.., visit)| visit.users * visit.ratio).sum();
            let queue_length = equations.outstanding * share;
            let wait = equations.at(centre.kind).service_time * queue_length;
            for (class, _, visit) in visits() {
                cycles[class] += centre.copies * visit.ratio * wait;
            }
            guess.queues.push(CentreUnknowns { queue_length, slack: 1.0 });
        }
        guess.throughputs = cycles.iter().map(|cycle| equations.outstanding / cycle).collect();
        guess.terms.evaluate(qnm, equations, &guess.throughputs);
        let queueing = guess.terms.centres.iter().filter(|sums| sums.residual_sum > 0.0);
        let excess = queueing.map(|sums| sums.utilization() / 0.8).fold(1.0, f64::max);
        for throughput in &mut guess.throughputs {
            *throughput /= excess;
        }
        guess.terms.evaluate(qnm, equations, &guess.throughputs);
        for (queue, sums) in guess.queues.iter_mut().zip(&guess.terms.centres) {
            queue.queue_length *= if sums.residual_sum > 0.0 { excess } else { 0.0 };
            queue.slack = 1.0 - sums.g;
        }
        guess.measure_error(qnm, equations);
        guess
    }

    /// A centre's C, raised if need be so that D = C/L stays above rounding error.
    pub(super) fn residual_sum(&self, centre: usize) -> f64 {
        self.terms.centres[centre].residual_sum.max(LEAST_SLACK * self.queues[centre].queue_length)
    }

    /// Brings the terms, the waits and the error up to date with the unknowns.
    pub(super) fn update(&mut self, qnm: &MultistageQnm, equations: &ResidenceEquations) {
        self.terms.evaluate(qnm, equations, &self.throughputs);
        self.measure_error(qnm, equations);
    }

    fn measure_error(&mut self, qnm: &MultistageQnm, equations: &ResidenceEquations) {
        self.waits.clear();
        self.waits.resize(qnm.classes.len(), 0.0);
        self.error = 0.0;
        for (index, centre) in qnm.centres.iter().enumerate() {
            let CentreUnknowns { queue_length, slack } = self.queues[index];
            let sums = self.terms.centres[index];
            for (class, at, visit) in qnm.visits_at(centre) {
                let wait = self.terms.visits[at].wait(sums.service_time, queue_length);
                self.waits[class] += centre.copies * visit.ratio * wait;
            }
            if queue_length > 0.0 {
                let length_error =
                    (self.residual_sum(index) - queue_length * slack) / (queue_length + slack);
                let slack_error = 1.0 - sums.g - slack;
                self.error = self.error.max(length_error.abs()).max(slack_error.abs());
            }
        }
        self.source_waits.clear();
        for wait in &mut self.waits {
            let at_source = equations.source_wait(*wait);
            *wait += at_source.0;
            self.source_waits.push(at_source);
        }
        for (throughput, wait) in self.throughputs.iter().zip(&self.waits) {
            let population = throughput * (equations.idle_cycle + wait);
            self.error = self.error.max((population / equations.outstanding - 1.0).abs());
        }
    }
}
