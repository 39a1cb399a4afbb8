//! A network that is reduced by its symmetry gives the answers of the full one.

use crate::support::{assert_close, metric, solve};
use fabriq::models::Method;
use fabriq::models::multistage::{Multistage, Solution, Traffic, Wiring};

const WIRINGS: [Wiring; 3] = [Wiring::Omega, Wiring::Baseline, Wiring::Cube];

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

fn memories(machine: &Multistage) -> u32 {
    let stages = machine.processors.ilog(machine.radix);
    machine.switch_outputs.unwrap_or(machine.radix).pow(stages) * machine.memories_per_link
}

/// Solves `machine` as it is, and in full from the `weight` of each processor and memory.
#[track_caller]
fn assert_reduces(machine: &Multistage, weight: impl Fn(u32, u32) -> f64) {
    let row = |from| (0..memories(machine)).map(|to| weight(from, to)).collect();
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
        let memories = f64::from(memories(&machine));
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

#[test]
fn the_full_network_equals_permutations_that_are_not_their_own_inverse() {
    let binary = [(32, 2, 2), (64, 4, 4), (64, 8, 8), (4, 2, 2), (2, 2, 2)];
    let any = [&binary[..], &[(27, 3, 3), (25, 5, 5), (6, 6, 6)]].concat();
    for (traffic, shapes, partner) in [
        (Traffic::BitComplement, &binary[..], (|from, n| n - 1 - from) as fn(u32, u32) -> u32),
        (Traffic::Shuffle, &binary, |from, n| 2 * from % n + u32::from(2 * from >= n)),
        (Traffic::Tornado, &any, |from, n| (from + (n - 1) / 2) % n),
        (Traffic::Neighbor, &any, |from, n| (from + 1) % n),
    ] {
        for mut machine in machines(shapes, traffic) {
            for per_link in [1, 3] {
                machine.memories_per_link = per_link;
                let n = machine.processors;
                assert_reduces(&machine, |from, to| f64::from(to / per_link == partner(from, n)));
            }
        }
    }
}

#[test]
fn the_full_network_equals_any_hot_memories_on_shared_links() {
    let spots: [&[(u32, f64)]; 5] = [
        &[(0, 1.0)],
        &[(3, 1.0)],
        &[(2, 1.0), (3, 1.0)],
        &[(3, 1.0), (0, 1.0), (1, 1.0)],
        &[(1, 5.0), (2, 1.0), (3, 1.0)],
    ];
    for mut machine in machines(SHAPES, Traffic::HotSpot) {
        for (case, spots) in (0..).zip(spots.iter().cycle().take(15)) {
            machine.memories_per_link = 1 + case % 3;
            let hot = case * machine.processors / 14;
            machine.hot_share = f64::from(hot) / f64::from(machine.processors);
            // The last ones lie far apart, and so part ways at an early stage.
            let stride = if case < 8 { 1 } else { (memories(&machine) - 1) / 3 };
            machine.hot_spots = Some(spots.iter().map(|(spot, _)| spot * stride).collect());
            machine.hot_weights = Some(spots.iter().map(|(_, weight)| *weight).collect());
            let total: f64 = spots.iter().map(|(_, weight)| weight).sum();
            assert_reduces(&machine, |from, to| {
                let weight = spots.iter().find(|(spot, _)| spot * stride == to).map(|spot| spot.1);
                if from < hot {
                    0.8 / f64::from(memories(&machine)) + 0.2 * weight.unwrap_or(0.0) / total
                } else {
                    f64::from(weight.is_none())
                }
            });
        }
    }
}

#[test]
fn the_full_network_equals_uniform_traffic_on_shared_links() {
    for mut machine in machines(SHAPES, Traffic::Uniform) {
        machine.memories_per_link = 4;
        assert_reduces(&machine, |_, _| 1.0);
    }
}

#[test]
fn each_processor_has_the_row_that_it_has_in_the_full_network() {
    let table = |link: &str| {
        solve(link).breakdowns.into_iter().find(|table| table.key == "each-processor").unwrap()
    };
    // 11 of 32 processors send half of their requests to memory 5, and half anywhere.
    let weight = |from: u32, to: u32| match (from < 11, to == 5) {
        (true, true) => "33",
        (false, true) => "0",
        _ => "1",
    };
    let row = |from| (0..32).map(|to| weight(from, to)).collect::<Vec<_>>().join(",");
    let matrix = (0..32).map(row).collect::<Vec<_>>().join(",,");
    for wiring in ["omega", "baseline", "cube"] {
        let link = format!("model=multistage&processors=32&wiring={wiring}");
        let hot = format!("{link}&traffic=hot-spot&hot-spots=5&hot-fraction=0.5&hot-share=0.35");
        let (reduced, full) =
            (table(&hot), table(&format!("{link}&traffic=matrix&matrix={matrix}")));
        assert_eq!(reduced.rows[10..12], ["P10, hot", "P11, cold"]);
        assert_eq!((reduced.rows.len(), &full.rows[31][..]), (32, "P31"));
        for (reduced, full) in reduced.columns.iter().zip(&full.columns) {
            for (reduced, full) in reduced.values.iter().zip(&full.values) {
                assert_close(reduced.unwrap(), full.unwrap(), 1e-9, wiring);
            }
        }
        let total: f64 = reduced.columns[1].values.iter().flatten().sum();
        assert_close(total, metric(&solve(&hot), "total_throughput"), 1e-12, wiring);
    }
    let large = table("model=multistage&processors=1024&traffic=hot-spot");
    assert_eq!(large.rows, ["P0 and 511 alike, hot", "P512 and 511 alike, cold"]);
}
