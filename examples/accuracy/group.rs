//! A family of scenarios whose errors are summed up together.

use crate::draw::Dice;

pub struct Group {
    /// What the command line calls it. It also seeds the draw.
    pub name: &'static str,
    pub title: &'static str,
    pub model: &'static str,
    /// For a model without `method`, one empty name.
    pub methods: &'static [&'static str],
    /// The ranges from which it is drawn, in words.
    pub covers: &'static str,
    /// The metric that stands for latency.
    pub latency: &'static str,
    /// The work budget of each simulation, or 0 if it needs none.
    pub effort: f64,
    pub scenario: fn(&mut Dice) -> Drawn,
}

pub const PAPER_AND_REFINED: &[&str] = &["paper", "refined"];

/// The keys of a link, without `model` and `method`.
pub enum Drawn {
    /// A system that cannot saturate. Its capacity is its throughput.
    Complete(String),
    /// The same, where the default method is exact and so takes the place of a simulation.
    Solvable(String),
    /// An open network without its `load`, which will be a share of the simulated saturation load.
    WithoutLoad(String),
}
