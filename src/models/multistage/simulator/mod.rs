//! A clocked multistage network, cycle by cycle.
//!
//! Every place where a message can wait is a queue with one server, and a round trip passes one
//! queue of each *tier*: the processor, each forward stage, the memory, the memory's link, and
//! each return stage.

mod animation;
mod measure;

use crate::models::multistage::{Multistage, Traffic};
use crate::network::traffic::Pattern;
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{EventQueue, FifoPool, Random, geometric};
use crate::sim::simulator::{Simulator, check_size};
use rand::seq::SliceRandom;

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

struct Tier {
    /// The number of its first queue.
    first: u32,
    /// What the processor and the memory of a message each add to that.
    terms: [Vec<u32>; 2],
    /// The cycles for which a message keeps the server.
    holding: u64,
    /// The cycles from the start of service until the lead packet is at the next tier.
    transit: u64,
    /// The cycles from the arrival of the lead packet until service can start.
    lag: u64,
    room: u32,
}

#[derive(Clone, Copy, Default)]
struct Message {
    processor: u32,
    memory: u32,
    /// When it reached stage 1, and when it reached the queue that it is in.
    entered: u64,
    arrived: u64,
}

pub(super) struct Machine {
    model: Multistage,
    pattern: Pattern,
    tiers: Vec<Tier>,
    tier_of: Vec<u8>,
    free_from: Vec<u64>,
    messages: Vec<Message>,
    queues: FifoPool,
    /// For each full queue, the queues whose first message waits for room in it.
    blocked: FifoPool,
    /// By tier, the queues that try to send in this cycle.
    ready: Vec<Vec<u32>>,
    events: EventQueue,
    random: Random,
    warm_up: f64,
    counters: Counters,
}

impl Machine {
    pub(super) fn new(model: &Multistage, random: Random) -> Result<Self, InputError> {
        let (pattern, topology) = (model.pattern()?, model.topology());
        check_size("processors", topology.processors().into(), MOST_ENDS, "processors")?;
        check_size("switch_outputs", topology.memories().into(), MOST_ENDS, "memories")?;
        let requests = f64::from(model.processors) * f64::from(model.outstanding);
        check_size("outstanding", requests, MOST_REQUESTS, "requests under way")?;
        let (tiers, tier_of) = tiers(model);
        let mut machine = Self {
            model: Multistage { matrix: None, ..model.clone() },
            warm_up: warm_up(model, &pattern),
            free_from: vec![0; tier_of.len()],
            messages: vec![Message::default(); requests as usize],
            queues: FifoPool::new(tier_of.len(), requests as usize),
            blocked: FifoPool::new(tier_of.len(), tier_of.len()),
            ready: vec![Vec::new(); tiers.len()],
            events: EventQueue::new(),
            counters: Counters::new(tiers.len(), model.processors as usize),
            pattern,
            tiers,
            tier_of,
            random,
        };
        for slot in 0..requests as u32 {
            let processor = slot / model.outstanding;
            machine.messages[slot as usize].processor = processor;
            if machine.pattern.sends(processor) {
                machine.join(0, processor, slot);
            }
        }
        Ok(machine)
    }

    fn join(&mut self, tier: usize, queue: u32, slot: u32) {
        if tier == 0 {
            let message = &mut self.messages[slot as usize];
            message.memory = self.pattern.sample(message.processor, &mut self.random);
        }
        if self.queues.push(queue, slot) {
            self.book(tier, queue, slot);
        }
    }

    /// Books the first cycle in which a queue can send `slot`, its first message.
    fn book(&mut self, tier: usize, queue: u32, slot: u32) {
        let ready = self.messages[slot as usize].arrived + self.tiers[tier].lag;
        let thinking =
            if tier == 0 { geometric(self.model.think_time, &mut self.random) } else { 0 };
        self.events.add(ready.max(self.free_from[queue as usize]) + thinking, queue);
    }

