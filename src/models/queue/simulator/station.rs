//! The arrivals, the queue and the servers.

use crate::models::queue::parameters::Queue;
use crate::schema::InputError;
use crate::schema::number::exact;
use crate::sim::kernel::{Random, exponential, gamma};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

pub(super) struct Arrival {
    /// The time since the arrival before.
    pub(super) gap: f64,
    /// The part of that time with no job present.
    pub(super) empty: f64,
    /// None, if the job is lost.
    pub(super) stay: Option<Stay>,
}

pub(super) struct Stay {
    pub(super) wait: f64,
    pub(super) service: f64,
}

pub(super) struct Station {
    queue: Queue,
    /// The time since the station was last empty, which stays small and so keeps its digits.
    now: f64,
    /// When each busy server will have done all its work. Positive doubles sort like their bits.
    busy_until: BinaryHeap<Reverse<u64>>,
    /// The latest of those times.
    empty_from: f64,
    /// When each waiting job will start.
    starts: VecDeque<f64>,
    /// On a clock, the input that sent last.
    input: f64,
    random: Random,
}

impl Station {
    pub(super) fn new(queue: &Queue, random: Random) -> Result<Self, InputError> {
        let most = queue.clocked_inputs.map(|inputs| f64::from(inputs) * queue.service_time);
        if let Some(most) = most.filter(|most| queue.load > *most).map(exact) {
            let message = format!(
                "This load cannot be simulated, since an input sends at most one job in a cycle. \
                 Lower load to {most}."
            );
            return Err(InputError::at("load", message).offer(most));
        }
        Ok(Self {
            queue: queue.clone(),
            now: 0.0,
            busy_until: BinaryHeap::new(),
            empty_from: 0.0,
            starts: VecDeque::new(),
            input: 0.0,
            random,
        })
    }

    pub(super) fn waiting(&self) -> usize {
        self.starts.len()
    }

    pub(super) fn service_time(&mut self) -> f64 {
        let scv = if self.queue.clocked_inputs.is_some() { 0.0 } else { self.queue.service_scv };
        self.queue.service_time * gamma(scv, &mut self.random)
    }

    fn gap(&mut self) -> f64 {
        let Queue { load, service_time, arrival_scv, .. } = self.queue;
        let Some(inputs) = self.queue.clocked_inputs.map(f64::from) else {
            return service_time / self.queue.offered() * gamma(arrival_scv, &mut self.random);
        };
        // Each input has one trial in each cycle, and those that fail are skipped at once.
        let chance = load / (inputs * service_time);
        let failures = libm::floor(exponential(&mut self.random) / -libm::log1p(-chance));
        let trial = self.input + 1.0 + failures;
        self.input = trial % inputs;
        (trial - self.input) / inputs
    }

    pub(super) fn next_arrival(&mut self) -> Arrival {
        let gap = self.gap();
        self.now += gap;
        let empty = (self.now - self.empty_from).clamp(0.0, gap);
        while self.busy_until.peek().is_some_and(|until| f64::from_bits(until.0) <= self.now) {
            self.busy_until.pop();
        }
        while self.starts.front().is_some_and(|start| *start <= self.now) {
            self.starts.pop_front();
        }
        if self.busy_until.is_empty() {
            (self.now, self.empty_from) = (0.0, 0.0);
        }
        let present = self.busy_until.len() + self.starts.len();
        let has_room = self.queue.capacity.is_none_or(|places| present < places as usize);
        Arrival { gap, empty, stay: has_room.then(|| self.admit()) }
    }

    fn admit(&mut self) -> Stay {
        let mut start = self.now;
        if self.busy_until.len() == self.queue.servers as usize {
            let Reverse(first_free) = self.busy_until.pop().expect("there is at least one server");
            start = f64::from_bits(first_free);
            self.starts.push_back(start);
        }
        let service = self.service_time();
        self.busy_until.push(Reverse((start + service).to_bits()));
        self.empty_from = self.empty_from.max(start + service);
        Stay { wait: start - self.now, service }
    }
}
