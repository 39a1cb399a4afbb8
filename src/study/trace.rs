//! The samples of one curve, and where it needs more.

use crate::plot::Axis;
use crate::report::{Report, Status};
use crate::schema::{InputError, Metric};

/// A straight line may miss a curve by this share of its value, which is about a pixel.
const STRAIGHT: f64 = 3e-3;

/// The knee is drawn to this share of the axis, which is a few pixels.
const KNEE_STEP: f64 = 3e-3;

/// A load that differs from the saturation load by this share is clearly on one side of it.
const BESIDE: f64 = 5e-6;

/// The answer at one x.
#[derive(Clone, Debug, Default)]
pub(super) struct Sample {
    pub(super) x: f64,
    pub(super) status: Status,
    /// One for each of the plan's metrics, or none if the scenario is refused there.
    pub(super) values: Vec<Option<f64>>,
    pub(super) is_between_steps: bool,
}

impl Sample {
    pub(super) fn of(x: f64, report: &Report, keys: &[String]) -> Self {
        let values = keys.iter().map(|key| report.metrics.get(key)).collect();
        Self { x, status: report.status, values, is_between_steps: false }
    }
}

/// What is known of one track.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    /// In order of x.
    pub(super) samples: Vec<Sample>,
    /// The answer at the track's own x.
    pub(super) own: Option<Sample>,
    /// The limits along x, such as the saturation load, once they have been solved for.
    pub(super) limits: Option<Vec<(Metric, f64)>>,
    /// Why the first value of x that was refused does not fit.
    pub(super) refusal: Option<InputError>,
}

impl Trace {
    /// The sample, or else an empty one, whose reason is kept.
    pub(super) fn or_refused(&mut self, x: f64, sample: Result<Sample, InputError>) -> Sample {
        sample.unwrap_or_else(|refusal| {
            self.refusal.get_or_insert(refusal);
            Sample { x, ..Sample::default() }
        })
    }

    pub(super) fn insert(&mut self, sample: Sample) {
        self.samples.insert(self.samples.partition_point(|other| other.x < sample.x), sample);
    }

    pub(super) fn saturation(&self) -> Option<f64> {
        let saturates = |metric: &Metric| metric.boundary.is_some_and(|limit| limit.saturates);
        self.limits.iter().flatten().find(|(metric, _)| saturates(metric)).map(|(_, x)| *x)
    }

    /// Whether the line between the samples on either side of `x` already passes for the curve.
    /// Its error is estimated by the parabolas through those two and each of their neighbours.
    pub(super) fn is_straight_at(&self, x: f64, axis: &Axis) -> bool {
        let next = self.samples.partition_point(|sample| sample.x < x);
        let near = &self.samples[next.saturating_sub(2)..self.samples.len().min(next + 2)];
        if next == 0 || next == self.samples.len() || near.len() < 3 {
            return false;
        }
        let [from, to] = [&self.samples[next - 1], &self.samples[next]];
        if from.status != to.status || near.iter().any(|sample| sample.values.is_empty()) {
            return false;
        }
        let span = (axis.share(x) - axis.share(from.x)) * (axis.share(to.x) - axis.share(x));
        (0..from.values.len()).all(|metric| {
            let slope = |one: &Sample, next: &Sample| {
                let rise = next.values[metric]? - one.values[metric]?;
                Some(rise / (axis.share(next.x) - axis.share(one.x)))
            };
            let error = |three: &[Sample]| {
                let bend = slope(&three[1], &three[2])? - slope(&three[0], &three[1])?;
                Some(span * bend.abs() / (axis.share(three[2].x) - axis.share(three[0].x)))
            };
            match from.values[metric] {
                Some(value) => near
                    .windows(3)
                    .all(|three| error(three).is_some_and(|it| it <= STRAIGHT * value.abs())),
                None => to.values[metric].is_none(),
            }
        })
    }

    /// A point in a step over which the status changes, if that is wider than this share of the
    /// axis. It is just beside the saturation load if that is the cause, and else in the middle.
    pub(super) fn unclear_end(&self, axis: &Axis, widest: f64) -> Option<f64> {
        let (from, to) = self.coarse_step(axis, widest, |from, to| from.status != to.status)?;
        let beside = self
            .saturation()
            .into_iter()
            .flat_map(|limit| [-BESIDE, BESIDE].map(|side| limit * (1.0 + side)));
        beside.chain([from.midpoint(to)]).find(|x| from < *x && *x < to)
    }

    /// The middle of a step in the knee that is too steep to draw as a line.
    pub(super) fn steep_step(&self, axis: &Axis) -> Option<f64> {
        let knee = 0.8 * self.saturation()?;
        let is_steep = |from: &Sample, to: &Sample| match (from.values.first(), to.values.first()) {
            (Some(Some(low)), Some(Some(high))) => from.x > knee && *high > 1.06 * low,
            _ => false,
        };
        self.coarse_step(axis, KNEE_STEP, is_steep).map(|(from, to)| from.midpoint(to))
    }

    fn coarse_step(
        &self,
        axis: &Axis,
        widest: f64,
        is_coarse: impl Fn(&Sample, &Sample) -> bool,
    ) -> Option<(f64, f64)> {
        let is_wide = |pair: &[Sample]| axis.share(pair[1].x) - axis.share(pair[0].x) > widest;
        let pair =
            self.samples.windows(2).find(|pair| is_coarse(&pair[0], &pair[1]) && is_wide(pair))?;
        Some((pair[0].x, pair[1].x))
    }
}
