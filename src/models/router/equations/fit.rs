//! Fits the constants to our own simulator, by damped least squares in their logarithms.
//!
//! `make fit` runs it. `make accuracy ARGS=--targets` simulates its targets again, on the shaping
//! draw alone.

use super::analysis::PreparedNetwork;
use super::fitted::{Constants, FITTED};
use crate::models::router::design::Design;
use crate::models::router::parameters::Router;
use crate::models::router::wiring::WiringKeys;
use crate::schema::Declared;
use crate::schema::number::{exact, round_to};
use crate::{Draft, Scenario};
use nalgebra::{DMatrix, DVector};
use serde::Deserialize;

const TARGETS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/router-shaping.jsonl");
const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/models/router/equations/fitted.rs");

/// BookSim's search reports the last load that it found stable, which is about 2% lower.
const TOWARDS_BOOKSIM: f64 = 0.98;
/// The weights of the errors of saturation, of latency, and of each of the two waits.
const WEIGHTS: [f64; 3] = [2.0, 1.0, 0.5];
/// Errors count by their squares below this, and in proportion above it.
const ORDINARY_ERROR: f64 = 0.03;
/// The pull towards the starting values, which holds a constant that the targets say little about.
const PULL: f64 = 0.05;
const MOST_STEPS: usize = 12;

/// One simulated configuration.
#[derive(Deserialize)]
struct Target {
    link: String,
    saturation_load: f64,
    /// A load, and the latency, the source wait and the channel wait there.
    points: Vec<[f64; 4]>,
}

struct Case {
    target: Target,
    design: Design,
    prepared: PreparedNetwork,
}

impl Case {
    fn new(target: Target) -> Self {
        let scenario = Scenario::from_draft(&Draft::from_link(&target.link)).unwrap();
        let model = Router::from_values(&scenario.values);
        let workload = model.workload().unwrap();
        let design = Design::new(&model, &workload).unwrap();
        let prepared = PreparedNetwork::new(&WiringKeys::new(&model, workload)).unwrap();
        Self { target, design, prepared }
    }

    /// The relative error of the saturation load, and for each point those of the latency and the
    /// two waits, all relative to the latency.
    fn errors(&self, constants: &Constants) -> (f64, Vec<[f64; 3]>) {
        let at = |load| self.prepared.with_constants(constants, self.design.clone(), load);
        let limit = at(0.0).capacity.load;
        let of_point = |&[load, latency, source_wait, channel_wait]: &[f64; 4]| {
            // Short of saturation, an error stays finite and shows which way to go.
            let parts = at(load.min(0.97 * limit)).parts().unwrap();
            [
                (parts.total() / latency).ln(),
                (parts.source_wait - source_wait) / latency.max(parts.total()),
                (parts.channel_wait - channel_wait) / latency.max(parts.total()),
            ]
        };
        let of_limit = (limit / (TOWARDS_BOOKSIM * self.target.saturation_load)).ln();
        (of_limit, self.target.points.iter().map(of_point).collect())
    }
}

fn cases() -> Vec<Case> {
    let text = std::fs::read_to_string(TARGETS).unwrap();
    text.lines().map(|line| Case::new(serde_json::from_str(line).unwrap())).collect()
}

/// `start`, with each constant multiplied by the exponential of its entry in `position`.
fn moved(mut start: Constants, position: &DVector<f64>) -> Constants {
    for ((_, constant), exponent) in start.each().into_iter().zip(position.iter()) {
        *constant *= exponent.exp();
    }
    start
}

/// The terms whose squares add up to the loss, which is Huber's.
fn residuals(cases: &[Case], start: Constants, position: &DVector<f64>, pull: f64) -> DVector<f64> {
    let constants = moved(start, position);
    let robust = |error: f64| match error.abs() {
        size if size <= ORDINARY_ERROR => error,
        size => (ORDINARY_ERROR * (2.0 * size - ORDINARY_ERROR)).sqrt().copysign(error),
    };
    let mut terms: Vec<f64> = position.iter().map(|exponent| pull * exponent).collect();
    for case in cases {
        let (of_limit, of_points) = case.errors(&constants);
        terms.push(WEIGHTS[0] * robust(of_limit));
        for [latency, source_wait, channel_wait] in of_points {
            terms.push(WEIGHTS[1] * robust(latency));
            terms.extend([source_wait, channel_wait].map(|wait| WEIGHTS[2] * robust(wait)));
        }
    }
    DVector::from_vec(terms)
}

