//! The requests per cycle on the lines of a network, and at its memories.

use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::references::References;
use crate::models::pictures::Line;
use crate::report::bottleneck::Members;

pub(super) struct LineFlows<'a> {
    references: &'a References,
    analysis: &'a MultistageAnalysis,
    /// For each level and then the memories, if the network is small enough to follow every path.
    counted: Option<Vec<Vec<f64>>>,
}

/// The most pairs of a processor and a memory that are followed one by one.
const MOST_PAIRS: u64 = 1 << 17;

impl<'a> LineFlows<'a> {
    pub(super) fn new(references: &'a References, analysis: &'a MultistageAnalysis) -> Self {
        let (network, processors) = (references.network, analysis.by_processor());
        let senders: f64 = analysis.classes.iter().map(|class| class.processors).sum();
        let pairs = u64::from(network.processors()) * u64::from(references.memories());
        let counted = (processors.len() as f64 == senders && pairs <= MOST_PAIRS).then(|| {
            let sizes = (0..=network.stages).map(|level| network.lines(level));
            let mut all: Vec<_> =
                sizes.chain([references.memories()]).map(|size| vec![0.0; size as usize]).collect();
            let (memories, levels) = all.split_last_mut().expect("there are memories");
            let terms: Vec<Vec<u32>> = (0..references.memories())
                .map(|memory| references.link_of(memory))
                .map(|link| (0..=network.stages).map(|at| network.memory_term(at, link)).collect())
                .collect();
            for (processor, class) in processors {
                let own: Vec<u32> =
                    (0..=network.stages).map(|at| network.processor_term(at, processor)).collect();
                for (memory, terms) in (0..).zip(&terms) {
                    let flow = class.throughput * references.probability(processor, memory);
                    memories[memory as usize] += flow;
                    for (level, lines) in levels.iter_mut().enumerate() {
                        lines[(own[level] + terms[level]) as usize] += flow;
                    }
                }
            }
            all
        });
        Self { references, analysis, counted }
    }

    /// Whether each line's own flow is known. In a large network, that of a permutation is not.
    pub(super) fn is_known(&self) -> bool {
        self.counted.is_some() || self.references.pattern.boundaries().is_some()
    }

    pub(super) fn on(&self, Line { level, number, path: [processor, link] }: Line) -> f64 {
        if let Some(counted) = &self.counted {
            return counted[level as usize][number as usize];
        }
        let References { network, per_link, .. } = *self.references;
        let term = |memory| network.memory_term(level, self.references.link_of(memory));
        let memories = per_link * network.outputs.pow(network.stages - level);
        self.by_heat(level, processor, memories, |spot| {
            term(spot) == network.memory_term(level, link)
        })
    }

    pub(super) fn at_memory(&self, memory: u32) -> f64 {
        match &self.counted {
            Some(counted) => counted[counted.len() - 1][memory as usize],
            None => self.by_heat(self.references.network.stages, 0, 1, |spot| spot == memory),
        }
    }

    /// The flow to some `memories` from the processors that share a line with one, where they
    /// differ only in being hot or cold. `holds` says whether a hot memory is among those.
    fn by_heat(
        &self,
        level: u32,
        processor: u32,
        memories: u32,
        holds: impl Fn(u32) -> bool,
    ) -> f64 {
        let References { network, pattern, .. } = self.references;
        let (sharing, spots) = (network.inputs.pow(level), pattern.hot_spots());
        let hot = if spots.is_empty() {
            0
        } else if network.joins_neighbours_first() {
            pattern.hot_sources().saturating_sub(processor / sharing * sharing).min(sharing)
        } else {
            let stride = network.processors() / sharing;
            pattern.hot_sources().saturating_sub(processor % stride).div_ceil(stride)
        };
        let held: Vec<u32> = spots.iter().copied().filter(|spot| holds(*spot)).collect();
        let other = (0..self.references.memories()).find(|memory| !spots.contains(memory));
        let flow = |count: u32, sender: u32, is_wanted: fn(Members) -> bool| {
            let share = |memory: u32| self.references.probability(sender, memory);
            let others = f64::from(memories - held.len() as u32) * other.map_or(0.0, share);
            let throughput = self.analysis.merged(is_wanted).map_or(0.0, |all| all.throughput);
            f64::from(count) * throughput * (others + held.iter().copied().map(share).sum::<f64>())
        };
        flow(hot, 0, Members::is_hot)
            + flow(sharing - hot, network.processors() - 1, |it| !it.is_hot())
    }
}

#[test]
fn flows_by_heat_are_those_of_following_every_path() {
    use crate::models::multistage::{equations::method::analyse, parameters::Multistage};
    use crate::network::{staged::Wiring, traffic::Traffic};
    for traffic in [Traffic::Uniform, Traffic::HotSpot] {
        for wiring in [Wiring::Omega, Wiring::Baseline, Wiring::Cube] {
            let model =
                Multistage { traffic, wiring, memories_per_link: 2, ..Multistage::default() };
            let references = model.references().unwrap();
            let analysis = analyse(&model, &mut None).unwrap();
            let followed = LineFlows::new(&references, &analysis);
            let by_heat = LineFlows { counted: None, ..followed };
            for (level, path) in
                (0..=6).flat_map(|level| [[0, 0], [40, 1], [9, 63]].map(|it| (level, it)))
            {
                let line =
                    Line { level, number: references.network.line(level, path[0], path[1]), path };
                assert!((followed.on(line) - by_heat.on(line)).abs() < 1e-9, "{wiring:?} {level}");
                assert!((followed.at_memory(level) - by_heat.at_memory(level)).abs() < 1e-9);
            }
        }
    }
}
