//! The round trip from one processor to one memory.

use crate::models::multistage::equations::analysis::{ClassResult, MultistageAnalysis};
use crate::models::multistage::equations::qnm::{CentreKind, hot_branches};
use crate::models::multistage::references::References;
use crate::report::bottleneck::Members;
use crate::report::diagram::Tracing;

/// Adds the latency of a route: that of its processor's class, with the waits at the centres on
/// the route in place of the class's mean waits.
pub(super) fn time(
    tracing: &mut Tracing,
    references: &References,
    analysis: &MultistageAnalysis,
    [processor, memory]: [u32; 2],
) {
    let pattern = &references.pattern;
    if !pattern.sends(processor) || references.probability(processor, memory) == 0.0 {
        tracing.summary += " This traffic sends nothing that way.";
        return;
    }
    // A large network does not list its processors, so all that are as hot stand in for one.
    let is_listed = |class: &ClassResult| class.numbers.contains(&processor);
    let is_hot = !pattern.hot_spots().is_empty() && processor < pattern.hot_sources();
    let has_own = analysis.classes.iter().any(is_listed);
    let weight = |class: &ClassResult| {
        let counts = if has_own { is_listed(class) } else { class.members.is_hot() == is_hot };
        if counts { class.processors * class.throughput } else { 0.0 }
    };
    let weights: Vec<f64> = analysis.classes.iter().map(weight).collect();
    if weights.iter().filter(|weight| **weight > 0.0).count() > 1 {
        tracing.summary += " The latency is the mean of the ";
        tracing.summary += if is_hot { "hot processors." } else { "cold processors." };
    }

    let branches = branches(references, analysis, [processor, memory]);
    let stages = analysis.stages as usize;
    let mut mean: f64 = analysis.classes.iter().zip(&weights).map(|(it, by)| by * it.latency).sum();
    // For each level, out and back: the visits on the route, and their waits.
    let mut on_route = vec![[[0.0; 2]; 2]; stages + 2];
    for own in &analysis.waits {
        let (level, way) = match own.kind {
            CentreKind::Processor => continue,
            CentreKind::Forward(stage) => (stage as usize, 0),
            CentreKind::Memory => (stages + 1, 0),
            CentreKind::MemoryLink => (stages, 1),
            CentreKind::Return(stage) => (stage as usize - 1, 1),
        };
        let visits = weights[own.class] * own.visits;
        mean -= visits * own.wait;
        if own.branch == branches[level] {
            let [count, time] = &mut on_route[level][way];
            (*count, *time) = (*count + visits, *time + visits * own.wait);
        }
    }
    let visited = on_route.iter().flatten().filter(|[count, _]| *count > 0.0);
    let waits: f64 = visited.map(|[count, time]| time / count).sum();
    let total: f64 = weights.iter().sum();
    tracing.latency = (total > 0.0).then(|| mean / total + waits);
}

/// The branch of the centres that a route takes at each level, and then that of its memory.
fn branches(
    references: &References,
    analysis: &MultistageAnalysis,
    [processor, memory]: [u32; 2],
) -> Vec<u32> {
    let (network, link) = (references.network, references.link_of(memory));
    if matches!(analysis.classes[0].members, Members::Numbered(_)) {
        let lines = (0..=network.stages).map(|level| network.line(level, processor, link));
        lines.chain([if references.is_permutation() { link } else { memory }]).collect()
    } else if references.pattern.hot_spots().is_empty() {
        vec![0; network.stages as usize + 2]
    } else {
        hot_branches(references, memory)
    }
}
