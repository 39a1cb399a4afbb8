//! The equations of docs/models/router.md, in its order and with its numbers.
//!
//! | file | gives | eq |
//! | --- | --- | --- |
//! | [`flows`], [`symmetry`] | the traffic on each channel and each turn | 1 to 3 |
//! | [`zero_load`] | all that the load does not change | 4 to 9 |
//! | [`sharing`] | what packets lose by sharing links and switches | 10 to 14 |
//! | [`holding`] | how long they hold channels | 15 to 18 |
//! | [`waiting`] | how long they wait for channels | 19 to 26 |
//! | [`latency`] | one pass through those three, and their sum | 27 |
//! | [`saturation`] | the saturation load, and what would raise it | 28, 29 |
//!
//! [`analysis`] calls them in turn, and [`fitted`] has their constants. In these files a plain
//! "class" is a [`ChannelClass`](symmetry::ChannelClass): channels that are alike by symmetry.

mod analysis;
#[cfg(test)]
mod fit;
mod fitted;
mod flows;
mod holding;
mod latency;
mod saturation;
mod sharing;
mod symmetry;
mod waiting;
mod zero_load;

pub(super) use analysis::{OperatingPoint, PreparedNetwork};
pub use latency::LatencyParts;
pub(super) use saturation::Remedies;
pub use saturation::Remedy;
pub(super) use zero_load::Equations;
