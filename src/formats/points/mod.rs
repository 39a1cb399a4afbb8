//! Measured points: from a table, or from what a simulator prints.

mod columns;
pub(super) mod curves;
mod groups;
pub(super) mod logs;
