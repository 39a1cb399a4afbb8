//! What only presents the model. None of it changes a result.

pub(super) mod bottleneck;
mod breakdowns;
mod derivation;
pub(super) mod diagram;
pub(super) mod presets;
pub(super) mod weak_regions;
