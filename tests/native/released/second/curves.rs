//! The columns of a sweep's CSV, and the names by which a program picks its curves.

use super::{frozen, open};
use crate::command::text;
use std::collections::BTreeMap;

const CURVES: &str = include_str!("curves.json");

/// A sweep's first columns and its curves, in their order. Others may come between the curves.
#[test]
fn sweeps_keep_their_columns_and_curves() {
    for (words, (columns, names)) in frozen::<(String, Vec<String>)>(CURVES, "sweeps") {
        let csv = text(&format!("sweep {words} steps=1"), "");
        let (heading, rows) = csv.split_once('\n').unwrap();
        assert!(format!("{heading},").starts_with(&format!("{columns},")), "{words}: {heading}");
        let mut rows = rows.lines();
        for name in names {
            let start =
                if name.contains(',') { format!("\"{name}\",") } else { format!("{name},") };
            assert!(rows.any(|row| row.starts_with(&start)), "{words}: no {name} in\n{csv}");
        }
    }
}

#[track_caller]
fn assert_lone_curve(link: &str, name: &str) {
    let chart = open(&format!("{link}&steps=1&methods=chosen")).sweep().unwrap();
    let names: Vec<&str> = chart.curves().iter().map(|curve| curve.name.as_str()).collect();
    assert_eq!(names, [name], "{link}");
}

#[test]
fn a_curve_of_each_value_keeps_its_name() {
    for (link, names) in frozen::<BTreeMap<String, String>>(CURVES, "by") {
        for (setting, name) in names {
            let (key, value) = setting.split_once('=').unwrap();
            assert_lone_curve(&format!("{link}&by={key}&by-values={value}"), &name);
        }
    }
}

#[test]
fn a_curve_of_each_metric_keeps_its_name() {
    for (link, names) in frozen::<BTreeMap<String, String>>(CURVES, "y") {
        for (metric, name) in names {
            assert_lone_curve(&format!("{link}&y={metric}"), &name);
        }
    }
}
