//! Confidence intervals by batch means.

use super::counters::Sums;
use crate::report::Metrics;

/// With this many batches, neighbours are joined, so that batches grow with the run.
const MOST: usize = 48;

/// The sums of a run, split into batches of about equal work.
pub(super) struct Batches {
    whole: Vec<Sums>,
    pub(super) open: Sums,
    /// The work in one batch.
    span: u64,
    open_work: u64,
}

impl Batches {
    pub(super) fn new(zeroed: Sums, span: u64) -> Self {
        Self { whole: Vec::new(), open: zeroed, span, open_work: 0 }
    }

    pub(super) fn count(&self) -> usize {
        self.whole.len()
    }

    /// The work that would complete the open batch.
    pub(super) fn work_left(&self) -> u64 {
        self.span - self.open_work
    }

    /// Counts work that went into the open batch, and says whether that completed it.
    pub(super) fn add_work(&mut self, work: u64) -> bool {
        self.open_work += work;
        if self.open_work < self.span {
            return false;
        }
        let fresh = self.open.zeroed();
        self.whole.push(std::mem::replace(&mut self.open, fresh));
        self.open_work = 0;
        if self.whole.len() == MOST {
            self.whole = self.whole.chunks(2).map(joined).collect();
            self.span *= 2;
        }
        true
    }

    /// The batches that are left once the first `share` of them is dropped as warm-up.
    pub(super) fn after(&self, share: f64) -> &[Sums] {
        &self.whole[(share * self.whole.len() as f64).ceil() as usize..]
    }
}

fn joined(batches: &[Sums]) -> Sums {
    let mut sums = total(batches);
    for batch in batches {
        sums.latencies.merge(&batch.latencies);
    }
    sums
}

/// The sum of each counter.
pub(super) fn total(batches: &[Sums]) -> Sums {
    let mut sums = batches.first().map(Sums::zeroed).unwrap_or_default();
    for batch in batches {
        sums.add(1.0, batch);
    }
    sums
}

/// The metrics of the batches together, and the half-width of each one's 95% interval.
///
/// Most metrics are ratios of sums, so their variance is taken by the jackknife: from the
/// values v_i without each batch in turn, it is Σ(v_i − v̄)²·(n − 1)/n. For a plain mean, that is
/// the usual formula of batch means.
pub(super) fn estimate(batches: &[Sums], measure: impl Fn(&Sums) -> Metrics) -> [Metrics; 2] {
    if batches.len() < 4 {
        return Default::default();
    }
    let sums = total(batches);
    let without = |batch: &Sums| {
        let mut rest = sums.clone();
        rest.add(-1.0, batch);
        measure(&rest)
    };
    let (metrics, others): (_, Vec<Metrics>) =
        (measure(&sums), batches.iter().map(without).collect());
    let (count, mut intervals) = (batches.len() as f64, Metrics::default());
    for (name, _) in metrics.iter() {
        let value = |other: &Metrics| other.get(name).unwrap_or(f64::NAN);
        let values: Vec<f64> = others.iter().map(value).collect();
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        intervals.set(name, student(count - 1.0) * (squares * (count - 1.0) / count).sqrt());
    }
    [metrics, intervals]
}

/// The 97.5% point of Student's t, by its series in 1/ν (Abramowitz and Stegun, 26.7.5).
pub(super) fn student(freedom: f64) -> f64 {
    [1.5895, 2.5558, 2.8225, 2.3723, 1.959_964]
        .into_iter()
        .fold(0.0, |sum, term| sum / freedom + term)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_mean_gets_students_interval() {
        let batches = [1.0, 2.0, 3.0, 4.0, 5.0].map(|value| {
            let mut sums = Sums::default();
            (sums.time, sums.completed) = (value, 1.0);
            sums
        });
        let [metrics, intervals] = estimate(&batches, |sums| {
            let mut metrics = Metrics::default();
            metrics.set("mean", sums.time / sums.completed);
            metrics
        });
        assert_eq!(metrics.get("mean"), Some(3.0));
        // Tables give t = 2.776 for four degrees of freedom, and s²/n is 1/2.
        assert!((intervals.get("mean").unwrap() - 2.776 * 0.5_f64.sqrt()).abs() < 1e-3);
    }
}
