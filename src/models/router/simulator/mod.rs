//! Input-queued routers with virtual channels and credits, cycle by cycle and flit by flit.
//!
//! In each cycle, flits and credits arrive, each host sends a flit, and each router allocates its
//! virtual channels and then its switch. Only the packets at the front of a buffer are looked at.

mod allocator;
pub(super) mod animation;
mod fabric;
mod hosts;
mod injection;
mod network;
mod routers;
mod state;
mod wheel;

pub(super) use network::RouterSimulator;
