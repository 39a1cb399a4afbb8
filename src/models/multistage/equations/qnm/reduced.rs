//! The queueing network reduced by its symmetry, which gives the answers of the full one.

use super::centres::{CentreKind, MultistageQnm};
use crate::network::staged::StagedNetwork;
use crate::network::traffic::Pattern;
use crate::report::bottleneck::Members;
use std::ops::Range;

/// The most classes of processors that a hot spot may leave.
const MOST_CLASSES: usize = 512;

/// Uniform traffic: one class, and one centre of each kind.
pub(super) fn uniform(network: StagedNetwork) -> MultistageQnm {
    let (inputs, outputs) = (f64::from(network.inputs), f64::from(network.outputs));
    let mut qnm = MultistageQnm::default();
    qnm.add_class(f64::from(network.processors()), Members::All);
    // A line of level t carries k^t processors, and each of them spreads over s^t such lines.
    let (mut users, mut copies) = (1.0, 1.0);
    for stage in 1..=network.stages {
        qnm.add_centre(CentreKind::Return(stage), Members::All, copies, 0, [(1.0 / copies, users)]);
        qnm.add_inputs(outputs, outputs, 0, &[1.0 / copies]);
        (users, copies) = (users * inputs, copies * outputs);
        qnm.add_centre(
            CentreKind::Forward(stage),
            Members::All,
            copies,
            0,
            [(1.0 / copies, users)],
        );
        qnm.add_inputs(inputs, 1.0, 0, &[1.0 / copies]);
    }
    qnm.add_centre(CentreKind::Memory, Members::All, copies, 0, [(1.0 / copies, users)]);
    qnm
}

/// A transpose or a bit reversal: one class, since these only reorder the digits of an address
/// in some base, and so every path meets as many others as that of processor 0.
pub(super) fn permutation(network: StagedNetwork, pattern: &Pattern) -> MultistageQnm {
    let radix = network.inputs;
    let base = match radix.isqrt() {
        _ if radix.is_power_of_two() => 2,
        root if root * root == radix => root,
        _ => radix,
    };
    // Processor 0 uses line 0 throughout. A digit is free if setting it alone keeps a path there.
    let sharing = |levels: [u32; 2]| {
        let is_free = |digit: &u32| {
            let processor = base.pow(*digit);
            let memory = pattern.partner(processor).expect("a permutation has partners");
            levels.iter().all(|level| network.line(*level, processor, memory) == 0)
        };
        let free_digits = (0..network.processors().ilog(base)).filter(is_free).count();
        f64::from(base.pow(free_digits as u32))
    };
    let mut qnm = MultistageQnm::default();
    qnm.add_class(f64::from(network.processors()), Members::All);
    for stage in 1..=network.stages {
        let on_one_input = sharing([stage - 1, stage]);
        for (kind, level) in
            [(CentreKind::Forward(stage), stage), (CentreKind::Return(stage), stage - 1)]
        {
            let users = sharing([level; 2]);
            qnm.add_centre(kind, Members::All, 1.0, 0, [(1.0, users)]);
            qnm.add_inputs(users / on_one_input, 1.0, 0, &[1.0]);
        }
    }
    qnm.add_centre(CentreKind::Memory, Members::All, 1.0, 0, [(1.0, 1.0)]);
    qnm
}

/// A hot spot. The lines of a level either lead to memory 0 or are all alike, and the processors
/// that share a line are told apart by how many of them are hot.
pub(super) fn hot_spot(network: StagedNetwork, pattern: &Pattern) -> MultistageQnm {
    let mut builder = HotSpotBuilder { network, pattern, qnm: MultistageQnm::default() };
    builder.add_groups(network.stages, solvable(network, pattern.hot_sources()), 1.0);
    builder.qnm
}

/// The k^level processors that share a line, `hot` of them hot, come by the k inputs of a switch.
/// This gives each number of hot ones that an input brings, and how many inputs bring it.
fn subgroups(network: StagedNetwork, level: u32, hot: u32) -> impl Iterator<Item = (u32, u32)> {
    let (inputs, size) = (network.inputs, network.inputs.pow(level - 1));
    let kinds = if network.joins_neighbours_first() {
        let (full, mixed) = (hot / size, u32::from(!hot.is_multiple_of(size)));
        [(size, full), (hot % size, mixed), (0, inputs - full - mixed)]
    } else {
        let (each, spare) = (hot / inputs, hot % inputs);
        [(each + 1, spare), (each, inputs - spare), (0, 0)]
    };
    kinds.into_iter().filter(|(_, inputs)| *inputs > 0)
}

