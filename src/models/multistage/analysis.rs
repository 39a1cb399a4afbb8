//! A solved network, summed up by place and by group of processors.

use super::centres::{Network, Place, Which};
use super::equations::Equations;
use super::solver::{self, Point};
use super::{Multistage, Traffic, full, reduced};
use crate::network::traffic::Pattern;
use crate::schema::InputError;

/// Utilisations that differ by less than this share count as equal.
const TIE: f64 = 1e-9;

/// What a request meets at one place, averaged over all requests.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stay {
    /// The residence time of a lead packet that meets nothing.
    pub(super) passage: f64,
    pub(super) wait: f64,
    /// T
    pub(super) holding: f64,
    /// The messages found waiting, each of which costs T.
    pub(super) found: f64,
    /// y
    pub(super) rivals: f64,
    /// c
    pub(super) clash: f64,
    /// That of the busiest centre at the place.
    pub(super) utilization: f64,
}

impl Stay {
    pub(super) fn residence(&self) -> f64 {
        self.passage + self.wait
    }
}

/// The processors of one class.
#[derive(Clone, Copy, Debug)]
pub(super) struct Group {
    pub(super) which: Which,
    pub(super) processors: f64,
    pub(super) throughput: f64,
    pub(super) latency: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Analysis {
    pub(super) stages: u32,
    /// By place, in the order of a round trip.
    pub(super) stays: Vec<(Place, Stay)>,
    /// Silent processors are in none.
    pub(super) groups: Vec<Group>,
    /// The busiest centre or, among equals, the one with the longest queue.
    pub(super) bottleneck: (Place, Which),
    pub(super) has_converged: bool,
}

impl Multistage {
    /// The smallest queueing network that describes this scenario.
    pub(super) fn network(&self, pattern: &Pattern) -> Network {
        let topology = self.topology();
        match self.traffic {
            Traffic::Uniform => reduced::uniform(topology),
            Traffic::HotSpot => reduced::hot_spot(topology, pattern),
            Traffic::Transpose | Traffic::BitReversal => reduced::permutation(topology, pattern),
            Traffic::Matrix => full::network(topology, pattern),
        }
    }

    pub(super) fn analyse(&self) -> Result<Analysis, InputError> {
        let network = self.network(&self.pattern()?);
        Ok(Analysis::new(self, &network, &solver::solve(&network, &Equations::new(self))))
    }
}

impl Analysis {
    pub(super) fn new(machine: &Multistage, network: &Network, point: &Point) -> Self {
        let (equations, stages) = (Equations::new(machine), machine.topology().stages);
        let trip = (1..=stages).map(Place::Forward).chain([Place::Memory]);
        let trip = trip.chain((1..=stages).rev().map(Place::Return)).chain([Place::Processor]);
        let idle = |place| Stay {
            passage: equations.passage(place),
            holding: equations.holding(place),
            ..Stay::default()
        };
        let mut analysis = Self {
            stages,
            stays: trip.map(|place| (place, idle(place))).collect(),
            groups: Vec::new(),
            bottleneck: bottleneck(network, point),
            has_converged: point.has_converged(),
        };
        let idle_latency = equations.idle_cycle() - machine.think_time;
        analysis.groups.extend(network.classes.iter().zip(&point.throughputs).map(
            |(class, throughput)| Group {
                which: class.which,
                processors: class.processors,
                throughput: *throughput,
                latency: idle_latency,
            },
        ));
        analysis.add_waits(network, point);
        analysis
    }

