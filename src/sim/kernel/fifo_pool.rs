//! Many first-in, first-out queues in two arrays.

/// In place of an item: there is none.
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Fifo {
    first: u32,
    last: u32,
    length: u32,
}

/// Queues of numbered items, each of which is in one queue at most.
pub(crate) struct FifoPool {
    queues: Vec<Fifo>,
    /// The item behind each item.
    behind: Vec<u32>,
}

impl FifoPool {
    pub(crate) fn new(queues: usize, items: usize) -> Self {
        Self {
            queues: vec![Fifo { first: NONE, last: NONE, length: 0 }; queues],
            behind: vec![NONE; items],
        }
    }

    pub(crate) fn length(&self, queue: u32) -> u32 {
        self.queues[queue as usize].length
    }

    pub(crate) fn first(&self, queue: u32) -> Option<u32> {
        let queue = &self.queues[queue as usize];
        (queue.length > 0).then_some(queue.first)
    }

    /// Adds an item at the back, and says whether it is alone there.
    pub(crate) fn push(&mut self, queue: u32, item: u32) -> bool {
        let queue = &mut self.queues[queue as usize];
        if queue.length == 0 {
            queue.first = item;
        } else {
            self.behind[queue.last as usize] = item;
        }
        queue.last = item;
        queue.length += 1;
        queue.length == 1
    }

    pub(crate) fn pop(&mut self, queue: u32) -> Option<u32> {
        let item = self.first(queue)?;
        let queue = &mut self.queues[queue as usize];
        queue.first = self.behind[item as usize];
        queue.length -= 1;
        Some(item)
    }

    pub(crate) fn items(&self, queue: u32) -> impl Iterator<Item = u32> {
        let all = std::iter::successors(self.first(queue), |item| {
            self.behind.get(*item as usize).copied()
        });
        all.take(self.length(queue) as usize)
    }
}
