//! The solver settles everywhere in the accepted ranges.

use crate::support::assert_close;
use fabriq::Status;
use fabriq::models::Method;
use fabriq::models::multistage::{Multistage, Traffic, Wiring};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

fn one_of<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len() as u32) as usize]
}

/// A number from 1 to `top`: often an end or a small one.
fn up_to(random: &mut Random, top: f64) -> f64 {
    let power = random.random();
    one_of(random, &[1.0, 1.0, 16_f64.powf(power), 16_f64.powf(power), top.powf(power), top])
}

/// Dense, sparse, nearly free of conflicts, or with weights of every magnitude.
fn matrix(random: &mut Random, rows: u32, columns: u32) -> Vec<Vec<f64>> {
    let (kind, faint) = (random.random_range(0..4_u32), 1.0 / up_to(random, 1e25));
    let mut weight = |row: u32, column: u32| match kind {
        _ if (row, column) == (0, 0) => 1.0,
        0 => random.random(),
        1 => f64::from(random.random_bool(0.15)),
        2 if row % columns == column => 1.0,
        2 => faint * random.random::<f64>(),
        _ => 1e-300_f64.powf(random.random::<f64>().powi(3)),
    };
    (0..rows).map(|row| (0..columns).map(|column| weight(row, column)).collect()).collect()
}

fn machine(random: &mut Random) -> Multistage {
    use Traffic::{BitReversal, HotSpot, Matrix, Shuffle, Transpose, Uniform};
    let mut machine = Multistage::default();
    machine.traffic =
        one_of(random, &[Uniform, HotSpot, Transpose, BitReversal, Shuffle, Matrix, Matrix]);
    machine.wiring = one_of(random, &[Wiring::Omega, Wiring::Baseline, Wiring::Cube]);
    machine.method = one_of(random, &[Method::Paper, Method::Refined]);
    machine.radix = one_of(random, &[2, 2, 4, 16]);
    let largest: u32 = if machine.traffic == Matrix { 32 } else { 1 << 20 };
    let stages = random.random_range(1..=largest.ilog(machine.radix));
    machine.processors = machine.radix.pow(stages);
    if machine.traffic == Transpose && stages % 2 == 1 && machine.radix == 2 {
        machine.processors *= 2;
    }
    if matches!(machine.traffic, Uniform | Matrix) {
        machine.switch_outputs = one_of(random, &[None, None, Some(1), Some(2)]);
    }
    machine.outstanding = up_to(random, 1_048_576.0) as u32;
    machine.think_time = up_to(random, 1e9);
    machine.request_packets = up_to(random, 4096.0) as u32;
    let (reply, memory) = (up_to(random, 4096.0) as u32, up_to(random, 1e6) as u32);
    machine.reply_packets = one_of(random, &[reply, machine.request_packets]);
    machine.memory_time = one_of(random, &[memory, machine.request_packets + 1]);
    machine.hot_fraction = one_of(random, &[0.0, 1e-9, 0.2, 1.0]);
    machine.hot_share = one_of(random, &[0.0, 1e-6, 0.3125, 0.5, 1.0]);
    let stages = machine.processors.ilog(machine.radix);
    let links = machine.switch_outputs.unwrap_or(machine.radix).pow(stages);
    machine.memories_per_link = one_of(random, &[1, 1, 2, 7]).min((1 << 20) / links);
    let memories = links * machine.memories_per_link;
    if memories > 3 && random.random_bool(0.3) {
        machine.hot_spots = Some(vec![1, memories / 2, memories - 1]);
    }
    if machine.traffic == Matrix {
        machine.matrix = Some(matrix(random, machine.processors, memories));
    }
    machine
}

#[test]
fn littles_law_holds_and_no_wait_is_negative() {
    for seed in 0..3000 {
        let machine = machine(&mut Random::seed_from_u64(seed));
        let (solution, what) = (machine.solve().unwrap(), format!("seed {seed}"));
        assert_eq!(solution.status == Status::Ok, solution.max_utilization <= 1.05, "{what}");

        assert!(machine.method == Method::Paper || solution.max_utilization <= 1.0, "{what}");

        let stages = || solution.forward_stages.iter().chain(&solution.return_stages);
        assert!(stages().all(|time| *time >= 1.0), "{what}");
        let reply = f64::from(machine.reply_packets);
        let trip = stages().sum::<f64>() + solution.memory_residence;
        assert_close(solution.latency, trip + reply, 1e-9, &what);

        let sends = |row: &&Vec<f64>| row.iter().any(|weight| *weight > 0.0);
        let senders = machine.matrix.as_ref().map(|rows| rows.iter().filter(sends).count() as u32);
        let requests =
            f64::from(senders.unwrap_or(machine.processors)) * f64::from(machine.outstanding);
        let cycle = trip + 1.0 + solution.processor_residence;
        assert_close(solution.total_throughput * cycle, requests, 1e-9, &what);
    }
}
