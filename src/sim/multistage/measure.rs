//! From a multistage simulation's sums to its metrics.

use super::{DONE, FIRST_OWN, Machine, TIME, Traffic};
use crate::models::multistage::metrics;
use crate::report::Report;

impl Machine {
    pub(super) fn record(&self, sums: &[f64], report: &mut Report) {
        let (tiers, processors) = sums[FIRST_OWN..].split_at(self.tiers.len());
        // The latency and the mean throughput of some processors.
        let group = |own: &[f64]| {
            let [requests, time] =
                [0, 1].map(|offset| own.iter().skip(offset).step_by(2).sum::<f64>());
            (time / requests, requests / (sums[TIME] * (own.len() / 2) as f64))
        };
        let (latency, throughput) = group(processors);
        let each = || processors.iter().step_by(2).map(|requests| requests / sums[TIME]);
        let (stages, residence) =
            (self.tiers.len() / 2 - 1, |tier: usize| tiers[tier] / sums[DONE]);
        report.set(&metrics::LATENCY, latency);
        report.set(&metrics::THROUGHPUT, throughput);
        // The cycle on the memory's link is no part of the time at the memory.
        report.set(&metrics::MEMORY_RESIDENCE, residence(stages + 1) + residence(stages + 2) - 1.0);
        report.set(&metrics::PROCESSOR_RESIDENCE, residence(0));
        report.set(&metrics::TOTAL_THROUGHPUT, sums[DONE] / sums[TIME]);
        report.set(&metrics::MIN_THROUGHPUT, each().reduce(f64::min));
        report.set(&metrics::MAX_THROUGHPUT, each().reduce(f64::max));
        if self.model.traffic == Traffic::HotSpot {
            let (hot, cold) = processors.split_at(2 * self.pattern.hot_sources() as usize);
            report.set(&metrics::HOT_LATENCY, group(hot).0);
            report.set(&metrics::HOT_THROUGHPUT, group(hot).1);
            report.set(&metrics::COLD_LATENCY, group(cold).0);
            report.set(&metrics::COLD_THROUGHPUT, group(cold).1);
        }
        for stage in 1..=stages {
            report.set(&metrics::FORWARD_STAGE.of(stage), residence(stage));
        }
        for stage in 1..=stages {
            report.set(&metrics::RETURN_STAGE.of(stage), residence(tiers.len() - stage));
        }
    }
}
