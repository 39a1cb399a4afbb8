//! A closed network with every component on its own, as a Markov chain.

mod bank;

use super::metrics;
use super::network::{Bank, BankNetwork, JobRouting};
use super::parameters::{Alice, Kind};
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::Random;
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
    /// The visits of all stations up to each one.
    visits: Vec<f64>,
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
        check_size(
            "stations",
            network.banks.iter().map(parts).sum(),
            MOST_PARTS,
            "components and agents",
        )?;
        let (jobs, are_pinned) =
            (network.population as usize, network.routing != JobRouting::ByVisits);
        let add = |sum: &mut f64, station: &Bank| {
            *sum += station.visits;
            Some(*sum)
        };
        let mut simulator = Self {
            banks: network
                .banks
                .iter()
                .map(|station| BankState::new(station.clone(), jobs, are_pinned))
                .collect(),
            rates: vec![0.0; network.banks.len()],
            visits: network.banks.iter().scan(0.0, add).collect(),
            memories: vec![0; jobs],
            counters: Counters::new(network.banks.len()),
            services: vec![0.0; network.banks.len()],
            network,
            random,
        };
        for job in 0..jobs as u32 {
            simulator.route(job, Alice::REPLY);
        }
        Ok(simulator)
    }

    /// Sends on a job that has just left a station.
    fn route(&mut self, job: u32, from: usize) {
        let (to, destination) = if let JobRouting::AliceCycle { hit_rate } = self.network.routing {
            self.pinned_step(job, from, hit_rate)
        } else {
            let last = self.visits.len() - 1;
            let draw = self.random.random::<f64>() * self.visits[last];
            let to = self.visits[..last].partition_point(|sum| *sum <= draw);
            (to, self.banks[to].random_destination(&mut self.random))
        };
        self.banks[to].join(job, destination);
        self.rates[to] = self.banks[to].rate();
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
        let cost = 8 + self.banks.len() as u64 / 3;
        let events = work.div_ceil(cost);
        for _ in 0..events {
            let total: f64 = self.rates.iter().sum();
            let time = 1.0 / total;
            sums.time += time;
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
            self.route(job, from);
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
        let cycles = sums.completed / (sums.time * self.visits[self.visits.len() - 1]);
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