    /// Starts to serve a queue's first message, unless the next queue is full.
    fn send(&mut self, tier: usize, queue: u32, sums: &mut Sums) {
        let Some(slot) = self.queues.first(queue) else { return };
        let (now, onward) =
            (self.events.now(), if tier + 1 == self.tiers.len() { 0 } else { tier + 1 });
        let (own, next, message) =
            (&self.tiers[tier], &self.tiers[onward], &mut self.messages[slot as usize]);
        let target = next.first
            + next.terms[0][message.processor as usize]
            + next.terms[1][message.memory as usize];
        if self.queues.length(target) >= next.room {
            self.blocked.push(target, queue);
            return;
        }
        let arrival = now + own.transit;
        sums[self.counters.residence][tier] += (arrival - message.arrived) as f64;
        message.arrived = arrival;
        if tier == 0 {
            message.entered = arrival;
        } else if onward == 0 {
            let processor = message.processor as usize;
            sums.completed += 1.0;
            sums[self.counters.requests][processor] += 1.0;
            sums[self.counters.latency][processor] += (arrival + next.lag - message.entered) as f64;
        }
        self.free_from[queue as usize] = now + own.holding;
        self.queues.pop(queue);
        if let Some(follower) = self.queues.first(queue) {
            self.book(tier, queue, follower);
        }
        while let Some(sender) = self.blocked.pop(queue) {
            self.ready[tier - 1].push(sender);
        }
        self.join(onward, target, slot);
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

/// The tiers in the order of a round trip, and the tier of each queue.
fn tiers(model: &Multistage) -> (Vec<Tier>, Vec<u8>) {
    let topology = model.topology();
    let [request, reply, service] =
        [model.request_packets, model.reply_packets, model.memory_time].map(u64::from);
    let last = topology.stages;
    // The level of a tier's lines, and its holding, transit and lag.
    let trip = [(0, [request, 1, reply - 1])]
        .into_iter()
        .chain((1..=last).map(|level| (level, [request, 1, 0])))
        .chain([(last, [service, service, request - 1])])
        .chain((0..=last).rev().map(|level| (level, [reply, 1, 0])));
    let (mut tiers, mut tier_of) = (Vec::new(), Vec::new());
    for (level, [holding, transit, lag]) in trip {
        let terms = [
            (0..topology.processors())
                .map(|processor| topology.processor_term(level, processor))
                .collect(),
            (0..topology.memories()).map(|memory| topology.memory_term(level, memory)).collect(),
        ];
        // A processor always has room for its own replies.
        let room = model.buffer.filter(|_| !tiers.is_empty()).unwrap_or(u32::MAX);
        let first = tier_of.len() as u32;
        tier_of.resize((first + topology.lines(level)) as usize, tiers.len() as u8);
        tiers.push(Tier { first, terms, holding, transit, lag, room });
    }
    (tiers, tier_of)
}

/// A few times the longest that a round trip could take, with every request that shares a path
/// queued on it.
fn warm_up(model: &Multistage, pattern: &Pattern) -> f64 {
    let topology = model.topology();
    let share_of =
        |memory| (0..model.processors).map(|from| pattern.probability(from, memory)).sum::<f64>();
    let crowd = match model.traffic {
        Traffic::Uniform | Traffic::HotSpot => share_of(0).max(share_of(topology.memories() - 1)),
        Traffic::Transpose | Traffic::BitReversal => f64::from(model.processors).sqrt(),
        Traffic::Matrix => (0..topology.memories())
            .map(share_of)
            .fold(f64::from(model.processors).sqrt(), f64::max),
    };
    let slowest = f64::from(model.memory_time.max(model.request_packets).max(model.reply_packets));
    let queueing = f64::from(model.outstanding) * (crowd.max(4.0) * slowest + model.think_time);
    10.0 * (f64::from(2 * topology.stages) + queueing)
}

impl Simulator for Machine {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.tier_of.len() + self.messages.len() / 3
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let (mut done, mut due) = (0, Vec::new());
        while done < work {
            done += self.step(u64::MAX, &mut due, sums);
        }
        done
    }

    fn warm_up_ratio(&self) -> f64 {
        self.events.now() as f64 / self.warm_up
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        self.record(sums, report);
    }
}
