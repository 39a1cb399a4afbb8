//! One queue, job by job. In order of arrival, a job's start is known as soon as it arrives.

pub(super) mod animation;
mod station;

use super::metrics;
use super::parameters::Queue;
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;
use station::Station;

/// The waiting jobs that count as a backlog of 1. One stable queue can grow far longer than the
/// mean queue at a network's sources.
const JOBS_PER_BACKLOG: f64 = 2000.0;

counters! {
    new();
    /// The jobs that were lost, and those that had to wait.
    lost,
    delayed,
    /// The times of the admitted jobs, added up.
    wait,
    service,
    /// The time with no job present.
    empty,
}

pub(super) struct QueueSimulator {
    queue: Queue,
    station: Station,
    admitted: f64,
    is_saturated: bool,
    counters: Counters,
}

impl QueueSimulator {
    pub(super) fn new(queue: &Queue, random: Random) -> Result<Self, InputError> {
        Ok(Self {
            queue: queue.clone(),
            station: Station::new(queue, random)?,
            admitted: 0.0,
            is_saturated: false,
            counters: Counters::new(),
        })
    }

    fn arrive(&mut self, sums: &mut Sums) {
        let before = self.station.waiting();
        let arrival = self.station.next_arrival();
        sums.time += arrival.gap;
        sums[self.counters.empty] += arrival.empty;
        if self.queue.capacity.is_none() {
            sums.backlog_growth += self.station.waiting() as f64 - before as f64;
        }
        let Some(stay) = arrival.stay else {
            sums[self.counters.lost] += 1.0;
            return;
        };
        self.admitted += 1.0;
        sums.completed += 1.0;
        sums[self.counters.delayed] += f64::from(stay.wait > 0.0);
        sums[self.counters.wait] += stay.wait;
        sums[self.counters.service] += stay.service;
        sums.latencies.record(stay.wait + stay.service);
    }
}

impl Simulator for QueueSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.queue.servers as usize
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let cost = 10 + u64::from(self.queue.servers.ilog2());
        let arrivals = work.div_ceil(cost);
        for _ in 0..arrivals {
            if self.is_saturated {
                // No server ever idles.
                sums.time += self.station.service_time() / f64::from(self.queue.servers);
                sums.completed += 1.0;
            } else {
                self.arrive(sums);
            }
        }
        arrivals * cost
    }

    /// Every place must have been used many times, and long services and bursts been seen.
    fn warm_up_ratio(&self) -> f64 {
        let Queue { servers, capacity, arrival_scv, service_scv, .. } = self.queue;
        let places = f64::from(capacity.unwrap_or(servers));
        self.admitted / (20_000.0 + (1000.0 + 20.0 * places) * (1.0 + arrival_scv + service_scv))
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let (throughput, servers) = (sums.completed / sums.time, f64::from(self.queue.servers));
        if self.is_saturated {
            report.set(&metrics::SATURATION_LOAD, throughput * self.queue.service_time / servers);
            return;
        }
        let Counters { lost, delayed, wait, service, empty, .. } = self.counters;
        // Sums are also taken by subtraction, which can leave a trace below zero.
        let [lost, delayed, wait, service, empty] =
            [lost, delayed, wait, service, empty].map(|counter| sums[counter].max(0.0));
        report.set(&metrics::LATENCY, (wait + service) / sums.completed);
        report.set(&metrics::WAIT, wait / sums.completed);
        report.set(&metrics::QUEUE_LENGTH, (wait + service) / sums.time);
        report.set(&metrics::BLOCKING, lost / (lost + sums.completed));
        report.set(&metrics::THROUGHPUT, throughput);
        report.set(&metrics::UTILIZATION, (service / (sums.time * servers)).min(1.0));
        report.set(&metrics::WAIT_PROBABILITY, delayed / sums.completed);
        report.set(&metrics::EMPTY_PROBABILITY, (empty / sums.time).min(1.0));
    }

    fn backlog(&self) -> f64 {
        self.station.waiting() as f64 / JOBS_PER_BACKLOG
    }

    fn saturate(&mut self) {
        self.is_saturated = true;
    }
}
