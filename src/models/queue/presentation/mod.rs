//! What only presents the model. Nothing here changes a result.

pub(super) mod breakdowns;
pub(super) mod derivation;
pub(super) mod diagram;
pub(super) mod notation;
pub(super) mod presets;
pub(super) mod weak_regions;
