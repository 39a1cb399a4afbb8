//! The delta network.

use crate::cases::check_cases;
use crate::support::{assert_close, assert_refused, metric, solve};
use fabriq::{Scenario, Status};

#[test]
fn reference_cases() {
    check_cases("delta", "solve", Scenario::solve);
}

#[test]
fn one_stage_is_an_mm1l_queue_by_every_method_and_policy() {
    for variant in
        ["", "retry=previous-stage", "method=refined", "method=refined&retry=previous-stage"]
    {
        // Weights 1, 2, 4 and 8: 34/15 are present, and 14/15 are served in a service time.
        let report =
            solve(&format!("model=delta&stages=1&buffer=3&load=2&service-rate=5&{variant}"));
        assert_close(metric(&report, "latency"), 34.0 / 14.0 / 5.0, 1e-12, variant);
        assert_close(metric(&report, "throughput"), 4.0 * 5.0 * 14.0 / 15.0, 1e-12, variant);
    }
}

#[test]
fn endless_buffers_make_a_tandem_of_mm1_queues() {
    for variant in ["method=paper", "method=refined", "method=refined&resubmissions=extra"] {
        for retry in ["source", "previous-stage"] {
            let report =
                solve(&format!("model=delta&buffer=100000&load=0.75&retry={retry}&{variant}"));
            assert_close(metric(&report, "latency"), 3.0 / 0.25, 1e-10, variant);
            assert_close(metric(&report, "acceptance"), 1.0, 1e-12, variant);
        }
    }
}

#[test]
fn the_refined_method_stays_physical_at_the_extremes() {
    for (stages, buffer) in [(1, 1), (2, 100_000), (12, 1), (12, 30), (12, 100_000)] {
        for load in [1e-6, 0.5, 1.0, 1.0 + 1e-12, 3.0, 1000.0] {
            for retry in ["source", "previous-stage"] {
                let link = format!(
                    "model=delta&method=refined&stages={stages}&buffer={buffer}&load={load}&\
                     retry={retry}"
                );
                let report = solve(&link);
                let flow = metric(&report, "acceptance") * load;
                assert!(report.status == Status::Ok && flow > 0.0 && flow <= 1.0 + 1e-12, "{link}");
                assert!(metric(&report, "latency") >= f64::from(stages) * (1.0 - 1e-9), "{link}");
            }
        }
    }
}

#[test]
fn with_resubmissions_on_top_one_stage_is_an_exact_mm1_queue() {
    let report = solve("model=delta&method=refined&stages=1&resubmissions=extra&load=0.95");
    assert_close(metric(&report, "latency"), 20.0, 1e-12, "1/(1 − ρ)");
    assert!(report.accuracy["latency"].exact && report.weak_regions.is_empty());
}

/// Stage 1 is then a Poisson stream of independent attempts, at rate 1, on an M/M/1/L queue.
#[test]
fn two_saturated_stages_pass_on_all_but_one_packet_in_l_plus_one() {
    for retry in ["source", "previous-stage"] {
        for buffer in [1, 2, 9] {
            let link = format!(
                "model=delta&method=refined&stages=2&resubmissions=extra&retry={retry}&\
                 buffer={buffer}"
            );
            let expected = f64::from(buffer) / f64::from(buffer + 1);
            assert_close(metric(&solve(&link), "saturation_load"), expected, 1e-10, &link);
        }
    }
}

#[test]
fn a_negative_throughput_is_flagged_even_inside_a_case() {
    let report = solve("model=delta&radix=2&stages=6&buffer=4&load=2");
    // Stage 1 passes 30/31 of a line, and each of five others is said to lose a fifth.
    assert_close(
        metric(&report, "raw_throughput"),
        64.0 * (30.0 / 31.0 - 1.0),
        1e-12,
        "as printed",
    );
    assert_eq!(
        (report.status, metric(&report, "region"), metric(&report, "throughput")),
        (Status::OutsideValidity, 2.0, 0.0)
    );
}

#[test]
fn sizing_gives_zero_and_a_warning_when_no_buffer_will_do() {
    let report = solve("model=delta&target-latency=2");
    assert_eq!(metric(&report, "min_buffer"), 0.0);
    assert!(report.warnings[0].contains("No buffer up to 1024"));
}

#[test]
fn limits_are_refused_by_name() {
    assert_refused("model=delta&stages=13", "stages", &["1 to 12"]);
    assert_refused("model=delta&tolerance=1", "tolerance", &["below 1"]);
    assert_refused("model=delta&retry=previous", "retry", &["Did you mean previous-stage"]);
}

#[test]
fn the_papers_method_is_not_ok_where_resubmissions_saturate_the_network() {
    // No line carries more than one packet in a service time.
    let overloaded = solve("model=delta&load=2&resubmissions=extra&buffer=30");
    assert_eq!(overloaded.status, fabriq::Status::OutsideValidity);
    assert!(overloaded.warnings[0].contains("saturated"), "{:?}", overloaded.warnings);
    let light = solve("model=delta&load=0.2&resubmissions=extra&buffer=30");
    assert_eq!(light.status, fabriq::Status::Ok);
}

#[test]
fn sizing_with_resubmissions_on_top_gives_the_first_buffer_that_meets_the_target() {
    for keys in ["method=paper", "method=refined", "method=refined&retry=previous-stage"] {
        let link = format!("model=delta&load=0.7&resubmissions=extra&{keys}");
        let meets = |buffer: &u32| {
            let report = solve(&format!("{link}&buffer={buffer}"));
            report.status == fabriq::Status::Ok && metric(&report, "latency") <= 12.0
        };
        let sized = metric(&solve(&format!("{link}&target-latency=12")), "min_buffer");
        assert_eq!(Some(sized as u32), (1..50).find(meets), "{keys}");
    }
}
