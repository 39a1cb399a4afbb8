//! Networks in product form with several closed classes, and open ones beside them.
//!
//! A queue has demands D_c, an open load a, and rates r_1…r_m, of which the last holds beyond.
//! On arrays over the populations n ≤ N, let (Ag)(n) = a·g(n) + Σ D_c·g(n − e_c). The queue turns
//! the normalising constants g of the other stations into t_1, with derivative u_1:
//!
//! ```text
//! t_m = g + A t_m/r_m          u_m = (t_m + A u_m)/r_m
//! t_k = g + A t_{k+1}/r_k      u_k = (t_{k+1} + A u_{k+1})/r_k
//! ```
//!
//! Nothing is subtracted but a from r_m. So this keeps its digits with many servers, where mean
//! value analysis loses them all.

use super::scaled::Scaled;

/// A closed class that has jobs.
pub(crate) struct Class {
    pub(crate) population: u32,
    /// Z, its demand at all delays together.
    pub(crate) delay: f64,
}

/// A station that is no delay.
pub(crate) struct Queue<'a> {
    /// D_c for each closed class.
    pub(crate) demands: Vec<f64>,
    /// a, which must be below the last rate.
    pub(crate) open_load: f64,
    /// r_k for k from 1 to `levels`, with r_1 = 1.
    pub(crate) rate: Box<dyn Fn(usize) -> f64 + 'a>,
    /// m
    pub(crate) levels: usize,
}

/// The residence times at a queue, each over its demand.
#[derive(Clone, Default)]
pub(crate) struct Stretch {
    /// u_1(N − e_c)/G(N − e_c) for each closed class.
    pub(crate) closed: Vec<f64>,
    /// u_1(N)/G(N), for any open class.
    pub(crate) open: f64,
    /// 1 − P(empty), if the queue has several levels.
    pub(crate) occupied: Option<f64>,
}

/// The stretch at each queue. Every class must have some demand.
pub(crate) fn stretches(classes: &[Class], queues: &[Queue]) -> Vec<Stretch> {
    let mut stretches = vec![Stretch::default(); queues.len()];
    let (mut singles, mut others) = (Vec::new(), Vec::new());
    for (index, queue) in queues.iter().enumerate() {
        if queue.demands.iter().all(|demand| *demand == 0.0) {
            // No closed job comes here, so the rest of the network does not matter.
            stretches[index] = Lattice::new(&[]).observe(queue, &[Scaled::ONE]).0;
            stretches[index].closed = vec![1.0; classes.len()];
        } else if queue.levels == 1 {
            singles.push(index);
        } else {
            others.push(index);
        }
    }
    let lattice = Lattice::new(classes);
    let mut constants = delays(classes);
    for index in &singles {
        lattice.add(&queues[*index], &mut constants);
    }
    if !others.is_empty() {
        constants = lattice.observe_each(queues, &others, constants, &mut stretches);
    }
    // With one level, t_1 is G itself.
    for index in singles {
        let derivative = lattice.last_derivative(&queues[index], &constants);
        stretches[index] = lattice.stretch(&constants, &derivative);
    }
    stretches
}

/// g(n) = Π Z_c^n_c / n_c!, with the first class running fastest.
fn delays(classes: &[Class]) -> Vec<Scaled> {
    let mut constants = vec![Scaled::ONE];
    for class in classes {
        let stride = constants.len();
        constants.reserve_exact(stride * class.population as usize);
        for jobs in 1..=class.population {
            for _ in 0..stride {
                let fewer = constants[constants.len() - stride];
                constants.push(fewer.times(class.delay / f64::from(jobs)));
            }
        }
    }
    constants
}

/// The populations n ≤ N, as positions in an array.
struct Lattice {
    /// How far n − e_c lies before n.
    strides: Vec<usize>,
    /// For each n, a bit for each class that has a job.
    present: Vec<u16>,
}

impl Lattice {
    fn new(classes: &[Class]) -> Self {
        let (mut strides, mut present) = (Vec::new(), vec![0_u16]);
        for (bit, class) in classes.iter().enumerate() {
            let stride = present.len();
            strides.push(stride);
            for _ in 0..stride * class.population as usize {
                present.push(present[present.len() - stride] | 1 << bit);
            }
        }
        Self { strides, present }
    }

