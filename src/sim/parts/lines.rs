//! Many first-in, first-out queues in two arrays.

/// In place of an item: there is none.
pub(in crate::sim) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Line {
    first: u32,
    last: u32,
    length: u32,
}

/// Queues of numbered items, each of which is in one queue at most.
pub(in crate::sim) struct Lines {
    lines: Vec<Line>,
    /// The item behind each item.
    behind: Vec<u32>,
}

impl Lines {
    pub(in crate::sim) fn new(lines: usize, items: usize) -> Self {
        Self {
            lines: vec![Line { first: NONE, last: NONE, length: 0 }; lines],
            behind: vec![NONE; items],
        }
    }

    pub(in crate::sim) fn length(&self, line: u32) -> u32 {
        self.lines[line as usize].length
    }

    pub(in crate::sim) fn first(&self, line: u32) -> Option<u32> {
        let line = &self.lines[line as usize];
        (line.length > 0).then_some(line.first)
    }

    /// Adds an item at the back, and says whether it is alone there.
    pub(in crate::sim) fn push(&mut self, line: u32, item: u32) -> bool {
        let line = &mut self.lines[line as usize];
        if line.length == 0 {
            line.first = item;
        } else {
            self.behind[line.last as usize] = item;
        }
        line.last = item;
        line.length += 1;
        line.length == 1
    }

    pub(in crate::sim) fn pop(&mut self, line: u32) -> Option<u32> {
        let item = self.first(line)?;
        let line = &mut self.lines[line as usize];
        line.first = self.behind[item as usize];
        line.length -= 1;
        Some(item)
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub(in crate::sim) fn items(&self, line: u32) -> impl Iterator<Item = u32> {
        let all = std::iter::successors(self.first(line), |item| {
            self.behind.get(*item as usize).copied()
        });
        all.take(self.length(line) as usize)
    }
}
