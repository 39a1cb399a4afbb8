//! The banks' equations against independent methods.

use super::aggregate::{component_distribution, rates};
use crate::models::Method;
use crate::models::aggregation::network::Bank;
use crate::models::aggregation::parameters::{Kind, Station};

/// Every way to put jobs on the components, with its weight.
fn placements(station: &Bank, method: Method, jobs: u32) -> Vec<(Vec<u32>, f64)> {
    let weight = |held: u32| {
        let Some(agents) = station.agents.map(f64::from) else { return 1.0 };
        let order = |k: f64| if method == Method::Paper { k + 1.0 } else { 1.0 };
        (0..held).map(f64::from).map(|k| (agents - k).max(0.0) / order(k)).product::<f64>()
    };
    let digits = |code: u32| {
        (0..station.size).map(|at| code / (jobs + 1).pow(at) % (jobs + 1)).collect::<Vec<_>>()
    };
    (0..(jobs + 1).pow(station.size))
        .map(digits)
        .filter(|held| held.iter().sum::<u32>() == jobs)
        .map(|held| (held.clone(), held.into_iter().map(weight).product()))
        .collect()
}

#[test]
fn the_recurrences_equal_enumeration() {
    for (size, agents) in
        (1..=4).flat_map(|size| [None, Some(1), Some(2), Some(3)].map(|agents| (size, agents)))
    {
        let bank = if agents.is_some() { Kind::Vbis } else { Kind::Multiple };
        let kinds = [(bank, None), (Kind::Crossbar, Some(3))];
        for (method, (kind, outputs)) in
            [Method::Paper, Method::Refined].into_iter().flat_map(|m| kinds.map(|k| (m, k)))
        {
            let station =
                Bank::new(&Station { kind, size, agents, outputs, ..Station::default() }, 0);
            for jobs in 1..=agents.map_or(7, |agents| size * agents) {
                let all = placements(&station, method, jobs);
                let mean = |value: &dyn Fn(&[u32]) -> f64| {
                    all.iter().map(|(held, weight)| weight * value(held)).sum::<f64>()
                        / all.iter().map(|(_, weight)| weight).sum::<f64>()
                };
                let expected = mean(&|held| {
                    let busy = held.iter().filter(|held| **held > 0).count() as f64;
                    if outputs.is_some() { 3.0 * busy / (2.0 + busy) } else { busy }
                });
                let rate = rates(&station, method, jobs as usize)[jobs as usize - 1];
                assert!((rate - expected).abs() < 1e-13, "{station:?}, {jobs} jobs");

                let certain: Vec<f64> = (0..=jobs).map(|count| f64::from(count == jobs)).collect();
                for (k, probability) in
                    (0..).zip(component_distribution(&station, method, &certain))
                {
                    assert!(
                        (probability - mean(&|held| f64::from(held[0] == k))).abs() < 1e-13,
                        "{station:?}"
                    );
                }
            }
        }
    }
}

/// W_m(n) = W_{m−1}(n) + W_m(n − 1)·(mv − n + 1)/m drops no weight, but takes mN steps.
#[test]
fn large_banks_lose_no_weight_that_matters() {
    for (size, agents) in [(2500, 2), (625, 8), (1200, 64), (2500, 64), (5000, 1000)] {
        let jobs = 5000.min(size * agents) as usize;
        let (mut growths, mut empty) = (vec![0.0; jobs], vec![0.0; jobs]);
        for m in (1..=size).map(f64::from) {
            let mut chance = 1.0;
            for n in 0..jobs.min((m * f64::from(agents)) as usize) {
                let without = chance * growths[n];
                growths[n] = without + (m * f64::from(agents) - n as f64) / m;
                chance = if without < 1e-200 { 0.0 } else { without / growths[n] };
                empty[n] = chance;
            }
        }
        let station =
            Station { kind: Kind::Vbis, size, agents: Some(agents), ..Station::default() };
        for (rate, empty) in
            rates(&Bank::new(&station, 0), Method::Refined, jobs).into_iter().zip(empty)
        {
            assert!(
                (rate / (f64::from(size) * (1.0 - empty)) - 1.0).abs() < 1e-9,
                "{size} × {agents}"
            );
        }
    }
}