    fn add_waits(&mut self, network: &Network, point: &Point) {
        let total = self.total_throughput();
        for (index, centre) in network.centres.iter().enumerate() {
            let (backlog, load) = (point.queues[index].backlog, point.flows.loads[index]);
            let position = self.position(centre.place);
            let stay = &mut self.stays[position].1;
            stay.utilization = stay.utilization.max(load.holding * load.flow);
            for (class, at, visit) in network.visits_at(centre) {
                let (met, group) = (point.flows.encounters[at], &mut self.groups[class]);
                let (visits, wait) = (centre.copies * visit.ratio, met.wait(load.holding, backlog));
                let share = visits * group.processors * group.throughput / total;
                stay.wait += share * wait;
                stay.found += share * (wait - met.clash).max(0.0) / load.holding;
                stay.rivals += share * met.rivals;
                stay.clash += share * met.clash;
                if centre.place != Place::Processor {
                    group.latency += visits * wait;
                }
            }
        }
    }

    fn position(&self, place: Place) -> usize {
        (match place {
            Place::Forward(stage) => stage - 1,
            Place::Memory => self.stages,
            Place::Return(stage) => 2 * self.stages + 1 - stage,
            Place::Processor => 2 * self.stages + 1,
        }) as usize
    }

    pub(super) fn stay(&self, place: Place) -> &Stay {
        &self.stays[self.position(place)].1
    }

    /// The stays at the stages of one network, from stage 1.
    pub(super) fn along(&self, network: fn(u32) -> Place) -> impl Iterator<Item = &Stay> {
        (1..=self.stages).map(move |stage| self.stay(network(stage)))
    }

    pub(super) fn total_throughput(&self) -> f64 {
        self.groups.iter().map(|group| group.processors * group.throughput).sum()
    }

    /// The processors of one kind taken together, if there are any, or all that send.
    pub(super) fn merged(&self, which: Which) -> Option<Group> {
        let (mut processors, mut flow, mut under_way) = (0.0, 0.0, 0.0);
        for group in self.groups.iter().filter(|group| which == Which::All || group.which == which)
        {
            processors += group.processors;
            flow += group.processors * group.throughput;
            under_way += group.processors * group.throughput * group.latency;
        }
        let (throughput, latency) = (flow / processors, under_way / flow);
        (processors > 0.0).then_some(Group { which, processors, throughput, latency })
    }

    /// The bottleneck as a noun phrase.
    pub(super) fn bottleneck_in_words(&self) -> String {
        let (place, which) = self.bottleneck;
        let stage = match place {
            Place::Forward(stage) => format!("forward stage {stage}"),
            Place::Return(stage) => format!("return stage {stage}"),
            Place::Memory | Place::Processor => String::new(),
        };
        match (place, which) {
            (Place::Memory, Which::All) => "the memories".to_owned(),
            (Place::Memory, Which::Hot) => "memory 0, the hot spot".to_owned(),
            (Place::Memory, Which::Cold) => "the memories other than 0".to_owned(),
            (Place::Memory, Which::Numbered(number)) => format!("memory {number}"),
            (Place::Processor, Which::All) => "the processors".to_owned(),
            (Place::Processor, Which::Hot) => "the hot processors".to_owned(),
            (Place::Processor, Which::Cold) => "the cold processors".to_owned(),
            (Place::Processor, Which::Numbered(number)) => format!("processor {number}"),
            (_, Which::All) => format!("the ports of {stage}"),
            (_, Which::Hot) => format!("the path of memory 0 through {stage}"),
            (_, Which::Cold) => format!("the ports of {stage} that do not serve memory 0"),
            (_, Which::Numbered(number)) => format!("port {number} of {stage}"),
        }
    }
}

fn bottleneck(network: &Network, point: &Point) -> (Place, Which) {
    let utilizations = || point.flows.loads.iter().map(|load| load.holding * load.flow);
    let peak = utilizations().fold(0.0, f64::max);
    let centres = network.centres.iter().zip(&point.queues).zip(utilizations());
    centres
        .filter(|(_, utilization)| *utilization >= peak * (1.0 - TIE))
        .map(|(candidate, _)| candidate)
        .reduce(
            |best, next| if next.1.backlog > best.1.backlog * (1.0 + TIE) { next } else { best },
        )
        .map_or((Place::Memory, Which::All), |(centre, _)| (centre.place, centre.which))
}
