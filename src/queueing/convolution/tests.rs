use super::{Tilted, Wide, marginals, solve, throughput};

fn speeds(jobs: u32, of: impl Fn(f64) -> f64) -> Vec<f64> {
    (1..=jobs).map(f64::from).map(of).collect()
}

#[test]
fn equal_queues_share_the_jobs_evenly() {
    let network = vec![speeds(5000, |_| 0.25); 3];
    let marginal = marginals(&network, 2).remove(0);
    // K identical queues have a throughput of N/(N + K − 1) times the service rate of one.
    assert!((throughput(&marginal, &network[2]) / (0.25 * 5000.0 / 5002.0) - 1.0).abs() < 1e-12);
}

#[test]
fn two_delays_split_the_jobs_binomially() {
    let network = [speeds(1000, |n| n / 3e9), speeds(1000, |n| n / 1e9)];
    let marginal = marginals(&network, 0).remove(0);
    assert!((marginal[1000] / 0.75_f64.powi(1000) - 1.0).abs() < 1e-10);
}

#[test]
fn both_forms_of_weight_agree() {
    let network =
        [speeds(700, |n| n / 300.0), speeds(700, |n| n.min(9.0) / 8.0), speeds(700, |_| 1.1)];
    let tilted = solve(&Tilted::of_network(&network).unwrap(), 0, 700);
    let wide = solve(&network.each_ref().map(|own| Wide::new(own)), 0, 700);
    for (one, other) in tilted.concat().into_iter().zip(wide.concat()) {
        assert!((one - other).abs() <= 1e-11 * other + 1e-120, "{one} against {other}");
    }
}

#[test]
fn stations_that_slow_down_keep_both_of_their_peaks() {
    // Each has weight n!, so all the jobs crowd into one or the other.
    let marginal = marginals(&vec![speeds(2000, |n| 1.0 / n); 2], 1).remove(0);
    assert!(
        (marginal[0] - 0.5).abs() < 1e-3 && (marginal[2000] / marginal[1999] - 2000.0).abs() < 1e-6
    );
}

#[test]
fn wide_weights_agree_with_sums_of_logarithms() {
    const JOBS: usize = 600;
    let network = [
        speeds(600, |n| if n < 2.0 { 1.0 } else { 0.999 }),
        speeds(600, |n| 1.3 / (1.0 + 0.01 * n.min(40.0))),
        speeds(600, |n| n / 200.0),
        speeds(600, |n| 10_f64.powf(9.0 * (n * n).sin())),
    ];
    let log_sum = |terms: Vec<f64>| {
        let top = terms.iter().copied().fold(f64::MIN, f64::max);
        top + terms.iter().map(|term| (term - top).exp()).sum::<f64>().ln()
    };
    let convolve = |one: Vec<f64>, other: Vec<f64>| -> Vec<f64> {
        (0..=JOBS)
            .map(|all| log_sum((0..=all).map(|n| one[n] + other[all - n]).collect()))
            .collect()
    };
    let logs = |station: usize| -> Vec<f64> {
        (0..=JOBS).map(|n| -network[station][..n].iter().map(|s| s.ln()).sum::<f64>()).collect()
    };
    for (station, marginal) in marginals(&network, 0).iter().enumerate() {
        let rest = (0..4).filter(|other| *other != station).map(logs).reduce(convolve).unwrap();
        let terms: Vec<f64> =
            logs(station).iter().zip(rest.iter().rev()).map(|(own, rest)| own + rest).collect();
        let total = log_sum(terms.clone());
        for (actual, term) in marginal.iter().zip(terms) {
            let expected = (term - total).exp();
            assert!((actual - expected).abs() <= 1e-9 * expected + 1e-280, "{station}");
        }
    }
}
