//! The clock by which single packets are timed.
//!
//! Means are most precise if time moves on by the mean gap between events. A distribution needs the
//! gaps themselves, which are drawn here from a stream of their own.

use crate::sim::kernel::{Random, exponential};

/// A packet keeps its time of birth in 32 bits that wrap round, so it can be timed for two million
/// service times.
const TICKS_PER_SERVICE: f64 = 2048.0;
const WRAP: f64 = (1_u64 << 32) as f64;

pub(super) struct PacketClock {
    ticks: f64,
    random: Random,
}

impl PacketClock {
    pub(super) fn new(events: &Random) -> Self {
        let mut random = events.clone();
        random.jump();
        Self { ticks: 0.0, random }
    }

    /// Moves on to the next event, where events come at `rate` per service time.
    pub(super) fn advance(&mut self, rate: f64) {
        self.ticks += exponential(&mut self.random) * TICKS_PER_SERVICE / rate;
        if self.ticks >= WRAP {
            self.ticks %= WRAP;
        }
    }

    pub(super) fn now(&self) -> u32 {
        self.ticks as u32
    }

    /// The service times that have passed.
    pub(super) fn since(&self, then: u32) -> f64 {
        f64::from(self.now().wrapping_sub(then).max(1)) / TICKS_PER_SERVICE
    }
}