fn has_few_classes(network: StagedNetwork, hot: u32) -> bool {
    let mut groups = vec![hot];
    (1..=network.stages).rev().all(|level| {
        let split = |hot: &u32| subgroups(network, level, *hot).map(|(hot, _)| hot);
        groups = groups.iter().flat_map(split).collect();
        groups.len() <= MOST_CLASSES
    })
}

/// The number of hot processors to solve for. In an omega network, every nonzero digit of that
/// number in base k splits the classes. If that leaves too many, its last digits are rounded off.
fn solvable(network: StagedNetwork, hot: u32) -> u32 {
    let steps = (0..network.stages).map(|digits| network.inputs.pow(digits));
    let mut rounded = steps.map(|step| (hot + step / 2) / step * step);
    rounded.find(|hot| has_few_classes(network, *hot)).unwrap_or(hot)
}

struct HotSpotBuilder<'a> {
    network: StagedNetwork,
    pattern: &'a Pattern,
    qnm: MultistageQnm,
}

impl HotSpotBuilder<'_> {
    /// Adds `groups` like groups of processors that share lines at `level`, each with `hot` hot
    /// ones, and the centres of those lines. Returns their classes.
    fn add_groups(&mut self, level: u32, hot: u32, groups: f64) -> Range<usize> {
        let first = self.qnm.classes.len();
        let mut feeders = Vec::new();
        if level == 0 {
            self.qnm.add_class(groups, if hot > 0 { Members::Hot } else { Members::Cold });
        } else {
            for (hot, inputs) in subgroups(self.network, level, hot) {
                let inputs = f64::from(inputs);
                feeders.push((inputs, self.add_groups(level - 1, hot, groups * inputs)));
            }
        }
        let classes = first..self.qnm.classes.len();
        let cold_lines = f64::from(self.network.outputs.pow(level) - 1);
        for (members, copies) in [(Members::Hot, 1.0), (Members::Cold, cold_lines)] {
            let ratios = self.ratios(classes.clone(), level, members);
            if copies == 0.0 || ratios.iter().all(|ratio| *ratio == 0.0) {
                continue;
            }
            let users = self.qnm.classes[first..].iter().map(|class| class.processors / groups);
            let visits: Vec<(f64, f64)> = ratios.iter().copied().zip(users).collect();
            let add = |qnm: &mut MultistageQnm, kind| {
                qnm.add_centre(kind, members, copies, first, visits.iter().copied());
            };
            if level > 0 {
                add(&mut self.qnm, CentreKind::Forward(level));
                for (inputs, fed) in &feeders {
                    let brought = &ratios[fed.start - first..fed.end - first];
                    self.qnm.add_inputs(*inputs, 1.0, fed.start, brought);
                }
            }
            if level == self.network.stages {
                add(&mut self.qnm, CentreKind::Memory);
            } else {
                add(&mut self.qnm, CentreKind::Return(level + 1));
                self.add_return_inputs(&classes, level + 1, members);
            }
        }
        classes
    }

    /// Replies come by the s lines of the next level, of which at most one is from memory 0.
    fn add_return_inputs(&mut self, classes: &Range<usize>, level: u32, port: Members) {
        let hot_lines = f64::from(port == Members::Hot);
        let cold_lines = f64::from(self.network.outputs) - hot_lines;
        for (members, lines) in [(Members::Hot, hot_lines), (Members::Cold, cold_lines)] {
            if lines > 0.0 {
                let ratios = self.ratios(classes.clone(), level, members);
                let together: Vec<f64> = ratios.iter().map(|ratio| ratio * lines).collect();
                self.qnm.add_inputs(lines, lines, classes.start, &together);
            }
        }
    }

    /// Each class's visit ratio at one line of a level, which leads to s^(n − level) memories.
    fn ratios(&self, classes: Range<usize>, level: u32, line: Members) -> Vec<f64> {
        let memories = f64::from(self.network.outputs.pow(self.network.stages - level));
        let last = self.network.processors() - 1;
        let ratio = |class: usize| {
            let member = if self.qnm.classes[class].members == Members::Hot { 0 } else { last };
            let first_memory = u32::from(line == Members::Cold);
            let share = |memory| self.pattern.probability(member, memory);
            share(first_memory) + (memories - 1.0) * share(1)
        };
        classes.map(ratio).collect()
    }
}
