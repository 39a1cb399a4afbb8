//! What only presents the model: nothing here changes a result.

pub(super) mod breakdowns;
pub(super) mod derivation;
pub(super) mod diagram;
mod paper_tables;
pub(super) mod presets;
pub(super) mod warnings;
pub(super) mod weak_regions;
