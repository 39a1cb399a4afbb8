//! An axis: its range, its ticks, and where a value lies along it.

use crate::schema::number::{exact, readable, round_to};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Axis {
    /// The parameter or metric, as a link or a CSV heading names it.
    pub(crate) key: String,
    pub(crate) label: String,
    pub(crate) unit: String,
    pub(crate) min: f64,
    pub(crate) max: f64,
    /// On a log axis, the factor between ticks.
    pub(crate) log_base: Option<f64>,
    /// Whether only integers occur.
    pub(crate) whole: bool,
    /// If there are any, position i stands for the i-th name, from the top down.
    pub(crate) names: Vec<String>,
    /// Another unit in which its values are shown, and the factor that gives it. They are kept in
    /// `unit`, as the form and the link have them.
    pub(crate) shown_in: Option<(f64, String)>,
}

impl Axis {
    pub(crate) fn new(key: &str, label: &str, unit: &str) -> Self {
        let (key, label, unit) = (key.to_owned(), label.to_owned(), unit.to_owned());
        Self { key, label, unit, max: 1.0, ..Self::default() }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn named(label: &str, names: Vec<String>) -> Self {
        let max = names.len().max(1) as f64 - 0.5;
        Self { min: -0.5, max, names, whole: true, ..Self::new(label, label, "") }
    }

    /// Sets a range that is finite, ordered and wider than a point, whatever is asked for.
    /// plotters loops for ever or misplaces points on any other.
    pub(crate) fn spanning(mut self, min: f64, max: f64) -> Self {
        let tame =
            |end: f64, instead| if end.is_nan() { instead } else { end.clamp(-1e300, 1e300) };
        let (min, max) = (tame(min, 0.0), tame(max, 1.0));
        (self.min, self.max) = (min.min(max), min.max(max));
        if self.log_base.is_some() {
            self.max = if self.max > 1e-290 { self.max } else { 1.0 };
            self.min = if self.min > 0.0 { self.min.max(1e-300) } else { self.max / 1000.0 };
        }
        if self.max - self.min <= 1e-9 * self.max.abs().max(1e-290) {
            let margin = if self.max.abs() < 1e-290 { 1.0 } else { self.max.abs() / 2.0 };
            self.min -= if self.min == 0.0 { 0.0 } else { margin };
            self.max += margin;
        }
        self
    }

    /// The axis as a reader sees it, in the unit that it is shown in.
    pub(crate) fn as_shown(&self) -> Self {
        let Some((factor, unit)) = &self.shown_in else { return self.clone() };
        let (min, max) = (self.min * factor, self.max * factor);
        Self { min, max, unit: unit.clone(), shown_in: None, ..self.clone() }
    }

    /// A value for a reader, in the unit that the axis is shown in.
    pub(crate) fn readable(&self, value: f64) -> String {
        readable(self.shown_in.as_ref().map_or(value, |(factor, _)| value * factor))
    }

    /// The label with its unit.
    pub(crate) fn title(&self) -> String {
        match self.shown_in.as_ref().map_or(&self.unit, |(_, unit)| unit).as_str() {
            "" => self.label.clone(),
            unit => format!("{} ({unit})", self.label),
        }
    }

    /// Where a value lies: 0 at the start and 1 at the end. Not finite if it has no place.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let share = match self.log_base {
            Some(_) => (value.ln() - self.min.ln()) / (self.max.ln() - self.min.ln()),
            None => (value - self.min) / (self.max - self.min),
        };
        if self.names.is_empty() { share } else { 1.0 - share }
    }

    /// The value at a share of the way along a numeric axis.
    pub(crate) fn value_at(&self, share: f64) -> f64 {
        match self.log_base {
            Some(_) => (self.min.ln() + share * (self.max.ln() - self.min.ln())).exp(),
            None => self.min + share * (self.max - self.min),
        }
    }

    pub(crate) fn holds(&self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }

    /// Round values along the axis, about `most` of them at most.
    pub(crate) fn ticks(&self, most: usize) -> Vec<f64> {
        let most = most.max(2);
        if !self.names.is_empty() {
            return (0..self.names.len()).map(|index| index as f64).collect();
        }
        let logarithmic = self.log_base.map(|base| self.log_ticks(base, most));
        logarithmic.filter(|ticks| ticks.len() >= 2).unwrap_or_else(|| {
            let step = round_step((self.max - self.min) / most as f64);
            let step = if self.whole { step.max(1.0) } else { step };
            let first = (self.min / step - 1e-9).ceil();
            (0..=most)
                .map(|index| round_to((first + index as f64) * step, 12) + 0.0)
                .filter(|tick| self.holds(*tick))
                .collect()
        })
    }

    fn log_ticks(&self, base: f64, most: usize) -> Vec<f64> {
        let (low, high) = (self.min.log(base).floor() as i32, self.max.log(base).ceil() as i32);
        let ticks = |multiples: &[f64]| -> Vec<f64> {
            (low..=high)
                .flat_map(|power| multiples.iter().map(move |m| round_to(m * base.powi(power), 12)))
                .filter(|tick| self.holds(*tick))
                .collect()
        };
        let finer = ticks(&[1.0, 2.0, 5.0]);
        if base == 10.0 && finer.len() <= most {
            return finer;
        }
        let powers = ticks(&[1.0]);
        let stride = powers.len().div_ceil(most).max(1);
        powers.into_iter().step_by(stride).collect()
    }

    pub(crate) fn tick_label(&self, tick: f64) -> String {
        const LONGEST: usize = 22;
        match self.names.get(tick as usize) {
            Some(name) if name.chars().count() > LONGEST => {
                name.chars().take(LONGEST - 1).chain(['…']).collect()
            }
            Some(name) => name.clone(),
            None if tick != 0.0 && !(1e-4..1e7).contains(&tick.abs()) => format!("{tick:e}"),
            None => exact(tick),
        }
    }
}

