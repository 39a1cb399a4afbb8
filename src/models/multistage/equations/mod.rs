//! What computes the model.
//!
//! [`qnm`] builds the queueing network, [`paper`] and [`refined`] give the residence time at each
//! of its centres, [`solver`] finds the throughputs, and [`analysis`] averages the result.

pub(super) mod analysis;
mod paper;
pub(super) mod qnm;
mod refined;
pub(super) mod residence;
pub(super) mod solver;
mod terms;
mod unequal_lengths;
