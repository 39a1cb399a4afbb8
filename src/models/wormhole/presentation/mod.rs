//! What only presents the model. None of it changes a result.

mod breakdowns;
mod derivation;
pub(super) mod diagram;
pub(super) mod presets;
pub(super) mod weak_regions;
pub(super) mod with_hosts;
