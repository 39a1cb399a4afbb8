//! The queueing network reduced by its symmetry, which gives the answers of the full one.

use super::centres::{Network, Place, Which};
use crate::network::staged::Topology;
use crate::network::traffic::Pattern;
use std::ops::Range;

/// The most classes of processors that a hot spot may leave.
const MOST_CLASSES: usize = 512;

/// Uniform traffic: one class, and one centre at each place.
pub(super) fn uniform(topology: Topology) -> Network {
    let (inputs, outputs) = (f64::from(topology.inputs), f64::from(topology.outputs));
    let mut network = Network::default();
    network.add_class(f64::from(topology.processors()), Which::All);
    // A line of level t carries k^t processors, and each of them spreads over s^t such lines.
    let (mut users, mut copies) = (1.0, 1.0);
    for stage in 1..=topology.stages {
        network.add_centre(Place::Return(stage), Which::All, copies, 0, [(1.0 / copies, users)]);
        network.add_inputs(outputs, outputs, 0, &[1.0 / copies]);
        (users, copies) = (users * inputs, copies * outputs);
        network.add_centre(Place::Forward(stage), Which::All, copies, 0, [(1.0 / copies, users)]);
        network.add_inputs(inputs, 1.0, 0, &[1.0 / copies]);
    }
    network.add_centre(Place::Memory, Which::All, copies, 0, [(1.0 / copies, users)]);
    network
}

/// A transpose or a bit reversal: one class, since these only reorder the digits of an address
/// in some base, and so every path meets as many others as that of processor 0.
pub(super) fn permutation(topology: Topology, pattern: &Pattern) -> Network {
    let radix = topology.inputs;
    let base = match radix.isqrt() {
        _ if radix.is_power_of_two() => 2,
        root if root * root == radix => root,
        _ => radix,
    };
    // Processor 0 uses line 0 throughout. A digit is free if setting it alone keeps a path there.
    let sharing = |levels: [u32; 2]| {
        let is_free = |digit: &u32| {
            let processor = base.pow(*digit);
            let memory = pattern.partner(processor).unwrap_or_default();
            levels.iter().all(|level| topology.line(*level, processor, memory) == 0)
        };
        let free_digits = (0..topology.processors().ilog(base)).filter(is_free).count();
        f64::from(base.pow(free_digits as u32))
    };
    let mut network = Network::default();
    network.add_class(f64::from(topology.processors()), Which::All);
    for stage in 1..=topology.stages {
        let on_one_input = sharing([stage - 1, stage]);
        for (place, level) in [(Place::Forward(stage), stage), (Place::Return(stage), stage - 1)] {
            let users = sharing([level; 2]);
            network.add_centre(place, Which::All, 1.0, 0, [(1.0, users)]);
            network.add_inputs(users / on_one_input, 1.0, 0, &[1.0]);
        }
    }
    network.add_centre(Place::Memory, Which::All, 1.0, 0, [(1.0, 1.0)]);
    network
}

/// A hot spot. The lines of a level either lead to memory 0 or are all alike, and the processors
/// that share a line are told apart by how many of them are hot.
pub(super) fn hot_spot(topology: Topology, pattern: &Pattern) -> Network {
    let mut builder = HotSpot { topology, pattern, network: Network::default() };
    builder.add_groups(topology.stages, solvable(topology, pattern.hot_sources()), 1.0);
    builder.network
}

/// The k^level processors that share a line, `hot` of them hot, come by the k inputs of a switch.
/// This gives each number of hot ones that an input brings, and how many inputs bring it.
fn subgroups(topology: Topology, level: u32, hot: u32) -> impl Iterator<Item = (u32, u32)> {
    let (inputs, size) = (topology.inputs, topology.inputs.pow(level - 1));
    let kinds = if topology.joins_neighbours_first() {
        let (full, mixed) = (hot / size, u32::from(!hot.is_multiple_of(size)));
        [(size, full), (hot % size, mixed), (0, inputs - full - mixed)]
    } else {
        let (each, spare) = (hot / inputs, hot % inputs);
        [(each + 1, spare), (each, inputs - spare), (0, 0)]
    };
    kinds.into_iter().filter(|(_, inputs)| *inputs > 0)
}

