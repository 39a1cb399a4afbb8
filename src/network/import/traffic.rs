//! Traffic from a file as the keys `traffic` and `matrix`, fitted to a network.

use crate::formats::{Addresses, Endpoints, Flow, Layout, Traffic};
use crate::schema::number::exact;
use crate::schema::{Changes, Proposal, Target, changes, counted};

/// The most rows and columns of a traffic matrix.
const LARGEST: usize = 256;

/// What a model says of its network, so that traffic can be fitted to it.
pub(crate) struct Fit<'a> {
    pub(crate) endpoints: Endpoints,
    /// Whether the user chose that size.
    pub(crate) is_sized: bool,
    /// The ways to reach so many sources and destinations, the least change first.
    pub(crate) resizings: &'a dyn Fn([usize; 2]) -> Vec<Changes>,
    /// A size to fall back on, where the network cannot have the matrix's own.
    pub(crate) padded: &'a dyn Fn(usize) -> Option<usize>,
    /// Sets or notes how much each source sends, given the totals of those that do.
    pub(crate) rates: &'a dyn Fn(&[f64], &mut Proposal),
}

/// Weights by source and destination, and notes on how they were placed.
type Weights = (Vec<Vec<f64>>, Vec<String>);

/// The proposals for `traffic`, the best first.
pub(crate) fn propose_traffic(traffic: &Traffic, target: &Target, fit: &Fit) -> Vec<Proposal> {
    let mut matrices = match &traffic.layout {
        Layout::Matrix(weights) => vec![(weights.clone(), Vec::new())],
        Layout::Flows(flows, addresses) => {
            let flows = Flows { flows, addresses: *addresses };
            let whole = flows.whole(target.is_on_page).filter(|_| !fit.is_sized);
            whole.into_iter().chain([flows.within(fit.endpoints.counts)]).collect()
        }
    };
    let padded = |(weights, notes): &Weights| {
        let own = weights.len();
        let size = (fit.padded)(own).filter(|size| *size > own && weights[0].len() == own)?;
        let mut weights = weights.clone();
        weights.resize(size, Vec::new());
        for row in &mut weights {
            row.resize(size, 0.0);
        }
        let note = format!("No grid has {own} hosts, so silent ones were added to make {size}.");
        Some((weights, [&notes[..], &[note]].concat()))
    };
    matrices = matrices
        .into_iter()
        .flat_map(|matrix| [padded(&matrix), Some(matrix)].into_iter().rev().flatten())
        .collect();
    matrices.into_iter().map(|weights| propose(weights, &traffic.layout, fit)).collect()
}

fn propose((weights, notes): Weights, layout: &Layout, fit: &Fit) -> Proposal {
    let line = |row: &Vec<f64>| row.iter().copied().map(exact).collect::<Vec<_>>().join(",");
    let matrix = weights.iter().map(line).collect::<Vec<_>>().join(",,");
    let size @ [sources, destinations] = [weights.len(), weights[0].len()];
    let mut totals = Vec::new();
    let mut flows = 0;
    let mut to_itself = 0;
    for (source, row) in weights.iter().enumerate() {
        let mut total = 0.0;
        for (destination, weight) in row.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
            if fit.endpoints.are_hosts && source == destination {
                to_itself += 1;
            } else {
                total += weight;
                flows += 1;
            }
        }
        totals.extend((total > 0.0).then_some(total));
    }
    let flows = counted(flows, "flow", "flows");
    let mut proposal = Proposal {
        summary: if fit.endpoints.are_hosts {
            format!("{flows} among {sources} hosts")
        } else {
            format!("{flows} from {sources} sources to {destinations} destinations")
        },
        changes: changes([("traffic", "matrix"), ("matrix", &matrix)]),
        adjustments: (fit.resizings)(size),
        notes,
        ..Proposal::default()
    };
    let silent = sources - totals.len();
    if silent > 0 && matches!(layout, Layout::Flows(..)) {
        proposal
            .notes
            .push(format!("Of the network's {sources} sources, the file leaves {silent} silent."));
    }
    if to_itself > 0 {
        proposal.notes.push(format!(
            "Flows from a host to itself use no link, and are ignored: {to_itself}."
        ));
    }
    (fit.rates)(&totals, &mut proposal);
    proposal
}

/// Whether some totals differ by more than their sums' rounding.
pub(crate) fn differ(totals: &[f64]) -> bool {
    totals.iter().any(|total| (total - totals[0]).abs() > 1e-9 * totals[0])
}

struct Flows<'a> {
    flows: &'a [Flow],
    addresses: Addresses,
}

impl Flows<'_> {
    fn highest(&self) -> [usize; 2] {
        [0, 1].map(|end| self.flows.iter().map(|(ends, _)| ends[end]).max().unwrap_or(0))
    }

    fn has(&self, address: usize) -> bool {
        self.flows.iter().any(|(ends, _)| ends.contains(&address))
    }

    fn could_count_from_one(&self) -> bool {
        self.addresses == Addresses::AsWritten && !self.has(0)
    }

    /// The matrix at its own size, if it describes a whole network: every address sends or, where
    /// `receiving_counts`, takes part.
    fn whole(&self, receiving_counts: bool) -> Option<Weights> {
        let first = usize::from(self.could_count_from_one());
        let [sources, destinations] = self.highest();
        let last = sources.max(destinations);
        let is_there = |address| {
            self.addresses == Addresses::Assigned
                || self.flows.iter().any(|(ends, _)| ends[0] == address)
                || (receiving_counts && self.has(address))
        };
        (first..=last).all(is_there).then(|| self.weights(first, [last + 1 - first; 2]))
    }

    /// The matrix at the network's `size`, or at its own if that is larger.
    fn within(&self, size: [usize; 2]) -> Weights {
        let highest = self.highest();
        let last = highest[0].max(highest[1]);
        let ends_at_size = highest[0] == size[0]
            || highest[1] == size[1]
            || last == LARGEST
            || (last > size[0].max(size[1]) && (1..last).all(|address| self.has(address)));
        let first = usize::from(self.could_count_from_one() && ends_at_size);
        let needed = highest.map(|highest| highest + 1 - first);
        let fits = needed[0] <= size[0] && needed[1] <= size[1] && size[0].max(size[1]) <= LARGEST;
        self.weights(first, if fits { size } else { [last + 1 - first; 2] })
    }

    fn weights(&self, first: usize, size: [usize; 2]) -> Weights {
        let mut weights = vec![vec![0.0; size[1]]; size[0]];
        for ([source, destination], rate) in self.flows {
            weights[source - first][destination - first] += rate;
        }
        let note = self
            .could_count_from_one()
            .then(|| format!("The addresses were taken to count from {first}."));
        (weights, note.into_iter().collect())
    }
}
