//! Sizes, colours and dashes.

use plotters::style::RGBColor;
use serde::{Deserialize, Serialize};

/// Drawing units to a CSS pixel. plotters rounds to whole units, which at 1 makes curves jagged.
pub(crate) const SUBPIXELS: f64 = 12.0;

/// Lengths of ink and gap, in pixels.
pub(crate) const DASHES: [&[f64]; 8] = [
    &[],
    &[7.0, 4.0],
    &[2.0, 3.0],
    &[10.0, 3.0, 2.0, 3.0],
    &[14.0, 4.0],
    &[4.0, 3.0],
    &[9.0, 3.0, 2.0, 3.0, 2.0, 3.0],
    &[2.0, 2.0, 2.0, 7.0],
];

/// How a chart is to be drawn.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Style {
    /// In CSS pixels.
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// Device pixels to a CSS pixel.
    pub(crate) ratio: f64,
    pub(crate) dark: bool,
    /// A figure that stands alone has its own background and legend. The page sets those in HTML.
    pub(crate) standalone: bool,
}

type Rgb = [u8; 3];

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Palette {
    pub(crate) paper: Rgb,
    pub(crate) ink: Rgb,
    pub(crate) muted: Rgb,
    pub(crate) grid: Rgb,
    /// Each has a contrast of 3:1 or more with the paper.
    pub(crate) curves: [Rgb; 8],
}

impl Palette {
    pub(crate) fn of(dark: bool) -> &'static Self {
        if dark { &DARK } else { &LIGHT }
    }

    pub(super) fn curve(&self, index: usize) -> RGBColor {
        colour(self.curves[index % self.curves.len()])
    }
}

pub(super) fn colour([red, green, blue]: Rgb) -> RGBColor {
    RGBColor(red, green, blue)
}

static LIGHT: Palette = Palette {
    paper: [255, 255, 255],
    ink: [27, 34, 48],
    muted: [90, 100, 117],
    grid: [229, 232, 238],
    curves: [
        [36, 92, 214],
        [214, 96, 16],
        [12, 136, 106],
        [176, 58, 160],
        [154, 120, 0],
        [200, 48, 72],
        [16, 134, 178],
        [96, 104, 120],
    ],
};

static DARK: Palette = Palette {
    paper: [23, 28, 38],
    ink: [230, 234, 242],
    muted: [156, 166, 184],
    grid: [43, 51, 66],
    curves: [
        [116, 164, 255],
        [255, 160, 88],
        [72, 204, 164],
        [226, 136, 214],
        [224, 196, 84],
        [255, 124, 140],
        [96, 204, 240],
        [170, 178, 194],
    ],
};
