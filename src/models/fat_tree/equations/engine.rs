//! The service-time recursion over classes of channels (Greenberg and Guan 1997, section 2).
//!
//! A blocked worm keeps the channels that it holds, so the service time of a channel includes
//! every wait further on. One pass from ejection back to injection finds them all.
//!
//! ```
//! use fabriq::models::fat_tree::engine::{ChannelClass, Network, Options};
//!
//! // Four processors on one switch: a worm leaves by one of the three other ports.
//! let mut network = Network::default();
//! let eject = network.add(ChannelClass::new("eject", 1.0))?;
//! let inject = network.add(ChannelClass::new("inject", 1.0).exit(eject, 1.0, 3))?;
//!
//! let channels = network.solve(0.5, 16.0, Options::default())?.expect("below saturation");
//! // The ejection channel is M/D/1 with a wait of 8, and two thirds of its worms are rivals.
//! assert!((channels[inject].service - (16.0 + 8.0 * 2.0 / 3.0)).abs() < 1e-12);
//! # Ok::<(), fabriq::InputError>(())
//! ```

pub use super::channel::{Channel, ChannelClass, Options};
pub use super::pass::ChannelNetwork as Network;
