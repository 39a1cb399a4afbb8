use super::{FiniteQueue, Moments, Series};

fn service(scv: f64) -> Moments {
    Moments::with_scv(1.0, scv)
}

#[test]
fn agrees_with_queues_that_were_solved_and_simulated_independently() {
    let mut queue = FiniteQueue::default();
    for (carried, scv, capacity, expected) in [
        (0.5, 1.0, 4, [0.518_790, 0.765_715, 2.245_315]),
        (0.8, 0.0, 3, [0.948_515, 0.800_252, 1.064_617]),
        (0.7, 0.5, 5, [0.732_753, 1.214_065, 3.644_151]),
        (0.6, 3.0, 8, [0.627_162, 2.128_577, 18.007_776]),
    ] {
        let wait = queue.with_carried_rate(carried, service(scv), capacity).wait();
        for (actual, expected) in [queue.offered, wait.mean, wait.second].iter().zip(expected) {
            assert!((actual - expected).abs() < 1e-6, "{actual} is not {expected}");
        }
    }
}

#[test]
fn exponential_service_gives_the_markov_queue() {
    let mut queue = FiniteQueue::default();
    for offered in [1e-3, 0.3, 0.9, 1.0, 2.5_f64] {
        for capacity in [1, 2, 7, 60] {
            // An arrival finds j customers with a probability proportional to r^j, and its wait
            // then has an Erlang distribution.
            let sum = |below: i32, term: fn(f64) -> f64| -> f64 {
                (0..below).map(|j| offered.powi(j) * term(f64::from(j))).sum()
            };
            let (open, all) = (sum(capacity, |_| 1.0), sum(capacity + 1, |_| 1.0));
            let wait = queue.with_offered_rate(offered, service(1.0), capacity as usize).wait();
            for (actual, expected) in [
                (wait.mean, sum(capacity, |j| j) / open),
                (wait.second, sum(capacity, |j| j * (j + 1.0)) / open),
                (queue.admitted(), open / all),
                (queue.at_least(1), 1.0 - 1.0 / all),
            ] {
                assert!((actual - expected).abs() <= 1e-8 * expected, "{offered}, {capacity}");
            }
        }
    }
}

#[test]
fn the_wait_rises_from_nothing_to_that_of_a_full_queue() {
    let mut queue = FiniteQueue::default();
    for scv in [0.0, 1e-9, 0.5, 1.0, 40.0] {
        for capacity in [2, 5, 500] {
            let loads = [0.0, 1e-300, 1e-9, 1e-5, 0.1, 0.9, 0.999, 1.0 - 1e-15, 1.0, 1e6];
            let waits =
                loads.map(|load| queue.with_carried_rate(load, service(scv), capacity).wait());
            assert!(waits.is_sorted_by_key(|wait| wait.mean), "{scv}: {waits:?}");
            assert!(waits.iter().all(|wait| wait.second.is_finite()));
            assert_eq!([waits[0].mean, waits[9].mean], [0.0, capacity as f64 - 1.0]);
        }
    }
}

#[test]
fn long_queues_reach_the_limits_that_theory_gives() {
    let mut queue = FiniteQueue::default();
    for scv in [0.0, 0.4, 0.95, 1.0, 6.0] {
        // Pollaczek and Khinchine's W̄ = ρ(1 + C²)/2(1 − ρ), where the limit is seldom reached.
        let capacity = (1100.0 * (1.0 + scv)) as usize;
        let wait = queue.with_offered_rate(0.99, service(scv), capacity).wait().mean;
        assert!((wait / (49.5 * (1.0 + scv)) - 1.0).abs() < 1e-7, "{scv}: {wait}");
        // At r = 1 the weights level out at 2/(1 + C²), by the renewal theorem.
        let [short, long] =
            [500, 1500].map(|capacity| queue.with_offered_rate(1.0, service(scv), capacity).total);
        assert!(((long - short) * (1.0 + scv) / 2000.0 - 1.0).abs() < 1e-10, "{scv}");
    }
}

#[test]
fn each_queue_of_a_series_carries_what_was_asked() {
    let mut queue = FiniteQueue::default();
    for (carried, scv) in [(0.0, 1.0), (0.2, 0.0), (0.9, 0.8), (0.9999, 0.3), (0.97, 30.0)] {
        for stride in [1, 8] {
            let mut series = Series::default();
            for capacity in (1..200).step_by(stride) {
                let solved =
                    queue.next_in_series(carried, service(scv), capacity, &mut series, 1e-12);
                let error = solved.offered * solved.admitted() - carried;
                assert!(error.abs() < 1e-11, "{carried}, {scv}, {capacity}: {error}");
            }
        }
    }
}
