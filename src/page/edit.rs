//! The changes that the page makes to its draft.

use super::grid::{GridEdit, edit_grid};
use super::rows::{change_rows, references, remove_row, restore, values_of};
use super::slider::{Reach, Saturation, Stops};
use crate::models::{self, Entry};
use crate::scenario::find_model;
use crate::schema::number::exact;
use crate::schema::{Fix, Kind, Value, same_name, text};
use crate::study::naming;
use crate::study::parse::{ParsedStudy, is_scenario_key};
use crate::study::{Pin, Study};
use crate::{Draft, Scenario};
use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Edit {
    /// Replaces everything with a link's keys.
    Open(String),
    /// Replaces everything with another draft.
    Replace(Draft),
    /// Sets keys, and removes those that have no text.
    Set(Vec<(String, Option<String>)>),
    Fix(Fix),
    Slide {
        key: String,
        position: usize,
        saturation: Option<Saturation>,
    },
    /// Takes the model, parameters and chart of a link, and keeps the pins and open panels.
    Switch(String),
    /// The same for the link at which a model was left, without the pins that it had then.
    Resume(String),
    /// The same for a model's opening example.
    Start(String),
    AddRow(String),
    /// A table's key and a row, from 0.
    RemoveRow(String, usize),
    Grid(GridEdit),
    Pin,
    Unpin(usize),
    /// Puts a pin's scenario on the form.
    Recall(usize),
}

pub(crate) fn edit(mut draft: Draft, edit: Edit) -> Draft {
    match edit {
        Edit::Open(link) => {
            let draft = Draft::from_link(&link);
            let is_new_visit = draft.iter().next().is_none();
            return tidy(if is_new_visit { opening(models::DEFAULT) } else { draft });
        }
        Edit::Replace(other) => return tidy(other),
        Edit::Set(changes) => {
            let is_renaming = changes.iter().any(|(key, _)| key.split('.').nth(2) == Some("name"));
            let before = is_renaming.then(|| metric_keys(&draft)).flatten();
            let named = is_renaming.then(|| references(&values_of(&draft)));
            for (key, text) in changes {
                match text {
                    Some(text) => draft.set(&key, text),
                    None => draft.remove(&key),
                }
            }
            if let Some(named) = named {
                restore(&mut draft, &named);
            }
            if let Some(before) = before {
                follow_renaming(&mut draft, &before);
            }
        }
        Edit::Fix(fix) => {
            if let Some(key) = &fix.remove {
                draft.remove(key);
            }
            if let Some((key, text)) = fix.set {
                draft.set(&key, text);
            }
        }
        Edit::Slide { key, position, saturation } => {
            slide(&mut draft, &key, position, saturation.as_ref());
        }
        Edit::Switch(link) => return switch(&draft, &Draft::from_link(&link)),
        Edit::Resume(link) => {
            let mut target = Draft::from_link(&link);
            target.remove("pin");
            return switch(&draft, &target);
        }
        Edit::Start(name) => {
            if let Ok(model) = find_model(&name) {
                return switch(&draft, &opening(model));
            }
        }
        Edit::AddRow(table) => change_rows(&mut draft, &table, |rows| rows.push(Vec::new())),
        Edit::RemoveRow(table, row) => remove_row(&mut draft, &table, row),
        Edit::Grid(change) => edit_grid(&mut draft, change),
        Edit::Pin => pin(&mut draft),
        Edit::Unpin(index) => {
            let mut pins = ParsedStudy::new(&draft).pins;
            if index < pins.len() {
                pins.remove(index);
            }
            set_pins(&mut draft, &pins);
        }
        Edit::Recall(index) => {
            if let Some(pin) = ParsedStudy::new(&draft).pins.get(index) {
                let own = pin.scenario.to_draft();
                let rest = draft.iter().filter(|(key, _)| !is_scenario_key(key));
                let recalled: Draft = own.iter().chain(rest).collect();
                let fits = Study::from_draft(&recalled).is_ok();
                return if fits { tidy(recalled) } else { switch(&draft, &own) };
            }
        }
    }
    draft
}

/// A model's opening example, by its best method. A link that names no method keeps the default.
fn opening(model: &Entry) -> Draft {
    let mut draft = Draft::from_link(&format!("model={}&{}", model.about.name, model.opening));
    if let Some(best) = model.methods().first() {
        draft.set("method", best.name);
    }
    draft
}

