//! Closed networks, and ALICE.

use crate::cases::check_cases;
use crate::support::{assert_close, assert_refused, metric, solve};
use fabriq::Scenario;
use fabriq::study::Study;

fn network(population: u32, stations: &str) -> fabriq::Report {
    solve(&format!("model=aggregation&population={population}&stations={stations}"))
}

#[test]
fn reference_cases() {
    check_cases("aggregation", "solve", Scenario::solve);
}

#[test]
fn littles_law_holds_for_the_network_and_for_each_bank() {
    for variant in
        ["", "method=refined", "agents=3&hit-rate=0.4", "boards=400&processor-boards=312"]
    {
        let report = solve(&format!("model=alice&{variant}"));
        let jobs = ["eru", "pru", "dma", "pmu", "reply"]
            .map(|name| metric(&report, &format!("{name}_queue_length")));
        let in_a_cycle = metric(&report, "throughput") * metric(&report, "cycle_time") / 1e6;
        assert_close(jobs.iter().sum(), in_a_cycle, 1e-11, variant);
        for name in ["eru", "pru", "pmu"] {
            let idle = metric(&report, &format!("{name}_empty_probability"));
            assert_close(1.0 - idle, metric(&report, &format!("{name}_utilization")), 1e-10, name);
            assert_close(report.distributions[name].iter().sum(), 1.0, 1e-12, name);
        }
    }
}

/// Exact mean value analysis shares nothing with convolution.
#[test]
fn five_thousand_jobs_agree_with_mean_value_analysis() {
    let report = network(
        5000,
        r#"[{"kind":"delay","service_time":9e6},{"service_time":2000},{"kind":"multiple","size":3,"service_time":5900}]"#,
    );
    let (mut throughput, mut single, mut each) = (0.0, 0.0, 0.0);
    for jobs in 1..=5000 {
        let [one, other] = [2000.0 * (1.0 + single), 5900.0 / 3.0 * (1.0 + each)];
        throughput = f64::from(jobs) / (9e6 + one + 3.0 * other);
        (single, each) = (throughput * one, throughput * other);
    }
    assert_close(metric(&report, "throughput"), throughput, 1e-11, "throughput");
    assert_close(metric(&report, "station2_queue_length"), single, 1e-9, "single");
    assert_close(metric(&report, "station3_queue_length"), 3.0 * each, 1e-9, "bank");
}

#[test]
fn a_load_dependent_station_holds_its_last_time_beyond() {
    let listed =
        network(9, r#"[{"kind":"load-dependent","service_times":[6,3,2]},{"service_time":1.5}]"#);
    let servers =
        network(9, r#"[{"kind":"multi-server","size":3,"service_time":6},{"service_time":1.5}]"#);
    assert_close(
        metric(&listed, "station1_queue_length"),
        metric(&servers, "station1_queue_length"),
        1e-12,
        "jobs",
    );

    // Times 1 and 4 beside a time of 1 give weights 1, 1 and 4.
    let slowing = network(2, r#"[{"kind":"load-dependent","service_times":[1,4]},{}]"#);
    assert_close(metric(&slowing, "throughput"), 2.0 / 6.0, 1e-13, "throughput");
    assert_close(metric(&slowing, "station1_utilization"), 5.0 / 6.0, 1e-13, "utilisation");
}

#[test]
fn figure_7_peaks_where_the_paper_says() {
    let link = "model=alice&x=processor-boards&y=throughput&by=agents&by-values=1,2,4,6,8";
    let chart = Study::from_link(link).unwrap().sweep().unwrap();
    let peak = |curve: &fabriq::study::Curve| {
        curve.points.iter().max_by(|a, b| a.y.unwrap().total_cmp(&b.y.unwrap())).unwrap().x
    };
    assert_eq!(chart.curves().iter().map(peak).collect::<Vec<_>>(), [25.0, 21.0, 19.0, 17.0, 17.0]);
}

#[test]
fn a_stations_field_can_be_set_and_swept_by_name() {
    let link = "model=aggregation&population=1&stations=1&stations.1.name=CPU&x=cpu.service-time&\
                x-min=1&x-max=4&x-scale=linear&steps=3&methods=chosen";
    let chart = Study::from_link(link).unwrap().sweep().unwrap();
    let points = chart.curves()[0].points.iter().map(|point| point.x * point.y.unwrap());
    assert_eq!(points.collect::<Vec<_>>(), [1.0; 4]);
}

#[test]
fn bad_stations_are_refused_by_name() {
    let refused = |stations: &str, key, words: &[&str]| {
        assert_refused(&format!("model=aggregation&stations={stations}"), key, words);
    };
    refused(r#"[{"name":"a"},{"name":"A"}]"#, "stations.2.name", &["duplicate", "rows 1 and 2"]);
    refused(r#"[{"name":"station2"},{}]"#, "stations.2.name", &["duplicate"]);
    refused(r#"[{"kind":"load-dependent"}]"#, "stations.1.service_times", &["missing"]);
    refused(r#"[{"service_time":0}]"#, "stations.1.service_time", &["not 0"]);
    refused(r#"[{"knd":"delay"}]"#, "stations.1.knd", &["Did you mean kind"]);
    refused("[]", "stations", &["at least one"]);
    assert_refused("model=aggregation&population=5001", "population", &["5000"]);
    assert_refused("model=alice&processor-boards=40", "processor_boards", &["at most 39"]);
    assert_refused("model=alice&agents=148", "agents", &["at most 147"]);
}

#[test]
fn only_product_form_results_are_called_exact() {
    let bank = "model=aggregation&population=8&stations=1&stations.1.size=4&stations.1.kind";
    for (link, is_exact) in [
        (format!("{bank}=multiple"), true),
        (format!("{bank}=vbis&method=refined"), true),
        (format!("{bank}=vbis"), false),
        (format!("{bank}=crossbar&method=refined"), false),
        ("model=alice&load-sharing=optimal".to_owned(), true),
        ("model=alice&network=ideal&method=refined".to_owned(), false),
    ] {
        let report = solve(&link);
        assert_eq!(report.accuracy["throughput"].exact, is_exact, "{link}");
        assert!(!is_exact || report.weak_regions.is_empty(), "{link}");
    }
}
