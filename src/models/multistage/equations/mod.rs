//! What computes the model.
//!
//! [`qnm`] builds the queueing network, and [`paper`] gives the residence time at each of its
//! centres. [`solver`] finds the throughputs, and [`analysis`] averages the result. Our own
//! equations are in [`refined`], and [`method`] chooses between the two.

pub(super) mod analysis;
pub(super) mod method;
mod paper;
pub(super) mod qnm;
mod refined;
mod residence;
mod solver;
mod terms;
mod unequal_lengths;
mod vectors;
pub(super) mod working;
