//! A quantity has one name and one colour, in whichever model and panel it appears.

use crate::report::quantity::{Quantity, colours};
use crate::study::Study;
use crate::{Draft, Form, models};

fn study(link: &str) -> Study {
    Study::from_draft(&Draft::from_link(link)).expect(link)
}

#[test]
fn the_parts_of_a_latency_keep_their_colours_from_model_to_model() {
    let mut transits = 0;
    for model in models::all() {
        let report = study(&format!("model={}", model.about.name)).scenario.solve().unwrap();
        for shares in report.breakdowns.iter().filter(|it| it.form == Form::Shares) {
            let own = colours(shares.rows.iter().map(String::as_str));
            assert!((0..own.len()).all(|at| !own[..at].contains(&own[at])), "{:?}", shares.rows);
            if let Some(at) = shares.rows.iter().position(|name| name == "Transit") {
                assert_eq!(own[at], Quantity::Transit as usize);
                transits += 1;
            }
        }
    }
    assert!(transits >= 4);
}

#[test]
fn hot_has_the_colour_in_a_chart_that_it_has_in_an_animation() {
    let link = "model=multistage&processors=8&traffic=hot-spot&steps=2";
    let film = study(link).scenario.animation(1).unwrap();
    let kind = film.kinds.iter().position(|name| name.ends_with("memory 0"));
    for metrics in ["hot-throughput,cold-throughput", "latency,cold-latency,hot-latency"] {
        let chart = study(&format!("{link}&y={metrics}")).sweep().unwrap();
        let hot = chart.curves.iter().find(|curve| curve.name.starts_with("Hot")).unwrap();
        assert_eq!(Some(hot.colour), kind);
    }
}

#[test]
fn the_networks_that_count_flits_share_their_symbols_and_names() {
    for model in models::all() {
        let find = |key| (model.parameters)().iter().find(|parameter| parameter.key == key);
        let Some(length) = find("message_flits") else { continue };
        assert_eq!([length.symbol, find("load").unwrap().symbol], ["M", "γ"]);
        let is_length = |key: &str| ["mean_hops", "mean_distance"].contains(&key);
        let route = model.declared_metrics.iter().find(|metric| is_length(&metric.key)).unwrap();
        assert_eq!(route.label, "Mean distance");
        let scenario = study(&format!("model={}", model.about.name)).scenario;
        let formula = (model.derivation)(&scenario.values).pop().unwrap().formula;
        assert!(formula.contains(&format!("curve-{}", Quantity::SourceWait as usize)), "{formula}");
    }
}

#[test]
fn the_units_of_alice_are_named_in_capitals() {
    let study = study("model=alice");
    let answer = super::session::Session::default().ask(&study.to_draft());
    assert!(answer.metric_rows.iter().any(|row| row.label == "Utilisation of PRU"));
    let diagram = super::answer::picture(&study).unwrap();
    for node in diagram.nodes {
        let words = node.label + &node.description;
        assert!(
            !["pru", "eru", "dma", "pmu", "vbis"].iter().any(|it| words.contains(it)),
            "{words}"
        );
    }
}
