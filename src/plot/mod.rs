//! Charts as data, and drawing them with plotters on any backend.

mod axis;
mod chart;
mod csv;
mod draw;
mod heat;
mod legend;
mod look;
mod painter;
mod polyline;
mod svg;

pub(crate) use axis::{Axis, nice_above};
pub use chart::{Chart, Curve, Point};
pub(crate) use chart::{Heat, Mark, Stroke};
#[cfg(test)]
pub(crate) use draw::Frame;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use look::{DASHES, Look, Palette};
#[cfg(target_arch = "wasm32")]
pub(crate) use {draw::draw, look::FINE};
