//! What must hold whatever the numbers.

use crate::support::{assert_close, metric, solve};
use fabriq::models::Method;
use fabriq::models::multistage::{Multistage, Solution, Traffic, Wiring};

const WIRINGS: [Wiring; 3] = [Wiring::Omega, Wiring::Baseline, Wiring::Cube];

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
            "model=multistage&{shape}&think-time=1e9&memory-time=7&request-packets=3&reply-packets=5"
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

fn figures(solution: &Solution) -> Vec<f64> {
    let overall = [
        solution.latency,
        solution.throughput,
        solution.min_throughput,
        solution.max_throughput,
        solution.memory_residence,
        solution.processor_residence,
        solution.max_utilization,
    ];
    [&overall[..], &solution.forward_stages, &solution.return_stages].concat()
}

/// Solves `machine` as it is, and in full from the `weight` of each processor and memory.
#[track_caller]
fn assert_reduces(machine: &Multistage, weight: impl Fn(u32, u32) -> f64) {
    let stages = machine.processors.ilog(machine.radix);
    let memories = machine.switch_outputs.unwrap_or(machine.radix).pow(stages);
    let row = |from| (0..memories).map(|to| weight(from, to)).collect();
    let mut full = machine.clone();
    full.traffic = Traffic::Matrix;
    full.matrix = Some((0..machine.processors).map(row).collect());
    let [reduced, full] = [machine, &full].map(|machine| figures(&machine.solve().unwrap()));
    for (reduced, full) in reduced.into_iter().zip(full) {
        assert_close(reduced, full, 1e-9, &format!("{machine:?}"));
    }
}

/// A busy machine of each shape (N, k, s) in each wiring.
fn machines(shapes: &[(u32, u32, u32)], traffic: Traffic) -> Vec<Multistage> {
    let mut all = Vec::new();
    for (&(processors, radix, outputs), method) in
        shapes.iter().zip([Method::Paper, Method::Refined].into_iter().cycle())
    {
        for wiring in WIRINGS {
            let mut machine = Multistage::default();
            (machine.processors, machine.radix) = (processors, radix);
            (machine.switch_outputs, machine.wiring) = (Some(outputs), wiring);
            (machine.request_packets, machine.reply_packets, machine.memory_time) = (2, 3, 4);
            (machine.think_time, machine.traffic, machine.method) = (1.5, traffic, method);
            all.push(machine);
        }
    }
    all
}

const SHAPES: &[(u32, u32, u32)] = &[(32, 2, 2), (27, 3, 3), (16, 4, 2), (8, 2, 3), (5, 5, 5)];

#[test]
fn every_wiring_in_full_equals_the_reduced_uniform_network() {
    for machine in machines(&[SHAPES, &[(8, 2, 1), (256, 2, 2)]].concat(), Traffic::Uniform) {
        assert_reduces(&machine, |_, _| 1.0);
    }
}

#[test]
fn the_full_network_equals_the_reduced_hot_spot() {
    for mut machine in machines(SHAPES, Traffic::HotSpot) {
        let stages = machine.processors.ilog(machine.radix);
        let memories = f64::from(machine.switch_outputs.unwrap().pow(stages));
        for hot in 0..=machine.processors {
            machine.hot_share = f64::from(hot) / f64::from(machine.processors);
            assert_reduces(&machine, |from, to| match (from < hot, to) {
                (true, 0) => 0.2 + 0.8 / memories,
                (true, _) => 0.8 / memories,
                (false, _) => f64::from(to != 0),
            });
        }
    }
}

#[test]
fn the_full_network_equals_the_reduced_permutations() {
    let squares = [(64, 2, 2), (64, 4, 4), (81, 3, 3), (9, 9, 9), (36, 6, 6), (64, 8, 8)];
    for machine in machines(&squares, Traffic::Transpose) {
        let side = machine.processors.isqrt();
        assert_reduces(&machine, |from, to| {
            f64::from((from / side, from % side) == (to % side, to / side))
        });
    }
    for machine in machines(&[(32, 2, 2), (64, 4, 4), (64, 8, 8), (2, 2, 2)], Traffic::BitReversal)
    {
        let bits = machine.processors.ilog2();
        assert_reduces(&machine, |from, to| {
            f64::from((0..bits).all(|bit| from >> bit & 1 == to >> (bits - 1 - bit) & 1))
        });
    }
}
