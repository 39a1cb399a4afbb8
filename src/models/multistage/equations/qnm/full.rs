//! The queueing network in full: a class for each processor and a centre for each port.
//!
//! It follows every path as in section 2.3 of the paper, so it takes any traffic on any network
//! of stages that has one path from each processor to each memory.

use super::centres::{CentreKind, MultistageQnm};
use crate::models::multistage::references::References;
use crate::report::bottleneck::Members;
use crate::sorting::sort_by_key;

/// A rarer choice of memory counts as none, so that products of flows cannot underflow.
const RAREST: f64 = 1e-30;

/// Visit ratios, for each class from the first that has any.
#[derive(Clone, Default)]
struct Ratios {
    first_class: usize,
    ratios: Vec<f64>,
}

impl Ratios {
    /// Classes must come in rising order.
    fn add(&mut self, class: usize, ratio: f64) {
        if self.ratios.is_empty() {
            self.first_class = class;
        }
        self.ratios.resize(class - self.first_class + 1, 0.0);
        self.ratios[class - self.first_class] += ratio;
    }
}

/// A class, its processor, and each destination that it uses with the share that goes there.
type Paths = (usize, u32, Vec<(u32, f64)>);

pub(super) fn build(references: &References) -> MultistageQnm {
    let (network, pattern) = (references.network, &references.pattern);
    let mut qnm = MultistageQnm::default();
    let mut senders = network.processors_by_nearness();
    senders.retain(|processor| pattern.sends(*processor));
    // A permutation picks a link, and a matrix picks a memory.
    let per_link = if references.is_permutation() { 1 } else { references.per_link };
    let mut paths = Vec::new();
    for processor in senders {
        let class = qnm.add_class(1.0, Members::Numbered(processor), [processor].into());
        let choices = (0..).zip(pattern.row(processor)).filter(|(_, share)| *share >= RAREST);
        paths.push((class, processor, choices.collect::<Vec<(u32, f64)>>()));
    }
    for stage in 1..=network.stages {
        let levels = [stage - 1, stage];
        let [before, after] = levels.map(|level| network.lines(level) as usize);
        let mut lines = [before, after].map(|count| vec![Ratios::default(); count]);
        let mut hops = vec![Ratios::default(); before * after];
        let memory_terms: Vec<[u32; 2]> = (0..network.memories() * per_link)
            .map(|memory| levels.map(|level| network.memory_term(level, memory / per_link)))
            .collect();
        for (class, processor, choices) in &paths {
            let terms = levels.map(|level| network.processor_term(level, *processor));
            for (memory, share) in choices {
                let [from, to] =
                    [0, 1].map(|end| (terms[end] + memory_terms[*memory as usize][end]) as usize);
                lines[0][from].add(*class, *share);
                lines[1][to].add(*class, *share);
                hops[from * after + to].add(*class, *share);
            }
        }
        add_level(&mut qnm, CentreKind::Forward(stage), &lines[1], |to| {
            hops[to..].iter().step_by(after).zip(0..).collect()
        });
        add_level(&mut qnm, CentreKind::Return(stage), &lines[0], |from| {
            hops[from * after..][..after].iter().zip(0..).collect()
        });
    }
    if references.is_permutation() {
        for (class, _, choices) in &paths {
            let members = Members::Numbered(choices[0].0);
            qnm.add_evenly_used_memories(references.per_link, members, 1.0, *class, 1.0);
        }
    } else {
        add_memories(&mut qnm, references, &paths);
    }
    qnm
}

fn add_memories(qnm: &mut MultistageQnm, references: &References, paths: &[Paths]) {
    let mut memories = vec![Ratios::default(); references.memories() as usize];
    let mut links = vec![Ratios::default(); references.network.memories() as usize];
    for (class, _, choices) in paths {
        for (memory, share) in choices {
            memories[*memory as usize].add(*class, *share);
            links[references.link_of(*memory) as usize].add(*class, *share);
        }
    }
    add_level(qnm, CentreKind::Memory, &memories, |_| Vec::new());
    let per_link = references.per_link as usize;
    if per_link > 1 {
        add_level(qnm, CentreKind::MemoryLink, &links, |link| {
            memories[link * per_link..][..per_link].iter().zip((link * per_link) as u32..).collect()
        });
    }
}

/// Adds a centre for each line that is used, fed by those of its hops that are. `hops_of` gives a
/// line's hops, each with the number of the line at its other end.
fn add_level<'a>(
    qnm: &mut MultistageQnm,
    kind: CentreKind,
    lines: &[Ratios],
    hops_of: impl Fn(usize) -> Vec<(&'a Ratios, u32)>,
) {
    let mut used: Vec<u32> = (0..lines.len() as u32).collect();
    used.retain(|number| !lines[*number as usize].ratios.is_empty());
    // The solver is quicker when centres of the same classes are side by side.
    sort_by_key(&mut used, |number| lines[*number as usize].first_class);
    for number in used {
        let line = &lines[number as usize];
        let visits = line.ratios.iter().map(|ratio| (*ratio, 1.0));
        qnm.add_centre(kind, Members::Numbered(number), 1.0, line.first_class, visits);
        qnm.set_centre_branch(number);
        for (hop, from) in
            hops_of(number as usize).into_iter().filter(|(hop, _)| !hop.ratios.is_empty())
        {
            qnm.add_inputs(1.0, 1.0, hop.first_class, &hop.ratios);
            qnm.set_input_branch(from);
        }
    }
}
