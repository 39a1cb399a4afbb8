//! Traffic from processors to memories, from a file.

use super::parameters::Multistage;
use crate::formats::{Endpoints, Traffic};
use crate::models::{Accepts, Importer};
use crate::network::import::{Fit, differ, propose_traffic};
use crate::schema::{Changes, Declared, Proposal, Target, Values, changes};

pub(super) const ALL: &[Importer] =
    &[Importer::of(Accepts::Traffic { endpoints, propose }).by_default()];

fn endpoints(values: &Values) -> Endpoints {
    let Multistage { processors, radix, switch_outputs, memories_per_link, .. } =
        Multistage::from_values(values);
    let outputs = switch_outputs.unwrap_or(radix) as usize;
    let links = outputs.saturating_pow(processors.ilog(radix));
    Endpoints {
        counts: [processors as usize, links.saturating_mul(memories_per_link as usize)],
        are_hosts: false,
        names: Vec::new(),
        ambiguous_names: Vec::new(),
    }
}

fn propose(traffic: &Traffic, target: &Target) -> Vec<Proposal> {
    let fit = Fit {
        endpoints: endpoints(&target.values),
        is_sized: target.gives_any(&["processors"]),
        resizings: &|size| resizings(&target.values, size),
        padded: &|_| None,
        rates: &|totals, proposal| {
            let note = "The rows' totals differ, but each row was made into shares: how much a \
                        processor sends follows from outstanding and think_time.";
            proposal.notes.extend(differ(totals).then(|| note.to_owned()));
        },
    };
    propose_traffic(traffic, target, &fit)
}

/// Ways to give the network the size of a matrix, the least change first.
fn resizings(values: &Values, [rows, columns]: [usize; 2]) -> Vec<Changes> {
    let root = |count: usize, stages: u32| {
        (1..=count).find(|base| base.checked_pow(stages) == Some(count))
    };
    let switch = |stages: u32| {
        let (inputs, outputs) = (root(rows, stages)?, root(columns, stages)?);
        let outputs = if outputs == inputs { String::new() } else { outputs.to_string() };
        let (processors, radix) = (rows.to_string(), inputs.to_string());
        Some(changes([("processors", processors), ("radix", radix), ("switch_outputs", outputs)]))
    };
    // A matrix that is not square is likelier to be a mistake than a wish for other switches.
    let is_meant = rows == columns || values.number("switch_outputs").is_some();
    [changes([("processors", rows)])]
        .into_iter()
        .chain((1..=8).rev().filter(|_| is_meant).filter_map(switch))
        .collect()
}
