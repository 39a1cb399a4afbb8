//! A solved queueing network, averaged by kind of centre and by class of processors.

use super::qnm::{CentreKind, MultistageQnm};
use super::residence::ResidenceEquations;
use super::solver::MvaIterate;
use super::terms::CentreTerms;
use crate::models::multistage::references::References;
use crate::report::bottleneck::{Bottleneck, Members};
use crate::sorting::sort_by_key;
use std::rc::Rc;

/// Utilisations that differ by less than this share count as equal.
const TIE: f64 = 1e-9;

/// A request's time at one kind of centre, averaged over all requests.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MeanResidence {
    /// The residence time of a lead packet that does not wait.
    pub(crate) no_wait: f64,
    pub(crate) wait: f64,
    /// T
    pub(crate) service_time: f64,
    /// Σ′(Q − U): the customers that an arrival finds waiting.
    pub(crate) found_waiting: f64,
    /// y
    pub(crate) competing_flow: f64,
    /// c
    pub(crate) residual_wait: f64,
    /// That of the busiest centre of this kind.
    pub(crate) utilization: f64,
}

impl MeanResidence {
    pub(crate) fn total(&self) -> f64 {
        self.no_wait + self.wait
    }
}

/// The result for the processors of one class.
#[derive(Clone, Debug)]
pub(crate) struct ClassResult {
    pub(crate) members: Members,
    pub(crate) processors: f64,
    /// Their numbers or, in a large network, that of the first.
    pub(crate) numbers: Rc<[u32]>,
    pub(crate) throughput: f64,
    pub(crate) latency: f64,
}

/// The result for several classes taken together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MergedResult {
    pub(crate) processors: f64,
    /// The mean over the processors.
    pub(crate) throughput: f64,
    /// The mean over the requests.
    pub(crate) latency: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct MultistageAnalysis {
    pub(crate) stages: u32,
    /// In the order of a round trip.
    pub(crate) residences: Vec<(CentreKind, MeanResidence)>,
    /// Silent processors are in none.
    pub(crate) classes: Vec<ClassResult>,
    /// The busiest centre or, among equals, the one with the longest queue.
    pub(crate) bottleneck: Bottleneck,
    pub(crate) has_converged: bool,
}

impl MultistageAnalysis {
    pub(crate) fn new(
        references: &References,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        solved: &MvaIterate,
    ) -> Self {
        let stages = references.network.stages;
        let shared_link = (references.per_link > 1).then_some(CentreKind::MemoryLink);
        let trip =
            (1..=stages).map(CentreKind::Forward).chain([CentreKind::Memory]).chain(shared_link);
        let trip =
            trip.chain((1..=stages).rev().map(CentreKind::Return)).chain([CentreKind::Processor]);
        let idle = |kind| MeanResidence {
            no_wait: equations.at(kind).no_wait,
            service_time: equations.at(kind).service_time,
            ..MeanResidence::default()
        };
        let classes =
            qnm.classes.iter().zip(&solved.throughputs).map(|(class, throughput)| ClassResult {
                members: class.members,
                processors: class.processors,
                numbers: class.numbers.clone(),
                throughput: *throughput,
                latency: equations.idle_latency,
            });
        let mut analysis = Self {
            stages,
            residences: trip.map(|kind| (kind, idle(kind))).collect(),
            classes: classes.collect(),
            bottleneck: bottleneck(qnm, solved),
            has_converged: solved.has_converged(),
        };
        analysis.add_waits(qnm, solved);
        analysis
    }