fn has_few_classes(topology: Topology, hot: u32) -> bool {
    let mut groups = vec![hot];
    (1..=topology.stages).rev().all(|level| {
        let split = |hot: &u32| subgroups(topology, level, *hot).map(|(hot, _)| hot);
        groups = groups.iter().flat_map(split).collect();
        groups.len() <= MOST_CLASSES
    })
}

/// The number of hot processors to solve for. An omega network splits the classes at every digit
/// of that number in base k that is not 0, so its last digits are rounded off if there are too many.
fn solvable(topology: Topology, hot: u32) -> u32 {
    let steps = (0..topology.stages).map(|digits| topology.inputs.pow(digits));
    let mut rounded = steps.map(|step| (hot + step / 2) / step * step);
    rounded.find(|hot| has_few_classes(topology, *hot)).unwrap_or(hot)
}

struct HotSpot<'a> {
    topology: Topology,
    pattern: &'a Pattern,
    network: Network,
}

impl HotSpot<'_> {
    /// Adds `groups` like groups of processors that share lines at `level`, each with `hot` hot
    /// ones, and the centres of those lines. Returns their classes.
    fn add_groups(&mut self, level: u32, hot: u32, groups: f64) -> Range<usize> {
        let first = self.network.classes.len();
        let mut feeders = Vec::new();
        if level == 0 {
            self.network.add_class(groups, if hot > 0 { Which::Hot } else { Which::Cold });
        } else {
            for (hot, inputs) in subgroups(self.topology, level, hot) {
                let inputs = f64::from(inputs);
                feeders.push((inputs, self.add_groups(level - 1, hot, groups * inputs)));
            }
        }
        let classes = first..self.network.classes.len();
        let cold_lines = f64::from(self.topology.outputs.pow(level) - 1);
        for (which, copies) in [(Which::Hot, 1.0), (Which::Cold, cold_lines)] {
            let ratios = self.ratios(classes.clone(), level, which);
            if copies == 0.0 || ratios.iter().all(|ratio| *ratio == 0.0) {
                continue;
            }
            let users = self.network.classes[first..].iter().map(|class| class.processors / groups);
            let visits: Vec<(f64, f64)> = ratios.iter().copied().zip(users).collect();
            let add = |network: &mut Network, place| {
                network.add_centre(place, which, copies, first, visits.iter().copied());
            };
            if level > 0 {
                add(&mut self.network, Place::Forward(level));
                for (inputs, fed) in &feeders {
                    let brought = &ratios[fed.start - first..fed.end - first];
                    self.network.add_inputs(*inputs, 1.0, fed.start, brought);
                }
            }
            if level == self.topology.stages {
                add(&mut self.network, Place::Memory);
            } else {
                add(&mut self.network, Place::Return(level + 1));
                self.add_return_inputs(&classes, level + 1, which);
            }
        }
        classes
    }

    /// Replies come by the s lines of the next level, of which at most one is from memory 0.
    fn add_return_inputs(&mut self, classes: &Range<usize>, level: u32, port: Which) {
        let hot_lines = f64::from(port == Which::Hot);
        let cold_lines = f64::from(self.topology.outputs) - hot_lines;
        for (which, lines) in [(Which::Hot, hot_lines), (Which::Cold, cold_lines)] {
            if lines > 0.0 {
                let ratios = self.ratios(classes.clone(), level, which);
                let together: Vec<f64> = ratios.iter().map(|ratio| ratio * lines).collect();
                self.network.add_inputs(lines, lines, classes.start, &together);
            }
        }
    }

    /// Each class's visit ratio at one line of a level, which leads to s^(n − level) memories.
    fn ratios(&self, classes: Range<usize>, level: u32, line: Which) -> Vec<f64> {
        let memories = f64::from(self.topology.outputs.pow(self.topology.stages - level));
        let last = self.topology.processors() - 1;
        let ratio = |class: usize| {
            let member = if self.network.classes[class].which == Which::Hot { 0 } else { last };
            let first_memory = u32::from(line == Which::Cold);
            let share = |memory| self.pattern.probability(member, memory);
            share(first_memory) + (memories - 1.0) * share(1)
        };
        classes.map(ratio).collect()
    }
}
