//! Traffic under which all processors behave alike: one class, and one centre of each kind.

use super::centres::{CentreKind, MultistageQnm, listed};
use crate::models::multistage::references::References;
use crate::report::bottleneck::Members;

pub(super) fn uniform(references: &References) -> MultistageQnm {
    let network = references.network;
    let (inputs, outputs) = (f64::from(network.inputs), f64::from(network.outputs));
    let mut qnm = with_one_class(references);
    // A line of level t carries k^t processors, and each of them spreads over s^t such lines.
    let (mut users, mut copies) = (1.0, 1.0);
    for stage in 1..=network.stages {
        let visit = [(1.0 / copies, users)];
        qnm.add_centre(CentreKind::Return(stage), Members::All, copies, 0, visit);
        qnm.add_inputs(outputs, outputs, 0, &[1.0 / copies]);
        (users, copies) = (users * inputs, copies * outputs);
        let visit = [(1.0 / copies, users)];
        qnm.add_centre(CentreKind::Forward(stage), Members::All, copies, 0, visit);
        qnm.add_inputs(inputs, 1.0, 0, &[1.0 / copies]);
    }
    qnm.add_evenly_used_memories(references.per_link, Members::All, copies, 0, users);
    qnm
}

/// A permutation under which every path meets as many others as that of processor 0.
///
/// That holds if it only reorders or inverts the digits of an address in some base, or if no two
/// paths meet. It need not be its own inverse.
pub(super) fn permutation(references: &References) -> MultistageQnm {
    let network = references.network;
    let radix = network.inputs;
    let base = match radix.isqrt() {
        _ if radix.is_power_of_two() => 2,
        root if root * root == radix => root,
        _ => radix,
    };
    let line = |level: u32, processor: u32| {
        let link = references.pattern.partner(processor).expect("a permutation has partners");
        network.line(level, processor, link)
    };
    // The paths that share processor 0's lines at both levels. A digit of the processor's number
    // is free if setting it alone keeps the path on those lines.
    let sharing = |levels: [u32; 2]| {
        let is_free = |digit: &u32| {
            levels.iter().all(|level| line(*level, base.pow(*digit)) == line(*level, 0))
        };
        let free_digits = (0..network.processors().ilog(base)).filter(is_free).count();
        f64::from(base.pow(free_digits as u32))
    };
    let mut qnm = with_one_class(references);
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
    qnm.add_evenly_used_memories(references.per_link, Members::All, 1.0, 0, 1.0);
    qnm
}

fn with_one_class(references: &References) -> MultistageQnm {
    let (mut qnm, processors) = (MultistageQnm::default(), references.network.processors());
    qnm.add_class(processors.into(), Members::All, listed(processors, 0..processors));
    qnm
}
