//! Our own method: finite buffers, fixed paths, and no utilisation above 1.

use super::simulated::{assert_agree, simulate};
use crate::support::{assert_close, metric, solve};
use fabriq::Status;
use fabriq::models::Method;
use fabriq::models::multistage::{Multistage, Traffic, Wiring};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

const REFINED: &str = "model=multistage&method=refined";

#[test]
fn a_full_tree_stalls_the_cold_processors_as_in_simulation() {
    let keys = "method=refined&traffic=hot-spot&memory-time=2&buffer=4";
    for outstanding in [2, 8, 32] {
        let metrics = ["latency", "hot_throughput", "cold_throughput"];
        assert_agree(&format!("{keys}&outstanding={outstanding}"), &metrics, 0.1);
    }
    let cold = |keys| metric(&solve(&format!("model=multistage&{keys}")), "cold_throughput");
    assert!(cold(keys) < 0.25 * cold("method=refined&traffic=hot-spot&memory-time=2"));
}

#[test]
fn finite_buffers_agree_with_simulation() {
    for keys in [
        "buffer=1&outstanding=16",
        "buffer=4&outstanding=32",
        "buffer=2&radix=4&memory-time=4&think-time=3",
        "buffer=3&request-packets=4&reply-packets=4&memory-time=4&outstanding=4",
        "buffer=2&memories-per-link=4&memory-time=8",
        "buffer=4&traffic=hot-spot&hot-spots=5,12&memory-time=2",
        "buffer=2&traffic=bit-reversal",
    ] {
        assert_agree(
            &format!("method=refined&processors=16&{keys}"),
            &["latency", "throughput"],
            0.1,
        );
    }
}

#[test]
fn a_buffer_that_cannot_fill_is_unbounded_and_a_large_one_is_close() {
    let at = |keys: &str| solve(&format!("{REFINED}&memory-time=2&{keys}"));
    assert_eq!(at("buffer=512").metrics, at("").metrics);
    assert_close(metric(&at("buffer=100"), "latency"), metric(&at(""), "latency"), 0.02, "latency");
}

#[test]
fn with_finite_buffers_the_full_network_equals_the_reduced_uniform_one() {
    let matrix = vec![["1"; 8].join(","); 8].join(",,");
    for wiring in ["omega", "baseline", "cube"] {
        let link = format!("{REFINED}&processors=8&buffer=2&memory-time=2&wiring={wiring}");
        let full = solve(&format!("{link}&traffic=matrix&matrix={matrix}"));
        for (name, reduced) in solve(&link).metrics.iter() {
            assert_close(metric(&full, name), reduced, 1e-7, name);
        }
    }
}

/// Busy machines of up to 2^20 processors, with any traffic that needs no matrix.
fn machine_with_buffers(random: &mut Random) -> Multistage {
    use Traffic::{BitReversal, HotSpot, Uniform};
    let mut up_to = |top: f64| (top + 1.0).powf(random.random());
    let mut machine = Multistage::default();
    machine.method = Method::Refined;
    machine.radix = 1 << up_to(3.0) as u32;
    machine.processors = machine.radix.pow(up_to(f64::from(20 / machine.radix.ilog2())) as u32);
    machine.wiring = [Wiring::Omega, Wiring::Baseline, Wiring::Cube][up_to(3.0) as usize - 1];
    machine.traffic = [HotSpot, Uniform, BitReversal][up_to(3.0) as usize - 1];
    machine.hot_fraction = 1.0 / up_to(50.0);
    (machine.buffer, machine.outstanding) = (Some(up_to(16.0) as u32), 2 * up_to(32.0) as u32);
    (machine.memory_time, machine.think_time) = (up_to(12.0) as u32, up_to(4.0).floor());
    (machine.request_packets, machine.reply_packets) = (up_to(8.0) as u32, up_to(8.0) as u32);
    machine
}

#[test]
fn finite_buffers_always_settle_and_keep_littles_law() {
    for seed in 0..400 {
        let machine = machine_with_buffers(&mut Random::seed_from_u64(seed));
        let (solution, what) = (machine.solve().unwrap(), format!("{machine:?}"));
        assert_eq!(solution.status, Status::Ok, "{what}");
        assert!(solution.max_utilization <= 1.0, "{what}");
        let away = solution.latency + 1.0 - f64::from(machine.reply_packets);
        let requests = solution.throughput * (away + solution.processor_residence);
        assert_close(requests, machine.outstanding.into(), 1e-8, &what);
    }
}

#[test]
fn without_thinking_a_permutation_meets_its_bounds() {
    // Bit reversal puts 8 of 64 paths on one link of an omega network. The idle latency is 14.
    for (outstanding, throughput, latency) in [(1, 1.0 / 15.0, 14.0), (8, 1.0 / 8.0, 63.0)] {
        let link = format!("{REFINED}&traffic=bit-reversal&outstanding={outstanding}");
        for (report, tolerance) in [(solve(&link), 1e-12), (simulate(&link), 2e-3)] {
            assert_close(metric(&report, "throughput"), throughput, tolerance, &link);
            assert_close(metric(&report, "latency"), latency, tolerance, &link);
        }
    }
    // No two paths meet, so the requests that do not fit the network wait at their processor.
    let report = solve(&format!("{REFINED}&traffic=neighbor&outstanding=32"));
    assert_eq!(["latency", "throughput"].map(|name| metric(&report, name)), [14.0, 1.0]);
    assert!(report.accuracy["latency"].exact && report.weak_regions.is_empty());
}

#[test]
fn permutations_agree_with_simulation() {
    for keys in [
        "traffic=transpose&think-time=3&outstanding=2",
        "traffic=bit-reversal&wiring=baseline&think-time=4&memory-time=4&outstanding=16",
        "traffic=shuffle&think-time=2&reply-packets=4",
        "traffic=neighbor&wiring=baseline&outstanding=16",
        "traffic=tornado&wiring=baseline&think-time=2&outstanding=4",
    ] {
        assert_agree(
            &format!("method=refined&processors=16&{keys}"),
            &["latency", "throughput"],
            0.05,
        );
    }
}

#[test]
fn only_the_papers_method_passes_a_utilisation_of_1_and_it_says_so() {
    let link = "model=multistage&traffic=hot-spot&memory-time=2";
    let (paper, refined) = (solve(link), solve(&format!("{link}&method=refined")));
    assert!(metric(&paper, "max_utilization") > 1.0 && paper.status == Status::Ok);
    assert!(paper.warnings[0].contains("memory 0, the hot spot above 1"), "{:?}", paper.warnings);
    // Memory 0 serves half a request per cycle, from 32 processors.
    let ceiling = 0.5 / (32.0 * (0.2 + 0.8 / 64.0));
    assert!((0.99 * ceiling..=ceiling).contains(&metric(&refined, "hot_throughput")));
    assert_eq!(refined.warnings, [""; 0]);
}

#[test]
fn the_buffer_can_be_solved_for() {
    let link = format!(
        "{REFINED}&outstanding=32&adjust=buffer&find=smallest&goal=throughput&at-least=0.7"
    );
    let study = fabriq::study::Study::from_link(&link).unwrap();
    let found = study.goal().unwrap().solve(study.scenario()).unwrap().value.unwrap();
    let at =
        |buffer| metric(&solve(&format!("{REFINED}&outstanding=32&buffer={buffer}")), "throughput");
    assert!(at(found) >= 0.7 && at(found - 1.0) < 0.7, "{found}");
}
