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
    let (old, new) = (old?, new?);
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
    let count = |scenario: &Scenario, key| {
        scenario
            .values
            .number(key)
            .filter(|_| scenario.values.applies(key))
            .map(|number| number as u32)
    };
    let mut options: Vec<Vec<(&str, String)>> = vec![vec![("processors", nodes.to_string())]];
    for radix in count(new, "radix").into_iter().chain([4, 2, 3, 5, 6]) {
        options.push(vec![("radix", radix.to_string()), ("stages", nodes.ilog(radix).to_string())]);
    }
    for hosts in count(old, "hosts_per_switch")
        .into_iter()
        .chain([1, 2, 4, 8])
        .filter(|hosts| nodes.is_multiple_of(*hosts))
    {
        let (switches, on_each) = (nodes / hosts, ("hosts_per_switch", hosts.to_string()));
        for axes in count(new, "dimensions").into_iter().chain([2, 3]) {
            let side = f64::from(switches).powf(1.0 / f64::from(axes)).round();
            options.push(vec![
                on_each.clone(),
                ("side", side.to_string()),
                ("dimensions", axes.to_string()),
            ]);
        }
        let rows = (1..=switches.isqrt()).rfind(|rows| switches.is_multiple_of(*rows)).unwrap_or(1);
        options.push(vec![on_each.clone(), ("shape", format!("{}x{rows}", switches / rows))]);
        options.push(vec![on_each]);
    }
    options.push(vec![("hosts_per_switch", nodes.to_string())]);
    options.retain(|option| option.iter().all(|(key, _)| new.values.applies(key)));
    options.into_iter().find_map(|option| {
        let mut changed = draft.clone();
        for (key, text) in option {
            changed.set(key, text);
        }
        (Study::from_draft(&changed).ok()?.scenario.outline().nodes == Some(nodes))
            .then_some(changed)
    })
}
