//! Classes of customers, and the service centres that they visit.
//!
//! Processors that behave alike can be one class, and centres that behave alike one centre, so
//! the same solver takes a network in full or reduced by its symmetry.

use crate::report::bottleneck::{Bottleneck, Members};
use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

/// The most processors whose numbers are all kept.
const MOST_LISTED: u32 = 256;

/// All of `numbers` if the network has few `processors`, and otherwise the first.
pub(super) fn listed(processors: u32, numbers: impl Iterator<Item = u32>) -> Rc<[u32]> {
    numbers.take(if processors <= MOST_LISTED { usize::MAX } else { 1 }).collect()
}

/// Where on the round trip a centre lies. Stages count from 1, beside the processors. Kinds compare
/// in the order of the round trip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CentreKind {
    Processor,
    Forward(u32),
    Memory,
    /// The link into the return network, where several memories share it.
    MemoryLink,
    Return(u32),
}

impl Ord for CentreKind {
    fn cmp(&self, other: &Self) -> Ordering {
        let position = |kind: &Self| match *kind {
            Self::Processor => (0, 0),
            Self::Forward(stage) => (1, stage),
            Self::Memory => (2, 0),
            Self::MemoryLink => (3, 0),
            Self::Return(stage) => (4, u32::MAX - stage),
        };
        position(self).cmp(&position(other))
    }
}

impl PartialOrd for CentreKind {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The requests of processors that behave alike.
#[derive(Clone, Debug)]
pub(crate) struct CustomerClass {
    pub(crate) processors: f64,
    /// Their numbers or, among more than [`MOST_LISTED`] processors, that of the first.
    pub(crate) numbers: Rc<[u32]>,
    pub(crate) members: Members,
}

/// A switch output port, a memory or a processor, or several that behave alike.
#[derive(Clone, Debug)]
pub(crate) struct ServiceCentre {
    pub(crate) kind: CentreKind,
    pub(crate) members: Members,
    /// Tells it from the other centres of its kind that its processors use. The forward and return
    /// centres of one line have the same.
    pub(crate) branch: u32,
    /// How many centres like this one each of its processors uses.
    pub(crate) copies: f64,
    pub(crate) classes: Range<usize>,
    /// A visit for each of those classes.
    pub(crate) visits: Range<usize>,
    pub(crate) inputs: Range<usize>,
}

impl ServiceCentre {
    pub(crate) fn as_bottleneck(&self) -> Bottleneck {
        let members = self.members;
        match self.kind {
            CentreKind::Forward(stage) => Bottleneck::ForwardPorts { stage, members },
            CentreKind::Memory => Bottleneck::Memories(members),
            CentreKind::MemoryLink => Bottleneck::MemoryLinks(members),
            CentreKind::Return(stage) => Bottleneck::ReturnPorts { stage, members },
            CentreKind::Processor => Bottleneck::Processors(members),
        }
    }
}

/// How one class uses one centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClassVisit {
    /// V: the share of a processor's requests that pass through. It may be 0.
    pub(crate) ratio: f64,
    /// How many processors of the class use the centre.
    pub(crate) users: f64,
    /// 1 − Σp²: the chance that two requests of one processor come by different inputs.
    pub(crate) other_input_probability: f64,
}

/// Inputs of a switch that bring the same traffic to one of its output ports.
#[derive(Clone, Debug)]
pub(crate) struct SwitchInputs {
    pub(crate) count: f64,
    /// On the way back, the branch of the centres that they come from.
    pub(crate) branch: u32,
    /// The first class that uses them, counted from the first of the centre.
    pub(crate) offset: usize,
    /// For each class from there on, the share of its visits that these inputs bring together.
    pub(crate) shares: Range<usize>,
}

/// A closed multiclass queueing network. The ranges in each list point into the lists after it.
#[derive(Clone, Debug, Default)]
pub(crate) struct MultistageQnm {
    pub(crate) centres: Vec<ServiceCentre>,
    pub(crate) classes: Vec<CustomerClass>,
    pub(crate) visits: Vec<ClassVisit>,
    pub(crate) inputs: Vec<SwitchInputs>,
    pub(crate) shares: Vec<f64>,
}

impl MultistageQnm {
    /// Adds a class with its processor, and returns its position.
    pub(crate) fn add_class(
        &mut self,
        processors: f64,
        members: Members,
        numbers: Rc<[u32]>,
    ) -> usize {
        let class = self.classes.len();
        self.classes.push(CustomerClass { processors, numbers, members });
        self.add_centre(CentreKind::Processor, members, 1.0, class, [(1.0, 1.0)]);
        class
    }

