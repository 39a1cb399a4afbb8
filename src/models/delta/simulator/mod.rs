//! A delta network of finite queues, as a Markov chain.
//!
//! Every time is exponential, so the next event is drawn in proportion to its rate, and the clock
//! moves on by the mean time to it.

pub(super) mod animation;
mod clock;

use super::metrics;
use super::parameters::{Delta, Resubmissions, Retry};
use crate::network::staged::StagedNetwork;
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{Random, RandomSet};
use crate::sim::observer::Observer;
use crate::sim::simulator::{Simulator, check_size};
use clock::PacketClock;
use rand::RngExt;
use std::collections::VecDeque;

const MOST_SOURCES: u32 = 4096;
const MOST_PLACES: u32 = 4_000_000;
/// The packets that each queue of stage 1 keeps while the saturation load is measured.
const SATURATED_BACKLOG: usize = 100;

counters! {
    new();
    /// The packets in the network, summed over time.
    present,
}

#[derive(Clone, Copy)]
struct Packet {
    /// Its queue at stage 1, which fixes the first digit of its destination.
    home: u16,
    destination: u16,
    /// When it set out, on the [`PacketClock`].
    born: u32,
}

/// The two terms of [`StagedNetwork::line`] at one stage, tabulated since they are slow to find.
struct StageRoutes {
    by_home: Vec<u16>,
    by_destination: Vec<u16>,
}

impl StageRoutes {
    fn new(network: StagedNetwork, stage: u32) -> Self {
        let lines = 0..network.lines(stage);
        // All the sources that feed a queue of stage 1 go the same way from there, so any will do.
        let source_term = |home| network.processor_term(stage, home / network.inputs) as u16;
        Self {
            by_home: lines.clone().map(source_term).collect(),
            by_destination: lines.map(|to| network.memory_term(stage, to) as u16).collect(),
        }
    }

    fn line(&self, Packet { home, destination, .. }: Packet) -> u32 {
        u32::from(self.by_home[usize::from(home)] + self.by_destination[usize::from(destination)])
    }
}

pub(super) struct DeltaSimulator {
    model: Delta,
    lines: u32,
    /// The destinations that one queue of stage 1 can reach.
    reach: u32,
    /// For each stage after the first.
    routes: Vec<StageRoutes>,
    /// Stage by stage.
    queues: Vec<VecDeque<Packet>>,
    busy: RandomSet,
    /// The queues of stage 1 that have room. Arrivals at the others change nothing.
    open: RandomSet,
    present: f64,
    /// The packets at stage 1, where it has no limit.
    at_first_stage: f64,
    is_saturated: bool,
    /// The time since the warm-up began.
    age: f64,
    random: Random,
    counters: Counters,
    clock: PacketClock,
    /// The ages of the packets that have returned to their sources, and that later emissions will
    /// stand for.
    returned: VecDeque<u32>,
    /// Is told of each packet that leaves a queue, with that queue.
    observer: Observer<(u32, Packet)>,
}

impl DeltaSimulator {
    pub(super) fn new(model: &Delta, random: Random) -> Result<Self, InputError> {
        check_size("stages", model.sources(), MOST_SOURCES, "sources")?;
        let lines = model.sources() as u32;
        // At a lighter load, long queues never fill.
        if model.load > 0.98 {
            let places = f64::from(lines * model.stages) * f64::from(model.buffer);
            check_size("buffer", places, MOST_PLACES, "places that can fill")?;
        }
        let mut open = RandomSet::new(lines as usize);
        for line in 0..lines {
            open.put(line, true);
        }
        Ok(Self {
            model: model.clone(),
            reach: lines / model.radix,
            routes: (2..=model.stages).map(|at| StageRoutes::new(model.network(), at)).collect(),
            queues: vec![VecDeque::new(); (lines * model.stages) as usize],
            busy: RandomSet::new((lines * model.stages) as usize),
            present: 0.0,
            at_first_stage: 0.0,
            is_saturated: false,
            age: 0.0,
            counters: Counters::new(),
            clock: PacketClock::new(&random),
            returned: VecDeque::new(),
            observer: Observer::ABSENT,
            lines,
            open,
            random,
        })
    }

    fn has_backlog(&self) -> bool {
        self.model.resubmissions == Resubmissions::Extra
    }