    /// Σ D_c·g(n − e_c)
    #[inline]
    fn closed_part(&self, queue: &Queue, array: &[Scaled], at: usize) -> Scaled {
        let mut sum = Scaled::ZERO;
        for (bit, (stride, demand)) in self.strides.iter().zip(&queue.demands).enumerate() {
            if self.present[at] & 1 << bit != 0 {
                sum = sum.plus(array[at - stride].times(*demand));
            }
        }
        sum
    }

    /// (Ag)(n)
    #[inline]
    fn apply(&self, queue: &Queue, array: &[Scaled], at: usize) -> Scaled {
        self.closed_part(queue, array, at).plus(array[at].times(queue.open_load))
    }

    /// Turns g into x = (s·g + Ax)/r_m, in rising n. With s = r_m that is t_m.
    fn solve_last_level(&self, queue: &Queue, scale: f64, array: &mut [Scaled]) {
        let per_spare = 1.0 / ((queue.rate)(queue.levels) - queue.open_load);
        for at in 0..array.len() {
            let sum = array[at].times(scale).plus(self.closed_part(queue, array, at));
            array[at] = sum.times(per_spare);
        }
    }

    /// u_m from t_m.
    fn last_derivative(&self, queue: &Queue, last: &[Scaled]) -> Vec<Scaled> {
        let mut derivative = last.to_vec();
        self.solve_last_level(queue, 1.0, &mut derivative);
        derivative
    }

    /// Turns t_{k+1} into t_k, in falling n so that no second array is needed.
    fn step_down(&self, queue: &Queue, level: usize, others: &[Scaled], array: &mut [Scaled]) {
        let per_rate = 1.0 / (queue.rate)(level);
        for at in (0..array.len()).rev() {
            array[at] = others[at].plus(self.apply(queue, array, at).times(per_rate));
        }
    }

    /// Turns g into t_1.
    fn add(&self, queue: &Queue, constants: &mut [Scaled]) {
        let others = if queue.levels > 1 { constants.to_vec() } else { Vec::new() };
        self.solve_last_level(queue, (queue.rate)(queue.levels), constants);
        for level in (1..queue.levels).rev() {
            self.step_down(queue, level, &others, constants);
        }
    }

    /// A queue's stretch and G, given the constants of all other stations.
    fn observe(&self, queue: &Queue, others: &[Scaled]) -> (Stretch, Vec<Scaled>) {
        let (mut constants, full) = (others.to_vec(), others.len() - 1);
        self.solve_last_level(queue, (queue.rate)(queue.levels), &mut constants);
        let mut derivative = self.last_derivative(queue, &constants);
        let mut occupied = None;
        for level in (1..queue.levels).rev() {
            let per_rate = 1.0 / (queue.rate)(level);
            for at in (0..=full).rev() {
                derivative[at] =
                    constants[at].plus(self.apply(queue, &derivative, at)).times(per_rate);
            }
            // At the first level this is G(N) − g(N).
            occupied = Some(self.apply(queue, &constants, full));
            self.step_down(queue, level, others, &mut constants);
        }
        let occupied = occupied.map(|weight| weight.over(constants[full]));
        (Stretch { occupied, ..self.stretch(&constants, &derivative) }, constants)
    }

    /// Observes each of the `chosen` queues, given the constants of all the rest, and gives G.
    /// Halving them takes log₂ as many passes as adding the others anew for each.
    fn observe_each(
        &self,
        queues: &[Queue],
        chosen: &[usize],
        mut rest: Vec<Scaled>,
        stretches: &mut [Stretch],
    ) -> Vec<Scaled> {
        if let [only] = *chosen {
            let (stretch, constants) = self.observe(&queues[only], &rest);
            stretches[only] = stretch;
            return constants;
        }
        let (first, second) = chosen.split_at(chosen.len() / 2);
        let mut with_second = rest.clone();
        for index in second {
            self.add(&queues[*index], &mut with_second);
        }
        self.observe_each(queues, first, with_second, stretches);
        for index in first {
            self.add(&queues[*index], &mut rest);
        }
        self.observe_each(queues, second, rest, stretches)
    }

    fn stretch(&self, constants: &[Scaled], derivative: &[Scaled]) -> Stretch {
        let (full, at) = (constants.len() - 1, |at: usize| derivative[at].over(constants[at]));
        Stretch {
            closed: self.strides.iter().map(|stride| at(full - stride)).collect(),
            open: at(full),
            occupied: None,
        }
    }
}
