//! The latency of each flow: a table, worst first, and a map by source and destination.

use super::breakdown::{Breakdown, Form};
use crate::sorting::sort;
use std::ops::Range;

/// The key of the table.
pub(crate) const TABLE: &str = "flows";
/// Enough for every pair of 64 hosts.
const MOST_ROWS: usize = 4096;
/// The map has at most this many rows and columns. Beyond that, a cell holds several hosts.
const MOST_CELLS: u32 = 100;

/// The traffic from one host to another, or between each pair of hosts that are alike.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FlowLatency {
    /// The hosts that send it.
    pub sources: Range<u32>,
    /// The hosts that receive it.
    pub destinations: Range<u32>,
    /// The flits per cycle from one of the sources to one of the destinations.
    pub load: f64,
    /// The mean latency in cycles, or `None` when the network is saturated.
    pub latency: Option<f64>,
    /// The latency of a message that never waits.
    pub zero_load_latency: f64,
    /// `load` where the network's load is 1, which still weighs the flow where that is 0.
    pub(crate) share: f64,
}

/// The mean latency from each run of hosts to each other.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    not(any(test, target_arch = "wasm32")),
    allow(dead_code, reason = "only the page draws it")
)]
pub(crate) struct FlowMap {
    pub(crate) hosts_per_cell: u32,
    /// By source and then destination, with none where nothing is sent.
    pub(crate) latencies: Vec<Vec<Option<f64>>>,
}

impl FlowMap {
    /// With `excludes_self`, a host that is both a source and a destination of a flow is no pair.
    pub(crate) fn new(flows: &[FlowLatency], hosts: u32, excludes_self: bool) -> Self {
        let size = hosts.div_ceil(MOST_CELLS);
        let cells = hosts.div_ceil(size) as usize;
        // Each cell that some hosts lie in, and how many of them do.
        let spread = |hosts: &Range<u32>| {
            let Range { start, end } = *hosts;
            let within = move |cell: u32| end.min((cell + 1) * size) - start.max(cell * size);
            (start / size..end.div_ceil(size)).map(move |cell| (cell as usize, within(cell)))
        };
        let mut sums = vec![vec![[0.0; 2]; cells]; cells];
        for flow in flows {
            let Some(latency) = flow.latency else { continue };
            let has_own = excludes_self && flow.sources == flow.destinations;
            for (row, senders) in spread(&flow.sources) {
                for (column, receivers) in spread(&flow.destinations) {
                    let pairs = senders * (receivers - u32::from(has_own && row == column));
                    let ([weight, time], traffic) =
                        (&mut sums[row][column], f64::from(pairs) * flow.share);
                    *weight += traffic;
                    *time += traffic * latency;
                }
            }
        }
        let mean = |[weight, time]: [f64; 2]| (weight > 0.0).then(|| time / weight);
        Self {
            hosts_per_cell: size,
            latencies: sums.into_iter().map(|row| row.into_iter().map(mean).collect()).collect(),
        }
    }
}

/// The positions of the `most` flows of highest latency, the worst first.
pub(crate) fn worst_first(flows: &[FlowLatency], most: usize) -> Vec<usize> {
    // In single precision, flows that differ by rounding alone keep their order.
    let key = |(index, flow): (usize, &FlowLatency)| {
        let latency = flow.latency.unwrap_or(flow.zero_load_latency) as f32;
        let hosts = [flow.sources.start, flow.destinations.start];
        (!latency.to_bits(), hosts, index)
    };
    let mut keys: Vec<_> = flows.iter().enumerate().map(key).collect();
    if keys.len() > most {
        keys.select_nth_unstable(most);
        keys.truncate(most);
    }
    sort(&mut keys);
    keys.into_iter().map(|(_, _, index)| index).collect()
}

/// The table of flows. `place` says where a host is, if its number does not say it best.
pub(crate) fn table(flows: &[FlowLatency], place: &dyn Fn(u32) -> Option<String>) -> Breakdown {
    let worst: Vec<&FlowLatency> =
        worst_first(flows, MOST_ROWS).into_iter().map(|index| &flows[index]).collect();
    let numbers = |hosts: &Range<u32>| match hosts.len() {
        1 => hosts.start.to_string(),
        _ => format!("{}–{}", hosts.start, hosts.end - 1),
    };
    let name = |flow: &&FlowLatency| {
        format!("{}->{}", numbers(&flow.sources), numbers(&flow.destinations))
    };
    let label = |flow: &&FlowLatency| {
        [&flow.sources, &flow.destinations]
            .map(|hosts| place(hosts.start).unwrap_or_else(|| numbers(hosts)))
            .join(" → ")
    };
    let cut = if flows.len() > MOST_ROWS {
        format!(" Only the worst {MOST_ROWS} of {} are listed.", flows.len())
    } else {
        String::new()
    };
    Breakdown::new(TABLE, "Latency by flow", Form::Grouped)
        .note(format!(
            "The mean latency from one host to another, the worst first. A row for several hosts \
             holds for each pair of them.{cut}"
        ))
        .rows("Flow", worst.iter().map(name))
        .labels(worst.iter().map(label))
        .ranked()
        .column("Latency", "cycles", worst.iter().map(|flow| flow.latency))
        .column("Zero-load latency", "cycles", worst.iter().map(|flow| flow.zero_load_latency))
        .column("Load", "flits/cycle", worst.iter().map(|flow| flow.load))
}

#[test]
fn a_cell_of_several_hosts_has_their_mean_by_traffic() {
    let flow = |sources, destinations, share, latency| FlowLatency {
        sources,
        destinations,
        load: 0.0,
        latency: Some(latency),
        zero_load_latency: 0.0,
        share,
    };
    // Two pairs within hosts 0 and 1, and from host 2 one pair of three times the traffic to each.
    let flows =
        [flow(0..2, 0..2, 1.0, 10.0), flow(2..3, 0..1, 3.0, 20.0), flow(2..3, 1..2, 1.0, 40.0)];
    let map = FlowMap::new(&flows, 200, true);
    assert_eq!(map.hosts_per_cell, 2);
    assert_eq!(
        [map.latencies[0][0], map.latencies[1][0], map.latencies[0][1]],
        [Some(10.0), Some(25.0), None]
    );
}
