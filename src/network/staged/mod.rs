//! Networks of stages, with one path from each processor to each memory.
//!
//! A path is a *line* at each level. Level 0 leaves the processors, level t leaves the switches
//! of stage t, and the last level enters the memories. Each stage drops one digit of the source's
//! address from the line's number and takes in one digit of the destination's. The wirings differ
//! in which digits those are.

use crate::schema::choices;
use crate::sorting::sort_by_key;

choices! {
    /// How the stages are joined.
    pub enum Wiring {
        /// A perfect shuffle before every stage.
        Omega = "omega", "Omega";
        /// Each stage splits the rest of the network into separate, smaller networks.
        Baseline = "baseline", "Baseline";
        /// The indirect n-cube: stage t sets the t-th lowest digit of the address.
        Cube = "cube", "Cube";
    }
}

/// Stages of k×s switches between k^n processors and s^n memories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StagedNetwork {
    pub(crate) wiring: Wiring,
    /// k
    pub(crate) inputs: u32,
    /// s
    pub(crate) outputs: u32,
    /// n
    pub(crate) stages: u32,
}

impl StagedNetwork {
    pub(crate) fn processors(self) -> u32 {
        self.lines(0)
    }

    pub(crate) fn memories(self) -> u32 {
        self.lines(self.stages)
    }

    /// How many lines a level has.
    pub(crate) fn lines(self, level: u32) -> u32 {
        self.inputs.pow(self.stages - level) * self.outputs.pow(level)
    }

    /// The line of a level that joins a processor to a memory, in both directions.
    pub(crate) fn line(self, level: u32, processor: u32, memory: u32) -> u32 {
        self.processor_term(level, processor) + self.memory_term(level, memory)
    }

    /// The switch of a stage, from 1, through which that path goes.
    pub(crate) fn switch(self, stage: u32, processor: u32, memory: u32) -> u32 {
        self.kept_digits(stage, stage - 1, processor) + self.taken_digits(stage, stage - 1, memory)
    }

    /// What the processor adds to the number of a [line](Self::line).
    pub(crate) fn processor_term(self, level: u32, processor: u32) -> u32 {
        self.kept_digits(level, level, processor)
    }

    /// What the memory adds to the number of a [line](Self::line).
    pub(crate) fn memory_term(self, level: u32, memory: u32) -> u32 {
        self.taken_digits(level, level, memory)
    }

    fn kept_digits(self, dropped: u32, taken: u32, processor: u32) -> u32 {
        let Self { inputs, outputs, stages, .. } = self;
        match self.wiring {
            Wiring::Omega => processor % inputs.pow(stages - dropped) * outputs.pow(taken),
            Wiring::Baseline => processor / inputs.pow(dropped),
            Wiring::Cube => processor / inputs.pow(dropped) * outputs.pow(taken),
        }
    }

    fn taken_digits(self, dropped: u32, taken: u32, memory: u32) -> u32 {
        let Self { inputs, outputs, stages, .. } = self;
        match self.wiring {
            Wiring::Omega => memory / outputs.pow(stages - taken),
            Wiring::Baseline => memory / outputs.pow(stages - taken) * inputs.pow(stages - dropped),
            Wiring::Cube => memory % outputs.pow(taken),
        }
    }

    /// Whether processors with neighbouring numbers meet at the first stage, and not at the last.
    pub(crate) fn joins_neighbours_first(self) -> bool {
        self.wiring != Wiring::Omega
    }

    /// How far apart the numbers are of like processors on neighbouring inputs of a stage's switch.
    pub(crate) fn input_stride(self, stage: u32) -> u32 {
        self.inputs.pow(if self.joins_neighbours_first() { stage - 1 } else { self.stages - stage })
    }

    /// The processors, in an order in which those that can share a line are side by side.
    pub(crate) fn processors_by_nearness(self) -> Vec<u32> {
        let mut processors: Vec<u32> = (0..self.processors()).collect();
        for level in 1..self.stages {
            sort_by_key(&mut processors, |processor| self.processor_term(level, *processor));
        }
        processors
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn omega_shuffles_and_then_exchanges() {
        let omega = StagedNetwork { wiring: Wiring::Omega, inputs: 3, outputs: 3, stages: 3 };
        for (processor, memory) in (0..27 * 27).map(|pair| (pair / 27, pair % 27)) {
            let mut line = processor;
            for (level, digit) in (1..).zip([memory / 9, memory / 3 % 3, memory % 3]) {
                line = 3 * line % 27 + digit;
                assert_eq!(omega.line(level, processor, memory), line);
            }
        }
    }

    #[test]
    fn every_switch_has_its_own_inputs_and_outputs() {
        for wiring in [Wiring::Omega, Wiring::Baseline, Wiring::Cube] {
            let network = StagedNetwork { wiring, inputs: 3, outputs: 2, stages: 3 };
            for stage in 1..=3 {
                let mut ports = BTreeMap::<u32, [BTreeSet<u32>; 2]>::new();
                for (from, to) in (0..27 * 8).map(|pair| (pair / 8, pair % 8)) {
                    assert_eq!([network.line(0, from, to), network.line(3, from, to)], [from, to]);
                    let [inputs, outputs] =
                        ports.entry(network.switch(stage, from, to)).or_default();
                    inputs.insert(network.line(stage - 1, from, to));
                    outputs.insert(network.line(stage, from, to));
                }
                assert!(ports.keys().copied().eq(0..network.lines(stage) / 2), "{wiring:?}");
                assert!(ports.values().all(|ends| ends.each_ref().map(BTreeSet::len) == [3, 2]));
            }
        }
    }
}