    /// The b sources of a switch feed each of its outputs at the rate of one, so a new packet
    /// can be put straight into a queue of stage 1.
    fn emit(&mut self, home: u32) {
        let destination =
            home % self.model.radix * self.reach + self.random.random_range(0..self.reach);
        let born = self.clock.now().wrapping_sub(self.returned.pop_front().unwrap_or(0));
        self.join(home, Packet { home: home as u16, destination: destination as u16, born });
    }

    fn join(&mut self, queue: u32, packet: Packet) {
        self.queues[queue as usize].push_back(packet);
        self.recount(queue, 1.0);
    }

    /// Updates the totals after a queue has gained or lost a packet.
    fn recount(&mut self, queue: u32, change: f64) {
        let length = self.queues[queue as usize].len();
        self.busy.put(queue, length > 0);
        self.present += change;
        if queue < self.lines && self.has_backlog() {
            self.at_first_stage += change;
        } else if queue < self.lines {
            self.open.put(queue, length < self.model.buffer as usize);
        }
    }

    fn serve(&mut self, queue: u32, sums: &mut Sums) {
        let Some(packet) = self.queues[queue as usize].pop_front() else { return };
        self.recount(queue, -1.0);
        let stage = queue / self.lines;
        let mut has_left = true;
        if let Some(routes) = self.routes.get(stage as usize) {
            let next = (stage + 1) * self.lines + routes.line(packet);
            match self.model.retry {
                _ if self.queues[next as usize].len() < self.model.buffer as usize => {
                    self.join(next, packet);
                }
                Retry::PreviousStage => {
                    self.join(queue, packet);
                    has_left = false;
                }
                Retry::Source if self.has_backlog() => self.join(packet.home.into(), packet),
                // It is sent again as one of the later emissions, with a new destination.
                Retry::Source => {
                    self.returned.push_back(self.clock.now().wrapping_sub(packet.born));
                }
            }
        } else {
            sums.completed += 1.0;
            sums.latencies.record(self.clock.since(packet.born) / self.model.service_rate);
        }
        if has_left {
            self.observer.tell((queue, packet));
        }
        if self.is_saturated
            && queue < self.lines
            && self.queues[queue as usize].len() < SATURATED_BACKLOG
        {
            self.emit(queue);
        }
    }
}

impl Simulator for DeltaSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.queues.len()
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        const EVENT: u64 = 5;
        let events = work.div_ceil(EVENT);
        let start = sums.time;
        sums.backlog_growth -= self.at_first_stage;
        for _ in 0..events {
            let emitting = if self.is_saturated { 0.0 } else { self.model.load * self.open.size() };
            let rate = emitting + self.busy.size();
            sums.time += 1.0 / rate;
            self.clock.advance(rate);
            sums[self.counters.present] += self.present / rate;
            if self.random.random::<f64>() * rate < self.busy.size() {
                let queue = self.busy.draw(&mut self.random);
                self.serve(queue, sums);
            } else {
                let home = self.open.draw(&mut self.random);
                self.emit(home);
            }
        }
        sums.backlog_growth += self.at_first_stage;
        self.age += sums.time - start;
        events * EVENT
    }

    /// A queue forgets its start in about L² service times at a load of 1, and sooner below it.
    fn warm_up_ratio(&self) -> f64 {
        let gap = if self.is_saturated { 0.0 } else { (1.0 - self.model.load).max(0.0) };
        let places = f64::from(self.model.buffer);
        let settling = (places * places / 2.0).min(8.0 / (gap * gap));
        self.age / (100.0 + f64::from(self.model.stages) * settling)
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let flow = sums.completed / (sums.time * f64::from(self.lines));
        if self.is_saturated {
            report.set(&metrics::SATURATION_LOAD, flow);
        } else {
            report.set(
                &metrics::LATENCY,
                sums[self.counters.present] / (sums.completed * self.model.service_rate),
            );
        }
        report.set(&metrics::THROUGHPUT, flow * f64::from(self.lines) * self.model.service_rate);
        report.set(&metrics::ACCEPTANCE, (flow / self.model.load).min(1.0));
    }

    fn backlog(&self) -> f64 {
        self.at_first_stage / f64::from(self.lines.max(64))
    }

    fn saturate(&mut self) {
        self.is_saturated = true;
        self.age = 0.0;
        for home in 0..self.lines {
            while self.queues[home as usize].len() < SATURATED_BACKLOG {
                self.emit(home);
            }
        }
    }
}
