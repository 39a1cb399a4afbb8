//! The jobs at one station.

use crate::models::queueing_network::network::{Centre, JobClass};
use crate::sim::kernel::Random;
use rand::RngExt;
use std::collections::VecDeque;

pub(super) struct StationState {
    centre: Centre,
    /// The most jobs that are served at once. Without a limit, all share the servers equally.
    places: usize,
    /// The jobs in service, by class.
    pub(super) serving: Vec<Vec<u32>>,
    /// The class and the number of each job that waits.
    pub(super) waiting: VecDeque<(usize, u32)>,
    /// The jobs present, by class and in all.
    pub(super) present: Vec<f64>,
    jobs: usize,
}

impl StationState {
    pub(super) fn new(centre: Centre, classes: &[JobClass]) -> Self {
        let visitors = (0..classes.len())
            .filter(|class| centre.visits[*class] > 0.0 && classes[*class].has_jobs());
        let times: Vec<f64> = visitors.map(|class| centre.times[class]).collect();
        let is_in_order = !centre.is_delay() && times.windows(2).all(|pair| pair[0] == pair[1]);
        Self {
            places: if is_in_order { centre.servers as usize } else { usize::MAX },
            serving: vec![Vec::new(); classes.len()],
            waiting: VecDeque::new(),
            present: vec![0.0; classes.len()],
            jobs: 0,
            centre,
        }
    }

    /// The share of its servers that are busy.
    pub(super) fn busy(&self) -> f64 {
        let servers = f64::from(self.centre.servers);
        servers.min(self.jobs as f64) / servers
    }

    /// For each class in service, the rate of its completions if each job had a server of its own.
    fn weights(&self) -> impl Iterator<Item = (usize, f64)> {
        let served = self.serving.iter().enumerate().filter(|(_, jobs)| !jobs.is_empty());
        served.map(|(class, jobs)| (class, jobs.len() as f64 / self.centre.times[class]))
    }

    /// The rate at which services end.
    pub(super) fn rate(&self) -> f64 {
        if self.jobs == 0 {
            return 0.0;
        }
        let speed = self.centre.rate(self.jobs) / self.jobs.min(self.places) as f64;
        speed * self.weights().map(|(_, weight)| weight).sum::<f64>()
    }

    pub(super) fn join(&mut self, class: usize, job: u32) {
        if self.jobs < self.places {
            self.serving[class].push(job);
        } else {
            self.waiting.push_back((class, job));
        }
        self.jobs += 1;
        self.present[class] += 1.0;
    }

    /// Ends one of the services under way, and gives its class and job.
    pub(super) fn finish(&mut self, random: &mut Random) -> (usize, u32) {
        let total = self.weights().map(|(_, weight)| weight).sum();
        let class = draw(self.weights(), total, random);
        let serving = &mut self.serving[class];
        let job = serving.swap_remove(random.random_range(0..serving.len() as u32) as usize);
        if let Some((class, next)) = self.waiting.pop_front() {
            self.serving[class].push(next);
        }
        self.jobs -= 1;
        self.present[class] -= 1.0;
        (class, job)
    }
}

/// One of some items, in proportion to weights that add up to `total`. Rounding never picks one
/// of weight 0.
pub(super) fn draw(
    weights: impl Iterator<Item = (usize, f64)>,
    total: f64,
    random: &mut Random,
) -> usize {
    let (mut left, mut chosen) = (random.random::<f64>() * total, 0);
    for (item, weight) in weights.filter(|(_, weight)| *weight > 0.0) {
        (chosen, left) = (item, left - weight);
        if left < 0.0 {
            break;
        }
    }
    chosen
}
