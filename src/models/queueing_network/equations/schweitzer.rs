//! Bard-Schweitzer and Linearizer, for closed classes among single servers and delays.
//!
//! At population M, a job of class c stays at queue k for
//!
//! ```text
//! D_kc·(1 + Σ_d (M − e_c)_d·(F_kd + δ_kdc))
//! ```
//!
//! where F_kd is the share of class d's jobs that is there. Bard-Schweitzer has δ = 0. Linearizer
//! takes δ_kdc = F_kd(N − e_c) − F_kd(N), and solves N and each N − e_c until that settles.
//!
//! Substituting these equations into themselves takes about as many rounds as there are jobs. So
//! they are solved by Newton's method for y_c = X_c/M_c alone. With w = yD/(1 + yD) and
//! b_kc = 1 + Σ_d (M − e_c)_d·δ_kdc, they come to
//!
//! ```text
//! Q_k = Σ_c M_c w_kc b_kc / (1 − Σ_c M_c w_kc)
//! F_kc = w_kc (b_kc + Q_k)     y_c Z_c + Σ_k F_kc = 1
//! ```

use nalgebra::{DMatrix, DVector};

const TOLERANCE: f64 = 1e-10;
const MOST_STEPS: usize = 200;
const MOST_ROUNDS: usize = 300;

/// Numbers by queue, and then by class.
type Table = Vec<Vec<f64>>;

pub(super) struct Closed {
    /// N_c, at least 1.
    pub(super) populations: Vec<f64>,
    /// Z_c
    pub(super) delays: Vec<f64>,
    /// D_kc
    pub(super) demands: Table,
}

pub(super) struct Found {
    /// Q_k
    pub(super) queues: Vec<f64>,
    /// The jobs that one of each class finds on arrival at each queue.
    pub(super) seen: Table,
    pub(super) has_converged: bool,
}

/// The equations at one population, with a guess at their solution.
#[derive(Clone)]
struct Level<'a> {
    network: &'a Closed,
    /// M_c
    jobs: Vec<f64>,
    /// b_kc
    bases: Table,
    /// y_c
    rates: Vec<f64>,
}

/// One queue at a guess: w_c, 1 − Σ M_c·w_c, and Q.
struct QueueState {
    weights: Vec<f64>,
    slack: f64,
    length: f64,
}

impl Closed {
    pub(super) fn bard_schweitzer(&self) -> Found {
        let mut full = Level::new(self, None);
        let has_converged = full.solve();
        full.found(has_converged)
    }

    pub(super) fn linearizer(&self) -> Found {
        let mut full = Level::new(self, None);
        let mut fewer: Vec<Level> =
            (0..self.populations.len()).map(|class| Level::new(self, Some(class))).collect();
        // δ is a difference of nearly equal shares, so rounding grows with the square of the jobs.
        let tolerance = TOLERANCE.max(f64::EPSILON * full.jobs.iter().sum::<f64>().powi(2));
        let mut is_sound = full.solve();
        for _ in 0..MOST_ROUNDS {
            is_sound = is_sound && fewer.iter_mut().all(Level::solve);
            let (before, shares) = (full.clone(), full.shares());
            let others: Vec<Table> = fewer.iter().map(Level::shares).collect();
            for level in fewer.iter_mut().chain([&mut full]) {
                level.correct(&shares, &others);
            }
            if !(is_sound && full.solve()) {
                return before.found(false);
            }
            let [old, new] = [&before, &full].map(|level| level.found(true));
            let mut pairs = old.seen.iter().flatten().zip(new.seen.iter().flatten());
            if pairs.all(|(old, new)| (old - new).abs() <= tolerance * (1.0 + new)) {
                return new;
            }
        }
        full.found(false)
    }
}

impl<'a> Level<'a> {
    /// At N or N − e_c. The first guess has each job wait for all others, and so is feasible.
    fn new(network: &'a Closed, without: Option<usize>) -> Self {
        let mut jobs = network.populations.clone();
        let everyone: f64 = jobs.iter().sum();
        if let Some(class) = without {
            jobs[class] -= 1.0;
        }
        let slowest = |(class, delay): (usize, &f64)| {
            let demand: f64 = network.demands.iter().map(|demands| demands[class]).sum();
            1.0 / (delay + demand * (1.0 + everyone))
        };
        Self {
            network,
            bases: vec![vec![1.0; jobs.len()]; network.demands.len()],
            rates: network.delays.iter().enumerate().map(slowest).collect(),
            jobs,
        }
    }

