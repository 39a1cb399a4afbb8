//! Simulated percentiles against closed forms.

use crate::support::{assert_close, metric};
use fabriq::study::Study;
use fabriq::{Report, Scenario, sim};

const PERCENTILES: [(&str, f64); 3] =
    [("latency_p50", 0.5), ("latency_p95", 0.95), ("latency_p99", 0.99)];

fn run(link: &str, seed: u32, effort: f64) -> Report {
    let mut options = sim::Options::default();
    (options.seed, options.effort) = (seed, effort);
    sim::simulate(Study::from_link(link).unwrap().scenario(), &options).unwrap()
}

/// One stage with ample room is an M/M/1 queue, whose latency is exponential with the rate μ − λ.
const MM1: &str = "model=delta&stages=1&buffer=200&load=0.5&service-rate=4";

#[test]
fn an_mm1_queue_has_exponential_percentiles() {
    let report = run(MM1, 1, 0.1);
    for (key, share) in PERCENTILES {
        assert_close(metric(&report, key), -(1.0 - share).ln() / 2.0, 0.015, key);
    }
    let bins = report.latency_distribution.unwrap();
    assert_close(bins.shares[0], 1.0 - (-2.0 * bins.width).exp(), 0.02, "the first bin");
}

#[test]
fn the_intervals_of_percentiles_cover_the_truth() {
    let reports: Vec<Report> = (1..=100).map(|seed| run(MM1, seed, 0.002)).collect();
    for (key, share) in PERCENTILES {
        let exact = -(1.0 - share).ln() / 2.0;
        let covers = |report: &&Report| {
            (metric(report, key) - exact).abs() <= report.intervals.get(key).unwrap()
        };
        // Fewer than 88 of 100 has a chance of 0.15%.
        let covered = reports.iter().filter(covers).count();
        assert!(covered >= 88, "{key} is covered {covered} times");
        assert!(reports[0].intervals.get(key).unwrap() < 0.1 * exact, "{key}");
    }
}

#[test]
fn whole_cycles_stay_whole() {
    // At a light load nearly every worm takes its 8 flits and two links of 3 cycles.
    let keys = "model=wormhole&topology=single-switch&hosts-per-switch=2&message-flits=8&\
                length-distribution=fixed&link-delay=3&load=0.002";
    let report = run(keys, 1, 0.01);
    assert_eq!(PERCENTILES.map(|(key, _)| metric(&report, key)), [14.0; 3]);
}

#[test]
fn every_simulator_has_percentiles_that_agree_with_its_mean() {
    for model in Scenario::models() {
        let report = run(&format!("model={model}"), 1, 0.02);
        let [median, high, highest] = PERCENTILES.map(|(key, _)| metric(&report, key));
        assert!(median <= high && high <= highest, "{model}");
        let mean =
            report.metrics.get("latency").unwrap_or_else(|| metric(&report, "response_time"));
        let bins = report.latency_distribution.unwrap();
        let middle = |bin: usize| bins.start + (bin as f64 + 0.5) * bins.width;
        let binned: f64 =
            bins.shares.iter().enumerate().map(|(bin, share)| share * middle(bin)).sum();
        // The histogram leaves out the last half percent, which holds a few percent of the mean.
        assert!((0.92 * mean..1.02 * mean).contains(&binned), "{model}: {binned} against {mean}");
    }
}

#[test]
fn a_goal_cannot_be_a_percentile() {
    let study =
        Study::from_link("model=wormhole&find=largest&goal=latency-p99&at-most=900").unwrap();
    let refusal = study.goal().unwrap().solve(study.scenario()).unwrap_err();
    assert!(refusal.message.contains("only a simulation"), "{refusal}");
}
