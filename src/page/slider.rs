//! The values that a slider steps through.

use crate::plot::Axis;
use crate::schema::Values;
use crate::study::parse::ParsedStudy;
use crate::study::span::Span;
use serde::{Deserialize, Serialize};

/// A value of a parameter at which the last solved scenario saturates.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Saturation {
    pub(super) key: String,
    pub(super) value: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Slider {
    /// The position of the last stop. The first is 0.
    pub(super) last: usize,
    /// The stop nearest to the value.
    pub(super) position: usize,
    /// The share of the way along at which the system saturates.
    pub(super) saturation: Option<f64>,
}

/// What decides how far sliders reach, besides their declarations.
#[derive(Clone, Default)]
pub(super) struct Reach<'a> {
    saturation: Option<&'a Saturation>,
    /// The parameter along the chart, and any ends that were chosen for its axis.
    x: String,
    ends: [Option<f64>; 2],
}

impl<'a> Reach<'a> {
    pub(super) fn new(parsed: &ParsedStudy, saturation: Option<&'a Saturation>) -> Self {
        let (scenario, view) = (&parsed.scenario, &parsed.view);
        let x = scenario.values.full_key(view.x.as_deref().unwrap_or(scenario.model.about.x));
        Self { saturation, x: x.unwrap_or_default(), ends: [view.x_min, view.x_max] }
    }
}

pub(super) struct Stops {
    axis: Axis,
    pub(super) values: Vec<f64>,
    saturation: Option<f64>,
}

impl Stops {
    /// The stops never depend on the parameter's own value, or they would shift under a drag.
    pub(super) fn new(values: &Values, key: &str, reach: &Reach) -> Option<Self> {
        let span = Span::of(values, key)?;
        let saturation = reach.saturation.filter(|limit| limit.key == key).map(|limit| limit.value);
        let (usual, (least, most)) = (span.ends(saturation, 1.2), span.range());
        let [from, to] = reach.ends.map(|end| end.filter(|_| reach.x == key));
        let chosen = (from.unwrap_or(usual.0).max(least), to.unwrap_or(usual.1).min(most));
        let (low, high) =
            if chosen.0 < chosen.1 && span.powers().is_none() { chosen } else { usual };
        let axis = span.axis(key, "", None).spanning(low, high);
        let mut stops = if axis.log_base.is_some() || axis.whole {
            span.values(&axis, 128, if axis.log_base.is_some() { 2 } else { 12 })
        } else {
            axis.ticks(200)
        };
        stops.retain(|stop| span.parameter.accepts(*stop) && *stop <= high);
        Some(Self { axis, values: stops, saturation }).filter(|stops| !stops.values.is_empty())
    }

    pub(super) fn nearest(&self, value: f64) -> usize {
        let share = self.axis.share(value.max(self.axis.min));
        let distance = |index: &usize| (self.axis.share(self.values[*index]) - share).abs();
        (0..self.values.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    }

    pub(super) fn slider(&self, value: Option<f64>) -> Slider {
        let saturation = self.saturation.filter(|limit| *limit < self.axis.max);
        Slider {
            last: self.values.len() - 1,
            position: value.map_or(0, |value| self.nearest(value)),
            saturation: saturation.map(|limit| self.axis.share(limit)),
        }
    }
}
