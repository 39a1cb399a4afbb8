//! A closed network with every component on its own, as a Markov chain.

pub(super) mod animation;
mod bank;

use super::metrics;
use super::network::{Bank, BankNetwork, JobRouting};
use super::parameters::{Alice, Kind};
use crate::models::stations::animation::Move;
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{Random, Route, Trip, exponential};
use crate::sim::simulator::{Simulator, check_size};
use bank::{BankState, Destination};
use rand::RngExt;

const MOST_PARTS: u32 = 4_000_000;

counters! {
    new(stations);
    /// For each station, summed over time: its jobs, the squares of its components' queues, its
    /// components that are not empty, and its services under way.
    jobs[stations],
    squares[stations],
    occupied[stations],
    active[stations],
}

pub(super) struct BankSimulator {
    network: BankNetwork,
    banks: Vec<BankState>,
    /// The rate at which each station completes services now.
    rates: Vec<f64>,
    route: Route,
    /// How far each job has come in its cycle, and when it joined its station.
    trips: Vec<(Trip, f64)>,
    /// The time by random steps. The sums take each step's mean, which is better for means alone.
    now: f64,
    /// In ALICE, the memory board that each task is using.
    memories: Vec<u32>,
    /// The services that each station has completed.
    services: Vec<f64>,
    random: Random,
    counters: Counters,
}

impl BankSimulator {
    pub(super) fn new(network: BankNetwork, random: Random) -> Result<Self, InputError> {
        if let Some(reason) = network.shortage() {
            return Err(InputError::at(
                "population",
                format!("This network cannot be simulated. {reason}"),
            ));
        }
        let parts = |station: &Bank| {
            f64::from(station.size + station.outputs.unwrap_or(0))
                + station.room().unwrap_or(0) as f64
        };
        if let Some(largest) = network.banks.iter().max_by(|a, b| parts(a).total_cmp(&parts(b))) {
            let count = network.banks.iter().map(parts).sum();
            check_size("stations", count, MOST_PARTS, "components and agents").map_err(
                |error| {
                    let keys = if largest.agents.is_some() { "size or agents" } else { "size" };
                    let remedy = format!("Lower the {keys} of {}", largest.name);
                    InputError::at("stations", error.message.replace("Lower stations", &remedy))
                },
            )?;
        }
        let (jobs, are_pinned) =
            (network.population as usize, network.routing != JobRouting::ByVisits);
        let visits: Vec<f64> = network.banks.iter().map(|station| station.visits).collect();
        let mut simulator = Self {
            banks: network
                .banks
                .iter()
                .map(|station| BankState::new(station.clone(), jobs, are_pinned))
                .collect(),
            rates: vec![0.0; network.banks.len()],
            route: Route::closed(&visits),
            trips: vec![Default::default(); jobs],
            now: 0.0,
            memories: vec![0; jobs],
            counters: Counters::new(network.banks.len()),
            services: vec![0.0; network.banks.len()],
            network,
            random,
        };
        let mut uncounted = simulator.zeroed_sums();
        for job in 0..jobs {
            simulator.route.begin_midway(&mut simulator.trips[job].0, &mut simulator.random);
            simulator.send_on(job as u32, Alice::REPLY, &mut uncounted);
        }
        Ok(simulator)
    }

    /// Ends the next service.
    fn step(&mut self, sums: &mut Sums) -> Move {
        let total: f64 = self.rates.iter().sum();
        let time = 1.0 / total;
        sums.time += time;
        self.now += time * exponential(&mut self.random);
        for (station, bank) in self.banks.iter().enumerate() {
            sums[self.counters.jobs][station] += bank.jobs * time;
            sums[self.counters.squares][station] += bank.squares * time;
            sums[self.counters.occupied][station] += bank.occupied * time;
            sums[self.counters.active][station] += bank.active() * time;
        }
        let (mut left, mut from) = (self.random.random::<f64>() * total, 0);
        // Rounding must not pick a station that is empty.
        for (index, rate) in self.rates.iter().enumerate().filter(|(_, rate)| **rate > 0.0) {
            from = if left >= 0.0 { index } else { from };
            left -= rate;
        }
        let job = self.banks[from].finish(&mut self.random);
        self.rates[from] = self.banks[from].rate();
        self.services[from] += 1.0;
        Move { class: 0, from: Some(from), to: Some(self.send_on(job, from, sums)) }
    }

