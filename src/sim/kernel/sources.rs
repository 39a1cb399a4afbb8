//! Poisson sources with a queue each.

use super::random::{Random, exponential};
use rand::RngExt;
use std::collections::VecDeque;

/// At a lower rate per source, the clock would run out of digits before anything was measured.
const LIGHTEST: f64 = 1e-10;
/// The messages per source that are kept alive to measure the saturation load.
const SATURATED_BACKLOG: u64 = 100;
/// With this many messages waiting at each source, the system counts as saturated at once.
pub(crate) const OVERFLOW: f64 = 500.0;
/// The backlog is the number of waiting messages over the number of sources, clamped to this range.
/// Without the lower end, a stable network of two sources could pass [`OVERFLOW`] by chance.
/// Without the upper end, a large one would fill the memory before it did.
const BACKLOG_SOURCES: (usize, usize) = (64, 2048);

pub(crate) struct Sources {
    senders: Vec<u32>,
    /// The running sum of the senders' rates, or nothing if they send alike.
    rate_sums: Vec<f64>,
    /// The cycle in which each waiting message was created, by source.
    queues: Vec<VecDeque<u64>>,
    mean_gap: f64,
    next_birth: f64,
    waiting: u64,
    /// The messages that were created and are not yet delivered.
    alive: u64,
    /// The fixed number of messages in the system once it is saturated. Each delivery then creates
    /// a message, in place of the Poisson arrivals.
    population: Option<u64>,
}

impl Sources {
    /// `senders` are those of the `sources` that create messages, each at `rate` per cycle.
    pub(crate) fn new(
        sources: u32,
        senders: Vec<u32>,
        rate: f64,
        random: &mut Random,
    ) -> Option<Self> {
        let mean_gap = 1.0 / (rate * senders.len() as f64);
        (rate >= LIGHTEST).then(|| Self {
            senders,
            rate_sums: Vec::new(),
            queues: vec![VecDeque::new(); sources as usize],
            mean_gap,
            next_birth: mean_gap * exponential(random),
            waiting: 0,
            alive: 0,
            population: None,
        })
    }

    /// Gives each source a multiple of the rate, if `rates` are given. The senders' mean is 1.
    pub(crate) fn with_rates(mut self, rates: Option<&[f64]>) -> Self {
        if let Some(rates) = rates {
            let mut sum = 0.0;
            for sender in &self.senders {
                sum += rates[*sender as usize];
                self.rate_sums.push(sum);
            }
        }
        self
    }

    fn draw_sender(&self, random: &mut Random) -> u32 {
        self.senders[match self.rate_sums.split_last() {
            None => random.random_range(0..self.senders.len() as u32) as usize,
            Some((total, others)) => {
                let draw = random.random::<f64>() * total;
                others.partition_point(|sum| *sum <= draw)
            }
        }]
    }

    pub(crate) fn senders(&self) -> f64 {
        self.senders.len() as f64
    }

    pub(crate) fn waiting(&self) -> f64 {
        self.waiting as f64
    }

    pub(crate) fn backlog(&self) -> f64 {
        self.waiting as f64 / self.senders.len().clamp(BACKLOG_SOURCES.0, BACKLOG_SOURCES.1) as f64
    }

    pub(crate) fn is_saturated(&self) -> bool {
        self.population.is_some()
    }

    /// The cycle in which the next message is due.
    pub(crate) fn next_cycle(&self) -> u64 {
        match self.population {
            Some(population) if self.alive < population => 0,
            Some(_) => u64::MAX,
            None => self.next_birth as u64,
        }
    }

    /// Queues one more message that is due by cycle `now`, and gives its source.
    pub(crate) fn create(&mut self, now: u64, random: &mut Random) -> Option<u32> {
        if self.next_cycle() > now || (!self.is_saturated() && self.backlog() >= OVERFLOW) {
            return None;
        }
        if self.population.is_none() {
            self.next_birth += self.mean_gap * exponential(random);
        }
        let source = self.draw_sender(random);
        self.add(source, now);
        Some(source)
    }

    /// Queues a message that the caller has timed itself. The caller must stop at [`OVERFLOW`].
    pub(crate) fn add(&mut self, source: u32, now: u64) {
        self.queues[source as usize].push_back(now);
        self.waiting += 1;
        self.alive += 1;
    }

    pub(crate) fn has_waiting(&self, source: u32) -> bool {
        !self.queues[source as usize].is_empty()
    }

    /// Takes the first message of a source, and gives the cycle of its creation.
    pub(crate) fn take(&mut self, source: u32) -> Option<u64> {
        let birth = self.queues[source as usize].pop_front()?;
        self.waiting -= 1;
        Some(birth)
    }

    pub(crate) fn deliver(&mut self) {
        self.alive -= 1;
    }

    /// From now on, each delivery is replaced at a random source. That finds the highest load
    /// that all sources can keep up in proportion, which keeping each of them busy would not.
    pub(crate) fn saturate(&mut self) {
        for queue in &mut self.queues {
            let dropped = queue.len().saturating_sub(SATURATED_BACKLOG as usize) as u64;
            queue.truncate(SATURATED_BACKLOG as usize);
            (self.waiting, self.alive) = (self.waiting - dropped, self.alive - dropped);
        }
        let under_way = self.alive - self.waiting;
        self.population = Some(under_way + SATURATED_BACKLOG * self.senders.len().max(16) as u64);
    }
}
