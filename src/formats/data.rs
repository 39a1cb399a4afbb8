//! What readers return: data that belongs to no model.

/// The most switches of a graph, and the most sources or destinations of traffic.
pub(super) const MOST_NODES: usize = 256;

/// What the reader of a file may know of the work that it is opened in.
#[derive(Debug)]
pub(crate) struct Hints {
    /// The numbers of sources and destinations, which tell numbered headings from weights.
    pub(crate) endpoints: [usize; 2],
    /// The names of the endpoints, if they have any.
    pub(crate) endpoint_names: Vec<String>,
    /// The names of the chart's x and y, which choose among columns.
    pub(crate) axes: [String; 2],
}

/// One way to understand a file.
#[derive(Debug)]
pub(crate) struct Contents {
    pub(crate) data: Data,
    /// What was skipped or assumed.
    pub(crate) notes: Vec<String>,
}

#[derive(Debug)]
pub(crate) enum Data {
    Graph(Graph),
    Traffic(Traffic),
    /// Rows of x, y and perhaps an error.
    Points(Vec<Vec<f64>>),
    QueueingNetwork(QueueingNetwork),
}

/// Switches that are numbered from 0, and the edges between them.
#[derive(Debug)]
pub(crate) struct Graph {
    pub(crate) edges: Vec<[u32; 2]>,
    /// A name for each switch, or none at all.
    pub(crate) names: Vec<String>,
}

impl Graph {
    pub(crate) fn switches(&self) -> u32 {
        self.edges.iter().flatten().max().map_or(0, |last| last + 1)
    }

    pub(crate) fn is_connected(&self) -> bool {
        let mut parts = petgraph::unionfind::UnionFind::new(self.switches() as usize);
        let joins = self.edges.iter().filter(|[one, other]| parts.union(*one, *other)).count();
        joins + 1 == self.switches() as usize
    }
}

#[derive(Debug)]
pub(crate) enum Traffic {
    /// Weights by source and destination.
    Matrix(Vec<Vec<f64>>),
    /// Each flow's source and destination as they were written, and its rate.
    Flows(Vec<([usize; 2], f64)>),
}

/// One closed class of jobs, and its stations.
#[derive(Debug)]
pub(crate) struct QueueingNetwork {
    pub(crate) population: f64,
    pub(crate) stations: Vec<Station>,
    pub(crate) what_if: Option<WhatIf>,
}

#[derive(Debug)]
pub(crate) struct Station {
    pub(crate) name: String,
    pub(crate) visits: f64,
    pub(crate) service: Service,
}

#[derive(Debug)]
pub(crate) enum Service {
    /// A server for every job.
    Delay { time: f64 },
    /// Servers that share one queue.
    Queue { servers: f64, time: f64 },
    /// The time between completions with 1, 2, 3… jobs present.
    LoadDependent { times: Vec<f64> },
}

/// Values that one number of a queueing network is to take in turn.
#[derive(Debug)]
pub(crate) struct WhatIf {
    pub(crate) varied: Varied,
    pub(crate) values: Vec<f64>,
}

#[derive(Debug)]
pub(crate) enum Varied {
    Population,
    /// That of the station at this position.
    ServiceTime(usize),
    /// Something else, as the file calls it.
    Other(String),
}
