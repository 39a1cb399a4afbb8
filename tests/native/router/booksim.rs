//! Against BookSim 2's measurements of 25 configurations.

use super::booksim_rows::measured;
use super::{simulate, solve, solved};
use crate::support::{assert_close, metric};

/// Asserts the mean and the worst of some errors, in percent.
#[track_caller]
fn assert_within(errors: &[(String, f64)], mean: f64, worst: f64) {
    let sizes = || errors.iter().map(|(_, ratio)| 100.0 * (ratio - 1.0).abs());
    assert!(sizes().sum::<f64>() / errors.len() as f64 <= mean, "{errors:#?}");
    assert!(sizes().all(|size| size <= worst), "{errors:#?}");
}

#[test]
fn zero_load_latency_agrees() {
    let all = measured();
    assert_eq!((all.len(), all.iter().filter(|case| case.is_set_aside).count()), (25, 8));
    for case in all {
        let ours = solved(&case.keys, "zero_load_latency");
        assert_close(ours, case.zero_load_latency, 0.015, &case.name);
    }
}

#[test]
fn the_models_latency_and_saturation_agree() {
    let mut latencies = Vec::new();
    for case in measured() {
        for [load, latency] in case.points {
            let report = solve(&format!("{}&load={load}", case.keys));
            latencies
                .push((format!("{} at {load}", case.name), metric(&report, "latency") / latency));
        }
        let limit = solved(&case.keys, "saturation_load");
        assert_close(limit, case.saturation_load, 0.12, &case.name);
    }
    assert_within(&latencies, 3.0, 12.0);
}

/// Short runs, at 60% of saturation. `make accuracy` makes long ones at all three loads.
#[test]
fn the_simulators_latency_agrees() {
    let error = |case: super::booksim_rows::Measured| {
        let [load, latency] = case.points[1];
        let report = simulate(&format!("{}&load={load}", case.keys), 0.02);
        (case.name, metric(&report, "latency") / latency)
    };
    assert_within(&measured().into_iter().map(error).collect::<Vec<_>>(), 1.5, 6.0);
}
