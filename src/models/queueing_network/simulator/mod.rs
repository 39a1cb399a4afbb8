//! A network of classes, job by job, as a Markov chain.

pub(super) mod animation;
mod counts;
mod station;

use super::network::{Centre, JobClass, Network};
use crate::models::stations::animation::Move;
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::Sums;
use crate::sim::kernel::{Random, Route, Trip, exponential};
use crate::sim::simulator::{Simulator, check_size};
use counts::Counters;
use station::{StationState, draw};

const MOST_IN_SERVICE: u32 = 200_000;
/// The waiting jobs that count as a backlog of 1. One stable queue can grow far longer than the
/// mean queue at a network's sources.
const JOBS_PER_BACKLOG: f64 = 400.0;

#[derive(Clone, Default)]
struct Job {
    trip: Trip,
    /// When it joined its station.
    since: f64,
}

pub(super) struct NetworkSimulator {
    network: Network,
    /// For each class, its route and the share of a trip that one service is.
    routes: Vec<(Route, f64)>,
    stations: Vec<StationState>,
    /// The rate at which each station completes services now, and last that of the arrivals.
    rates: Vec<f64>,
    /// The time up to which each station's jobs have been counted.
    counted_to: Vec<f64>,
    jobs: Vec<Job>,
    unused: Vec<u32>,
    open_jobs: f64,
    /// How many open jobs are in service, if the network carries them all.
    in_service: f64,
    /// Once it is saturated, the number of open jobs that it is kept at.
    kept: Option<f64>,
    /// The services of each station, and then the events of each class.
    events: Vec<f64>,
    is_timed: bool,
    now: f64,
    random: Random,
    counters: Counters,
}

impl NetworkSimulator {
    /// None, if there are no jobs.
    pub(super) fn new(network: Network, random: Random) -> Result<Option<Self>, InputError> {
        if !network.classes.iter().any(JobClass::has_jobs) {
            return Ok(None);
        }
        let served = |station: &Centre| {
            let most = if station.is_delay() { f64::MAX } else { station.levels() as f64 };
            network.open_load(station).min(most)
        };
        let in_service = network.stations.iter().map(served).sum();
        check_size("arrival_scale", in_service, MOST_IN_SERVICE, "open jobs in service")?;
        let route = |(at, class): (usize, &JobClass)| {
            let visits: Vec<f64> = network.stations.iter().map(|own| own.visits[at]).collect();
            let route = if class.is_open() { Route::open(&visits) } else { Route::closed(&visits) };
            (route, 1.0 / visits.iter().sum::<f64>())
        };
        let routes: Vec<_> = network.classes.iter().enumerate().map(route).collect();
        let (classes, stations) = (network.classes.len(), network.stations.len());
        let state = |station: &Centre| StationState::new(station.clone(), &network.classes);
        let mut simulator = Self {
            is_timed: network.populated().iter().all(|class| routes[*class].0.is_timed()),
            routes,
            stations: network.stations.iter().map(state).collect(),
            rates: vec![0.0; stations + 1],
            counted_to: vec![0.0; stations],
            jobs: Vec::new(),
            unused: Vec::new(),
            open_jobs: 0.0,
            in_service,
            kept: None,
            events: vec![0.0; stations + classes],
            now: 0.0,
            random,
            counters: Counters::new(&network),
            network,
        };
        simulator.place_closed_jobs();
        simulator.set_arrival_rate();
        Ok(Some(simulator))
    }

    fn place_closed_jobs(&mut self) {
        let mut uncounted = self.zeroed_sums();
        for class in self.network.populated() {
            for _ in 0..self.network.classes[class].population {
                let mut job = Job::default();
                self.routes[class].0.begin_midway(&mut job.trip, &mut self.random);
                self.jobs.push(job);
                self.send_on(class, self.jobs.len() as u32 - 1, &mut uncounted);
            }
        }
    }

    fn set_arrival_rate(&mut self) {
        let offered = self.network.classes.iter().map(|class| class.arrival_rate).sum();
        let has_room = self.kept.is_none_or(|kept| self.open_jobs < kept);
        self.rates[self.stations.len()] = if has_room { offered } else { 0.0 };
    }

    /// Adds what a station has held since it last changed.
    fn count(&mut self, at: usize, sums: &mut Sums) {
        let time = self.now - std::mem::replace(&mut self.counted_to[at], self.now);
        let station = &self.stations[at];
        let jobs = &mut sums[self.counters.jobs][at * station.present.len()..];
        for (sum, present) in jobs.iter_mut().zip(&station.present) {
            *sum += present * time;
        }
        sums[self.counters.busy][at] += station.busy() * time;
    }

