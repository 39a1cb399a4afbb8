//! What only presents the model: nothing here changes a result.

pub(super) mod breakdowns;
pub(super) mod derivation;
pub(super) mod diagram;
mod line_flows;
mod paper_tables;
pub(super) mod presets;
mod route;
pub(super) mod warnings;
pub(super) mod weak_regions;