/// The method of Levenberg and Marquardt, with derivatives by forward differences.
fn fit(cases: &[Case], mut start: Constants, pull: f64) -> Constants {
    const STEP: f64 = 1e-3;
    let count = start.each().len();
    let at = |position: &DVector<f64>| residuals(cases, start, position, pull);
    let mut position = DVector::zeros(count);
    let mut present = at(&position);
    let mut damping = 1e-3;
    for _ in 0..MOST_STEPS {
        let slope = |which: usize| {
            let mut nearby = position.clone();
            nearby[which] += STEP;
            (at(&nearby) - &present) / STEP
        };
        let jacobian = DMatrix::from_columns(&(0..count).map(slope).collect::<Vec<_>>());
        let loss = present.norm_squared();
        while damping < 1e3 {
            let normal = jacobian.tr_mul(&jacobian) + DMatrix::identity(count, count) * damping;
            let trial = &position - normal.cholesky().unwrap().solve(&jacobian.tr_mul(&present));
            let found = at(&trial);
            if found.norm_squared() < loss {
                position = trial;
                present = found;
                damping /= 10.0;
                break;
            }
            damping *= 10.0;
        }
        eprintln!("loss {loss:.4} → {:.4}", present.norm_squared());
        if present.norm_squared() > 0.998 * loss {
            break;
        }
    }
    moved(start, &position)
}

fn mean_errors(cases: &[Case], constants: &Constants) -> String {
    let (limits, points): (Vec<_>, Vec<_>) = cases.iter().map(|it| it.errors(constants)).unzip();
    let latencies: Vec<f64> = points.iter().flatten().map(|[latency, ..]| *latency).collect();
    let [limit, latency] = [limits, latencies].map(|errors| {
        100.0 * errors.iter().map(|error| error.exp_m1().abs()).sum::<f64>() / errors.len() as f64
    });
    format!("saturation load {limit:.2}% off on average, latency {latency:.2}%")
}

#[test]
#[ignore = "it rewrites fitted.rs: run `make fit`"]
fn rewrite() {
    let cases = cases();
    let mut before = FITTED;
    let mut after = fit(&cases, before, PULL);
    let mut source = std::fs::read_to_string(SOURCE).unwrap();
    for ((name, old), (_, new)) in before.each().into_iter().zip(after.each()) {
        *new = round_to(*new, 3);
        eprintln!("{name:>16} {:>6} → {}", exact(*old), exact(*new));
        let line = format!(" {name}: {old:?},\n");
        assert!(source.contains(&line), "fitted.rs has no line {line:?}");
        source = source.replace(&line, &format!(" {name}: {new:?},\n"));
    }
    eprintln!("On {} configurations:", cases.len());
    eprintln!("before, {}\nafter,  {}", mean_errors(&cases, &before), mean_errors(&cases, &after));
    std::fs::write(SOURCE, source).unwrap();
    eprintln!(
        "Rewrote fitted.rs. Run `make accuracy`, and mend the table in docs/models/router.md."
    );
}

#[test]
fn the_fit_finds_the_constants_that_made_its_targets() {
    let truth = Constants { conflict: 1.0, channel_wait: 0.7, ..FITTED };
    let made = |keys| {
        let link = format!("model=router&side=3&{keys}");
        let mut case = Case::new(Target { link, saturation_load: 1.0, points: Vec::new() });
        let at = |load| case.prepared.with_constants(&truth, case.design.clone(), load);
        let limit = at(0.0).capacity.load;
        let point = |load| {
            let parts = at(load).parts().unwrap();
            [load, parts.total(), parts.source_wait, parts.channel_wait]
        };
        case.target.points = [0.3, 0.6, 0.8].map(|share| point(share * limit)).into();
        case.target.saturation_load = limit / TOWARDS_BOOKSIM;
        case
    };
    let cases = [
        "virtual_channels=2",
        "buffer=2",
        "channel_release=tail-credit",
        "virtual_channels=3&message_flits=1",
        "traffic=transpose",
    ];
    let found = fit(&cases.map(made), FITTED, 0.0);
    assert!((found.conflict - 1.0).abs() < 0.01, "{found:?}");
    assert!((found.channel_wait - 0.7).abs() < 0.01, "{found:?}");
}

#[test]
fn the_manual_gives_each_constant_its_value() {
    let manual = include_str!("../../../../docs/models/router.md");
    let mut constants = FITTED;
    for (name, value) in constants.each() {
        assert!(manual.contains(&format!("| `{name}` | {} |", exact(*value))), "{name}");
    }
}
