//! Lists of what falls due in the next few steps.

/// Unlike the shared calendar, it is read in every step, and holds nothing beyond its horizon.
pub(super) struct Wheel<T> {
    slots: Vec<Vec<T>>,
}

impl<T: Clone> Wheel<T> {
    /// Nothing may be added more than `horizon` steps ahead.
    pub(super) fn new(horizon: u32) -> Self {
        Self { slots: vec![Vec::new(); (horizon as usize + 1).next_power_of_two()] }
    }

    /// All the lists. Their number is a power of two, and a step's is the remainder by that.
    pub(super) fn slots(&mut self) -> &mut [Vec<T>] {
        &mut self.slots
    }

    /// The list for a step. Whoever reads it must empty it.
    pub(super) fn at(&mut self, step: u64) -> &mut Vec<T> {
        let last = self.slots.len() - 1;
        &mut self.slots[step as usize & last]
    }
}
