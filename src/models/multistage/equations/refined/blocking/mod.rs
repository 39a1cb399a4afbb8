//! Finite buffers, which Willick and Eager leave as future work.
//!
//! A message stays at the head of its queue until the next queue has room. We decompose the
//! network: each queue is a birth-death [`chain`], whose service time includes the time that it is
//! blocked, and which in turn blocks its inputs. Blocking comes in runs, so each link also carries
//! the variance of its blocking time backwards, and the burstiness of its flow forwards. The
//! equations are in [`queue`] and [`sweep`].

mod chain;
mod fixed_point;
mod graph;
mod queue;
mod state;
mod sweep;

use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::equations::qnm::{CentreKind, MultistageQnm};
use crate::models::multistage::equations::residence::ResidenceEquations;
use crate::models::multistage::equations::working::{BlockingQueue, Working};
use crate::models::multistage::parameters::Multistage;
use crate::models::multistage::references::References;
use graph::QueueGraph;
use queue::QueueTiming;
use state::SweepState;
use sweep::BlockingNetwork;

const TOLERANCE: f64 = 1e-10;
/// A network of more links than this stops at a looser one, which spares a third of its sweeps.
const MANY_LINKS: usize = 2000;
const LOOSE_TOLERANCE: f64 = 1e-7;
/// Where rounding keeps the moves above the tolerance, this much is accepted.
const ROUGH_TOLERANCE: f64 = 1e-6;
/// The sweeps that are tried before the slower, surer method.
const USUAL_SWEEPS: usize = 100;
/// The most sweeps in all, and the most links that they may pass between them.
const MOST_SWEEPS: usize = 20_000;
const MOST_WORK: usize = 3_000_000;

pub(crate) fn analyse(
    model: &Multistage,
    buffer: u32,
    references: &References,
    qnm: &MultistageQnm,
    equations: &ResidenceEquations,
) -> MultistageAnalysis {
    let graph = QueueGraph::new(qnm, references.network.stages);
    let timings: Vec<_> =
        graph.nodes.iter().map(|node| QueueTiming::new(model, buffer, node.kind)).collect();
    let (is_paced, is_single_path) = (paced(qnm, &graph, &timings), qnm.is_single_path());
    let network =
        BlockingNetwork { qnm, graph: &graph, equations, timings, is_paced, is_single_path };
    let (mut state, error) = solve(&network);
    // Only a solution that has not quite settled can ask more of a centre than it can do.
    let peak = qnm
        .centres
        .iter()
        .map(|centre| equations.utilization(qnm, centre, &state.throughputs))
        .fold(1.0, f64::max);
    for throughput in &mut state.throughputs {
        *throughput /= peak;
    }

    let mut analysis =
        MultistageAnalysis::without_waits(references, qnm, equations, &state.throughputs);
    network.each_wait(&state, |node, class, visits, [waiting, blocked]| {
        let kind = graph.nodes[node].kind;
        // A memory that waits for its own link is not counted as blocked.
        let is_own_link = kind == CentreKind::Memory && references.per_link == 1;
        analysis.add_wait(
            kind,
            qnm.centres[graph.nodes[node].centre].branch,
            class,
            visits,
            waiting + blocked,
        );
        if !is_own_link {
            analysis.count_as_blocked(kind, class, visits, blocked);
        }
    });
    let mut queues = vec![0.0; qnm.centres.len()];
    for (node, state) in graph.nodes.iter().zip(&state.nodes) {
        queues[node.centre] += state.wait * state.throughput;
    }
    analysis.working = Working::Blocking(fullest(&network, &state));
    analysis.has_converged = error < ROUGH_TOLERANCE;
    analysis.complete(qnm, equations, &queues);
    analysis
}

/// The solution, and how far its unknowns still moved in a sweep.
fn solve(network: &BlockingNetwork) -> (SweepState, f64) {
    let mut state =
        SweepState::new(network.qnm, network.graph, network.equations, &network.timings);
    let (empty, most) =
        (state.unknowns(), (MOST_WORK / state.links.len()).clamp(USUAL_SWEEPS, MOST_SWEEPS));
    let tolerance = if state.links.len() > MANY_LINKS { LOOSE_TOLERANCE } else { TOLERANCE };
    let mut sweep = |unknowns: &[f64]| {
        state.set_unknowns(unknowns);
        network.sweep(&mut state);
        state.unknowns()
    };
    let mut found = fixed_point::anderson(empty, tolerance, USUAL_SWEEPS, &mut sweep);
    if found.error >= tolerance {
        found = fixed_point::pseudo_transient(found, tolerance, most - USUAL_SWEEPS, &mut sweep);
        sweep(&found.image);
    }
    (state, found.error)
}

/// By node, whether all its messages have passed a server that is at least as busy: its only
/// sender or, on the way back, the port that their requests left by. Where all paths are alike,
/// any server before it on the path will do.
fn paced(qnm: &MultistageQnm, graph: &QueueGraph, timings: &[QueueTiming]) -> Vec<bool> {
    let has_like_paths = qnm.classes.len() == 1 && qnm.is_single_path();
    // By node, the most work for each request at it or at such a server.
    let mut heaviest: Vec<f64> = Vec::new();
    let mut is_paced = Vec::new();
    for (position, (node, timing)) in graph.nodes.iter().zip(timings).enumerate() {
        let (mut before, mut work) = (0.0_f64, timing.service_time);
        if has_like_paths {
            work *= qnm.flow(&qnm.centres[node.centre], &[1.0]);
            before = heaviest.last().copied().unwrap_or(0.0);
        } else if node.kind != CentreKind::Processor {
            if let Some(sender) = graph.only_sender(position) {
                before = heaviest[sender];
            }
            if matches!(node.kind, CentreKind::MemoryLink | CentreKind::Return(_)) {
                before = before.max(heaviest[graph.mirror(position)]);
            }
        }
        is_paced.push(before >= work);
        heaviest.push(before.max(work));
    }
    is_paced
}

/// The queue that holds back the largest share of what it is offered.
fn fullest(network: &BlockingNetwork, state: &SweepState) -> BlockingQueue {
    let queues = network.graph.nodes.iter().zip(&state.nodes);
    let (node, solved) = queues
        .filter_map(|(node, state)| Some((node, state.solved?)))
        .reduce(
            |most, next| if next.1.chain.blocking > most.1.chain.blocking { next } else { most },
        )
        .expect("a network has queues");
    BlockingQueue {
        kind: node.kind,
        service_time: solved.service.mean - solved.service.blocked,
        blocked: solved.service.blocked,
        load: solved.load,
        variability: solved.variability,
        places: solved.places,
        blocking: solved.chain.blocking,
        utilization: solved.chain.utilization,
        waiting: solved.chain.waiting,
    }
}
