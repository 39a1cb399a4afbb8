//! What a chart shows, apart from how it is drawn.

use super::Axis;
use crate::report::Status;
use serde::{Deserialize, Serialize};

/// Curves, or a heat map, over labelled axes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Chart {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    /// In a heat map, one for each row.
    pub(crate) curves: Vec<Curve>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) heat: Option<Heat>,
    pub(crate) notes: Vec<String>,
    /// Words for the end of the legend.
    pub(crate) remarks: Vec<String>,
    /// Whether points were left out because they were slow to solve.
    pub(crate) is_coarse: bool,
    /// Paragraphs to go under an exported figure, and the address that opens it.
    pub(crate) caption: Vec<String>,
    pub(crate) link: Option<String>,
}

/// A metric against a parameter.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Curve {
    /// What sets it apart from the other curves.
    pub name: String,
    /// In order of x.
    pub points: Vec<Point>,
    pub(crate) stroke: Stroke,
    /// A position in the palette.
    pub(crate) colour: usize,
    /// A position in the list of dash patterns, so that colour is never the only cue.
    pub(crate) dash: usize,
}

/// One answer along a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Point {
    /// The value of the parameter.
    pub x: f64,
    /// The value of the metric, where it has one.
    pub y: Option<f64>,
    /// The status of the scenario there.
    pub status: Status,
    /// Half the width of the error bar of a measured or simulated point.
    pub error: Option<f64>,
    /// Whether it is only there to find where the curve ends.
    pub(crate) is_between_steps: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Stroke {
    #[default]
    Line,
    /// Hollow markers with error bars, whose shape goes by the dash.
    Simulated,
    /// Diamonds with error bars.
    Measured,
    /// Upright bars at even steps.
    Columns,
    /// Level bars side by side. A point's x is a position among the y axis's names.
    Bars,
    /// Level bars end to end.
    StackedBars,
}

/// A point of interest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Mark {
    /// The scenario on the form.
    Current { x: f64, y: Option<f64>, colour: usize },
    /// Where a curve saturates or, with no colour, where the equations start or stop holding.
    Limit { x: f64, label: String, colour: Option<usize> },
    /// The highest point of a curve.
    Peak { x: f64, y: f64, colour: usize },
}

/// What makes a chart a heat map: its curves are rows, and their values are colours.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Heat {
    /// Where each curve lies on the y axis.
    pub(crate) rows: Vec<f64>,
    pub(crate) colour: Axis,
}

impl Chart {
    /// The curves or, in a heat map, the rows.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// What was left off the chart, and why.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn has_bars(&self) -> bool {
        !self.y.names.is_empty()
    }

    /// The axes on which a point's x and y lie, which for bars and heat maps are not x and y.
    pub(crate) fn point_axes(&self) -> (&Axis, &Axis) {
        match &self.heat {
            Some(heat) => (&self.x, &heat.colour),
            None if self.has_bars() => (&self.y, &self.x),
            None => (&self.x, &self.y),
        }
    }

    pub(crate) fn has_status(&self, status: Status) -> bool {
        self.curves.iter().flat_map(|curve| &curve.points).any(|point| point.status == status)
    }
}

impl Curve {
    /// The corners of its points' marker, for a radius of 1. A circle has none.
    pub(crate) fn marker(&self) -> &'static [[f64; 2]] {
        const SHAPES: [&[[f64; 2]]; 4] = [
            &[],
            &[[-0.95, -0.95], [0.95, -0.95], [0.95, 0.95], [-0.95, 0.95]],
            &[[0.0, -1.5], [1.35, 0.9], [-1.35, 0.9]],
            &[[0.0, 1.5], [1.35, -0.9], [-1.35, -0.9]],
        ];
        match self.stroke {
            Stroke::Measured => &[[-1.35, 0.0], [0.0, -1.35], [1.35, 0.0], [0.0, 1.35]],
            _ => SHAPES[self.dash % SHAPES.len()],
        }
    }
}

impl Point {
    pub(crate) fn at(x: f64, y: impl Into<Option<f64>>) -> Self {
        Self { x, y: y.into(), ..Self::default() }
    }
}
