//! Random networks of single servers and a delay, against mean value analysis as it is printed.

use crate::support::assert_close;
use fabriq::models::queueing_network::{
    Class, ClassKind, Demand, Method, QueueingNetwork, Station,
};
use rand::{RngExt, SeedableRng};
use std::collections::BTreeMap;

/// Demands by station and closed class, where station 0 is the delay, and each station's open load.
struct Plain {
    populations: Vec<u32>,
    demands: Vec<Vec<f64>>,
    loads: Vec<f64>,
}

impl Plain {
    fn random(seed: u64) -> Self {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
        let (classes, stations) = (random.random_range(1..4), random.random_range(2..6));
        let mut demands = |_| (0..classes).map(|_| random.random_range(0.05..2.0)).collect();
        Self {
            demands: (0..stations).map(&mut demands).collect(),
            populations: (0..classes).map(|_| random.random_range(1..7)).collect(),
            loads: (0..stations).map(|_| random.random_range(-0.5_f64..0.8).max(0.0)).collect(),
        }
    }

    /// The last class is the open one, with an arrival rate of 1.
    fn model(&self, method: Method) -> QueueingNetwork {
        let mut model = QueueingNetwork::default();
        model.method = method;
        model.stations.truncate(1);
        model.stations[0].name = None;
        model.stations.resize(self.demands.len(), Station::default());
        model.classes = vec![Class::default(); self.populations.len() + 1];
        for (class, population) in model.classes.iter_mut().zip(&self.populations) {
            class.population = *population;
        }
        let open = &mut model.classes[self.populations.len()];
        (open.kind, open.arrival_rate) = (ClassKind::Open, 1.0);
        for (station, (demands, load)) in (1..).zip(self.demands.iter().zip(&self.loads)) {
            for (class, time) in (1..).zip(demands.iter().chain([load])) {
                let mut demand = Demand::default();
                demand.station = Some(format!("station{station}"));
                (demand.class, demand.service_time) = (Some(format!("class{class}")), Some(*time));
                model.demands.push(demand);
            }
        }
        model
    }

    /// The jobs of a class at each station, given how many it finds at each.
    fn spread(&self, class: usize, jobs: u32, found: &[f64]) -> Vec<f64> {
        let stay = |station: usize| match station {
            0 => self.demands[0][class],
            _ => {
                self.demands[station][class] * (1.0 + found[station]) / (1.0 - self.loads[station])
            }
        };
        let cycle: f64 = (0..found.len()).map(stay).sum();
        (0..found.len()).map(|station| f64::from(jobs) * stay(station) / cycle).collect()
    }

    /// The closed jobs at each station.
    fn exact(&self, jobs: &[u32], known: &mut BTreeMap<Vec<u32>, Vec<f64>>) -> Vec<f64> {
        if let Some(queues) = known.get(jobs) {
            return queues.clone();
        }
        let mut queues = vec![0.0; self.demands.len()];
        for class in (0..jobs.len()).filter(|class| jobs[*class] > 0) {
            let mut fewer = jobs.to_vec();
            fewer[class] -= 1;
            let own = self.spread(class, jobs[class], &self.exact(&fewer, known));
            queues = queues.iter().zip(own).map(|(sum, own)| sum + own).collect();
        }
        known.insert(jobs.to_vec(), queues.clone());
        queues
    }

    fn bard_schweitzer(&self) -> Vec<f64> {
        let stations = 0..self.demands.len();
        let mut held = vec![vec![0.0; stations.len()]; self.populations.len()];
        let total = |held: &[Vec<f64>], at: usize| held.iter().map(|own| own[at]).sum::<f64>();
        for _ in 0..3000 {
            for (class, jobs) in self.populations.iter().enumerate() {
                let found = |at| total(&held, at) - held[class][at] / f64::from(*jobs);
                held[class] =
                    self.spread(class, *jobs, &stations.clone().map(found).collect::<Vec<_>>());
            }
        }
        stations.map(|at| total(&held, at)).collect()
    }
}

fn check(method: Method, expected: impl Fn(&Plain) -> Vec<f64>) {
    for plain in (0..30).map(Plain::random) {
        let solution = plain.model(method).solve().unwrap();
        for (at, closed) in expected(&plain).into_iter().enumerate().skip(1) {
            let open = plain.loads[at] * (1.0 + closed) / (1.0 - plain.loads[at]);
            assert_close(solution.stations[at].queue_length, closed + open, 1e-10, method.name());
        }
    }
}

#[test]
fn the_convolution_is_exact_mean_value_analysis() {
    check(Method::Exact, |plain| plain.exact(&plain.populations, &mut BTreeMap::new()));
}

#[test]
fn newtons_method_finds_bard_and_schweitzers_fixed_point() {
    check(Method::BardSchweitzer, Plain::bard_schweitzer);
}

/// Two stations that are nearly as slow are where plain substitution crawls.
#[test]
fn the_approximations_converge_with_thousands_of_jobs() {
    for seed in 0..30 {
        let mut plain = Plain::random(seed);
        plain.populations.fill(5000);
        plain.demands.push(plain.demands[1].iter().map(|demand| demand * 1.0001).collect());
        plain.loads.push(plain.loads[1]);
        assert!(plain.model(Method::Linearizer).solve().unwrap().has_converged, "{seed}");
    }
}