    /// Sends on a job that has just left a station, and gives the station that it joins.
    fn send_on(&mut self, job: u32, from: usize, sums: &mut Sums) -> usize {
        let (trip, since) = &mut self.trips[job as usize];
        let stay = self.now - std::mem::replace(since, self.now);
        if self.banks.get(from).is_some_and(|bank| bank.station.kind != Kind::Delay) {
            trip.response += stay;
        }
        let (to, destination) = if let JobRouting::AliceCycle { hit_rate } = self.network.routing {
            if from == Alice::REPLY {
                sums.latencies.record(std::mem::take(&mut trip.response));
            }
            self.pinned_step(job, from, hit_rate)
        } else {
            let to = self.route.next_in_cycle(trip, &mut self.random, &mut sums.latencies);
            (to, self.banks[to].random_destination(&mut self.random))
        };
        self.banks[to].join(job, destination);
        self.rates[to] = self.banks[to].rate();
        to
    }

    /// An ALICE task stays with its own PRU and that one's board, and picks a memory board anew
    /// for each cycle.
    fn pinned_step(&mut self, job: u32, from: usize, hit_rate: f64) -> (usize, Destination) {
        let is_miss = from == Alice::ERU && self.random.random::<f64>() >= hit_rate;
        let to = if is_miss { Alice::DMA } else { (from + 1) % self.banks.len() };
        if to == Alice::DMA {
            self.memories[job as usize] =
                self.random.random_range(0..self.banks[Alice::PMU].station.size);
        }
        let unit = job % self.banks[Alice::PRU].station.size;
        let (board, memory) = (unit / 2, self.memories[job as usize]);
        let (component, output) = match to {
            Alice::PRU => (unit, 0),
            Alice::ERU | Alice::DMA => (board, memory),
            _ => (memory, board),
        };
        (to, Destination { component, output })
    }
}

impl Simulator for BankSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.banks.len()
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let cost = 9 + self.banks.len() as u64 / 2;
        let events = work.div_ceil(cost);
        for _ in 0..events {
            self.step(sums);
        }
        sums.completed += events as f64;
        events * cost
    }

    /// Every job must have gone round many times, and the rarest station been seen.
    fn warm_up_ratio(&self) -> f64 {
        let moves = 125_000.0 + 50.0 * f64::from(self.network.population) * self.banks.len() as f64;
        let rarest = self.services.iter().copied().fold(f64::MAX, f64::min);
        (self.services.iter().sum::<f64>() / moves).min(rarest / 25.0)
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let visits: f64 = self.network.banks.iter().map(|station| station.visits).sum();
        let cycles = sums.completed / (sums.time * visits);
        let throughput = cycles * self.network.units.throughput_scale();
        report.set(&metrics::THROUGHPUT, throughput);
        report.set(&metrics::CYCLE_TIME, f64::from(self.network.population) / cycles);
        report.set(&metrics::REWRITE_RATE, self.network.rewrite_rate(throughput));
        let mut working = 0.0;
        let Counters { jobs, squares, occupied, active, .. } = self.counters;
        for (index, station) in self.network.banks.iter().enumerate() {
            let [jobs, squares, occupied, active] =
                [jobs, squares, occupied, active].map(|counter| sums[counter][index] / sums.time);
            let (name, size) = (&station.name, f64::from(station.size));
            if station.kind != Kind::Delay {
                working += jobs;
                report.set(&metrics::UTILIZATION.of(name), (active / size).min(1.0));
            }
            let queues = if station.has_separate_queues() { size } else { 1.0 };
            let variance = (squares - jobs * jobs / queues) / queues;
            report.set(&metrics::QUEUE_LENGTH.of(name), jobs);
            report.set(&metrics::EMPTY_PROBABILITY.of(name), (1.0 - occupied / queues).max(0.0));
            report.set(&metrics::QUEUE_SD.of(name), variance.max(0.0).sqrt());
        }
        report.set(&metrics::RESPONSE_TIME, working / cycles);
    }
}
