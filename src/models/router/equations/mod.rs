//! The model: from routes to the traffic on each channel, and from that to waits and saturation.

mod analysis;
mod bursts;
mod capacity;
mod credits;
mod effort;
mod fitted;
mod flows;
mod holding;
mod kinds;
mod pass;
mod remedies;
mod setting;
mod sharing;
mod symmetry;
mod times;
mod waiting;
mod walker;

pub use analysis::LatencyParts;
pub(super) use analysis::{OperatingPoint, PreparedNetwork};
pub(super) use remedies::Remedies;
pub use remedies::Remedy;
