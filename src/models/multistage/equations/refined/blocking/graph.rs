//! The queues of a queueing network, joined by the links over which they block each other.

use crate::models::multistage::equations::qnm::{
    CentreKind, MultistageQnm, ServiceCentre, SwitchInputs,
};
use crate::sorting::{sort, sort_by_key};
use std::ops::Range;

/// A service centre's queue, or that of the link from a memory that has one to itself.
#[derive(Clone, Debug)]
pub(super) struct QueueNode {
    pub(super) kind: CentreKind,
    /// Its position among the centres. A memory's own link has that of the memory.
    pub(super) centre: usize,
    /// Positions among the links.
    pub(super) inputs: Vec<usize>,
    pub(super) outputs: Vec<usize>,
}

/// Like links from the queues of one node to those of another.
#[derive(Clone, Debug)]
pub(super) struct QueueLink {
    pub(super) from: usize,
    pub(super) to: usize,
    /// How many of them leave each sender, and how many enter each receiver, on average.
    pub(super) per_sender: f64,
    pub(super) per_receiver: f64,
    /// Positions among the uses.
    pub(super) uses: Range<usize>,
}

/// How one class uses the links of a [`QueueLink`].
#[derive(Clone, Copy, Debug)]
pub(super) struct LinkUse {
    pub(super) class: usize,
    /// How many of its processors use one link, and the share of each one's requests that do.
    pub(super) users: f64,
    pub(super) ratio: f64,
    /// The share of a processor's requests that use any of the links.
    pub(super) visits: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct QueueGraph {
    /// In the order of a round trip. The processors come first, in the order of their classes.
    pub(super) nodes: Vec<QueueNode>,
    /// Each link of the return network follows the forward link that it retraces.
    pub(super) links: Vec<QueueLink>,
    pub(super) uses: Vec<LinkUse>,
}

impl QueueGraph {
    /// The inputs of the return network name every hop, and the forward network mirrors it.
    pub(super) fn new(qnm: &MultistageQnm, stages: u32) -> Self {
        let mut graph = Self { nodes: nodes(qnm), ..Self::default() };
        let key = |node: &QueueNode| {
            let centre = &qnm.centres[node.centre];
            (node.kind, centre.branch, centre.classes.start)
        };
        let mut keys: Vec<_> = graph.nodes.iter().map(key).zip(0..).collect();
        sort(&mut keys);
        // The centres of one kind and branch have no class in common.
        let find = |kind, branch, class| -> usize {
            keys[keys.partition_point(|(key, _)| *key <= (kind, branch, class)) - 1].1
        };
        for position in 0..graph.nodes.len() {
            let QueueNode { kind, centre, .. } = graph.nodes[position];
            let centre = &qnm.centres[centre];
            let Some([before, after, back]) = neighbours(kind, stages) else { continue };
            let before = match before {
                CentreKind::Processor => centre.classes.start,
                _ => find(before, centre.branch, centre.classes.start),
            };
            let copies = graph.copies(qnm, position);
            let inputs = &qnm.inputs[centre.inputs.clone()];
            // A memory's own link has that memory as its one input.
            let own_link = inputs.is_empty().then_some(None);
            for input in inputs.iter().map(Some).chain(own_link) {
                let (count, branch) =
                    input.map_or((1.0, centre.branch), |input| (input.count, input.branch));
                let uses = graph.add_uses(qnm, centre, input);
                if let Some(&LinkUse { class, .. }) = graph.uses[uses.clone()].first() {
                    graph.join(
                        qnm,
                        [before, find(after, branch, class)],
                        count * copies,
                        uses.clone(),
                    );
                    graph.join(qnm, [find(back, branch, class), position], count * copies, uses);
                }
            }
            if kind == CentreKind::Return(1) {
                let uses = graph.add_uses(qnm, centre, None);
                graph.join(qnm, [position, before], copies, uses);
            }
        }
        graph
    }

