//! What must hold for every accepted scenario.
//!
//! `FABRIQ_CASES` sets how many scenarios of each model are tried. With `--nocapture`, each
//! property prints how many of them it really checked.

mod runner;
mod simulated_keys;
mod strategy;

pub(crate) use runner::sample_links;

use crate::report::{Form, Report, Status};
use crate::schema::{Declared, Value, Wanted, same_name};
use crate::study::Study;
use crate::study::goal::Goal;
use crate::study::view::View;
use crate::{Draft, Scenario, models, sim};
use runner::{Outcome, for_each_scenario};

fn is_close(one: f64, other: f64, tolerance: f64) -> bool {
    (one - other).abs() <= tolerance * one.abs().max(other.abs())
}

/// Whether two results are close, or both absent.
fn agree(one: Option<f64>, other: Option<f64>, tolerance: f64) -> bool {
    one.zip(other).map_or(one == other, |(one, other)| is_close(one, other, tolerance))
}

fn assert_sound(scenario: &Scenario, report: &Report, link: &str) {
    assert!(report.status == Status::Ok || !report.warnings.is_empty(), "{link} has no reason");
    for (name, value) in report.metrics.iter() {
        assert!(
            scenario.model.possible_metrics().iter().any(|metric| metric.covers(name)),
            "{link}: {name}"
        );
        assert!(
            value.is_finite() && (value >= 0.0 || name == "raw_throughput"),
            "{link}: {name} is {value}"
        );
        let is_share = name.ends_with("_probability")
            || name == "acceptance"
            || (name.ends_with("_utilization") && !name.starts_with("max_"));
        assert!(!is_share || value <= 1.0, "{link}: {name} is {value}");
    }
}

/// The bounds and laws that hold for whichever of these metrics and parameters a model has.
fn assert_physical(scenario: &Scenario, report: &Report, link: &str) {
    let value = |name: &str| report.metrics.get(name).or_else(|| scenario.values.number(name));
    let ordered = [
        ["zero_load_latency", "latency"],
        ["source_wait", "latency"],
        ["message_flits", "latency"],
        ["memory_residence", "latency"],
        ["saturation_load", "ideal_throughput"],
        ["min_throughput", "throughput"],
        ["throughput", "max_throughput"],
        ["response_time", "cycle_time"],
    ];
    for names in ordered {
        if let [Some(less), Some(more)] = names.map(value) {
            assert!(less <= more * (1.0 + 1e-9), "{link}: {names:?} are {less} and {more}");
        }
    }
    if let [Some(load), Some(limit)] = ["load", "saturation_load"].map(value) {
        assert!(
            (report.status == Status::Saturated) == (load >= limit) || is_close(load, limit, 1e-6),
            "{link}: saturates at {limit}"
        );
    }
    // Little's law, over a processor's round trip and over a closed network.
    let trip = [
        "outstanding",
        "total_throughput",
        "latency",
        "processor_residence",
        "reply_packets",
        "processors",
        "min_throughput",
    ];
    if let [
        Some(jobs),
        Some(flow),
        Some(latency),
        Some(home),
        Some(reply),
        Some(processors),
        Some(slowest),
    ] = trip.map(value)
    {
        assert!(
            slowest == 0.0
                || is_close(flow * (latency + home - reply + 1.0), jobs * processors, 1e-7),
            "{link}"
        );
    }
    if let [Some(jobs), Some(_)] = ["population", "throughput"].map(value) {
        let queues = report.metrics.iter().filter(|(name, _)| name.ends_with("_queue_length"));
        assert!(is_close(queues.map(|(_, length)| length).sum(), jobs, 1e-9), "{link}");
    }
}

#[test]
fn every_scenario_has_sound_metrics_or_an_explained_status() {
    for_each_scenario(60, |scenario, link| {
        let Ok(report) = scenario.solve() else { return Outcome::Skipped };
        assert_sound(scenario, &report, link);
        assert_physical(scenario, &report, link);
        let headline = &scenario.metrics()[0];
        assert!(
            report.status != Status::Ok || report.metrics.get(&headline.key).is_some(),
            "{link}"
        );
        for shares in report.breakdowns.iter().filter(|breakdown| breakdown.form == Form::Shares) {
            let whole = report.metrics.get(&shares.title.replace(' ', "_")).unwrap();
            let parts = || shares.columns[0].values.iter().map(|part| part.unwrap());
            assert!(
                is_close(parts().sum(), whole, 1e-7) && parts().all(|part| part >= 0.0),
                "{link}: {shares:?}"
            );
        }
        // A sweep asks for less, and must get the same.
        let alone =
            scenario.solver()(&scenario.values, Wanted::Only(&[headline.key.to_string()])).unwrap();
        let [alone, full] = [alone, report].map(|report| report.metrics.get(&headline.key));
        assert!(agree(alone, full, 1e-9), "{link}");
        Outcome::checked_if(full.is_some())
    });
}

