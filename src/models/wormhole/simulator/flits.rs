//! Flits and credits, kept as runs that follow each other cycle by cycle.

use std::collections::VecDeque;

/// So many flits or credits, the first usable from a cycle and each other one a cycle later.
#[derive(Clone, Copy, Debug)]
pub(super) struct Burst {
    pub(super) from: u64,
    pub(super) count: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Bursts(VecDeque<Burst>);

impl Bursts {
    pub(super) fn push(&mut self, burst: Burst) {
        match self.0.back_mut() {
            // They are used in order and one per cycle, so an earlier time would change nothing.
            Some(last) if last.from + last.count >= burst.from => last.count += burst.count,
            _ => self.0.push_back(burst),
        }
    }

    pub(super) fn first(&self) -> Option<Burst> {
        self.0.front().copied()
    }

    /// Uses up `count` of the first burst.
    pub(super) fn take(&mut self, count: u64) {
        match self.0.front_mut() {
            Some(first) if first.count > count => {
                *first = Burst { from: first.from + count, count: first.count - count }
            }
            _ => drop(self.0.pop_front()),
        }
    }
}
