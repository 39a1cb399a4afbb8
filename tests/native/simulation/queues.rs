//! The simulators of the single queue and of the networks of stations, against exact answers.

use super::{simulate, try_simulate};
use crate::support::{assert_close, metric, solve};
use fabriq::{Report, Status};

/// Asserts that a value is within 1.6 half-widths of its interval, which is 3.2 standard errors,
/// and that the interval is narrow enough for that to mean something.
#[track_caller]
fn assert_covers(report: &Report, name: &str, expected: f64) {
    let (value, half) = (metric(report, name), report.intervals.get(name).unwrap());
    let is_covered = (value - expected).abs() <= 1.6 * half + 1e-9 * expected;
    assert!(is_covered && half <= 0.1 * expected, "{name}: {value} ± {half} is not {expected}");
}

fn assert_agrees(link: &str, names: &[&str]) {
    let (simulated, exact) = (simulate(link, 0.01), solve(link));
    for name in names {
        assert_covers(&simulated, name, metric(&exact, name));
    }
}

fn assert_exponential(link: &str, mean: f64) {
    let report = simulate(link, 0.01);
    for (name, tail) in [("latency_p50", 0.5_f64), ("latency_p95", 0.05), ("latency_p99", 0.01)] {
        assert_covers(&report, name, -mean * tail.ln());
    }
}

#[test]
fn the_stay_in_m_m_1_is_exponential() {
    assert_exponential("model=queue&load=0.6&service-time=2", 5.0);
    assert_exponential(
        "model=queueing-network&class1.kind=open&class1.arrival-rate=0.6&stations=1",
        2.5,
    );
}

#[test]
fn a_lone_job_responds_in_one_service() {
    let stations =
        "stations=2&stations.1.kind=delay&stations.1.service-time=5&stations.2.service-time=2";
    assert_exponential(&format!("model=aggregation&population=1&{stations}"), 2.0);
    assert_exponential(&format!("model=queueing-network&class1.population=1&{stations}"), 2.0);
}

/// The histogram leaves out the longest 0.5% of the times, which carry a few percent of the mean.
#[test]
fn the_times_of_cycles_have_the_mean_response_time() {
    let stations = "stations=3&stations.1.kind=delay&stations.2.visits=6.5&stations.3.visits=0.3";
    for link in [
        "model=alice&hit-rate=0.8".to_owned(),
        format!("model=aggregation&population=8&{stations}"),
        format!(
            "model=queueing-network&classes=2&class2.kind=open&class2.arrival-rate=0.02&{stations}"
        ),
    ] {
        let report = simulate(&link, 0.01);
        let histogram = report.latency_distribution.as_ref().unwrap();
        let at = |bin: f64| histogram.start + bin * histogram.width;
        let bins = (0..).zip(&histogram.shares);
        let within: f64 = bins.map(|(bin, share)| share * at(f64::from(bin) + 0.5)).sum();
        let rest = (1.0 - histogram.shares.iter().sum::<f64>()) * at(histogram.shares.len() as f64);
        assert_close(within + rest, metric(&report, "response_time"), 0.005, &link);
    }
}

#[test]
fn each_exact_queue_is_what_its_simulator_gives() {
    let all =
        ["latency", "wait", "queue_length", "utilization", "wait_probability", "empty_probability"];
    for keys in
        ["service-scv=0.3&load=0.6", "service-scv=4&capacity=8", "servers=3&capacity=7&load=0.7"]
    {
        assert_agrees(&format!("model=queue&{keys}"), &all);
    }
    assert_agrees("model=queue&servers=2&capacity=2&service-scv=0", &["blocking", "throughput"]);
    assert_agrees("model=queue&clocked-inputs=4&load=0.6", &all[..4]);
    assert_agrees("model=queue&clocked-inputs=2&service-time=3&load=0.6", &all[..4]);
}

/// In G/M/1 a job waits with the probability σ that solves σ = A*(1 − σ), where S = 1.
#[test]
fn gamma_arrivals_give_the_wait_of_g_m_1() {
    for scv in [0.25_f64, 3.0] {
        let next = |waits: f64, _| (1.0 + (1.0 - waits) * scv / 0.6).powf(-1.0 / scv);
        let waits = (0..1000).fold(0.5, next);
        let report = simulate(&format!("model=queue&load=0.6&arrival-scv={scv}"), 0.01);
        assert_covers(&report, "wait", waits / (1.0 - waits));
    }
}

#[test]
fn a_mixed_network_that_shares_its_servers_has_the_product_form() {
    assert_agrees(
        "model=queueing-network&classes=3&class1.population=3&class2.population=2&class3.kind=open&\
         class3.arrival-rate=0.4&cpu.kind=multi-server&cpu.size=2&cpu.visits=2.5&\
         disk.kind=load-dependent&disk.service-times=0.9,0.5,0.4&demands=2&demands.1.station=cpu&\
         demands.1.class=class2&demands.1.service-time=1.5&demands.2.station=disk&\
         demands.2.class=class3&demands.2.service-time=2&demands.2.visits=0.5",
        &[
            "response_time",
            "class1_throughput",
            "class2_cycle_time",
            "class3_response_time",
            "cpu_utilization",
            "disk_utilization",
            "cpu_class2_jobs",
            "disk_class3_residence",
        ],
    );
}

#[test]
fn overload_ends_as_saturated() {
    for (link, name, expected) in [
        ("model=queue&load=1.2&servers=2", "saturation_load", 1.0),
        (
            "model=queueing-network&classes=2&class2.kind=open&class2.arrival-rate=2.5",
            "saturation_arrival_scale",
            0.8,
        ),
    ] {
        let report = simulate(link, 0.005);
        assert_eq!(report.status, Status::Saturated, "{link}");
        assert_close(metric(&report, name), expected, 0.01, link);
    }
    assert_eq!(
        try_simulate("model=queue&load=0.99", |options| options.effort = 0.2).unwrap().status,
        Status::Ok
    );
}
