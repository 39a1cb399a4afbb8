//! What computes: the paper's equations, ours, and the pass over the channels that applies them.

mod channel;
pub mod engine;
pub(super) mod paper;
mod pass;
mod refined;
pub(super) mod topology;