/// A valid draft in its canonical form, with a line for each row of a matrix or graph.
fn tidy(draft: Draft) -> Draft {
    let Ok(study) = Study::from_draft(&draft) else { return draft };
    let mut draft = study.to_draft();
    for (parameter, value) in study.scenario.values.iter().filter(|(_, v)| !v.grid().is_empty()) {
        let text = text::write(parameter.kind, value);
        let lines = match parameter.kind {
            _ if text.starts_with('[') => text,
            Kind::Matrix => text.replace(",,", "\n").replace(',', " "),
            _ => text.replace(',', "\n"),
        };
        draft.set(parameter.key, lines);
    }
    draft
}

fn pins_of(draft: &Draft) -> Draft {
    draft.iter().filter(|(key, _)| key.starts_with("pin.")).collect()
}

/// Whether a draft's pins are those that a preset brought, and so not the user's own.
fn has_preset_pins(draft: &Draft) -> bool {
    let model = ParsedStudy::new(draft).scenario.model;
    let own = pins_of(&tidy(draft.clone()));
    model.presets.iter().filter(|preset| preset.link.contains("pin.")).any(|preset| {
        let link = format!("model={}&{}", model.about.name, preset.link);
        pins_of(&tidy(Draft::from_link(&link))) == own
    })
}

/// The user's pins stay, unless the target has its own.
fn switch(draft: &Draft, target: &Draft) -> Draft {
    let keeps_pins = pins_of(target).iter().next().is_none() && !has_preset_pins(draft);
    let lasts = |(key, _): &(&str, &str)| {
        (keeps_pins && key.starts_with("pin.")) || ["show", "seed", "present"].contains(key)
    };
    tidy(target.iter().filter(|entry| !lasts(entry)).chain(draft.iter().filter(lasts)).collect())
}

/// Moves a slider, and adjusts any dependent size that would otherwise become invalid.
fn slide(draft: &mut Draft, key: &str, position: usize, saturation: Option<&Saturation>) {
    let parsed = ParsedStudy::new(draft);
    let (reach, mut values) = (Reach::new(&parsed, saturation), parsed.scenario.values);
    let stops = Stops::new(&values, key, &reach);
    let Some(&value) = stops.as_ref().and_then(|stops| stops.values.get(position)) else { return };
    draft.set(key, exact(value));
    let was_fine = values.problems().is_empty();
    values.set(key, Value::Number(value));
    for other in values.problems().into_iter().filter_map(|problem| problem.key) {
        let nearest = Stops::new(&values, &other, &Reach::default())
            .zip(values.number(&other))
            .map(|(stops, own)| stops.values[stops.nearest(own)]);
        if let Some(nearest) = nearest.filter(|_| was_fine && other != key) {
            draft.set(&other, exact(nearest));
        }
    }
}

fn metric_keys(draft: &Draft) -> Option<Vec<String>> {
    let own: Draft = draft.iter().filter(|(key, _)| is_scenario_key(key)).collect();
    let metrics = Scenario::from_draft(&own).ok()?.metrics();
    Some(metrics.iter().map(|metric| metric.key.to_string()).collect())
}

/// A station's metrics carry its name. When it is renamed, the chart and the goal follow them.
fn follow_renaming(draft: &mut Draft, before: &[String]) {
    let Some(after) = metric_keys(draft).filter(|after| after.len() == before.len()) else {
        return;
    };
    let renamed = |name: &str| {
        let position = before.iter().position(|old| same_name(old, name));
        position.map_or(name, |position| &after[position]).to_owned()
    };
    if let Some(goal) = draft.get("goal").map(renamed) {
        draft.set("goal", goal);
    }
    if let Some(names) = draft.get("y").map(text::read_names) {
        let names = names.iter().map(|name| renamed(name)).collect();
        draft.set("y", text::write(Kind::Names, &Value::Names(names)));
    }
}

/// Pins the scenario, and leaves its keys as they were typed. Each pin that the user has not named
/// is then named by how it differs.
fn pin(draft: &mut Draft) {
    let Ok(Study { scenario, view, mut pins, .. }) = Study::from_draft(draft) else { return };
    let x = view.x.unwrap_or_else(|| scenario.model.about.x.to_owned());
    let names = |pins: &[Pin]| {
        naming::by_difference(&pins.iter().map(|pin| &pin.scenario).collect::<Vec<_>>(), &x)
    };
    let earlier = names(&pins);
    pins.push(Pin { name: String::new(), scenario });
    for (index, name) in names(&pins).into_iter().enumerate() {
        if earlier.get(index).is_none_or(|earlier| *earlier == pins[index].name) {
            pins[index].name = name;
        }
    }
    set_pins(draft, &pins);
}

fn set_pins(draft: &mut Draft, pins: &[Pin]) {
    draft.remove("pin");
    for (number, pin) in (1..).zip(pins) {
        pin.write(number, draft);
    }
}
