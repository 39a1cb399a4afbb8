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

#[test]
fn other_models_are_refused_with_the_reason() {
    let message = |from: &str, to: &str| {
        read(sample("closed.jmva").replace(from, to), None, "").unwrap_err().message
    };
    assert!(
        message("closedclass", "openclass")
            .starts_with("Line 4, column 25: this model has an open class")
    );
    assert!(
        message("</classes>", "<closedclass population=\"1\"/></classes>").contains("multi-class")
    );
    assert!(message("1.0;3.0", "1.0;three").starts_with("Line 15, column 23: \"three\""));
    assert!(message("</model>", "").contains("damaged"));
    assert!(message("<model>", &"<a>".repeat(100_000)).contains("nested"));
}
