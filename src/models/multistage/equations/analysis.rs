//! A solved queueing network, averaged by kind of centre and by class of processors.

use super::qnm::{CentreKind, MultistageQnm};
use super::residence::ResidenceEquations;
use super::solver::MvaIterate;
use super::working::Working;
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
    /// The part of the wait that is spent at the head of the queue, blocked by a full one.
    pub(crate) blocked: f64,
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

/// What a class waits at a centre, and how often for each of its requests.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CentreWait {
    pub(crate) kind: CentreKind,
    pub(crate) branch: u32,
    pub(crate) class: usize,
    pub(crate) visits: f64,
    pub(crate) wait: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct MultistageAnalysis {
    /// Every wait that is in the classes' latencies.
    pub(crate) waits: Vec<CentreWait>,
    pub(crate) stages: u32,
    /// In the order of a round trip.
    pub(crate) residences: Vec<(CentreKind, MeanResidence)>,
    /// Silent processors are in none.
    pub(crate) classes: Vec<ClassResult>,
    /// The busiest centre or, among equals, the one with the longest queue.
    pub(crate) bottleneck: Bottleneck,
    pub(crate) has_converged: bool,
    pub(crate) working: Working,
    /// In requests per cycle, over all processors.
    pub(crate) total_throughput: f64,
}

impl MultistageAnalysis {
    /// The start of an analysis, from the throughput of a processor of each class.
    pub(super) fn without_waits(
        references: &References,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        throughputs: &[f64],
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
        let classes = qnm.classes.iter().zip(throughputs).map(|(class, throughput)| ClassResult {
            members: class.members,
            processors: class.processors,
            numbers: class.numbers.clone(),
            throughput: *throughput,
            latency: equations.idle_latency,
        });
        let classes: Vec<ClassResult> = classes.collect();
        Self {
            stages,
            waits: Vec::new(),
            residences: trip.map(|kind| (kind, idle(kind))).collect(),
            total_throughput: classes.iter().map(|class| class.processors * class.throughput).sum(),
            classes,
            bottleneck: Bottleneck::Memories(Members::All),
            has_converged: true,
            working: Working::MeanValues { has_finite_source: equations.has_finite_source() },
        }
    }

    pub(super) fn of_mean_values(
        references: &References,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        solved: &MvaIterate,
    ) -> Self {
        let mut analysis = Self::without_waits(references, qnm, equations, &solved.throughputs);
        analysis.has_converged = solved.has_converged();
        let centres = || solved.terms.centres.iter().zip(&solved.queues);
        for (centre, (sums, queue)) in qnm.centres.iter().zip(centres()) {
            for (class, at, visit) in qnm.visits_at(centre) {
                let (terms, visits) = (solved.terms.visits[at], centre.copies * visit.ratio);
                let wait = terms.wait(sums.service_time, queue.queue_length);
                analysis.add_wait(centre.kind, centre.branch, class, visits, wait);
                let (mean, share) = analysis.mean_and_share(centre.kind, class, visits);
                mean.found_waiting +=
                    share * (wait - terms.residual_wait).max(0.0) / sums.service_time;
                mean.competing_flow += share * terms.competing_flow;
                mean.residual_wait += share * terms.residual_wait;
            }
        }
        for (class, (wait, _)) in solved.source_waits.iter().enumerate() {
            analysis.add_wait(CentreKind::Processor, 0, class, 1.0, *wait);
        }
        let loads = centres().map(|(sums, queue)| (sums.utilization(), queue.queue_length));
        analysis.find_busiest(qnm, equations, &loads.collect::<Vec<_>>());
        analysis
    }

    /// Adds a wait that a class meets `visits` times for each request.
    pub(super) fn add_wait(
        &mut self,
        kind: CentreKind,
        branch: u32,
        class: usize,
        visits: f64,
        wait: f64,
    ) {
        let (mean, share) = self.mean_and_share(kind, class, visits);
        mean.wait += share * wait;
        if kind != CentreKind::Processor {
            self.classes[class].latency += visits * wait;
            self.waits.push(CentreWait { kind, branch, class, visits, wait });
        }
    }

    /// Notes that some of a wait was spent blocked.
    pub(super) fn count_as_blocked(
        &mut self,
        kind: CentreKind,
        class: usize,
        visits: f64,
        time: f64,
    ) {
        let (mean, share) = self.mean_and_share(kind, class, visits);
        mean.blocked += share * time;
    }

    /// The mean for a kind of centre, and the weight in it of some visits of a class.
    fn mean_and_share(
        &mut self,
        kind: CentreKind,
        class: usize,
        visits: f64,
    ) -> (&mut MeanResidence, f64) {
        let (position, class) = (self.position(kind), &self.classes[class]);
        let share = visits * class.processors * class.throughput / self.total_throughput;
        (&mut self.residences[position].1, share)
    }

    /// Ends an analysis that has its waits in the network. By Little's law, the rest of each round
    /// trip is spent at the processor. `queues` has a measure of each centre's queue.
    pub(super) fn complete(
        &mut self,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        queues: &[f64],
    ) {
        for class in 0..self.classes.len() {
            let ClassResult { throughput, latency, .. } = self.classes[class];
            let cycle = latency - equations.idle_latency + equations.idle_cycle;
            let rest = equations.outstanding / throughput - cycle;
            // What is left of a difference that should be 0 is rounding.
            let wait = if rest > 1e-14 * cycle { rest } else { 0.0 };
            self.add_wait(CentreKind::Processor, 0, class, 1.0, wait);
        }
        let throughputs: Vec<f64> = self.classes.iter().map(|class| class.throughput).collect();
        let utilization = |centre| equations.utilization(qnm, centre, &throughputs);
        let loads = qnm.centres.iter().map(utilization).zip(queues.iter().copied());
        self.find_busiest(qnm, equations, &loads.collect::<Vec<_>>());
    }

    /// `loads` has each centre's utilisation and queue length.
    fn find_busiest(
        &mut self,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        loads: &[(f64, f64)],
    ) {
        let peak = loads.iter().map(|(utilization, _)| *utilization).fold(0.0, f64::max);
        let mut longest = f64::NEG_INFINITY;
        for (centre, &(utilization, queue)) in qnm.centres.iter().zip(loads) {
            let position = self.position(centre.kind);
            let mean = &mut self.residences[position].1;
            // Our equations keep it at most 1, to within the tolerance to which they are solved.
            let is_rounding = equations.is_refined && (1.0..1.0 + 1e-6).contains(&utilization);
            mean.utilization = mean.utilization.max(if is_rounding { 1.0 } else { utilization });
            if utilization >= peak * (1.0 - TIE) && queue > longest * (1.0 + TIE) {
                (self.bottleneck, longest) = (centre.as_bottleneck(), queue);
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
