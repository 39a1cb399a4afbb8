//! A clocked multistage network, cycle by cycle.
//!
//! Every place where a message can wait is a queue with one server, and a round trip passes one
//! queue of each *tier*: the processor, each forward stage, the memory, the link that it
//! replies on, and each return stage.

pub(super) mod animation;
mod tiers;

use crate::models::multistage::metrics;
use crate::models::multistage::parameters::Multistage;
use crate::models::multistage::references::References;
use crate::network::traffic::Traffic;
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{EventQueue, FifoPool, Random, geometric};
use crate::sim::observer::Observer;
use crate::sim::simulator::{Simulator, check_size};
use rand::seq::SliceRandom;
use std::ops::Range;
use tiers::{Tier, tiers, warm_up};

const MOST_ENDS: u32 = 4096;
const MOST_REQUESTS: u32 = 1 << 20;

counters! {
    new(tiers, processors);
    /// The time that messages spent at each tier.
    residence[tiers],
    /// The requests that each processor completed, and their latencies.
    requests[processors],
    latency[processors],
}

/// A request, and then its reply. Each processor has NC of these, numbered as *slots*.
#[derive(Clone, Copy, Default)]
struct RoundTrip {
    processor: u32,
    memory: u32,
    /// When it reached stage 1, and when it reached the queue that it is in.
    entered: u64,
    arrived: u64,
}

pub(super) struct MultistageSimulator {
    model: Multistage,
    references: References,
    tiers: Vec<Tier>,
    tier_of: Vec<u8>,
    /// By queue, the cycle from which its server is free.
    free_from: Vec<u64>,
    messages: Vec<RoundTrip>,
    queues: FifoPool,
    /// For each full queue, the queues whose first message waits for room in it.
    blocked: FifoPool,
    /// By tier, the queues that try to send in this cycle.
    ready: Vec<Vec<u32>>,
    events: EventQueue,
    random: Random,
    warm_up: f64,
    counters: Counters,
    /// Is told of each queue that starts to send a message, with that message's memory.
    observer: Observer<[u32; 2]>,
}

impl MultistageSimulator {
    pub(super) fn new(model: &Multistage, random: Random) -> Result<Self, InputError> {
        let references = model.references()?;
        let network = model.network();
        check_size("processors", network.processors().into(), MOST_ENDS, "processors")?;
        check_size("switch_outputs", network.memories().into(), MOST_ENDS, "memories")?;
        check_size("memories_per_link", references.memories().into(), MOST_ENDS, "memories")?;
        let requests = f64::from(model.processors) * f64::from(model.outstanding);
        check_size("outstanding", requests, MOST_REQUESTS, "requests under way")?;
        let (tiers, tier_of) = tiers(model, &references);
        let mut simulator = Self {
            model: Multistage { matrix: None, ..model.clone() },
            warm_up: warm_up(model, &references),
            free_from: vec![0; tier_of.len()],
            messages: vec![RoundTrip::default(); requests as usize],
            queues: FifoPool::new(tier_of.len(), requests as usize),
            blocked: FifoPool::new(tier_of.len(), tier_of.len()),
            ready: vec![Vec::new(); tiers.len()],
            events: EventQueue::new(),
            observer: Observer::ABSENT,
            counters: Counters::new(tiers.len(), model.processors as usize),
            references,
            tiers,
            tier_of,
            random,
        };
        for slot in 0..requests as u32 {
            let processor = slot / model.outstanding;
            simulator.messages[slot as usize].processor = processor;
            if simulator.references.pattern.sends(processor) {
                simulator.enqueue(0, processor, slot);
            }
        }
        Ok(simulator)
    }

    fn enqueue(&mut self, tier: usize, queue: u32, slot: u32) {
        if tier == 0 {
            let message = &mut self.messages[slot as usize];
            message.memory = self.references.sample(message.processor, &mut self.random);
        }
        if self.queues.push(queue, slot) {
            self.schedule(tier, queue, slot);
        }
    }

    /// Schedules the first cycle in which a queue can send `slot`, its first message.
    fn schedule(&mut self, tier: usize, queue: u32, slot: u32) {
        let ready = self.messages[slot as usize].arrived + self.tiers[tier].lag;
        let thinking =
            if tier == 0 { geometric(self.model.think_time, &mut self.random) } else { 0 };
        self.events.add(ready.max(self.free_from[queue as usize]) + thinking, queue);
    }

