//! The queueing network of a hot spot, reduced by its symmetry.
//!
//! The processors that share a line are told apart by how many of them are hot, and the lines that
//! they share by the memories that those lead to.

use super::centres::{CentreKind, MultistageQnm, listed};
use super::memory_tree::{self, Branch};
use crate::models::multistage::references::References;
use crate::network::staged::StagedNetwork;
use crate::report::bottleneck::Members;
use std::ops::Range;
use std::rc::Rc;

/// The classes of processors that are solved for, whatever the budget.
const FEWEST_CLASSES: usize = 32;
const MOST_CLASSES: usize = 512;

/// The classes times the branches are kept within `budget`.
pub(super) fn build(references: &References, budget: usize) -> MultistageQnm {
    let (network, levels) = (references.network, memory_tree::levels(references));
    let branches: usize = levels.iter().map(Vec::len).sum();
    let most_classes = (budget / branches).clamp(FEWEST_CLASSES, MOST_CLASSES);
    let hot = solvable(network, references.pattern.hot_sources(), most_classes);
    let mut builder = HotSpotBuilder { references, levels: &levels, qnm: MultistageQnm::default() };
    builder.add_groups(network.stages, hot, 1.0, Rc::new([0]));
    builder.qnm
}

/// The k^level processors that share a line, `hot` of them hot, come by the k inputs of a switch.
/// This gives each number of hot ones that an input brings, and how many inputs bring it, in the
/// order of the inputs.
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

/// The number of hot processors to solve for. In an omega network, every nonzero digit of that
/// number in base k splits the classes. If that leaves too many, its last digits are rounded off.
fn solvable(network: StagedNetwork, hot: u32, most_classes: usize) -> u32 {
    let has_few_classes = |hot: &u32| {
        let mut groups = vec![*hot];
        (1..=network.stages).rev().all(|level| {
            let split = |hot: &u32| subgroups(network, level, *hot).map(|(hot, _)| hot);
            groups = groups.iter().flat_map(split).collect();
            groups.len() <= most_classes
        })
    };
    let steps = (0..network.stages).map(|digits| network.inputs.pow(digits));
    steps.map(|step| (hot + step / 2) / step * step).find(has_few_classes).unwrap_or(hot)
}

struct HotSpotBuilder<'a> {
    references: &'a References,
    levels: &'a [Vec<Branch>],
    qnm: MultistageQnm,
}

impl HotSpotBuilder<'_> {
    /// Adds `groups` like groups of processors that share lines at `level`, each with `hot` hot
    /// ones, and the centres of those lines. `firsts` lists the groups' first processors. Returns
    /// their classes.
    fn add_groups(&mut self, level: u32, hot: u32, groups: f64, firsts: Rc<[u32]>) -> Range<usize> {
        let network = self.references.network;
        let first_class = self.qnm.classes.len();
        let mut feeders = Vec::new();
        if level == 0 {
            self.qnm.add_class(groups, self.members(hot > 0), firsts);
        } else {
            let (stride, mut next_input) = (network.input_stride(level), 0);
            for (hot, inputs) in subgroups(network, level, hot) {
                let offsets = (next_input..next_input + inputs).map(|input| input * stride);
                let numbers =
                    offsets.flat_map(|offset| firsts.iter().map(move |first| first + offset));
                let numbers = listed(network.processors(), numbers);
                next_input += inputs;
                let inputs = f64::from(inputs);
                feeders.push((inputs, self.add_groups(level - 1, hot, groups * inputs, numbers)));
            }
        }
        let classes = first_class..self.qnm.classes.len();
        for branch in &self.levels[level as usize] {
            if level > 0 && self.add_centre(CentreKind::Forward(level), branch, &classes, groups) {
                for (inputs, fed) in &feeders {
                    self.qnm.add_inputs(*inputs, 1.0, fed.start, &self.ratios(branch, fed, 1.0));
                }
            }
            self.add_way_back(level, branch, &classes, groups);
        }
        if level == network.stages && self.references.per_link > 1 {
            for memory in &self.levels[level as usize + 1] {
                self.add_centre(CentreKind::Memory, memory, &classes, groups);
            }
        }
        classes
    }

    /// Adds the centre from which replies retrace a line.
    fn add_way_back(&mut self, level: u32, branch: &Branch, classes: &Range<usize>, groups: f64) {
        let kind = if level < self.references.network.stages {
            CentreKind::Return(level + 1)
        } else if self.references.per_link > 1 {
            CentreKind::MemoryLink
        } else {
            CentreKind::Memory
        };
        if self.add_centre(kind, branch, classes, groups) && kind != CentreKind::Memory {
            for &(child, count) in &branch.children {
                let (child, count) = (&self.levels[level as usize + 1][child], f64::from(count));
                self.qnm.add_inputs(
                    count,
                    count,
                    classes.start,
                    &self.ratios(child, classes, count),
                );
                self.qnm.set_input_branch(child.position);
            }
        }
    }

    /// Adds a centre for a branch, and says so, unless none of the classes uses it.
    fn add_centre(
        &mut self,
        kind: CentreKind,
        branch: &Branch,
        classes: &Range<usize>,
        groups: f64,
    ) -> bool {
        let ratios = self.ratios(branch, classes, 1.0);
        let is_used = branch.copies > 0 && ratios.iter().any(|ratio| *ratio > 0.0);
        if is_used {
            let users =
                self.qnm.classes[classes.clone()].iter().map(|class| class.processors / groups);
            let visits: Vec<(f64, f64)> = ratios.into_iter().zip(users).collect();
            let members = self.members(branch.is_hot);
            self.qnm.add_centre(kind, members, branch.copies.into(), classes.start, visits);
            self.qnm.set_centre_branch(branch.position);
        }
        is_used
    }

    /// Each class's visit ratio at `count` lines of a branch together.
    fn ratios(&self, branch: &Branch, classes: &Range<usize>, count: f64) -> Vec<f64> {
        let classes = self.qnm.classes[classes.clone()].iter();
        classes.map(|class| branch.ratios[usize::from(!class.members.is_hot())] * count).collect()
    }

    fn members(&self, is_hot: bool) -> Members {
        let only = match self.references.pattern.hot_spots() {
            [memory] => Some(*memory),
            _ => None,
        };
        if is_hot { Members::Hot(only) } else { Members::Cold(only) }
    }
}
