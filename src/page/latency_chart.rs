//! The chart of a simulated latency's distribution.

use crate::Scenario;
use crate::plot::{Axis, Chart, Curve, Mark, Point, Stroke, nice_above};
use crate::report::LatencyDistribution;
use std::collections::BTreeMap;

/// A column for each bin, and a line at each percentile among the simulated `metrics`.
pub(super) fn latency_chart(
    scenario: &Scenario,
    LatencyDistribution { start, width, shares }: &LatencyDistribution,
    metrics: &BTreeMap<String, f64>,
    colour: usize,
) -> Option<Chart> {
    let mean = scenario.model.timed_metric()?;
    let column =
        |(bin, share): (usize, &f64)| Point::at(start + (bin as f64 + 0.5) * width, 100.0 * share);
    let marks =
        scenario.model.simulated_metrics().into_iter().zip(["50%", "95%", "99%"]).filter_map(
            |(metric, label)| {
                Some(Mark::Limit {
                    x: *metrics.get(&*metric.key)?,
                    label: label.to_owned(),
                    colour: None,
                })
            },
        );
    let peak = 100.0 * shares.iter().copied().fold(0.0, f64::max);
    Some(Chart {
        x: Axis::new(&mean.key, &mean.label, mean.unit)
            .spanning(0.0, start + shares.len() as f64 * width),
        y: Axis::new("share", "Share", "%").spanning(0.0, nice_above(1.1 * peak)),
        curves: vec![Curve {
            name: "Simulation".to_owned(),
            points: shares.iter().enumerate().map(column).collect(),
            stroke: Stroke::Columns,
            colour,
            dash: 0,
        }],
        marks: marks.collect(),
        ..Chart::default()
    })
}
