//! From a multistage simulation's sums to its metrics.

use super::{Machine, Sums, Traffic};
use crate::models::multistage::metrics;
use crate::report::Report;
use std::ops::Range;

impl Machine {
    pub(super) fn record(&self, sums: &Sums, report: &mut Report) {
        let [tiers, requests, latencies] =
            [self.counters.residence, self.counters.requests, self.counters.latency]
                .map(|counter| &sums[counter]);
        // The latency and the mean throughput of some processors.
        let group = |processors: Range<usize>| {
            let [completed, time] =
                [requests, latencies].map(|each| each[processors.clone()].iter().sum::<f64>());
            (time / completed, completed / (sums.time * processors.len() as f64))
        };
        let (latency, throughput) = group(0..requests.len());
        let each = || requests.iter().map(|completed| completed / sums.time);
        let (stages, residence) =
            (self.tiers.len() / 2 - 1, |tier: usize| tiers[tier] / sums.completed);
        report.set(&metrics::LATENCY, latency);
        report.set(&metrics::THROUGHPUT, throughput);
        // The cycle on the memory's link is no part of the time at the memory.
        report.set(&metrics::MEMORY_RESIDENCE, residence(stages + 1) + residence(stages + 2) - 1.0);
        report.set(&metrics::PROCESSOR_RESIDENCE, residence(0));
        report.set(&metrics::TOTAL_THROUGHPUT, sums.completed / sums.time);
        report.set(&metrics::MIN_THROUGHPUT, each().reduce(f64::min));
        report.set(&metrics::MAX_THROUGHPUT, each().reduce(f64::max));
        if self.model.traffic == Traffic::HotSpot {
            let hot = self.pattern.hot_sources() as usize;
            let (hot, cold) = (group(0..hot), group(hot..requests.len()));
            report.set(&metrics::HOT_LATENCY, hot.0);
            report.set(&metrics::HOT_THROUGHPUT, hot.1);
            report.set(&metrics::COLD_LATENCY, cold.0);
            report.set(&metrics::COLD_THROUGHPUT, cold.1);
        }
        for stage in 1..=stages {
            report.set(&metrics::FORWARD_STAGE.of(stage), residence(stage));
        }
        for stage in 1..=stages {
            report.set(&metrics::RETURN_STAGE.of(stage), residence(tiers.len() - stage));
        }
    }
}
