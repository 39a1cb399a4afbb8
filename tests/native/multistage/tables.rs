//! Tables 1 and 2 of the paper.

use crate::support::{assert_close, metric, solve};

/// One entry of a table.
pub struct Entry {
    pub metric: &'static str,
    pub analytic: f64,
    pub simulated: f64,
    /// By an independent solver, run until it had settled.
    converged: f64,
}

/// The scenario and the entries of each column.
pub fn columns() -> Vec<(String, Vec<Entry>)> {
    let lines = include_str!("../../cases/multistage-tables.csv").lines().skip(1);
    let rows: Vec<Vec<&str>> = lines.map(|line| line.split(',').collect()).collect();
    let entry = |cells: &Vec<&'static str>| {
        let [analytic, simulated, converged] = [5, 6, 7].map(|cell| cells[cell].parse().unwrap());
        Entry { metric: cells[4], analytic, simulated, converged }
    };
    let link = |cells: &[&str]| {
        format!("model=multistage&memory-time={}&outstanding={}", cells[1], cells[2])
    };
    rows.chunks(14).map(|column| (link(&column[0]), column.iter().map(entry).collect())).collect()
}

#[test]
fn the_analytic_columns_match_wherever_the_paper_converged() {
    let mut matched = 0;
    for (link, entries) in columns() {
        let report = solve(&link);
        for entry in entries {
            let (ours, what) = (metric(&report, entry.metric), format!("{link}: {}", entry.metric));
            assert_close(ours, entry.converged, 1e-5, &what);
            // The paper cuts its figures to three decimals, which costs up to 0.1%. A few differ by
            // more from the independent solver too, as if the paper's iteration stopped early.
            let has_converged = (entry.converged / entry.analytic - 1.0).abs() <= 1e-3;
            assert_close(ours, entry.analytic, if has_converged { 1e-3 } else { 0.025 }, &what);
            matched += u32::from(has_converged);
        }
    }
    assert_eq!(matched, 128);
}

#[test]
fn the_printed_values_are_shown_for_their_own_scenarios_only() {
    let table = |link: &str| solve(link).breakdowns.into_iter().find(|table| table.key == "paper");
    for (link, entries) in columns() {
        let (report, table) = (solve(&link), table(&link).unwrap());
        for (row, entry) in entries.iter().enumerate() {
            let shown = [0, 1, 2].map(|column| table.columns[column].values[row].unwrap());
            assert_eq!(shown, [metric(&report, entry.metric), entry.analytic, entry.simulated]);
        }
    }
    for other in ["outstanding=7", "radix=4", "think-time=2", "traffic=hot-spot", "reply-packets=2"]
    {
        assert_eq!(table(&format!("model=multistage&{other}")), None, "{other}");
    }
}
