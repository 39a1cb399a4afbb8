//! Simulations by others: the multistage paper's tables, and BookSim.

use super::simulate;
use crate::support::{assert_close, metric, rows_of};
use std::collections::BTreeMap;

#[test]
fn tables_1_and_2_are_matched_within_two_percent() {
    let mut reports = BTreeMap::new();
    for row in rows_of("multistage-tables.csv") {
        let link = format!(
            "model=multistage&memory-time={}&outstanding={}",
            row["memory_time"], row["outstanding"]
        );
        let report = reports.entry(link.clone()).or_insert_with(|| simulate(&link, 0.005));
        assert_close(
            metric(report, &row["metric"]),
            row["paper_simulation"].parse().unwrap(),
            0.02,
            &format!("{link}: {}", row["row"]),
        );
    }
    assert_eq!(reports.len(), 10);
}

/// BookSim sends to the source too, and takes 3 cycles for a hop. A buffer of 4 is below that
/// delay's round trip, where its credits are quicker than ours.
#[test]
fn booksims_meshes_are_matched_within_five_percent() {
    let mut compared = 0;
    for row in rows_of("booksim.csv")
        .iter()
        .filter(|row| row["topology"] == "mesh" && row["kind"] == "load")
    {
        let [nodes, offered, latency, idle] =
            ["nodes", "offered", "packet_latency", "zero_load_latency"]
                .map(|key| row[key].parse::<f64>().unwrap());
        if row["vc_buf_size"] == "4" || latency > 1.7 * idle {
            continue;
        }
        let link = format!(
            "model=wormhole&topology=mesh&hosts-per-switch=1&length-distribution=fixed&\
             link-delay=3&side={}&message-flits={}&buffer={}&load={}",
            row["k"],
            row["packet_size"],
            row["vc_buf_size"],
            offered * (nodes - 1.0) / nodes,
        );
        let waiting = metric(&simulate(&link, 0.005), "latency")
            - metric(&crate::support::solve(&link), "zero_load_latency");
        assert_close(idle + waiting, latency, 0.05, &link);
        compared += 1;
    }
    assert_eq!(compared, 7);
}
