//! The values at which a search first looks.

use crate::schema::number::round_to;
use crate::sorting::sort_by;
use crate::study::span::Span;

/// So many whole numbers are tried one by one.
const EVERY_UP_TO: f64 = 512.0;
const EVEN_STEPS: u32 = 64;
/// The step from one value to the next, where a range spans many powers of ten.
const WHOLE_FACTOR: f64 = 1.1;
const REAL_FACTOR: f64 = 1.6;
/// The first value of the geometric steps, in a range that reaches down to zero.
const TINY: f64 = 1e-9;

/// Accepted values in rising order, closest together over the usual stretch, below `saturation`
/// and around the parameter's `own` value.
pub(super) fn candidates(span: Span, own: Option<f64>, saturation: Option<f64>) -> Vec<f64> {
    if let Some(values) = span.valid_values() {
        return values;
    }
    let (low, high) = span.range();
    let by_factors = |from: f64, factor: f64| {
        std::iter::successors(Some(from), move |x| Some(x * factor)).take_while(|x| *x < high)
    };
    let evenly = |(from, to): (f64, f64)| {
        (0..=EVEN_STEPS)
            .map(move |step| from + (to - from) * f64::from(step) / f64::from(EVEN_STEPS))
    };
    let mut values = vec![low, high];
    if span.parameter.is_integer() {
        let dense = high.min(low + EVERY_UP_TO);
        values.extend((low as u32..=dense as u32).map(f64::from));
        values.extend(by_factors(dense.max(1.0), WHOLE_FACTOR).map(f64::round));
    } else {
        let stretches =
            [Some(span.ends(None, 1.0)), saturation.map(|x| (low, x)), own.map(|x| (low, 2.0 * x))];
        let inner = stretches.into_iter().flatten().flat_map(evenly);
        values.extend(inner.chain(by_factors(low.max(TINY), REAL_FACTOR)).map(|x| round_to(x, 6)));
    }
    values.extend(own);
    values.retain(|x| span.parameter.accepts(*x) && *x <= high);
    sort_by(&mut values, f64::total_cmp);
    values.dedup();
    values
}