    /// Starts to serve a queue's first message, unless the next queue is full.
    fn send(&mut self, tier: usize, queue: u32, sums: &mut Sums) {
        let Some(slot) = self.queues.first(queue) else { return };
        let now = self.events.now();
        let onward = if tier + 1 == self.tiers.len() { 0 } else { tier + 1 };
        let own = &self.tiers[tier];
        let next = &self.tiers[onward];
        let message = &mut self.messages[slot as usize];
        let target = next.first
            + next.terms[0][message.processor as usize]
            + next.terms[1][message.memory as usize];
        if self.queues.length(target) >= next.capacity {
            self.blocked.push(target, queue);
            return;
        }
        let arrival = now + own.transit;
        sums[self.counters.residence][tier] += (arrival - message.arrived) as f64;
        message.arrived = arrival;
        self.observer.tell([queue, message.memory]);
        if tier == 0 {
            message.entered = arrival;
        } else if onward == 0 {
            let processor = message.processor as usize;
            sums.completed += 1.0;
            sums[self.counters.requests][processor] += 1.0;
            let latency = (arrival + next.lag - message.entered) as f64;
            sums[self.counters.latency][processor] += latency;
            sums.latencies.record(latency);
        }
        self.free_from[queue as usize] = now + own.service_time;
        self.queues.pop(queue);
        if let Some(follower) = self.queues.first(queue) {
            self.schedule(tier, queue, follower);
        }
        while let Some(sender) = self.blocked.pop(queue) {
            self.ready[tier - 1].push(sender);
        }
        self.enqueue(onward, target, slot);
    }

    /// Simulates the next cycle in which anything happens, up to `limit`, and gives its work.
    fn step(&mut self, limit: u64, due: &mut Vec<u32>, sums: &mut Sums) -> u64 {
        sums.time += self.events.advance(limit, due) as f64;
        for queue in due.iter() {
            self.ready[usize::from(self.tier_of[*queue as usize])].push(*queue);
        }
        let mut work = 2 + self.tiers.len() as u64 / 2;
        // Downstream first, so that room which is freed in a cycle can be used in it.
        for tier in (0..self.tiers.len()).rev() {
            let mut ready = std::mem::take(&mut self.ready[tier]);
            ready.shuffle(&mut self.random);
            work += 3 * ready.len() as u64;
            for queue in ready.drain(..) {
                self.send(tier, queue, sums);
            }
            self.ready[tier] = ready;
        }
        work
    }
}

impl Simulator for MultistageSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.tier_of.len() + self.messages.len() / 3
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let mut done = 0;
        let mut due = Vec::new();
        while done < work {
            done += self.step(u64::MAX, &mut due, sums);
        }
        done
    }

    fn warm_up_ratio(&self) -> f64 {
        self.events.now() as f64 / self.warm_up
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let [tiers, requests, latencies] =
            [self.counters.residence, self.counters.requests, self.counters.latency]
                .map(|counter| &sums[counter]);
        // The latency and the mean throughput of some processors.
        let group = |processors: Range<usize>| {
            let [completed, time] =
                [requests, latencies].map(|each| each[processors.clone()].iter().sum::<f64>());
            (time / completed, completed / (sums.time * processors.len() as f64))
        };
        let (latency, throughput) = group(0..requests.len());
        let each = || requests.iter().map(|completed| completed / sums.time);
        let stages = self.tiers.len() / 2 - 1;
        let residence = |tier: usize| tiers[tier] / sums.completed;
        report.set(&metrics::LATENCY, latency);
        report.set(&metrics::THROUGHPUT, throughput);
        // The cycle on the memory's link is no part of the time at the memory.
        report.set(&metrics::MEMORY_RESIDENCE, residence(stages + 1) + residence(stages + 2) - 1.0);
        report.set(&metrics::PROCESSOR_RESIDENCE, residence(0));
        report.set(&metrics::TOTAL_THROUGHPUT, sums.completed / sums.time);
        report.set(&metrics::MIN_THROUGHPUT, each().reduce(f64::min));
        report.set(&metrics::MAX_THROUGHPUT, each().reduce(f64::max));
        if self.model.traffic == Traffic::HotSpot {
            let hot = self.references.pattern.hot_sources() as usize;
            let (hot, cold) = (group(0..hot), group(hot..requests.len()));
            report.set(&metrics::HOT_LATENCY, hot.0);
            report.set(&metrics::HOT_THROUGHPUT, hot.1);
            report.set(&metrics::COLD_LATENCY, cold.0);
            report.set(&metrics::COLD_THROUGHPUT, cold.1);
        }
        for stage in 1..=stages {
            report.set(&metrics::FORWARD_STAGE.of(stage), residence(stage));
        }
        for stage in 1..=stages {
            report.set(&metrics::RETURN_STAGE.of(stage), residence(tiers.len() - stage));
        }
    }
}