    /// Moves the clock on to the next event, and lets it happen.
    fn step(&mut self, sums: &mut Sums) -> Move {
        let total: f64 = self.rates.iter().sum();
        let time = exponential(&mut self.random) / total;
        self.now += time;
        sums.time += time;
        let at = draw(self.rates.iter().copied().enumerate(), total, &mut self.random);
        let from = (at < self.stations.len()).then_some(at);
        let (class, job) = if from.is_some() { self.finish(at, sums) } else { self.admit(sums) };
        self.events[self.stations.len() + class] += 1.0;
        Move { class, from, to: self.send_on(class, job, sums) }
    }

    fn admit(&mut self, sums: &mut Sums) -> (usize, u32) {
        let rates = self.network.classes.iter().map(|class| class.arrival_rate);
        let class = draw(rates.enumerate(), self.rates[self.stations.len()], &mut self.random);
        let job = self.unused.pop().unwrap_or_else(|| {
            self.jobs.push(Job::default());
            self.jobs.len() as u32 - 1
        });
        self.routes[class].0.begin(&mut self.jobs[job as usize].trip, &mut self.random);
        self.change_open_jobs(1.0, sums);
        (class, job)
    }

    fn change_open_jobs(&mut self, change: f64, sums: &mut Sums) {
        self.open_jobs += change;
        sums.backlog_growth += change;
        if self.kept.is_some() {
            self.set_arrival_rate();
        }
    }

    fn finish(&mut self, at: usize, sums: &mut Sums) -> (usize, u32) {
        self.count(at, sums);
        let (class, job) = self.stations[at].finish(&mut self.random);
        self.rates[at] = self.stations[at].rate();
        self.events[at] += 1.0;
        let (is_open, own) = (self.network.classes[class].is_open(), &mut self.jobs[job as usize]);
        if is_open || !self.network.stations[at].is_delay() {
            own.trip.response += self.now - own.since;
        }
        if !is_open {
            sums[self.counters.trips][class] += self.routes[class].1;
        }
        (class, job)
    }

    /// Gives the station that a job joins, unless it leaves.
    fn send_on(&mut self, class: usize, job: u32, sums: &mut Sums) -> Option<usize> {
        let (route, own) = (&self.routes[class].0, &mut self.jobs[job as usize]);
        own.since = self.now;
        let to = if self.network.classes[class].is_open() {
            let next = route.next(&mut own.trip);
            if next.is_none() {
                sums.latencies.record(own.trip.response);
                sums[self.counters.trips][class] += 1.0;
                self.unused.push(job);
                self.change_open_jobs(-1.0, sums);
            }
            next?
        } else if self.kept.is_some() {
            // A queue that grows without end would leave closed jobs no share of its servers.
            return None;
        } else {
            route.next_in_cycle(&mut own.trip, &mut self.random, &mut sums.latencies)
        };
        self.count(to, sums);
        self.stations[to].join(class, job);
        self.rates[to] = self.stations[to].rate();
        Some(to)
    }
}

impl Simulator for NetworkSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed.clone()
    }

    fn size(&self) -> usize {
        self.stations.len()
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let cost = 10 + (self.stations.len() / 2 + self.routes.len()) as u64;
        let events = work.div_ceil(cost);
        for _ in 0..events {
            self.step(sums);
        }
        for at in 0..self.stations.len() {
            self.count(at, sums);
        }
        if !self.is_timed {
            // Percentiles without one of the classes would mislead.
            sums.latencies = self.zeroed_sums().latencies;
        }
        sums.completed += events as f64;
        events * cost
    }

    /// Every job must have gone round many times, and the rarest station and class been seen.
    fn warm_up_ratio(&self) -> f64 {
        let Network { classes, stations, .. } = &self.network;
        let jobs = f64::from(self.network.population()) + self.in_service;
        let is_visited = |station: &Centre| {
            classes.iter().zip(&station.visits).any(|(class, own)| class.has_jobs() && *own > 0.0)
        };
        let is_used = stations.iter().map(is_visited).chain(classes.iter().map(JobClass::has_jobs));
        let used = self.events.iter().zip(is_used).filter(|(_, is_used)| *is_used);
        let rarest = used.map(|(events, _)| *events).fold(f64::MAX, f64::min);
        let events: f64 = self.events[stations.len()..].iter().sum();
        (events / (125_000.0 + 50.0 * jobs * stations.len() as f64)).min(rarest / 25.0)
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        match self.kept {
            None => self.counters.measure(&self.network, sums, report),
            Some(_) => self.counters.measure_saturated(&self.network, sums, report),
        }
    }

    fn backlog(&self) -> f64 {
        (self.open_jobs - self.in_service).max(0.0) / JOBS_PER_BACKLOG
    }

    fn saturate(&mut self) {
        self.kept = Some(self.open_jobs.max(1.0));
        self.set_arrival_rate();
    }
}
