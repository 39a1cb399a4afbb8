//! Carrying a design over to another model or topology, so that the two can be compared fairly.

use crate::schema::{Value, text};
use crate::study::Study;
use crate::study::plan::same_unit;
use crate::study::span::in_words;
use crate::{Draft, Scenario};
use serde::Serialize;

/// What means the same wherever it occurs. Each comes after any that limits it.
const SHARED: [&str; 9] = [
    "message_flits",
    "length_distribution",
    "link_delay",
    "buffer",
    "traffic",
    "load",
    "clock_ghz",
    "flit_bits",
    "method",
];

/// What a change of model or topology has changed besides.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Carry {
    /// What `draft` keeps of the old scenario that the new one lost, such as "64 nodes".
    pub(super) kept: Vec<String>,
    pub(super) draft: Draft,
    /// Sentences on what could not be kept, and on automatic choices that changed.
    pub(super) notes: Vec<String>,
}

/// Nothing if either draft has a problem or no network, or if nothing else changed.
pub(crate) fn carry(before: &Draft, after: &Draft) -> Option<Carry> {
    let [old, new] =
        [before, after].map(|draft| Study::from_draft(draft).ok().map(|study| study.scenario));
    let old = old?;
    let new = new?;
    let mut carry = Carry { kept: Vec::new(), draft: after.clone(), notes: Vec::new() };
    let nodes = old.outline().nodes.zip(new.outline().nodes)?;
    if nodes.0 != nodes.1 {
        match resized(after, &old, &new, nodes.0) {
            Some(draft) => (carry.draft, carry.kept) = (draft, vec![format!("{} nodes", nodes.0)]),
            None => carry
                .notes
                .push(format!("This has {} nodes, where the last had {}.", nodes.1, nodes.0)),
        }
    }
    for key in SHARED {
        let (Some((theirs, value)), Some((ours, own))) =
            (old.values.find(key), new.values.find(key))
        else {
            continue;
        };
        let mut changed = carry.draft.clone();
        changed.set(key, text::write(theirs.kind, value));
        let differs = value != own && *value != Value::Absent && same_unit(theirs.unit, ours.unit);
        if differs && Study::from_draft(&changed).is_ok() {
            carry.draft = changed;
            carry.kept.push(format!("{} {}", ours.label, in_words(theirs, value)).to_lowercase());
        }
    }
    for (parameter, _) in new.values.iter().filter(|(parameter, _)| parameter.applies(&new.values))
    {
        let earlier =
            old.values.find(parameter.key).and_then(|(theirs, _)| old.automatic_choice(theirs));
        if let (Some(earlier), Some(now)) = (earlier, new.automatic_choice(parameter))
            && earlier != now
        {
            let [earlier, now] = [earlier, now].map(str::to_lowercase);
            carry.notes.push(format!(
                "{} has changed by itself, from {earlier} to {now}.",
                parameter.label
            ));
        }
    }
    Some(carry).filter(|carry| !carry.kept.is_empty() || !carry.notes.is_empty())
}

/// `draft`, whose scenario is `new`, with the least change that gives it so many nodes.
fn resized(draft: &Draft, old: &Scenario, new: &Scenario, nodes: u32) -> Option<Draft> {
    let per_switch = match old.values.number("hosts_per_switch") {
        Some(hosts) if old.values.applies("hosts_per_switch") => Some(hosts as u32),
        _ => None,
    };
    (new.model.sizings)(&new.values, nodes, per_switch).iter().find_map(|sizing| {
        let mut changed = draft.clone();
        for (key, text) in sizing {
            if text.is_empty() { changed.remove(key) } else { changed.set(key, text) }
        }
        let scenario = Study::from_draft(&changed).ok()?.scenario;
        (scenario.outline().nodes == Some(nodes)).then_some(changed)
    })
}
