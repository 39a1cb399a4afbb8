//! Models saved by JMVA.

use super::{only, read, sample};
use crate::support::{assert_close, metric};
use fabriq::study::Study;

fn study(text: &str) -> Study {
    Study::from_draft(&only(text, None, "")).unwrap()
}

/// With two jobs, the pool is a delay too. So a delay of D stands beside weights 1, 1 and 3.
fn throughput(delay: f64) -> f64 {
    (delay + 1.0) / (delay * delay / 2.0 + delay + 3.0)
}

#[test]
fn a_closed_model_is_solved() {
    let report = study(&sample("closed.jmva")).scenario().solve().unwrap();
    assert_close(metric(&report, "throughput"), throughput(3.0), 1e-13, "throughput");
    assert_close(metric(&report, "Disk array_queue_length"), (3.0 + 6.0) / 10.5, 1e-13, "jobs");
    assert!(read(sample("closed.jmva"), None, "").unwrap()[0].notes[0].contains("Spare"));
}

#[test]
fn a_what_if_becomes_the_sweep() {
    let chart = study(&sample("closed.jmva")).sweep().unwrap();
    assert_eq!(chart.curves()[0].points.len(), 3);
    for (point, demand) in chart.curves()[0].points.iter().zip([1.0, 2.0, 3.0]) {
        assert_close(point.y.unwrap(), throughput(2.0 + demand), 1e-12, "by demand");
    }
    let multiples = sample("closed.jmva").replace(
        r#"className="Jobs" stationName="Pool" type="Service Demands""#,
        r#"type="Customer Numbers""#,
    );
    let chart = study(&multiples).sweep().unwrap();
    assert_eq!(
        chart.curves()[0].points.iter().map(|point| point.x).collect::<Vec<_>>(),
        [2.0, 4.0, 6.0]
    );
}

fn notes(text: &str) -> String {
    read(text, None, "").unwrap()[0].notes.join(" ")
}

fn solved(text: &str, name: &str) -> f64 {
    metric(&study(text).scenario().solve().unwrap(), name)
}

/// `mixed.jmva`, with an element added to its model.
fn mixed_with(element: &str) -> String {
    sample("mixed.jmva").replace("</model>", &format!("{element}</model>"))
}