#[test]
fn a_point_of_a_curve_does_not_depend_on_the_points_before_it() {
    for_each_scenario(10, |scenario, link| {
        let Ok(chart) =
            Study::from_link(&format!("{link}&steps=6&methods=chosen")).unwrap().sweep()
        else {
            return Outcome::Skipped;
        };
        for point in &chart.curves[0].points {
            let alone =
                scenario.with(&chart.x.key, Value::Number(point.x)).and_then(|alone| alone.solve());
            let alone = alone.ok().and_then(|report| report.metrics.get(&chart.y.key));
            assert!(agree(alone, point.y, 1e-8), "{link} at {}", point.x);
        }
        Outcome::checked_if(chart.curves[0].points.iter().any(|point| point.y.is_some()))
    });
}

#[test]
fn each_derivation_ends_in_the_headline_result() {
    for_each_scenario(25, |scenario, link| {
        let Some(headline) =
            scenario.solve().ok().and_then(|report| report.metrics.get(&scenario.metrics()[0].key))
        else {
            return Outcome::Skipped;
        };
        let steps = (scenario.model.derivation)(&scenario.values);
        assert_eq!(steps.last().map(|step| step.value), Some(headline), "{link}");
        assert!(
            steps.iter().all(|step| step.value.is_finite() && !step.filled.contains("NaN")),
            "{link}"
        );
        Outcome::Checked
    });
}

#[test]
fn every_network_has_a_picture_of_modest_size() {
    for_each_scenario(25, |scenario, link| {
        let Some(diagram) = (scenario.model.diagram)(&scenario.values, Some([0, 1])) else {
            assert!(scenario.solve().is_err(), "{link}");
            return Outcome::Skipped;
        };
        assert!(
            diagram
                .nodes
                .iter()
                .all(|node| (0.0..=1.0).contains(&node.x) && (0.0..=1.0).contains(&node.y)),
            "{link}"
        );
        assert!(
            diagram.links.len() <= 1100
                && diagram.links.iter().all(|link| link.from.max(link.to) < diagram.nodes.len()),
            "{link}"
        );
        Outcome::Checked
    });
}

#[test]
fn links_and_files_come_back_whole() {
    for_each_scenario(100, |scenario, link| {
        assert!(
            link[1..].chars().all(|sign| sign.is_ascii_alphanumeric() || "-.=&,%".contains(sign)),
            "{link}"
        );
        assert_eq!(&Scenario::from_draft(&Draft::from_link(link)).unwrap(), scenario);
        assert_eq!(&Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
        Outcome::Checked
    });
}

#[test]
fn every_chart_can_be_drawn() {
    for_each_scenario(10, |_, link| {
        let Ok(chart) =
            Study::from_link(&format!("{link}&steps=3&methods=chosen")).unwrap().sweep()
        else {
            return Outcome::Skipped;
        };
        assert!(
            [&chart.x, &chart.y].iter().all(|axis| axis.min < axis.max && axis.max.is_finite()),
            "{link}"
        );
        assert!(!chart.to_svg().contains("NaN"), "{link}");
        Outcome::checked_if(chart.curves[0].points.iter().any(|point| point.y.is_some()))
    });
}

#[test]
fn every_simulation_ends_within_its_budget() {
    for_each_scenario(20, |scenario, link| {
        let options = sim::Options { effort: 0.002, ..sim::Options::default() };
        let Ok(report) = sim::simulate(scenario, &options) else { return Outcome::Skipped };
        assert_sound(scenario, &report, link);
        Outcome::checked_if(!report.metrics.is_empty())
    });
}

/// A link has one namespace, so a parameter with such a key could never be set.
#[test]
fn no_parameter_has_the_key_of_a_view_or_a_goal() {
    let declared = View::declared().iter().chain(Goal::declared()).map(|parameter| parameter.key);
    // A pin has a `name` beside its model's keys.
    let reserved: Vec<&str> = declared.chain(["v", "model", "pin", "name", "lesson"]).collect();
    for model in models::all() {
        let own = (model.parameters)().iter().map(|parameter| parameter.key);
        let keys: Vec<&str> = reserved.iter().copied().chain(own).collect();
        for (index, key) in keys.iter().enumerate() {
            let is_taken = keys[..index].iter().any(|earlier| same_name(earlier, key));
            assert!(!is_taken, "{}: the key {key} has two meanings", model.about.name);
        }
    }
}
