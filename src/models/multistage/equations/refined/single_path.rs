//! Traffic in which each processor has one path, such as a permutation, with unbounded queues.
//!
//! Only the think times are random then, so requests fall into step, and only the slowest server
//! of a path has a queue. That is the memory, or else the link that the most paths share. The
//! rest of the round trip is a flow-equivalent source for it (Norton's theorem).

use super::processor::FiniteSource;
use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::equations::qnm::{CentreKind, MultistageQnm};
use crate::models::multistage::equations::residence::ResidenceEquations;
use crate::models::multistage::equations::working::{SlowestServer, Working};
use crate::models::multistage::references::References;
use crate::queueing::root::rising_root;
use libm::{exp, log};

/// The states that are summed as one, as a share of their distance from the likeliest state.
const COARSENESS: f64 = 0.05;
/// States that are this many times less likely than the likeliest are left out, as a logarithm.
const NEGLIGIBLE: f64 = -36.0;

/// Solves the classes in the order of max-min fairness: first those on the most crowded link,
/// which leave the rest of each link's capacity to the others.
pub(crate) fn analyse(
    references: &References,
    qnm: &MultistageQnm,
    equations: &ResidenceEquations,
) -> MultistageAnalysis {
    let [request, memory, reply] =
        [CentreKind::Forward(1), CentreKind::Memory, CentreKind::Return(1)]
            .map(|kind| equations.at(kind).service_time);
    let mut solved: Vec<Option<(usize, SlowestServer)>> = vec![None; qnm.classes.len()];
    let mut throughputs = vec![0.0; qnm.classes.len()];
    // Replies retrace their requests, so the longer of the two queues, and the other does not.
    let is_candidate = |kind| match kind {
        CentreKind::Forward(_) => request >= reply,
        CentreKind::Return(_) => request < reply,
        _ => false,
    };
    while solved.iter().any(Option::is_none) {
        // For each kind of server, each class's centre with the most paths, and their number.
        let [links, memories] =
            [&is_candidate as &dyn Fn(_) -> _, &|kind| kind == CentreKind::Memory]
                .map(|is_wanted| most_shared(qnm, equations, &throughputs, is_wanted));
        let load =
            |class: usize| (links[class].1 * request.max(reply)).max(memories[class].1 * memory);
        let open = || (0..solved.len()).filter(|class| solved[*class].is_none());
        let heaviest = open().map(load).fold(0.0, f64::max);
        let next: Vec<usize> =
            open().filter(|class| load(*class) >= heaviest * (1.0 - 1e-12)).collect();
        for class in next {
            let [link, memory] = [(links[class], request.max(reply)), (memories[class], memory)]
                .map(|((centre, paths), time)| {
                    (centre, Server::new(equations, paths, time).solve())
                });
            throughputs[class] = link.1.throughput.min(memory.1.throughput);
            solved[class] = Some(if memory.1.wait > link.1.wait { memory } else { link });
        }
    }
    let mut analysis = MultistageAnalysis::without_waits(references, qnm, equations, &throughputs);
    let mut queues = vec![0.0; qnm.centres.len()];
    for (class, (centre, server)) in solved.iter().flatten().enumerate() {
        let own = &qnm.centres[*centre];
        analysis.add_wait(own.kind, own.branch, class, 1.0, server.wait);
        queues[*centre] += server.wait;
    }
    let slowest = solved.iter().flatten().map(|(_, server)| *server);
    let slowest = slowest.reduce(|one, other| if other.wait > one.wait { other } else { one });
    analysis.working = Working::SinglePath(slowest.expect("some processor sends"));
    analysis.complete(qnm, equations, &queues);
    analysis
}

/// For each class, the wanted centre on its path that the most unsolved paths share, and their
/// number, scaled up for the capacity that solved classes take. Unsolved ones have no throughput.
fn most_shared(
    qnm: &MultistageQnm,
    equations: &ResidenceEquations,
    throughputs: &[f64],
    is_wanted: &dyn Fn(CentreKind) -> bool,
) -> Vec<(usize, f64)> {
    let mut most: Vec<(usize, f64)> = vec![(0, 0.0); qnm.classes.len()];
    for (index, centre) in qnm.centres.iter().enumerate().filter(|(_, at)| is_wanted(at.kind)) {
        let users = || qnm.visits_at(centre).filter(|(.., visit)| visit.ratio > 0.0);
        let open = users().filter(|(class, ..)| throughputs[*class] == 0.0);
        let taken = equations.at(centre.kind).service_time * qnm.flow(centre, throughputs);
        let paths = open.map(|(.., visit)| visit.users).sum::<f64>() / (1.0 - taken);
        for (class, ..) in users() {
            // Among equals, the queue forms at the first on the round trip.
            let (best, best_paths) = most[class];
            let is_earlier = centre.kind < qnm.centres[best].kind;
            if paths > best_paths || (paths == best_paths && is_earlier) {
                most[class] = (index, paths);
            }
        }
    }
    most
}

/// A server of fixed time T that d like processors share.
struct Server<'a> {
    equations: &'a ResidenceEquations,
    processor: FiniteSource,
    /// d
    paths: f64,
    /// T
    time: f64,
}

