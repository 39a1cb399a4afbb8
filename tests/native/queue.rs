//! One queue.

use crate::cases::check_cases;
use crate::support::{assert_close, assert_refused, metric, solve};
use fabriq::{Report, Scenario, Status};

fn queue(keys: &str) -> Report {
    solve(&format!("model=queue&{keys}"))
}

#[test]
fn reference_cases() {
    check_cases("queues", "solve", Scenario::solve);
}

/// A service that is a hair from exponential takes the path of M/G/1/K.
#[test]
fn the_embedded_chain_keeps_rare_blocking_and_survives_overload() {
    for (load, places) in [(0.1_f64, 60), (0.8, 8), (1.5, 700), (1000.0, 50), (1e-9, 3)] {
        let full = (1.0 - 1.0 / load) / (1.0 - load.powi(-places - 1));
        let keys = format!("load={load}&capacity={places}");
        for method in ["best", "two-moment"] {
            let general = queue(&format!("{keys}&service-scv=0.999999999999&method={method}"));
            assert_close(metric(&general, "blocking"), full, 1e-8, &keys);
            assert_close(metric(&general, "wait"), metric(&queue(&keys), "wait"), 1e-8, &keys);
        }
    }
}

/// With two places, a departure leaves the queue empty if no job came during its service.
#[test]
fn two_places_have_a_closed_form() {
    for (load, scv) in [(0.7_f64, 0.0_f64), (0.7, 4.0), (1000.0, 0.0), (30.0, 100.0)] {
        let none = if scv == 0.0 { (-load).exp() } else { (1.0 + load * scv).powf(-1.0 / scv) };
        let report = queue(&format!("load={load}&service-scv={scv}&capacity=2"));
        assert_close(metric(&report, "blocking"), 1.0 - 1.0 / (none + load), 1e-12, "blocking");
    }
}

#[test]
fn a_loss_system_needs_only_the_mean_service() {
    let report = queue("load=1&servers=2&capacity=2&service-scv=7");
    // Erlang's B formula, with a = 2.
    assert_close(metric(&report, "blocking"), 2.0 / 5.0, 1e-14, "blocking");
    assert_eq!([metric(&report, "wait_p99"), metric(&report, "latency")], [0.0, 1.0]);
}

#[test]
fn distributions_add_up_and_have_the_mean_of_the_formulas() {
    for keys in
        ["servers=40", "service-scv=0", "service-scv=5&load=0.9", "servers=3&capacity=9&load=2"]
    {
        let report = queue(keys);
        let distribution = &report.distributions["queue"];
        let mean = (0..).zip(distribution).map(|(jobs, chance)| f64::from(jobs) * chance).sum();
        assert_close(distribution.iter().sum(), 1.0, 1e-12, keys);
        assert_close(mean, metric(&report, "queue_length"), 1e-10, keys);
    }
    assert_eq!(queue("load=0.9999").distributions["queue"].len(), 5000);
}

#[test]
fn ample_room_gives_the_percentiles_of_none_at_all() {
    let [ample, unbounded] = ["&capacity=5012", ""].map(|room| queue(&format!("servers=12{room}")));
    assert_close(metric(&ample, "wait_p99"), metric(&unbounded, "wait_p99"), 1e-9, "p99");
}

/// Erlang's own sum is sound for waits of a few services, and Kingman's limit holds near full load.
#[test]
fn constant_service_has_erlangs_percentiles() {
    for load in [0.06_f64, 0.3, 0.7, 0.85] {
        let wait = metric(&queue(&format!("service-scv=0&load={load}")), "wait_p95");
        let term = |count: i32| {
            let mean = load * (f64::from(count) - wait);
            (1..=count).map(|factor| mean / f64::from(factor)).product::<f64>() * (-mean).exp()
        };
        assert_close((1.0 - load) * (0..=wait as i32).map(term).sum::<f64>(), 0.95, 1e-9, "share");
    }
    let heavy = queue("service-scv=0&load=0.9999999");
    assert_close(metric(&heavy, "wait_p99"), metric(&heavy, "wait") * 100_f64.ln(), 1e-6, "p99");
}

#[test]
fn a_report_says_what_is_exact() {
    let is_exact = |keys| queue(keys).accuracy["latency"].exact;
    assert!(
        ["service-scv=3", "service-scv=3&capacity=4", "clocked-inputs=2"].into_iter().all(is_exact)
    );
    assert!(!is_exact("servers=2&service-scv=3") && !is_exact("arrival-scv=2"));
    assert!(!is_exact("service-scv=3&capacity=4&method=two-moment"));
    let other = queue("servers=2&capacity=4&service-scv=3");
    assert_eq!(other.status, Status::OutsideValidity);
    assert_eq!(metric(&other, "wait"), metric(&queue("servers=2&capacity=4"), "wait"));
    assert_eq!(metric(&queue("arrival-scv=0&service-scv=0&load=0.99"), "wait"), 0.0);
}

#[test]
fn sizes_that_do_not_fit_are_refused() {
    for (keys, key, word) in [
        ("servers=4&capacity=3", "capacity", "at least servers"),
        ("capacity=5002", "capacity", "5001"),
        ("clocked-inputs=2&service-time=1.5", "service_time", "whole number"),
        ("clocked-inputs=2&servers=2", "servers", "clocked_inputs"),
        ("clocked-inputs=2&capacity=2", "capacity", "clocked_inputs"),
    ] {
        assert_refused(&format!("model=queue&{keys}"), key, &[word]);
    }
    assert!(queue("clocked-inputs=2&service-scv=3").warnings[0].contains("no effect"));
}
