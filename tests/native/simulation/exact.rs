//! Systems whose answers are known exactly.

use super::{simulate, try_simulate};
use crate::support::{assert_close, metric, solve};

/// A slotted M/D/1 queue at load ρ waits ρM/(2(1 − ρ)), and so does any M/G/1 with E[S²]/E[S] for
/// M.
const EXACT: [(&str, &str, f64); 4] = [
    ("model=hypercube&processors=2&load=0.5", "latency", 8.0 + 18.0),
    (
        "model=wormhole&topology=single-switch&hosts-per-switch=2&message-flits=8&load=0.5",
        "latency",
        7.5 + 28.0,
    ),
    ("model=delta&stages=1&radix=2&buffer=3&load=2", "latency", 34.0 / 14.0),
    (
        r#"model=aggregation&population=6&stations=[{"kind":"multiple","size":4,"service_time":2}]"#,
        "throughput",
        4.0 / 3.0,
    ),
];

#[test]
fn intervals_cover_the_exact_answer_about_95_times_in_100() {
    let mut covered = 0;
    for (link, name, exact) in EXACT {
        for seed in 0..100 {
            let report = try_simulate(link, |options| {
                (options.seed, options.precision, options.effort) = (seed, 0.01, 0.02);
            })
            .unwrap();
            covered += u32::from(
                (metric(&report, name) - exact).abs() <= report.intervals.get(name).unwrap(),
            );
        }
    }
    // Three standard deviations around 380 of 400.
    assert!((367..=393).contains(&covered), "{covered} of 400");
}

#[test]
fn a_lone_message_takes_the_idle_time() {
    for (link, idle) in [
        // 2n + S + a + b − 1, on paths that never meet.
        (
            "model=multistage&processors=8&wiring=baseline&traffic=bit-reversal&outstanding=1&\
             memory-time=5&request-packets=2&reply-packets=3",
            15.0,
        ),
        (
            "model=multistage&processors=2&traffic=matrix&matrix=0,1,,0,0&outstanding=1&buffer=1",
            4.0,
        ),
        // Worms shorter than their route: M + D − 1.
        ("model=hypercube&processors=2&message-flits=1&load=1e-9", 3.0),
        // Three links of delay 3 and 8 flits, which stall 2 cycles for the credits of a buffer of
        // 4.
        (
            "model=wormhole&topology=mesh&side=2&dimensions=1&hosts-per-switch=1&\
             length-distribution=fixed&message-flits=8&link-delay=3&buffer=4&load=1e-8",
            19.0,
        ),
    ] {
        assert_close(metric(&simulate(link, 0.005), "latency"), idle, 1e-5, link);
    }
}

#[test]
fn product_form_networks_agree_with_the_refined_method() {
    let stations = r#"[{"kind":"vbis","size":3,"agents":2},{"kind":"multi-server","size":2,"visits":0.5},{"kind":"load-dependent","service_times":[0.2,0.5]},{"kind":"delay"}]"#;
    for link in [
        format!("model=aggregation&population=6&stations={stations}"),
        "model=alice&load-sharing=optimal&agents=2&hit-rate=0.7".into(),
    ] {
        let (exact, simulated) = (solve(&format!("{link}&method=refined")), simulate(&link, 0.002));
        for (name, value) in exact.metrics.iter().filter(|(_, value)| *value > 0.05) {
            assert_close(metric(&simulated, name), value, 0.015, name);
        }
    }
}

#[test]
fn every_wiring_and_switch_shape_delivers_what_one_memory_can() {
    for wiring in ["omega", "baseline", "cube"] {
        let report = simulate(
            &format!(
                "model=multistage&processors=9&radix=3&switch-outputs=1&memory-time=4&\
                 wiring={wiring}"
            ),
            0.005,
        );
        assert_close(metric(&report, "total_throughput"), 0.25, 1e-3, wiring);
    }
}