    fn add_waits(&mut self, qnm: &MultistageQnm, solved: &MvaIterate) {
        let total = self.total_throughput();
        for (index, centre) in qnm.centres.iter().enumerate() {
            let (queue, sums) = (solved.queues[index], solved.terms.centres[index]);
            let position = self.position(centre.kind);
            let mean = &mut self.residences[position].1;
            mean.utilization = mean.utilization.max(sums.utilization());
            for (class, at, visit) in qnm.visits_at(centre) {
                let (terms, class) = (solved.terms.visits[at], &mut self.classes[class]);
                let visits = centre.copies * visit.ratio;
                let wait = terms.wait(sums.service_time, queue.queue_length);
                let share = visits * class.processors * class.throughput / total;
                mean.wait += share * wait;
                mean.found_waiting +=
                    share * (wait - terms.residual_wait).max(0.0) / sums.service_time;
                mean.competing_flow += share * terms.competing_flow;
                mean.residual_wait += share * terms.residual_wait;
                if centre.kind != CentreKind::Processor {
                    class.latency += visits * wait;
                }
            }
        }
    }

    fn position(&self, kind: CentreKind) -> usize {
        let last = self.residences.len() - 1;
        match kind {
            CentreKind::Forward(stage) => stage as usize - 1,
            CentreKind::Memory => self.stages as usize,
            // A link of one memory's own counts as part of that memory.
            CentreKind::MemoryLink => last - self.stages as usize - 1,
            CentreKind::Return(stage) => last - stage as usize,
            CentreKind::Processor => last,
        }
    }

    /// The wait for a link that several memories share, if they do.
    pub(crate) fn shared_link_wait(&self) -> Option<f64> {
        let (kind, mean) = &self.residences[self.position(CentreKind::MemoryLink)];
        (*kind == CentreKind::MemoryLink).then_some(mean.wait)
    }

    /// From a request's lead packet reaching a memory until its reply can leave.
    pub(crate) fn memory_residence(&self) -> f64 {
        self.at(CentreKind::Memory).total() + self.shared_link_wait().unwrap_or(0.0)
    }

    pub(crate) fn at(&self, kind: CentreKind) -> &MeanResidence {
        &self.residences[self.position(kind)].1
    }

    /// The residences at the stages of one network, from stage 1.
    pub(crate) fn along(
        &self,
        network: fn(u32) -> CentreKind,
    ) -> impl Iterator<Item = &MeanResidence> {
        (1..=self.stages).map(move |stage| self.at(network(stage)))
    }

    pub(crate) fn total_throughput(&self) -> f64 {
        self.classes.iter().map(|class| class.processors * class.throughput).sum()
    }

    /// All processors that send, taken together.
    pub(crate) fn senders(&self) -> MergedResult {
        self.merged(|_| true).expect("traffic under which nobody sends is refused")
    }

    /// Some classes taken together, such as the hot ones, if there are any.
    pub(crate) fn merged(&self, is_wanted: fn(Members) -> bool) -> Option<MergedResult> {
        let (mut processors, mut flow, mut under_way) = (0.0, 0.0, 0.0);
        for class in self.classes.iter().filter(|class| is_wanted(class.members)) {
            processors += class.processors;
            flow += class.processors * class.throughput;
            under_way += class.processors * class.throughput * class.latency;
        }
        let (throughput, latency) = (flow / processors, under_way / flow);
        (processors > 0.0).then_some(MergedResult { processors, throughput, latency })
    }

    /// The processors whose numbers are known, in rising order, each with its class.
    pub(crate) fn by_processor(&self) -> Vec<(u32, &ClassResult)> {
        let mut all = Vec::new();
        for class in &self.classes {
            all.extend(class.numbers.iter().map(|number| (*number, class)));
        }
        sort_by_key(&mut all, |(number, _)| *number);
        all
    }
}

fn bottleneck(qnm: &MultistageQnm, solved: &MvaIterate) -> Bottleneck {
    let utilizations = || solved.terms.centres.iter().map(CentreTerms::utilization);
    let peak = utilizations().fold(0.0, f64::max);
    let lengths = solved.queues.iter().map(|queue| queue.queue_length);
    let centres = qnm.centres.iter().zip(lengths).zip(utilizations());
    centres
        .filter(|(_, utilization)| *utilization >= peak * (1.0 - TIE))
        .map(|(candidate, _)| candidate)
        .reduce(|best, next| if next.1 > best.1 * (1.0 + TIE) { next } else { best })
        .map_or(Bottleneck::Memories(Members::All), |(centre, _)| centre.as_bottleneck())
}