    /// The link that the requests took whose replies take this one.
    pub(super) fn retraced(&self, link: usize) -> &QueueLink {
        &self.links[link - 1]
    }

    /// For a node on the way back, the one whose requests left by the same line.
    pub(super) fn mirror(&self, node: usize) -> usize {
        self.retraced(self.nodes[node].inputs[0]).from
    }

    /// The node's sender, if it has just one, which sends nowhere else.
    pub(super) fn only_sender(&self, node: usize) -> Option<usize> {
        let [input] = self.nodes[node].inputs[..] else { return None };
        let link = &self.links[input];
        let is_alone = link.per_receiver == 1.0 && link.per_sender == 1.0;
        (is_alone && self.nodes[link.from].outputs.len() == 1).then_some(link.from)
    }

    /// Lists how the classes of a centre use some of its inputs, or else one link that carries all.
    fn add_uses(
        &mut self,
        qnm: &MultistageQnm,
        centre: &ServiceCentre,
        input: Option<&SwitchInputs>,
    ) -> Range<usize> {
        let start = self.uses.len();
        let (skipped, count) = input.map_or((0, 1.0), |input| (input.offset, input.count));
        let shares = input.map(|input| &qnm.shares[input.shares.clone()]);
        let visits =
            qnm.visits_at(centre).skip(skipped).take(shares.map_or(usize::MAX, <[f64]>::len));
        for (offset, (class, _, visit)) in visits.enumerate() {
            let together = visit.ratio * shares.map_or(1.0, |shares| shares[offset]);
            if together > 0.0 {
                let (ratio, visits) = (together / count, centre.copies * together);
                self.uses.push(LinkUse { class, users: visit.users, ratio, visits });
            }
        }
        start..self.uses.len()
    }

    /// How many real queues a node stands for.
    fn copies(&self, qnm: &MultistageQnm, node: usize) -> f64 {
        let centre = &qnm.centres[self.nodes[node].centre];
        let processors = qnm.classes[centre.classes.start].processors;
        centre.copies * processors / qnm.visits[centre.visits.start].users
    }

    fn join(
        &mut self,
        qnm: &MultistageQnm,
        [from, to]: [usize; 2],
        count: f64,
        uses: Range<usize>,
    ) {
        let [per_sender, per_receiver] = [from, to].map(|node| count / self.copies(qnm, node));
        self.nodes[from].outputs.push(self.links.len());
        self.nodes[to].inputs.push(self.links.len());
        self.links.push(QueueLink { from, to, per_sender, per_receiver, uses });
    }
}

fn nodes(qnm: &MultistageQnm) -> Vec<QueueNode> {
    let shares_links = qnm.centres.iter().any(|centre| centre.kind == CentreKind::MemoryLink);
    let mut nodes = Vec::new();
    for (centre, own) in qnm.centres.iter().enumerate() {
        let own_link = own.kind == CentreKind::Memory && !shares_links;
        for kind in [own.kind].into_iter().chain(own_link.then_some(CentreKind::MemoryLink)) {
            nodes.push(QueueNode { kind, centre, inputs: Vec::new(), outputs: Vec::new() });
        }
    }
    sort_by_key(&mut nodes, |node| node.kind);
    nodes
}

/// For a queue on the way back: the kinds of queue by which the requests left along its line, to
/// which they went on, and from which the replies come.
fn neighbours(kind: CentreKind, stages: u32) -> Option<[CentreKind; 3]> {
    use CentreKind::{Forward, Memory, MemoryLink, Processor, Return};
    match kind {
        Return(stage) => Some([
            if stage == 1 { Processor } else { Forward(stage - 1) },
            Forward(stage),
            if stage == stages { MemoryLink } else { Return(stage + 1) },
        ]),
        MemoryLink => Some([Forward(stages), Memory, Memory]),
        Processor | Forward(_) | Memory => None,
    }
}
