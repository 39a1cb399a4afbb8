//! The closed queueing network: classes of processors, and the centres that their requests visit.
//!
//! Processors that behave alike can be one class, and centres that behave alike one centre, so
//! the same solver takes a network in full or reduced by its symmetry.

use std::ops::Range;

/// Where on the round trip a centre lies. Stages count from 1, beside the processors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Forward(u32),
    Memory,
    Return(u32),
    Processor,
}

/// Which of the ports, memories or processors at a place a centre stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Which {
    All,
    Numbered(u32),
    /// Memory 0, ports on paths to it, or hot processors.
    Hot,
    Cold,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub(super) processors: f64,
    pub(super) which: Which,
}

#[derive(Clone, Debug)]
pub(super) struct Centre {
    pub(super) place: Place,
    pub(super) which: Which,
    /// How many centres like this one each of its processors uses.
    pub(super) copies: f64,
    pub(super) classes: Range<usize>,
    /// A visit for each of those classes.
    pub(super) visits: Range<usize>,
    pub(super) inputs: Range<usize>,
}

/// How one class uses one centre.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    /// V: the share of a processor's requests that pass through. It may be 0.
    pub(super) ratio: f64,
    /// How many processors of the class use the centre.
    pub(super) users: f64,
    /// 1 − Σp²: the chance that two requests of one processor come by different inputs.
    pub(super) scatter: f64,
}

/// Inputs of a switch that carry alike to one of its ports.
#[derive(Clone, Debug)]
pub(super) struct Input {
    pub(super) count: f64,
    /// The first class that uses them, counted from the first of the centre.
    pub(super) offset: usize,
    /// For each class from there on, the share of its visits that these inputs bring together.
    pub(super) shares: Range<usize>,
}

/// The ranges in each list point into the lists after it.
#[derive(Clone, Debug, Default)]
pub(super) struct Network {
    pub(super) centres: Vec<Centre>,
    pub(super) classes: Vec<Class>,
    pub(super) visits: Vec<Visit>,
    pub(super) inputs: Vec<Input>,
    pub(super) shares: Vec<f64>,
}

impl Network {
    /// Adds a class with its processor, and returns its position.
    pub(super) fn add_class(&mut self, processors: f64, which: Which) -> usize {
        let class = self.classes.len();
        self.classes.push(Class { processors, which });
        self.add_centre(Place::Processor, which, 1.0, class, [(1.0, 1.0)]);
        class
    }

    /// Adds a centre, given the visit ratio and the users of each class from `first_class` on.
    pub(super) fn add_centre(
        &mut self,
        place: Place,
        which: Which,
        copies: f64,
        first_class: usize,
        visits: impl IntoIterator<Item = (f64, f64)>,
    ) {
        let start = self.visits.len();
        let visit = |(ratio, users)| Visit { ratio, users, scatter: 1.0 };
        self.visits.extend(visits.into_iter().map(visit));
        let visits = start..self.visits.len();
        let classes = first_class..first_class + visits.len();
        let inputs = self.inputs.len()..self.inputs.len();
        self.centres.push(Centre { place, which, copies, classes, visits, inputs });
    }

    /// Gives the latest centre `count` like inputs, of which one processor uses `used`. `ratios`
    /// are the visits that they bring together, for each class from `first_class` on.
    pub(super) fn add_inputs(&mut self, count: f64, used: f64, first_class: usize, ratios: &[f64]) {
        let Some(centre) = self.centres.last_mut() else { return };
        let (offset, start) = (first_class - centre.classes.start, self.shares.len());
        for (visit, ratio) in self.visits[centre.visits.start + offset..].iter_mut().zip(ratios) {
            let share = if *ratio > 0.0 { ratio / visit.ratio } else { 0.0 };
            visit.scatter -= share * share / used;
            self.shares.push(share);
        }
        self.inputs.push(Input { count, offset, shares: start..self.shares.len() });
        centre.inputs.end = self.inputs.len();
    }

    /// Each class of a centre, with its position in the list of visits and its visit.
    pub(super) fn visits_at(
        &self,
        centre: &Centre,
    ) -> impl Iterator<Item = (usize, usize, &Visit)> {
        let positions = centre.classes.clone().zip(centre.visits.clone());
        positions
            .zip(&self.visits[centre.visits.clone()])
            .map(|((class, at), visit)| (class, at, visit))
    }
}
