//! Questions asked of a scenario.

pub mod goal;
