//! Measured points, from tables and from what simulators print.

use super::{Kind, only, only_import};
use fabriq::study::Study;

const CHART: &str = "model=wormhole";

/// One curve through (0.1, 20) and (0.2, 30), and another through (0.1, 22) and (0.2, 41).
pub const TWO_CURVES: &[&str] = &[
    "routing,traffic,pir,avg_delay\nxy,uniform,0.1,20\noe,uniform,0.1,22\n\
     xy,uniform,0.2,30\noe,uniform,0.2,41",
    "vcs,load,latency,throughput\n2,0.1,20,0.1\n2,0.2,30,0.2\n4,0.1,22,0.1\n4,0.2,41,0.19",
    "load,xy,odd-even\n0.1,20,22\n0.2,30,41",
    "load,2,4\n0.1,20,22\n0.2,30,41",
    "InjectionRate,latency_xy,latency_oe\n0.1,20,22\n0.2,30,41\n0.3,,nan",
    "load xy,latency xy,load oe,latency oe\n0.1,20,0.1,22\n0.2,30,0.2,41",
    "# load latency\n# xy\n0.1 20\n0.2 30\n\n\n# oe\n0.1 22\n0.2 41",
    "load,latency\n0.1,20\n0.2,30\nload,latency\n0.1,22\n0.2,41",
    r#"{"load": [0.1, 0.2], "latency a": [20, 30], "latency b": [22, 41]}"#,
];

#[test]
fn several_curves_stay_apart() {
    for text in TWO_CURVES {
        for kind in [None, Some(Kind::Points)] {
            let import = only_import(text, kind, CHART);
            let keys = ["points", "point_counts"].map(|key| import.draft.get(key));
            assert_eq!(keys, [Some("0.1,20,,0.2,30,,0.1,22,,0.2,41"), Some("2,2")], "{text}");
            assert_eq!(import.label, "Measured points: 4 points on 2 curves");
        }
    }
    let draft = only(TWO_CURVES[0], None, "model=fat-tree&methods=chosen&steps=2");
    let chart = Study::from_draft(&draft).unwrap().sweep().unwrap();
    let names: Vec<&str> = chart.curves()[1..].iter().map(|curve| &*curve.name).collect();
    assert_eq!(names, ["Measured: xy", "Measured: oe"]);
    assert_eq!(chart.curves()[2].points[1].y, Some(41.0));
}

#[test]
fn our_own_csv_comes_back_on_its_own_axes() {
    for link in [
        "model=fat-tree&steps=4",
        "model=hypercube&x=processors&y=mean-distance&methods=chosen",
        "model=delta&by=buffer&by-values=2,4&steps=3",
    ] {
        let chart = Study::from_link(link).unwrap().sweep().unwrap();
        let model = link.split('&').next().unwrap();
        let again = Study::from_draft(&only(chart.to_csv(), None, model)).unwrap().sweep().unwrap();
        assert_eq!(again.to_csv().lines().next(), chart.to_csv().lines().next());
        let measured = &again.curves()[again.curves().len() - chart.curves().len()..];
        for (ours, read) in chart.curves().iter().zip(measured) {
            let solved = ours.points.iter().filter(|point| point.y.is_some());
            assert!(
                solved.map(|p| (p.x, p.y)).eq(read.points.iter().map(|p| (p.x, p.y))),
                "{link}"
            );
        }
    }
}

#[test]
fn the_right_columns_are_found() {
    for (text, points) in [
        ("mesh,xy,uniform,0.1,20\nmesh,xy,uniform,0.2,30", "0.1,20,,0.2,30"),
        ("# rate latency (cycles)\n0.1 20", "0.1,20"),
        ("# Latency results\n0.1 20", "0.1,20"),
        ("# latency vs load\n0.1 20 0.5", "0.1,20,0.5"),
        ("# 1:latency 2:load\n20 0.1", "0.1,20"),
        ("latency,load\ncycles,flits\n20,0.1", "0.1,20"),
        ("accepted_rate,rate,network_latency,packet_latency\n0.09,0.1,18,20", "0.1,20"),
        ("routing,load,latency\nxy,0.1,20\nXY,0.2,30\nTotal,0.3,50", "0.1,20,,0.2,30"),
        ("results:0;uniform;0;0,1;9;20,5", "0.1,20.5"),
        ("load,latency,hops\n0.1,20,3", "0.1,20"),
        ("load,latency,ci_low,ci_high\n0.1,20,19,21", "0.1,20"),
        ("load,latency,latency_std,throughput,throughput_std\n0.1,20,2,0.1,0.01", "0.1,20,2"),
        (",seed,load,latency\n0,1,0.1,20\n1,2,0.1,21", "0.1,20,,0.1,21"),
    ] {
        assert_eq!(only(text, Some(Kind::Points), CHART).get("points"), Some(points), "{text}");
    }
}

#[test]
fn only_the_overall_figures_of_a_booksim_run_count() {
    let sample = "Class 0:\nPacket latency average = 99\nInjected flit rate average = 0.9\n";
    let overall = "====== Overall Traffic Statistics ======\n====== Traffic class 0 ======\n\
                   Packet latency average = 20 (1 samples)\n\tminimum = 9 (1 samples)\n\
                   Injected packet rate average = 0.025 (1 samples)\n\
                   Injected flit rate average = 0.1 (1 samples)\n\
                   Accepted flit rate average = 0.09 (1 samples)\nTotal run time 1.5\n";
    let log =
        format!("packet_size = {{4}};\n{sample}{overall}{sample}Simulation unstable, ending ...\n");
    let import = only_import(&log, None, CHART);
    assert_eq!(import.draft.get("points"), Some("0.1,20"));
    assert!(import.notes.concat().contains("Unstable runs were left out: 1"));
    assert_eq!(only(&log, None, "model=wormhole&y=throughput").get("points"), Some("0.1,0.09"));
}
