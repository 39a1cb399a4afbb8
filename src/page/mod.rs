//! What the page shows and does, as plain data, so that it can be tested without a browser.
//!
//! The page holds a [`Draft`](crate::Draft) and lays out what these functions make of it.

// Natively only the tests are compiled in, and they do not call all that the page does.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

pub(crate) mod answer;
pub(crate) mod carry;
pub(crate) mod describe;
mod detail;
pub(crate) mod edit;
pub(crate) mod export;
pub(crate) mod field;
pub(crate) mod form;
#[cfg(test)]
mod generated;
mod grid;
#[cfg(test)]
mod grid_tests;
mod latency_chart;
pub(crate) mod readout;
mod rows;
pub(crate) mod session;
pub(crate) mod simulation_overlay;
mod slider;
#[cfg(test)]
mod tests;

#[cfg(test)]
mod picture_tests;
#[cfg(test)]
mod wording_tests;
