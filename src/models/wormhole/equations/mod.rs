//! What computes: [`paper`] has the published equations, and [`refined`] ours.

mod analysis;
mod paper;
mod pass;
mod refined;
mod state;
mod symmetry;

pub(super) use analysis::{OperatingPoint, PreparedNetwork};
pub(super) use state::LinkState;
pub(super) use symmetry::LinkClass;
