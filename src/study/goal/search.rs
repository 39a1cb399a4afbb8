//! Scanning a parameter, and closing in on the crossings and peaks that the scan finds.

use super::candidates::candidates;
use super::stepwise::Pauses;
use crate::Scenario;
use crate::models::Solver;
use crate::report::Status;
use crate::schema::number::round_to;
use crate::schema::{Metric, Value, Wanted};
use crate::sorting::sort_by;
use crate::study::span::Span;

/// The significant digits of a real answer.
const DIGITS: usize = 7;
/// Metrics that differ by less than this share count as equal.
const TIE: f64 = 1e-11;
/// Halving towards zero never runs out of digits.
const MOST_HALVINGS: usize = 80;
/// The most peaks and troughs of the scan that are refined.
const MOST_TURNS: usize = 8;

/// The metric at one value of the parameter, if the status there is `ok`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    pub(super) x: f64,
    pub(super) y: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Below,
    Within,
    Above,
    Invalid,
}

pub(super) struct Search<'a> {
    scenario: &'a Scenario,
    key: &'a str,
    span: Span<'a>,
    metric: String,
    target: [f64; 2],
    solver: Solver,
    pauses: Pauses,
    candidates: Vec<f64>,
    /// Every probe so far.
    seen: Vec<Probe>,
    /// Whether a value met the target, but outside the model's validity.
    pub(super) has_skipped: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        scenario: &'a Scenario,
        key: &'a str,
        span: Span<'a>,
        metric: &Metric,
        target: [f64; 2],
        pauses: Pauses,
    ) -> Self {
        let mut solver = scenario.solver();
        let limits = scenario.metrics().into_iter().filter(|metric| {
            metric.boundary.is_some_and(|limit| limit.saturates && limit.parameter == key)
        });
        let saturation = limits.map(|metric| [metric.key.to_string()]).find_map(|keys| {
            solver(&scenario.values, Wanted::Only(&keys)).ok()?.metrics.get(&keys[0])
        });
        let candidates = candidates(span, scenario.values.number(key), saturation);
        let metric = metric.key.to_string();
        Self {
            scenario,
            key,
            span,
            metric,
            target,
            solver,
            pauses,
            candidates,
            seen: Vec::new(),
            has_skipped: false,
        }
    }

    /// The largest, or else the smallest, value that meets the target.
    pub(super) async fn outermost(&mut self, is_largest: bool) -> Option<Probe> {
        let mut order = self.candidates.clone();
        if is_largest {
            order.reverse();
        }
        let (mut last, mut before): (Option<Probe>, Option<Probe>) = (None, None);
        let mut turns = 0;
        for x in order {
            let probe = self.probe(x).await;
            let Some(outer) = last.replace(probe) else {
                if self.side(probe) == Side::Within {
                    return Some(probe);
                }
                continue;
            };
            // The target may be met only near a peak or a trough between two probes.
            let towards = if self.side(outer) == Side::Below { 1.0 } else { -1.0 };
            if let Some(before) = before.replace(outer)
                && turns < MOST_TURNS
                && is_turn([before, outer, probe], towards)
            {
                turns += 1;
                let turn = self.climb([before, outer, probe], towards).await;
                if let Some(found) = self.crossing(before, turn).await {
                    return Some(found);
                }
            }
            if let Some(found) = self.crossing(outer, probe).await {
                return Some(found);
            }
        }
        None
    }

    /// The value at which `sign` times the metric is highest: the smallest, where several tie.
    pub(super) async fn best(&mut self, sign: f64) -> Option<Probe> {
        let mut scan = Vec::new();
        for x in self.candidates.clone() {
            scan.push(self.probe(x).await);
        }
        let mut turns: Vec<[Probe; 3]> = (0..scan.len())
            .map(|at| [at.saturating_sub(1), at, (at + 1).min(scan.len() - 1)].map(|at| scan[at]))
            .filter(|[left, middle, right]| {
                let own = self.score(*middle, sign);
                own > f64::MIN && own >= self.score(*left, sign) && own >= self.score(*right, sign)
            })
            .collect();
        sort_by(&mut turns, |one, other| {
            self.score(other[1], sign).total_cmp(&self.score(one[1], sign))
        });
        for turn in turns.into_iter().take(MOST_TURNS) {
            self.climb_by(turn, |search, probe| search.score(probe, sign)).await;
        }
        let top = self.seen.iter().map(|probe| self.score(*probe, sign)).fold(f64::MIN, f64::max);
        let tied = self
            .seen
            .iter()
            .filter(|probe| top > f64::MIN && self.score(**probe, sign) >= top - TIE * top.abs());
        tied.copied().min_by(|one, other| one.x.total_cmp(&other.x))
    }

    /// The probe that missed the target by least.
    pub(super) fn nearest_miss(&self) -> Option<Probe> {
        let [low, high] = self.target;
        let miss = |probe: &Probe| probe.y.map(|y| (low - y).max(y - high));
        let misses = self.seen.iter().filter_map(|probe| Some((miss(probe)?, *probe)));
        misses.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, probe)| probe)
    }

    pub(super) fn is_end_of_range(&self, x: f64) -> bool {
        [self.candidates.first(), self.candidates.last()].contains(&Some(&x))
    }

    async fn probe(&mut self, x: f64) -> Probe {
        // How many probes will refine the scan is not known beforehand.
        self.pauses
            .pause_at((self.seen.len() as f64 / self.candidates.len() as f64).min(0.99))
            .await;
        let keys = std::slice::from_ref(&self.metric);
        let report = self
            .scenario
            .with(self.key, Value::Number(x))
            .and_then(|changed| (self.solver)(&changed.values, Wanted::Only(keys)));
        let value =
            report.ok().and_then(|report| Some((report.metrics.get(&self.metric)?, report.status)));
        let [low, high] = self.target;
        self.has_skipped |= value.is_some_and(|(y, status)| {
            status == Status::OutsideValidity && (low..=high).contains(&y)
        });
        let probe =
            Probe { x, y: value.filter(|(_, status)| *status == Status::Ok).map(|(y, _)| y) };
        self.seen.push(probe);
        probe
    }

    fn side(&self, probe: Probe) -> Side {
        match probe.y {
            None => Side::Invalid,
            Some(y) if y < self.target[0] => Side::Below,
            Some(y) if y > self.target[1] => Side::Above,
            Some(_) => Side::Within,
        }
    }

    fn score(&self, probe: Probe, sign: f64) -> f64 {
        probe.y.filter(|_| self.side(probe) == Side::Within).map_or(f64::MIN, |y| sign * y)
    }

    /// A probe halfway between two others, unless no accepted value lies there.
    async fn between(&mut self, one: Probe, other: Probe) -> Option<Probe> {
        let middle = one.x.midpoint(other.x);
        let x = if self.span.parameter.is_integer() {
            middle.round()
        } else {
            round_to(middle, DIGITS)
        };
        let is_inside = one.x.min(other.x) < x && x < one.x.max(other.x);
        if is_inside && self.span.valid_values().is_none() {
            Some(self.probe(x).await)
        } else {
            None
        }
    }

    /// The value nearest to `outer` that meets the target, on the way to `inner`.
    async fn crossing(&mut self, outer: Probe, inner: Probe) -> Option<Probe> {
        let mut stretches = vec![(outer, inner)];
        let mut halvings = 0;
        while let Some((outer, inner)) = stretches.pop() {
            if self.side(outer) == self.side(inner) {
                continue;
            }
            halvings += 1;
            let middle =
                if halvings < MOST_HALVINGS { self.between(outer, inner).await } else { None };
            match middle {
                Some(middle) => stretches.extend([(middle, inner), (outer, middle)]),
                None if self.side(inner) == Side::Within => return Some(inner),
                None => {}
            }
        }
        None
    }

    async fn climb(&mut self, around: [Probe; 3], sign: f64) -> Probe {
        self.climb_by(around, |_, probe| probe.y.map_or(f64::MIN, |y| sign * y)).await
    }

    /// Halves the steps on both sides of a peak, for as long as there is a value to try.
    async fn climb_by(
        &mut self,
        around: [Probe; 3],
        height: impl Fn(&Self, Probe) -> f64,
    ) -> Probe {
        let [mut left, mut top, mut right] = around;
        for _ in 0..MOST_HALVINGS {
            let halves = [self.between(left, top).await, self.between(top, right).await];
            match halves {
                [None, None] => break,
                [Some(half), _] if height(self, half) > height(self, top) => {
                    (top, right) = (half, top);
                }
                [_, Some(half)] if height(self, half) > height(self, top) => {
                    (left, top) = (top, half);
                }
                [before, after] => (left, right) = (before.unwrap_or(left), after.unwrap_or(right)),
            }
        }
        top
    }
}

/// Whether the middle one of three is clearly the highest, or with a `sign` of −1 the lowest.
fn is_turn(probes: [Probe; 3], sign: f64) -> bool {
    let [Some(left), Some(middle), Some(right)] = probes.map(|probe| probe.y) else { return false };
    let margin = TIE * middle.abs();
    sign * (middle - left) > margin && sign * (middle - right) > margin
}