    /// Adds a centre, given the visit ratio and the users of each class from `first_class` on.
    pub(crate) fn add_centre(
        &mut self,
        kind: CentreKind,
        members: Members,
        copies: f64,
        first_class: usize,
        visits: impl IntoIterator<Item = (f64, f64)>,
    ) {
        let start = self.visits.len();
        let visit = |(ratio, users)| ClassVisit { ratio, users, other_input_probability: 1.0 };
        self.visits.extend(visits.into_iter().map(visit));
        let visits = start..self.visits.len();
        let classes = first_class..first_class + visits.len();
        let inputs = self.inputs.len()..self.inputs.len();
        self.centres.push(ServiceCentre {
            kind,
            members,
            branch: 0,
            copies,
            classes,
            visits,
            inputs,
        });
    }

    /// Gives the latest centre `count` like inputs, of which one processor uses `used`. `ratios`
    /// are the visits that they bring together, for each class from `first_class` on.
    pub(crate) fn add_inputs(&mut self, count: f64, used: f64, first_class: usize, ratios: &[f64]) {
        let centre = self.centres.last_mut().expect("a centre is added before its inputs");
        let (offset, start) = (first_class - centre.classes.start, self.shares.len());
        for (visit, ratio) in self.visits[centre.visits.start + offset..].iter_mut().zip(ratios) {
            let share = if *ratio > 0.0 { ratio / visit.ratio } else { 0.0 };
            visit.other_input_probability -= share * share / used;
            self.shares.push(share);
        }
        self.inputs.push(SwitchInputs {
            count,
            branch: 0,
            offset,
            shares: start..self.shares.len(),
        });
        centre.inputs.end = self.inputs.len();
    }

    /// Gives the latest centre a branch other than 0.
    pub(crate) fn set_centre_branch(&mut self, branch: u32) {
        self.centres.last_mut().expect("a centre has been added").branch = branch;
    }

    /// Gives the latest inputs a branch other than 0.
    pub(crate) fn set_input_branch(&mut self, branch: u32) {
        self.inputs.last_mut().expect("inputs have been added").branch = branch;
    }

    /// Adds the memories of `links` links, over which a processor of one class spreads its requests
    /// evenly. `users` of its processors use each.
    pub(crate) fn add_evenly_used_memories(
        &mut self,
        per_link: u32,
        members: Members,
        links: f64,
        class: usize,
        users: f64,
    ) {
        let count = f64::from(per_link);
        let memories = links * count;
        // A numbered link is named by the first of its memories.
        let (branch, memory) = match members {
            Members::Numbered(link) => (link, Members::Numbered(link * per_link)),
            other => (0, other),
        };
        self.add_centre(CentreKind::Memory, memory, memories, class, [(1.0 / memories, users)]);
        self.set_centre_branch(branch);
        if per_link > 1 {
            self.add_centre(CentreKind::MemoryLink, members, links, class, [(1.0 / links, users)]);
            self.set_centre_branch(branch);
            self.add_inputs(count, count, class, &[1.0 / links]);
            self.set_input_branch(branch);
        }
    }

    /// X_j, given the throughput of a processor of each class.
    pub(crate) fn flow(&self, centre: &ServiceCentre, throughputs: &[f64]) -> f64 {
        self.visits_at(centre)
            .map(|(class, _, visit)| visit.users * visit.ratio * throughputs[class])
            .sum()
    }

    /// The most processors that use one centre.
    pub(crate) fn most_users(&self) -> f64 {
        let users = |centre| {
            let used = self.visits_at(centre).filter(|(.., visit)| visit.ratio > 0.0);
            used.map(|(.., visit)| visit.users).sum()
        };
        self.centres.iter().map(users).fold(0.0, f64::max)
    }

    /// Whether every processor sends all its requests to one memory.
    pub(crate) fn is_single_path(&self) -> bool {
        self.visits.iter().all(|visit| visit.ratio == 0.0 || visit.ratio == 1.0)
    }

    /// Each class of a centre, with its position in the list of visits and its visit.
    pub(crate) fn visits_at(
        &self,
        centre: &ServiceCentre,
    ) -> impl Iterator<Item = (usize, usize, &ClassVisit)> {
        let positions = centre.classes.clone().zip(centre.visits.clone());
        positions
            .zip(&self.visits[centre.visits.clone()])
            .map(|((class, at), visit)| (class, at, visit))
    }
}
