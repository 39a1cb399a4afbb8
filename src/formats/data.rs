//! What readers return: data that belongs to no model.

use super::queueing_network::QueueingNetwork;
use crate::schema::InputError;

/// The most sources of traffic, and the most destinations.
pub(super) const MOST_ADDRESSES: usize = 256;

/// What the reader of a file may know of the work that it is opened in.
#[derive(Debug)]
pub(crate) struct Hints {
    pub(crate) endpoints: Endpoints,
    pub(crate) most_switches: usize,
    /// The names of the chart's x and y, which choose among columns.
    pub(crate) axes: [String; 2],
}

/// The sources and destinations of the current network.
#[derive(Debug)]
pub(crate) struct Endpoints {
    pub(crate) counts: [usize; 2],
    /// Whether source i is destination i, as a host is.
    pub(crate) are_hosts: bool,
    /// The name of each host, or its coordinates such as `(2,0)`, or none at all.
    pub(crate) names: Vec<String>,
    /// The names of switches that stand for no one host, since switches have several.
    pub(crate) ambiguous_names: Vec<String>,
}

/// Each way in which a file might be understood, or why not. The first error is the likeliest.
pub(crate) type Candidates = Vec<Result<Contents, InputError>>;

/// One way to understand a file.
#[derive(Debug)]
pub(crate) struct Contents {
    /// What the file was taken for, such as "A Graphviz graph".
    pub(crate) format: &'static str,
    pub(crate) data: Data,
    /// What was skipped or assumed.
    pub(crate) notes: Vec<String>,
}

#[derive(Debug)]
pub(crate) enum Data {
    Graph(Graph),
    Traffic(Traffic),
    Points(Points),
    QueueingNetwork(QueueingNetwork),
    Configuration(Configuration),
}

/// What BookSim is told to simulate. Each key stands once.
#[derive(Debug, Default)]
pub(crate) struct Configuration {
    pub(crate) settings: Vec<Setting>,
}

#[derive(Debug)]
pub(crate) struct Setting {
    pub(crate) key: String,
    /// The value as it was written.
    pub(crate) text: String,
    pub(crate) line: usize,
}

/// Switches that are numbered from 0, and the two-way links between them.
#[derive(Debug, Default)]
pub(crate) struct Graph {
    pub(crate) switches: usize,
    /// Each link once, or once each way where its two delays differ.
    pub(crate) edges: Vec<[u32; 2]>,
    /// The cycles that each edge takes, where the file says.
    pub(crate) delays: Vec<Option<f64>>,
    /// A name for each switch, or none at all.
    pub(crate) names: Vec<String>,
    /// The hosts on each switch, or nothing if the file does not say.
    pub(crate) hosts: Vec<u32>,
    /// The cycles that each link of a host takes, where the file says.
    pub(crate) host_delays: Vec<Option<f64>>,
}

impl Graph {
    pub(crate) fn links(&self) -> usize {
        let pairs = self.edges.iter().map(|&[one, other]| (one.min(other), one.max(other)));
        pairs.collect::<std::collections::BTreeSet<_>>().len()
    }

    pub(super) fn is_connected(&self) -> bool {
        let mut parts = petgraph::unionfind::UnionFind::new(self.switches);
        let joins = self.edges.iter().filter(|[one, other]| parts.union(*one, *other)).count();
        joins + 1 == self.switches
    }
}

/// Who sends how much to whom. Some rate is above 0.
#[derive(Debug)]
pub(crate) struct Traffic {
    pub(crate) layout: Layout,
    pub(crate) unit: RateUnit,
}

#[derive(Debug)]
pub(crate) enum Layout {
    /// Rates by source and destination.
    Matrix(Vec<Vec<f64>>),
    Flows(Vec<Flow>, Addresses),
}

/// A source and a destination, and the rate between them.
pub(crate) type Flow = ([usize; 2], f64);

/// Where the addresses of flows come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Addresses {
    /// The file's own numbers, which may count from 0 or from 1.
    AsWritten,
    /// Numbers that are known to count from 0.
    FromZero,
    /// Numbers from 0 that the reader gave to names.
    Assigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RateUnit {
    /// Only the proportions are known.
    Relative,
    PacketsPerCycle,
    FlitsPerCycle,
}

/// Measurements to lay over a chart.
#[derive(Debug)]
pub(crate) struct Points {
    pub(crate) curves: Vec<Series>,
    /// The headings of x and y, where they are not what the chart shows.
    pub(crate) other_axes: [Option<String>; 2],
}

/// A curve's name, and its rows of x, y and perhaps an error.
pub(crate) type Series = (String, Vec<Vec<f64>>);
