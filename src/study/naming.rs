//! Names for configurations that say how they differ.

use super::span::{in_words, label_of};
use crate::Scenario;
use crate::schema::{Kind, same_name};

/// The most parts of a name.
const MOST_PARTS: usize = 3;

/// A name for each scenario, from the fewest facts that tell them apart. The parameter `x`, which
/// runs along the chart, is the last resort. One that stands alone is named by its kind and size.
pub(crate) fn by_difference(scenarios: &[&Scenario], x: &str) -> Vec<String> {
    let each = |part: &dyn Fn(&Scenario) -> Option<String>| -> Vec<Option<String>> {
        scenarios.iter().map(|scenario| part(scenario)).collect()
    };
    let title = |scenario: &Scenario| scenario.model.about.title.to_owned();
    let kinds =
        each(&|scenario| Some(setting(scenario, "topology").unwrap_or_else(|| title(scenario))));
    let sizes = each(&|scenario| scenario.outline().nodes.map(|nodes| format!("{nodes} nodes")));
    let mut keys: Vec<String> = scenarios
        .iter()
        .flat_map(|scenario| scenario.values.flattened())
        .map(|(key, ..)| key)
        .collect();
    keys.retain(|key| !same_name(key, x));
    keys.push(x.to_owned());
    let general = [kinds, each(&|scenario| Some(title(scenario))), sizes];
    let settings = keys.iter().map(|key| each(&|scenario| setting(scenario, key)));
    let distinct = |names: &[Vec<String>]| {
        (0..names.len()).filter(|at| !names[..*at].contains(&names[*at])).count()
    };
    let (mut names, mut parts) = (vec![Vec::new(); scenarios.len()], 0);
    for column in general.iter().cloned().chain(settings) {
        if distinct(&names) == names.len() || parts == MOST_PARTS {
            break;
        }
        let mut longer = names.clone();
        for (name, part) in longer.iter_mut().zip(column) {
            name.extend(part);
        }
        if distinct(&longer) > distinct(&names) {
            (names, parts) = (longer, parts + 1);
        }
    }
    let finish = |(index, parts): (usize, Vec<String>)| {
        let alone =
            || [&general[0][index], &general[2][index]].into_iter().flatten().cloned().collect();
        let parts: Vec<String> = if parts.is_empty() { alone() } else { parts };
        parts.join(", ").chars().take(60).collect()
    };
    names.into_iter().enumerate().map(finish).collect()
}

/// Such as "Torus" or "Buffer 8", if the scenario has that parameter.
fn setting(scenario: &Scenario, key: &str) -> Option<String> {
    let (parameter, value) = scenario.values.find(key).filter(|_| scenario.values.applies(key))?;
    let words = scenario
        .automatic_choice(parameter)
        .map_or_else(|| in_words(parameter, value), String::from);
    Some(match parameter.kind {
        Kind::Choice(_) => words,
        _ => format!("{} {words}", label_of(&scenario.values, key)),
    })
}
