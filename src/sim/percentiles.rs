//! The percentiles and the distribution of a simulated latency.

use super::batches::student;
use super::counters::Sums;
use super::histogram::Histogram;
use crate::report::{LatencyDistribution, Report};
use crate::schema::Metric;

/// The key, the name and the share of each percentile.
const PERCENTILES: [(&str, &str, f64); 3] = [
    ("latency_p50", "Median", 0.5),
    ("latency_p95", "95th percentile", 0.95),
    ("latency_p99", "99th percentile", 0.99),
];
const BINS: f64 = 48.0;

/// The percentiles of the time whose mean is `mean`.
pub(crate) fn metrics(mean: &Metric) -> Vec<Metric> {
    let help = "A percentile of the latency or, in a closed network, of the response time. Only a \
                simulation gives it.";
    let metric = |(key, name, _): (&'static str, &str, f64)| Metric {
        label: format!("{name} {}", mean.label.to_lowercase()).into(),
        simulated_only: true,
        ..Metric::new(key, "", mean.unit, help)
    };
    PERCENTILES.map(metric).into()
}

/// Adds the percentiles of the batches' latencies, their intervals and the distribution.
///
/// The interval of a percentile q is Woodruff's (1952): the share of latencies up to q is a ratio
/// of sums, with an interval by batch means, and the quantiles at that interval's ends bound q.
pub(super) fn record(batches: &[Sums], report: &mut Report) {
    let mut all = Histogram::default();
    for batch in batches {
        all.merge(&batch.latencies);
    }
    let (samples, count) = (all.count(), batches.len() as f64);
    if samples == 0.0 || batches.len() < 4 {
        return;
    }
    for (key, _, share) in PERCENTILES {
        let value = all.quantile(share);
        let reached = all.count_up_to(value) / samples;
        let residual =
            |batch: &Sums| batch.latencies.count_up_to(value) - reached * batch.latencies.count();
        let squares: f64 = batches.iter().map(residual).map(|residual| residual * residual).sum();
        let half = student(count - 1.0) * (squares * count / (count - 1.0)).sqrt() / samples;
        report.metrics.set(key, value);
        report
            .intervals
            .set(key, (all.quantile(share + half) - value).max(value - all.quantile(share - half)));
    }
    report.latency_distribution = Some(distribution(&all));
}

fn distribution(all: &Histogram) -> LatencyDistribution {
    let (low, high) = (all.quantile(0.0), all.quantile(0.995));
    // Each bin of whole cycles must hold as many of them as the next, or the bins would ripple.
    let (start, width) = if all.is_whole() {
        (low.round() - 0.5, ((high - low) / BINS).ceil().max(1.0))
    } else {
        let width = ((high - low) / BINS).max(high / 200.0).max(f64::MIN_POSITIVE);
        (low - 1e-9 * width, width)
    };
    let (samples, bins) = (all.count(), ((high - start) / width).ceil().max(1.0) as u32);
    let up_to = |edge: u32| all.count_up_to(start + f64::from(edge) * width) / samples;
    LatencyDistribution {
        start,
        width,
        shares: (0..bins).map(|bin| up_to(bin + 1) - up_to(bin)).collect(),
    }
}
