//! Charts as data, and drawing them with plotters on any backend.

mod axis;
mod caption;
mod chart;
mod csv;
mod curves;
mod draw;
mod frame;
mod heat;
mod legend;
mod marks;
mod painter;
mod polyline;
mod style;
mod svg;

pub(crate) use axis::{Axis, nice_above};
pub use chart::{Chart, Curve, Point};
pub(crate) use chart::{Heat, Mark, Stroke};
#[cfg(test)]
pub(crate) use frame::Frame;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use style::{DASHES, Palette, Style};
#[cfg(target_arch = "wasm32")]
pub(crate) use {draw::draw, style::SUBPIXELS};
