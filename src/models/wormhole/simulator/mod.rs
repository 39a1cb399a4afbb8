//! The simulator, exact to the flit.

pub(super) mod animation;
mod flits;
mod network;

pub(super) use network::WormholeSimulator;