/// The least of 1, 2 or 5 times a power of ten that reaches `value`.
fn round_step(value: f64) -> f64 {
    least_multiple(value, &[1.0, 2.0, 5.0])
}

/// A round number a little above `value`, for the end of an axis.
pub(crate) fn nice_above(value: f64) -> f64 {
    least_multiple(value, &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0])
}

fn least_multiple(value: f64, multiples: &[f64]) -> f64 {
    if !(value.is_normal() && value > 0.0) {
        return 0.0;
    }
    let decade = 10_f64.powf(value.log10().floor());
    let multiple = multiples.iter().find(|multiple| *multiple * decade >= value * (1.0 - 1e-9));
    round_to(multiple.unwrap_or(&10.0) * decade, 2)
}

/// An axis with its ticks chosen, as a coordinate for plotters.
///
/// plotters' own log coordinate drops tiny ticks and has none within a decade.
pub(super) struct TickedAxis<'a> {
    pub(super) axis: &'a Axis,
    pub(super) ticks: Vec<f64>,
}

impl Ranged for TickedAxis<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.axis.share(*value).clamp(0.0, 1.0) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.axis.min..self.axis.max
    }
}

impl ValueFormatter<f64> for TickedAxis<'_> {
    fn format_ext(&self, value: &f64) -> String {
        self.axis.tick_label(*value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(log_base: Option<f64>, min: f64, max: f64) -> Axis {
        Axis { log_base, ..Axis::default() }.spanning(min, max)
    }

    #[test]
    fn any_range_becomes_drawable() {
        let ends = [f64::NAN, f64::NEG_INFINITY, -3.0, 0.0, 5e-324, 1e-20, 7.0, f64::INFINITY];
        for base in [None, Some(10.0), Some(2.0)] {
            for (min, max) in ends.iter().flat_map(|min| ends.map(|max| (*min, max))) {
                let axis = axis(base, min, max);
                assert_eq!((axis.share(axis.min), axis.share(axis.max)), (0.0, 1.0), "{axis:?}");
                assert!((1..=9).contains(&axis.ticks(8).len()), "{axis:?}");
            }
        }
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(axis(None, 0.0, 0.05).ticks(6), [0.0, 0.01, 0.02, 0.03, 0.04, 0.05]);
        assert_eq!(axis(Some(4.0), 4.0, 1024.0).ticks(6), [4.0, 16.0, 64.0, 256.0, 1024.0]);
        assert_eq!(axis(Some(10.0), 1e-20, 1e-18).ticks(3), [1e-20, 1e-19, 1e-18]);
        assert_eq!(axis(Some(10.0), 22.0, 28.0).ticks(3), [22.0, 24.0, 26.0, 28.0]);
    }
}
