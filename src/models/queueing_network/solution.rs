//! The answer for a queueing network, as Rust callers get it.

use super::equations::{self, State, bounds::Bounds};
use super::network::{Centre, Network};
use super::parameters::{Kind, Method, QueueingNetwork};
use crate::report::Status;
use crate::schema::number::readable;
use crate::schema::{Declared, InputError, quoted};

/// The answer for a queueing network.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The method that was used. It is Linearizer if the exact one would have taken long.
    pub method: Method,
    /// False if an approximation's iteration did not settle.
    pub has_converged: bool,
    /// The sum of the classes' throughputs.
    pub throughput: f64,
    /// The mean of the classes' response times, weighted by throughput, unless there are no jobs.
    pub response_time: Option<f64>,
    /// In the order in which they were given.
    pub classes: Vec<ClassResult>,
    /// In the order in which they were given.
    pub stations: Vec<StationResult>,
    /// For one closed class among single servers and delays.
    pub bounds: Option<Bounds>,
}

/// The results for one class. A closed class without jobs has no times.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassResult {
    /// Its name.
    pub name: String,
    /// The trips that its jobs complete in a unit of time.
    pub throughput: f64,
    /// For a closed class, the part of a cycle outside delays. For an open one, the whole stay.
    pub response_time: Option<f64>,
    /// The time of one trip, for a closed class.
    pub cycle_time: Option<f64>,
}

/// The state of one station.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StationResult {
    /// Its name.
    pub name: String,
    /// The mean number of jobs, with those in service.
    pub queue_length: f64,
    /// The share of time for which a server is busy. A delay has none.
    pub utilization: Option<f64>,
    /// The mean number of jobs of each class.
    pub jobs: Vec<f64>,
    /// The time that a job of each class spends here on one trip, over all its visits.
    pub residence: Vec<Option<f64>>,
    /// The probability of 0, 1, 2… jobs, if one closed class was solved exactly.
    pub distribution: Option<Vec<f64>>,
}

/// Why a network has no solution.
pub(super) struct Obstacle {
    pub(super) status: Status,
    pub(super) key: &'static str,
    pub(super) reason: String,
}

impl QueueingNetwork {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, the tables do not fit together, the open classes fill
    /// a station, or an approximation meets a load-dependent one. A
    /// [`Scenario`](crate::Scenario) reports the last two as saturated and as outside validity.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.check_ranges()?;
        Solution::of(&Network::new(self)?)
            .map_err(|obstacle| InputError::at(obstacle.key, obstacle.reason))
    }
}

impl Solution {
    pub(super) fn of(network: &Network) -> Result<Self, Obstacle> {
        check(network)?;
        let mut state = equations::solve(network);
        let residences = residences(network, &state);
        let classes: Vec<ClassResult> =
            (0..network.classes.len()).map(|at| class_result(network, &residences, at)).collect();
        let mut distributions = std::mem::take(&mut state.distributions).into_iter();
        let station = |((centre, residence), stretch): ((&Centre, Vec<Option<f64>>), _)| {
            let held = |(class, time): (&ClassResult, &Option<f64>)| {
                time.map_or(0.0, |time| class.throughput * time)
            };
            let jobs: Vec<f64> = classes.iter().zip(&residence).map(held).collect();
            StationResult {
                name: centre.name.clone(),
                queue_length: jobs.iter().sum(),
                utilization: utilization(centre, &classes, stretch),
                jobs,
                residence,
                distribution: distributions.next(),
            }
        };
        let occupied = state.stretches.iter().map(|stretch| stretch.occupied);
        let stations = network.stations.iter().zip(residences).zip(occupied).map(station).collect();
        let throughput: f64 = classes.iter().map(|class| class.throughput).sum();
        let weighted = |own: &ClassResult| Some(own.throughput / throughput * own.response_time?);
        Ok(Self {
            method: equations::method(network),
            has_converged: state.has_converged,
            throughput,
            response_time: (throughput > 0.0).then(|| classes.iter().filter_map(weighted).sum()),
            stations,
            classes,
            bounds: Bounds::of(network),
        })
    }

    /// The position of the busiest station, unless none is busy.
    pub(super) fn bottleneck(&self) -> Option<usize> {
        let stations = self.stations.iter().enumerate();
        let busy = stations.filter_map(|(at, own)| Some((at, own.utilization?)));
        let busiest = busy.reduce(|best, next| if next.1 > best.1 { next } else { best });
        busiest.filter(|(_, share)| *share > 0.0).map(|(at, _)| at)
    }
}

fn check(network: &Network) -> Result<(), Obstacle> {
    if let Some((at, share)) = equations::fullest(network).filter(|(_, share)| *share >= 1.0) {
        let reason = format!(
            "The open classes bring station {} {}% of the work that it can do, so its queue grows \
             without end. Lower their arrival rates, or keep arrival_scale below {}.",
            quoted(&network.stations[at].name),
            readable(100.0 * share),
            readable(network.arrival_scale / share),
        );
        return Err(Obstacle { status: Status::Saturated, key: "arrival_scale", reason });
    }
    let Some(at) = equations::uncovered(network) else { return Ok(()) };
    let remedy = match network.method {
        Method::Exact => "The exact method would take too long here: use fewer jobs, or simulate.",
        _ => "Use the exact method.",
    };
    let reason = format!(
        "Station {} is load-dependent, which Bard-Schweitzer and Linearizer do not cover. {remedy}",
        quoted(&network.stations[at].name),
    );
    Err(Obstacle { status: Status::OutsideValidity, key: "method", reason })
}

/// By station and class, the demand times its stretch.
fn residences(network: &Network, state: &State) -> Vec<Vec<Option<f64>>> {
    let mut all = Vec::new();
    for (station, stretch) in network.stations.iter().zip(&state.stretches) {
        let (mut closed, mut own) = (stretch.closed.iter().copied(), Vec::new());
        for (at, class) in network.classes.iter().enumerate() {
            let stretch = match class.population {
                0 => class.is_open().then_some(stretch.open),
                _ => closed.next(),
            };
            own.push(stretch.map(|stretch| stretch * station.demand(at)));
        }
        all.push(own);
    }
    all
}

fn class_result(network: &Network, residences: &[Vec<Option<f64>>], at: usize) -> ClassResult {
    let class = &network.classes[at];
    let name = class.name.clone();
    let trip: f64 = residences.iter().filter_map(|own| own[at]).sum();
    if class.is_open() {
        let throughput = class.arrival_rate;
        return ClassResult { name, throughput, response_time: Some(trip), cycle_time: None };
    } else if class.population == 0 {
        return ClassResult { name, throughput: 0.0, response_time: None, cycle_time: None };
    }
    let response = network.queues().filter_map(|(station, _)| residences[station][at]).sum();
    let throughput = f64::from(class.population) / trip;
    ClassResult { name, throughput, response_time: Some(response), cycle_time: Some(trip) }
}

/// Σ XD/m, or 1 − P(empty) at a load-dependent station.
fn utilization(station: &Centre, classes: &[ClassResult], occupied: Option<f64>) -> Option<f64> {
    let work = classes.iter().enumerate().map(|(at, class)| class.throughput * station.demand(at));
    let share = match (station.kind, occupied) {
        (Kind::Delay, _) => return None,
        (Kind::LoadDependent, Some(occupied)) => occupied,
        _ => work.sum::<f64>() / f64::from(station.servers),
    };
    Some(share.min(1.0))
}
