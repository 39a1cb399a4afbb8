//! What must hold whatever the numbers.

use crate::support::{assert_close, metric, solve};

#[test]
fn many_requests_give_kruskal_and_snirs_wait() {
    for (radix, packets, think) in [(2, 1, 2), (4, 1, 5), (2, 4, 3), (8, 2, 9)] {
        let report = solve(&format!(
            "model=multistage&radix={radix}&request-packets={packets}&reply-packets={packets}&\
             memory-time={packets}&think-time={think}&outstanding=1000000"
        ));
        let (k, m) = (f64::from(radix), f64::from(packets));
        let flow = 1.0 / (f64::from(think) + m - 1.0);
        let expected = 1.0 + (1.0 - 1.0 / k) * m * m * flow / (2.0 * (1.0 - m * flow));
        for stage in ["forward_stage_1", "forward_stage_2", "return_stage_2", "return_stage_1"] {
            assert_close(metric(&report, stage), expected, 1e-5, stage);
        }
    }
}

#[test]
fn an_idle_network_takes_both_paths_and_both_messages() {
    for shape in ["traffic=uniform", "traffic=hot-spot&method=refined", "switch-outputs=3"] {
        let report = solve(&format!(
            "model=multistage&{shape}&think-time=1e9&memory-time=7&\
             request-packets=3&reply-packets=5"
        ));
        assert_close(metric(&report, "latency"), f64::from(2 * 6 + 7 + 3 + 5 - 1), 1e-7, shape);
    }
}

#[test]
fn bit_reversal_crosses_a_baseline_network_without_a_conflict() {
    let at = |wiring| solve(&format!("model=multistage&traffic=bit-reversal&wiring={wiring}"));
    assert_eq!(metric(&at("baseline"), "latency"), 14.0);
    // In an omega network, √N paths share each middle link that is used.
    let omega = at("omega");
    assert_close(metric(&omega, "max_utilization"), 8.0 * metric(&omega, "throughput"), 1e-12, "");
}

#[test]
fn the_shares_add_up_to_the_latency() {
    let report = solve("model=multistage&traffic=hot-spot&request-packets=2&reply-packets=3");
    let total: f64 = report.breakdowns[0].columns[0].values.iter().flatten().sum();
    assert_close(total, metric(&report, "latency"), 1e-12, "shares");
}
