//! How a simulator tells an animation what moved.

/// Collects the events of a simulator while it is watched, and otherwise costs a test of a flag.
#[derive(Debug)]
pub(crate) struct Observer<Event>(Option<Vec<Event>>);

impl<Event> Observer<Event> {
    pub(crate) const ABSENT: Self = Self(None);
    pub(crate) const WATCHING: Self = Self(Some(Vec::new()));

    pub(crate) fn is_watching(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn tell(&mut self, event: Event) {
        /// Out of line, so that it takes no room in the simulators' inner loops.
        #[cold]
        #[inline(never)]
        fn record<Event>(events: &mut Vec<Event>, event: Event) {
            events.push(event);
        }
        if let Some(events) = &mut self.0 {
            record(events, event);
        }
    }

    /// The events since the last call.
    pub(crate) fn take(&mut self) -> Vec<Event> {
        self.0.as_mut().map(std::mem::take).unwrap_or_default()
    }
}
