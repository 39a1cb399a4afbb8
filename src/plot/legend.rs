//! The legend of a figure that stands alone.

use super::painter::{Painter, text_width};
use super::style::colour;
use super::{Chart, Stroke};
use crate::report::Status;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

const ROW: f64 = 19.0;
const MARGIN: f64 = 14.0;
const SAMPLE: f64 = 30.0;

impl Chart {
    /// How to read what the curves' names do not explain.
    pub(crate) fn keys(&self) -> Vec<&str> {
        let keys = match self.heat {
            Some(_) => [
                (Status::Saturated, "Hatched: saturated"),
                (Status::OutsideValidity, "Dotted: outside the model's validity"),
            ]
            .to_vec(),
            None => vec![(Status::OutsideValidity, "Thin and pale: outside the model's validity")],
        };
        keys.into_iter()
            .filter(|(status, _)| self.has_status(*status))
            .map(|(_, key)| key)
            .chain(self.remarks.iter().map(String::as_str))
            .collect()
    }
}

/// Draws the legend along the top, wrapping it, and gives its height.
pub(super) fn draw<B: DrawingBackend>(
    painter: &Painter<B>,
    chart: &Chart,
) -> Result<f64, DrawingAreaErrorKind<B::ErrorType>> {
    let (mut left, mut middle) = (MARGIN, MARGIN);
    let mut place = |width: f64| {
        if left > MARGIN && left + width > painter.style.width {
            (left, middle) = (MARGIN, middle + ROW);
        }
        left += width + MARGIN;
        (left - width - MARGIN, middle)
    };
    for curve in chart.curves.iter().filter(|_| chart.heat.is_none()) {
        let name = &curve.name;
        let (x, y) = place(SAMPLE + 6.0 + text_width(name));
        let ink = painter.palette.curve(curve.colour);
        match curve.stroke {
            Stroke::Line => {
                painter.line(&[(x, y), (x + SAMPLE, y)], ink.into(), 2.2, curve.dash)?;
            }
            _ => painter.marker((x + SAMPLE / 2.0, y), curve)?,
        }
        painter.text(name, (x + SAMPLE + 6.0, y), HPos::Left, colour(painter.palette.ink))?;
    }
    for key in chart.keys() {
        painter.text(key, place(text_width(key)), HPos::Left, colour(painter.palette.muted))?;
    }
    Ok(middle + ROW / 2.0)
}
