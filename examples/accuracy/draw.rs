//! The random choices from which scenarios are made.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// One of two independent sets of scenarios.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Draw {
    /// The only one to look at while choosing a method or the bounds of a weak region.
    Shaping,
    /// The one that docs/accuracy.md reports.
    Reported,
}

/// The source of one scenario's choices.
pub struct Dice {
    pub draw: Draw,
    /// The place of the scenario in its group.
    pub index: usize,
    random: Xoshiro256PlusPlus,
}

impl Dice {
    /// Each scenario has its own seed, so a change to one group leaves all the others alone.
    pub fn new(draw: Draw, group: &str, index: usize) -> Self {
        let name = match draw {
            Draw::Shaping => "shaping",
            Draw::Reported => "reported",
        };
        let random = Xoshiro256PlusPlus::seed_from_u64(hash(&format!("{name} {group} {index}")));
        Self { draw, index, random }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.random_range(0..choices.len() as u32) as usize]
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.random.random::<f64>() < probability
    }

    /// A whole number from `low` to `high`, both included.
    pub fn whole(&mut self, low: u32, high: u32) -> u32 {
        self.random.random_range(low..=high)
    }

    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        rounded(low + (high - low) * self.random.random::<f64>())
    }

    /// A number whose logarithm is uniform.
    pub fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        rounded(low * (high / low).powf(self.random.random()))
    }

    /// A power of `base` from `low` to `high`, as its exponent.
    pub fn exponent(&mut self, base: u32, low: u32, high: u32) -> u32 {
        self.whole((low - 1).ilog(base) + 1, high.ilog(base))
    }
}

/// To three significant digits, which keeps links short.
pub fn rounded(number: f64) -> f64 {
    format!("{number:.2e}").parse().expect("a number reads back")
}

/// FNV-1a. The standard library's hash may change from one release to the next.
pub fn hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}
