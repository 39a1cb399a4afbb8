//! Solving for a target.

use crate::support::assert_close;
use fabriq::InputError;
use fabriq::study::Study;
use fabriq::study::goal::Finding;

fn try_find(link: &str) -> Result<Finding, InputError> {
    let study = Study::from_link(link)?;
    study.goal().unwrap().solve(study.scenario())
}

fn find(link: &str) -> Option<f64> {
    try_find(link).unwrap().value
}

/// Two hosts on one switch are two M/M/1 queues: latency = 200/(1 − load) + 20.
const PAIR: &str = "model=wormhole&topology=single-switch&hosts-per-switch=2";

#[test]
fn a_parameter_that_the_model_ignores_is_not_solved_for() {
    let error = try_find("model=multistage&adjust=buffer&find=smallest&at-most=99").unwrap_err();
    assert!(error.message.contains("which the model ignores"), "{error}");
    let chart = Study::from_link("model=multistage&x=buffer").unwrap().sweep().unwrap();
    assert!(chart.notes()[0].contains("only a simulation follows it"));
}

#[test]
fn findings_and_sweeps_pass_on_the_models_doubts() {
    let link = "model=wormhole&edges=0-1&find=largest&at-most=500";
    let warnings = try_find(link).unwrap().warnings;
    assert!(warnings[0].contains("edges has no effect") && warnings[1].contains("Under load"));
    let chart = Study::from_link(link).unwrap().sweep().unwrap();
    assert_eq!(chart.notes(), &warnings[..1]);
}

#[test]
fn the_most_load_under_a_latency_is_that_of_the_closed_form() {
    let finding = try_find(&format!("{PAIR}&find=largest&at-most=620")).unwrap();
    assert_close(finding.value.unwrap(), 2.0 / 3.0, 1e-6, "load");
    assert!(finding.achieved.unwrap() <= 620.0);
}

#[test]
fn a_narrow_band_between_two_steps_is_found() {
    let load = find(&format!("{PAIR}&find=smallest&at-least=620&at-most=620.01"));
    assert_close(load.unwrap(), 2.0 / 3.0, 1e-6, "load");
}

#[test]
fn whole_numbers_and_powers_are_respected() {
    assert_eq!(
        find("model=delta&find=smallest&adjust=buffer&goal=acceptance&at-least=0.99"),
        Some(8.0)
    );
    // D = 2 + nN/(2(N − 1)) is 5.53 at 128 processors and 6.02 at 256.
    assert_eq!(
        find("model=hypercube&find=largest&adjust=processors&goal=mean-distance&at-most=6"),
        Some(128.0)
    );
    // An idle hypercube of two takes M + 2 cycles.
    assert_eq!(
        find(
            "model=hypercube&processors=2&load=0&find=largest&adjust=message-flits&at-most=3001.5"
        ),
        Some(2999.0)
    );
}

#[test]
fn a_metric_need_not_be_monotone() {
    assert_eq!(find("model=alice&find=maximum"), Some(17.0));
    assert_eq!(find("model=alice&agents=1&find=maximum"), Some(25.0));
    // Only the boards around the peak of 124,206 reach this.
    assert_eq!(find("model=alice&find=largest&at-least=124000"), Some(17.0));
    assert_eq!(find("model=alice&find=smallest&at-least=124000"), Some(17.0));
}

#[test]
fn a_peak_of_a_real_parameter_is_found_between_steps() {
    // One job between a station of time S and one of time 3: the spread is highest at S = 3.
    let network = r#"model=aggregation&population=1&stations=[{},{"service_time":3}]&adjust=stations.1.service-time&goal=station1-queue-sd"#;
    assert_close(find(&format!("{network}&find=maximum")).unwrap(), 3.0, 1e-4, "peak");
    // √(3S)/(3 + S) = 0.4999999 at S = 3·(1 ± 0.00126).
    assert_close(
        find(&format!("{network}&find=largest&at-least=0.4999999")).unwrap(),
        3.0038,
        1e-4,
        "edge",
    );
}

#[test]
fn it_says_when_no_value_will_do() {
    let finding = try_find(&format!("{PAIR}&find=largest&at-most=100")).unwrap();
    assert_eq!(finding.value, None);
    assert!(
        finding.summary.starts_with("No value of load will do") && finding.summary.contains("220"),
        "{finding:?}"
    );
}

#[test]
fn a_question_that_makes_no_sense_is_refused() {
    let key = |link: &str| try_find(&format!("model=fat-tree&{link}")).unwrap_err().key.unwrap();
    let links = [
        "find=largest",
        "at-least=2&at-most=1",
        "find=maximum&adjust=method",
        "find=maximum&goal=latncy",
    ];
    assert_eq!(links.map(key), ["at_most", "at_most", "adjust", "goal"]);
}

#[test]
fn it_names_its_method_and_owns_up_to_values_that_it_passed_over() {
    let finding =
        try_find("model=delta&load=0.9&find=smallest&adjust=buffer&goal=acceptance&at-least=0.95")
            .unwrap();
    assert_eq!(finding.value, Some(28.0));
    assert!(
        finding.summary.contains("paper method")
            && finding.summary.contains("outside its validity"),
        "{finding:?}"
    );
}

#[test]
fn every_radix_that_fits_the_size_is_tried() {
    let link = "model=multistage&processors=4096&find=minimum&adjust=radix&goal=latency&x=radix&\
                x-max=4096&methods=chosen";
    let study = fabriq::study::Study::from_link(link).unwrap();
    // One crossbar has the fewest stages.
    assert_eq!(study.goal().unwrap().solve(study.scenario()).unwrap().value, Some(4096.0));
    let radices: Vec<f64> =
        study.sweep().unwrap().curves()[0].points.iter().map(|point| point.x).collect();
    assert_eq!(radices, [2.0, 4.0, 8.0, 16.0, 64.0, 4096.0]);
}