/// `mixed.jmva` with a load-dependent server, and these times for Mail, Editors and Backup.
fn load_dependent([mail, editors, backup]: [&str; 3]) -> String {
    let text = sample("mixed.jmva").replace("listation", "ldstation");
    let (delay, server) = text.split_once("<ldstation").unwrap();
    let server = server
        .replacen(r#""Mail">1.0"#, &format!(r#""Mail">{mail}"#), 1)
        .replacen(r#""Editors">0.25"#, &format!(r#""Editors">{editors}"#), 1)
        .replacen(r#""Backup">1.0"#, &format!(r#""Backup">{backup}"#), 1);
    format!("{delay}<ldstation{server}")
}

#[test]
fn cycles_are_counted_at_the_reference_station() {
    let reference =
        r#"<ReferenceStation><Class name="Jobs" refStation="Pool"/></ReferenceStation>"#;
    let text = sample("closed.jmva").replace("</parameters>", &format!("{reference}</parameters>"));
    assert_close(solved(&text, "throughput"), 2.0 * throughput(3.0), 1e-13, "throughput");
    assert!(notes(&text).contains("divided by 2"));
    // The what-if is of demands with the file's own visits.
    let first = study(&text).sweep().unwrap().curves()[0].points[0].y.unwrap();
    assert_close(first, 2.0 * throughput(3.0), 1e-12, "by demand");
}

#[test]
fn one_closed_class_opens_as_aggregation_with_its_servers() {
    let text = sample("closed.jmva").replace("listation", "ldstation");
    assert_eq!(only(&text, None, "model=queueing-network").get("model"), Some("aggregation"));
    assert_close(solved(&text, "throughput"), throughput(3.0), 1e-13, "throughput");
}

/// Mail takes half the server, which doubles the closed demands to 1 and 2. Alone, a backup is at
/// the server for 2/3 of the time and an editor for 1/4, and the other finds it so on arrival.
#[test]
fn a_mixed_model_is_solved() {
    let text = sample("mixed.jmva");
    assert_eq!(only(&text, None, "").get("model"), Some("queueing-network"));
    let [editor, backup] = [1.0 + 2.0 / 3.0, 2.0 * (1.0 + 1.0 / 4.0)];
    let closed_jobs = editor / (3.0 + editor) + backup / (1.0 + backup);
    for (name, expected) in [
        ("editors_throughput", 1.0 / (3.0 + editor)),
        ("backup_response_time", backup),
        ("mail_response_time", 4.0 * (1.0 + closed_jobs)),
    ] {
        assert_close(solved(&text, name), expected, 1e-13, name);
    }
}

#[test]
fn every_kind_of_what_if_finds_its_key() {
    let (customers, demands) = (r#""Number of Customers""#, r#""Service Demands""#);
    for (attributes, values, key, expected) in [
        (format!(r#"{customers} className="Backup""#), "2;4", "classes.2.population", [2.0, 4.0]),
        (customers.to_owned(), "1;3", "population_scale", [1.0, 3.0]),
        (
            r#""Arrival Rates" className="Mail""#.into(),
            "0.1;0.2",
            "classes.3.arrival_rate",
            [0.1, 0.2],
        ),
        (r#""Arrival Rates""#.into(), "0.5;1", "arrival_scale", [0.5, 1.0]),
        (
            format!(r#"{demands} className="Editors" stationName="Server""#),
            "1;2",
            "demands.3.service_time",
            [0.25, 0.5],
        ),
        (format!(r#"{demands} stationName="Server""#), "1;1.5", "stations.2.slowdown", [1.0, 1.5]),
        (r#""Population Mix" className="Backup""#.into(), "0;0.5", "mix", [0.5, 1.0]),
        (
            r#""Number of Servers" stationName="Server""#.into(),
            "1;2",
            "stations.2.size",
            [1.0, 2.0],
        ),
    ] {
        let text = mixed_with(&format!(r#"<whatIf type={attributes} values="{values}"/>"#));
        assert_eq!(only(&text, None, "").get("x"), Some(key));
        let chart = study(&text).sweep().unwrap();
        let points = &chart.curves()[0].points;
        assert_eq!(points.iter().map(|point| point.x).collect::<Vec<_>>(), expected, "{key}");
        assert!(points[0].y.is_some() && points[0].y != points[1].y, "{key}");
    }
}

#[test]
fn what_is_not_carried_over_gets_a_note() {
    assert!(notes(&mixed_with(r#"<whatIf type="Moon" values="1;2"/>"#)).contains("\"Moon\""));
    let uneven = mixed_with(r#"<whatIf type="Arrival Rates" values="0.1;0.2;1"/>"#);
    assert!(notes(&uneven).contains("even steps"));
    let by = |name: &str| sample("mixed.jmva").replace("\"MVA\"", &format!("\"{name}\""));
    assert!(notes(&by("Chow")).contains("\"Chow\" is not carried over"));
    assert_eq!(only(by("Linearizer"), None, "").get("method"), Some("linearizer"));
    assert!(notes(&sample("mixed.jmva").replace("Mail", "Server")).contains("\"Server class\""));
}

#[test]
fn times_in_proportion_are_those_of_two_servers() {
    let listed = load_dependent(["1;0.5", "0.25;0.125;0.125", "1;0.5"]);
    let pool = sample("mixed.jmva").replace(r#"servers="1""#, r#"servers="2""#);
    assert_close(solved(&listed, "response_time"), solved(&pool, "response_time"), 1e-13, "time");
}

#[test]
fn other_models_are_refused_with_the_reason() {
    let refusal = |text: String| read(text, None, "").unwrap_err().message;
    let priority = refusal(sample("mixed.jmva").replace("listation", "prsstation"));
    assert!(priority.starts_with("Line 22, column 7: station \"Server\""), "{priority}");
    assert!(priority.contains("priority"));
    assert!(refusal(load_dependent(["1;0.5", "0.25;0.2", "1;0.5"])).contains("not in proportion"));
    let message = |from: &str, to: &str| refusal(sample("closed.jmva").replace(from, to));
    assert!(message("closedclass", "openclass").contains("has no rate"));
    let second = "<closedclass name=\"More\" population=\"1\"/></classes>";
    assert!(message("</classes>", second).contains("no value for class \"More\""));
    assert!(message("1.0;3.0", "1.0;three").starts_with("Line 15, column 23: \"three\""));
    assert!(message("</model>", "").contains("damaged"));
    assert!(message("<model>", &"<a>".repeat(100_000)).contains("nested"));
}
