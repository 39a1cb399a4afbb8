//! The data structures and random variates that the simulators share.

mod event_queue;
mod fifo_pool;
mod random;
mod random_set;
mod route;
mod sources;

pub(crate) use event_queue::EventQueue;
pub(crate) use fifo_pool::{FifoPool, NONE};
pub(crate) use random::{Random, exponential, gamma, geometric};
pub(crate) use random_set::RandomSet;
pub(crate) use route::{Route, Trip};
pub(crate) use sources::{OVERFLOW, Sources};