impl<'a> Server<'a> {
    fn new(equations: &'a ResidenceEquations, paths: f64, time: f64) -> Self {
        // Replies come back as evenly as requests left, so both have the SCV of the sending.
        let service_time = equations.at(CentreKind::Processor).service_time;
        let variability = equations.think_variance / service_time.powi(2);
        Self { equations, processor: FiniteSource { service_time, variability }, paths, time }
    }

    /// A processor's free slots, and their round trip, while the server holds k requests.
    ///
    /// A lone processor has just k fewer. Among many, its own share of the k varies, and the queue
    /// acts as a delay of kT. The weight θ = 1/√d between these limits is empirical.
    fn rest_of_loop(&self, held: f64) -> (f64, f64) {
        let theta = 1.0 / self.paths.sqrt();
        let slots = self.equations.outstanding - theta * held / self.paths;
        (slots, self.equations.idle_cycle + self.time * ((1.0 - theta) * held - 1.0))
    }

    /// r(k): the arrival rate over the service rate, while the server holds k requests.
    fn load(&self, held: f64) -> f64 {
        let (slots, cycle) = self.rest_of_loop(held);
        let throughput = self.processor.utilization(slots, cycle) / self.processor.service_time;
        self.paths * self.time * throughput
    }

    /// v = φ·[1 − a(1 − 1/NC)/(T(d − 1/NC))]/2, with k requests at the server.
    ///
    /// The bracket is for requests in random phases, each processor's at least a cycles apart. In
    /// fact phases only drift, by a variance of 2Z(Z − 1) on each round trip, which leaves the
    /// share φ = 2Z(Z − 1)/(2Z(Z − 1) + T²). But a slot that waits for its processor loses its
    /// phase, so φ rises towards 1 with the chance of that.
    fn variability(&self, held: f64) -> f64 {
        let (own, drift) = (1.0 / self.equations.outstanding, 2.0 * self.equations.think_variance);
        if drift == 0.0 || self.paths <= own {
            return 0.0;
        }
        let request = self.equations.at(CentreKind::Forward(1)).service_time;
        let spaced = request * (1.0 - own) / (self.time * (self.paths - own));
        let (slots, cycle) = self.rest_of_loop(held);
        let waits = self.processor.utilization(slots - 1.0, cycle);
        let in_step = (1.0 - waits) * self.time.powi(2) / (drift + self.time.powi(2));
        (1.0 - in_step) * (1.0 - spaced).max(0.0) / 2.0
    }

    /// The server as a birth-death chain with 1/v states for each request that waits.
    fn solve(&self) -> SlowestServer {
        let Self { equations, paths, time, .. } = *self;
        let most = paths * equations.outstanding;
        let likeliest = if self.load(1.0) <= 1.0 {
            1.0
        } else {
            rising_root(1.0, most, 1e-14, |held| 1.0 - self.load(held))
        };
        let variability = self.variability(likeliest);
        let (slots, cycle) = (equations.outstanding, equations.idle_cycle);
        let (throughput, wait) = if variability > 0.0 {
            let (utilization, waiting) = self.sum_states(likeliest, variability);
            let wait = waiting * time / utilization;
            // Little's law bounds the throughput, which the approximate source can pass a little.
            ((utilization / (paths * time)).min(slots / (cycle + wait)), wait)
        } else {
            // Nothing is random, so there is no queue unless this server sets the pace.
            let alone = self.processor.utilization(slots, cycle) / self.processor.service_time;
            if paths * time > self.processor.service_time && alone * paths * time > 1.0 {
                (1.0 / (paths * time), slots * paths * time - cycle)
            } else {
                (alone, 0.0)
            }
        };
        SlowestServer { paths, service_time: time, variability, throughput, wait }
    }

    /// The utilisation and the mean number waiting, summed outwards from the likeliest state.
    fn sum_states(&self, likeliest: f64, variability: f64) -> (f64, f64) {
        let (mut busy, mut waiting, mut idle) = (1.0, likeliest - 1.0, 0.0);
        for direction in [1.0, -1.0] {
            let (mut distance, mut log_weight) = (0.0_f64, 0.0);
            let last =
                if direction > 0.0 { f64::INFINITY } else { (likeliest - 1.0) / variability };
            while log_weight > NEGLIGIBLE && distance < last {
                let count = (COARSENESS * distance).max(1.0).min(last - distance);
                // The middle of the next states, and of the transitions that lead to them.
                let middle = likeliest + direction * (distance + count.midpoint(1.0)) * variability;
                let load =
                    self.load(middle.max(1.0) - if direction > 0.0 { variability } else { 0.0 });
                if load <= 0.0 {
                    break;
                }
                let step = direction * log(load);
                let weight = count * exp(log_weight + step * count.midpoint(1.0));
                busy += weight;
                waiting += weight * (middle - 1.0).max(0.0);
                log_weight += step * count;
                distance += count;
            }
            if distance >= last {
                idle = exp(log_weight) / self.load(0.0);
            }
        }
        (busy / (busy + idle), waiting / (busy + idle))
    }
}
