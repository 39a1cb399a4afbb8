//! The sums that a simulator keeps, by name.
//!
//! A simulator only adds to sums. Batches of them can be added and subtracted without knowing
//! what they mean, which is all that warm-up and confidence intervals need.

use super::histogram::Histogram;
use std::ops::{Index, IndexMut};

/// What a simulator has counted over some stretch of a run.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sums {
    /// The simulated time.
    pub(crate) time: f64,
    /// The messages or services that were completed.
    pub(crate) completed: f64,
    /// The growth in the number of messages that wait at the sources.
    pub(crate) backlog_growth: f64,
    /// The latency of each message or, in a closed network, the response time of each cycle.
    pub(crate) latencies: Histogram,
    /// Those that the simulator declares with [`counters!`].
    own: Vec<f64>,
}

/// The name of one sum: `sums[counters.latency] += 1.0`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counter(usize);

/// The name of a sum for each stage, class or station: `sums[counters.held][class] += 1.0`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CounterArray {
    start: usize,
    length: usize,
}

impl Sums {
    pub(crate) fn declare(&mut self) -> Counter {
        Counter(self.declare_array(1).start)
    }

    pub(crate) fn declare_array(&mut self, length: usize) -> CounterArray {
        let start = self.own.len();
        self.own.resize(start + length, 0.0);
        CounterArray { start, length }
    }

    /// The same counters, all at zero.
    pub(crate) fn zeroed(&self) -> Self {
        Self { own: vec![0.0; self.own.len()], ..Self::default() }
    }

    /// Adds `other` times `factor`, counter by counter. The histogram is no counter.
    pub(super) fn add(&mut self, factor: f64, other: &Self) {
        self.time += factor * other.time;
        self.completed += factor * other.completed;
        self.backlog_growth += factor * other.backlog_growth;
        for (sum, part) in self.own.iter_mut().zip(&other.own) {
            *sum += factor * part;
        }
    }
}

impl Index<Counter> for Sums {
    type Output = f64;

    fn index(&self, Counter(position): Counter) -> &f64 {
        &self.own[position]
    }
}

impl IndexMut<Counter> for Sums {
    fn index_mut(&mut self, Counter(position): Counter) -> &mut f64 {
        &mut self.own[position]
    }
}

impl Index<CounterArray> for Sums {
    type Output = [f64];

    fn index(&self, CounterArray { start, length }: CounterArray) -> &[f64] {
        &self.own[start..start + length]
    }
}

impl IndexMut<CounterArray> for Sums {
    fn index_mut(&mut self, CounterArray { start, length }: CounterArray) -> &mut [f64] {
        &mut self.own[start..start + length]
    }
}

/// Declares a simulator's `Counters`, with `name,` for a [`Counter`] and `name[length],` for a
/// [`CounterArray`]. The lengths are the arguments of `Counters::new`, listed first.
macro_rules! counters {
    (new($($size:ident),*); $($(#[$help:meta])* $name:ident $([$length:expr])?,)+) => {
        struct Counters {
            $($(#[$help])* $name: counters!(@type $($length)?),)+
            declared: $crate::sim::counters::Sums,
        }

        impl Counters {
            fn new($($size: usize),*) -> Self {
                let mut declared = $crate::sim::counters::Sums::default();
                Self { $($name: counters!(@declare declared $($length)?),)+ declared }
            }

            fn zeroed(&self) -> $crate::sim::counters::Sums {
                self.declared.zeroed()
            }
        }
    };
    (@type) => { $crate::sim::counters::Counter };
    (@type $length:expr) => { $crate::sim::counters::CounterArray };
    (@declare $sums:ident) => { $sums.declare() };
    (@declare $sums:ident $length:expr) => { $sums.declare_array($length) };
}

pub(crate) use counters;
