//! Tables that do not fit together, and the largest that do.

use crate::support::{assert_close, assert_refused, metric};
use fabriq::{Draft, Scenario};
use serde_json::json;

#[test]
fn each_misfit_is_refused_at_its_cell() {
    let row = "demands=2&demands.1.station=cpu&demands.1.class=class1";
    for (keys, key, word) in [
        ("classes=0".to_owned(), "classes", "at least one"),
        ("classes=2&classes.2.name=Class1".to_owned(), "classes.2.name", "duplicate"),
        ("class1.name=CPU".to_owned(), "classes.1.name", "name of a station"),
        (
            "classes=2&classes.1.name=a_b&classes.2.name=b&stations.3.name=cpu-a".to_owned(),
            "classes.2.name",
            "cpu_a_b",
        ),
        (format!("{row}&demands.2.station=dsk"), "demands.2.station", "\"disk\""),
        (format!("{row}&demands.2.station=disk"), "demands.2.class", "missing"),
        (
            format!("{row}&demands.2.station=CPU&demands.2.class=class1"),
            "demands.2.class",
            "duplicate",
        ),
        ("stations=1&station1.visits=0".to_owned(), "demands", "no demand"),
        ("cpu.kind=load-dependent".to_owned(), "stations.2.service_times", "missing"),
        ("mix=0.5".to_owned(), "mix", "exactly two"),
        ("population-scale=501".to_owned(), "population_scale", "5010"),
    ] {
        assert_refused(&format!("model=queueing-network&{keys}"), key, &[word]);
    }
}

#[test]
fn the_largest_grid_is_solved_and_comes_back_from_its_link() {
    let pair = |at: u32| {
        let (station, class) = (format!("station{}", at / 16 + 1), format!("class{}", at % 16 + 1));
        json!({"station": station, "class": class, "service_time": 2 + at * at % 13, "visits": 2})
    };
    let stations = vec![json!({"kind": "multi-server", "size": 2, "visits": 3, "slowdown": 2}); 64];
    let demands: Vec<_> = (0..1024).map(pair).collect();
    let json = json!({
        "model": "queueing-network", "classes": 16, "stations": stations, "demands": demands
    });
    let scenario = Scenario::from_json(&json.to_string()).unwrap();
    let link = scenario.to_draft().to_link();
    assert_eq!(Scenario::from_draft(&Draft::from_link(&link)).unwrap(), scenario);
    let report = scenario.solve().unwrap();
    let jobs = (1..=64).map(|station| metric(&report, &format!("station{station}_class16_jobs")));
    assert_close(jobs.sum(), 10.0, 1e-12, "jobs");
}
