//! An event queue: what is due in which cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Events this many cycles ahead go into a ring of lists, and later ones into a heap.
const RING: u64 = 64;

/// Each event is a number, such as that of a queue.
pub(crate) struct EventQueue {
    now: u64,
    near: Vec<Vec<u32>>,
    /// A bit for each list that is not empty.
    occupied: u64,
    far: BinaryHeap<Reverse<(u64, u32)>>,
}

impl EventQueue {
    pub(crate) fn new() -> Self {
        Self { now: 0, near: vec![Vec::new(); RING as usize], occupied: 0, far: BinaryHeap::new() }
    }

    pub(crate) fn now(&self) -> u64 {
        self.now
    }

    /// `cycle` must not be in the past.
    pub(crate) fn add(&mut self, cycle: u64, event: u32) {
        if cycle - self.now < RING {
            self.near[(cycle % RING) as usize].push(event);
            self.occupied |= 1 << (cycle % RING);
        } else {
            self.far.push(Reverse((cycle, event)));
        }
    }

    /// Moves on to the next cycle in which something is due, or to `limit` if that is sooner, and
    /// puts what is due there into `due`. Gives the cycles that have passed.
    pub(crate) fn advance(&mut self, limit: u64, due: &mut Vec<u32>) -> u64 {
        let ahead =
            u64::from(self.occupied.rotate_right((self.now % RING) as u32).trailing_zeros());
        let near = if ahead < RING { self.now + ahead } else { u64::MAX };
        let far = self.far.peek().map_or(u64::MAX, |Reverse((cycle, _))| *cycle);
        let passed = near.min(far).min(limit.max(self.now)) - self.now;
        self.now += passed;
        due.clear();
        std::mem::swap(due, &mut self.near[(self.now % RING) as usize]);
        self.occupied &= !(1 << (self.now % RING));
        while let Some(&Reverse((_, event))) = self.far.peek().filter(|next| next.0.0 == self.now) {
            due.push(event);
            self.far.pop();
        }
        passed
    }
}
