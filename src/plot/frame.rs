//! Where the axes lie on the drawing.

use super::polyline::Point2;
use serde::Serialize;

/// The rectangle inside the axes, in CSS pixels.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Frame {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
}

impl Frame {
    /// The pixel at shares of the way along the two axes.
    pub(super) fn at(&self, (x, y): Point2) -> Point2 {
        (self.left + x * (self.right - self.left), self.bottom - y * (self.bottom - self.top))
    }
}