    fn states(&self, rates: &[f64]) -> Vec<QueueState> {
        let state = |(demands, bases): (&Vec<f64>, &Vec<f64>)| {
            let weights: Vec<f64> = (demands.iter().zip(rates))
                .map(|(demand, rate)| demand * rate / (1.0 + demand * rate))
                .collect();
            let loads = || weights.iter().zip(&self.jobs).map(|(weight, jobs)| weight * jobs);
            let slack = 1.0 - loads().sum::<f64>();
            let length = loads().zip(bases).map(|(load, base)| load * base).sum::<f64>() / slack;
            QueueState { weights, slack, length }
        };
        self.network.demands.iter().zip(&self.bases).map(state).collect()
    }

    /// F_kc
    fn shares(&self) -> Table {
        let shares = |(state, bases): (QueueState, &Vec<f64>)| {
            let pairs = state.weights.iter().zip(bases);
            pairs.map(|(weight, base)| weight * (base + state.length)).collect()
        };
        self.states(&self.rates).into_iter().zip(&self.bases).map(shares).collect()
    }

    /// Sets b from the shares at N and at each N − e_c.
    fn correct(&mut self, full: &Table, fewer: &[Table]) {
        for (queue, bases) in self.bases.iter_mut().enumerate() {
            for (class, base) in bases.iter_mut().enumerate() {
                let shift = |(other, jobs): (usize, &f64)| {
                    let others = (jobs - f64::from(other == class)).max(0.0);
                    others * (fewer[class][queue][other] - full[queue][other])
                };
                *base = 1.0 + self.jobs.iter().enumerate().map(shift).sum::<f64>();
            }
        }
    }

    /// Newton's step for Z_c + Σ_k F_kc/y_c − 1/y_c = 0, as a share of each y_c.
    fn step(&self, states: &[QueueState]) -> Option<DVector<f64>> {
        let classes = self.jobs.len();
        let (mut slopes, mut misses) = (DMatrix::zeros(classes, classes), DVector::zeros(classes));
        for class in 0..classes {
            let (mut own, mut miss) = (1.0, 1.0 - self.rates[class] * self.network.delays[class]);
            for (state, bases) in states.iter().zip(&self.bases) {
                let weight = state.weights[class];
                let share = weight * (bases[class] + state.length);
                (own, miss) = (own - weight * share, miss - share);
                let growth = self.jobs[class] * share * (1.0 - weight) / state.slack;
                for (other, weight) in state.weights.iter().enumerate() {
                    slopes[(other, class)] += weight * growth;
                }
            }
            // Only after an overshoot is this small, and it must not turn the step round.
            slopes[(class, class)] += f64::max(own, 0.1);
            misses[class] = if self.jobs[class] > 0.0 { miss } else { 0.0 };
        }
        for class in (0..classes).filter(|class| self.jobs[*class] == 0.0) {
            slopes.row_mut(class).fill(0.0);
            slopes[(class, class)] = 1.0;
        }
        slopes.lu().solve(&misses).filter(|step| step.iter().all(|share| share.is_finite()))
    }

    /// Says whether it converged. A step is halved until no rate or slack falls by more than half.
    fn solve(&mut self) -> bool {
        let mut states = self.states(&self.rates);
        for _ in 0..MOST_STEPS {
            let Some(step) = self.step(&states) else { return false };
            let attempt = |halvings: i32| {
                let length = 0.5_f64.powi(halvings);
                let moved = self.rates.iter().zip(step.iter());
                let rates: Vec<f64> =
                    moved.map(|(rate, own)| rate * (1.0 + length * own)).collect();
                let next = self.states(&rates);
                let is_short = step.iter().all(|own| length * own >= -0.5)
                    && states.iter().zip(&next).all(|(old, new)| new.slack >= 0.5 * old.slack);
                is_short.then_some((rates, next))
            };
            let Some((rates, next)) = (0..50).find_map(attempt) else { return false };
            // Convergence is quadratic, so after a step this small only rounding is left.
            let is_done = step.iter().all(|own| own.abs() < 1e-8)
                && states
                    .iter()
                    .zip(&next)
                    .all(|(old, new)| (new.slack / old.slack - 1.0).abs() < 1e-7);
            (self.rates, states) = (rates, next);
            if is_done {
                return true;
            }
        }
        false
    }

    fn found(&self, has_converged: bool) -> Found {
        let states = self.states(&self.rates);
        let seen = |(state, bases): (&QueueState, &Vec<f64>)| {
            let pairs = state.weights.iter().zip(bases);
            pairs.map(|(own, base)| ((1.0 - own) * (base + state.length) - 1.0).max(0.0)).collect()
        };
        Found {
            queues: states.iter().map(|state| state.length.max(0.0)).collect(),
            seen: states.iter().zip(&self.bases).map(seen).collect(),
            has_converged,
        }
    }
}
