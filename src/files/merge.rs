//! Merging what a file holds into the current draft.

use crate::models::{self, Accepts, Entry};
use crate::scenario::{ParsedScenario, read_values};
use crate::schema::{Changes, Proposal, Values, join_with, text};
use crate::{Draft, InputError, Scenario};

/// The model that a file goes to, and how: the current one if it `takes` such a file, or else the
/// one that opens it by default.
pub(super) fn model_for(
    current: &Draft,
    takes: impl Fn(&Accepts) -> bool,
) -> (&'static Entry, &'static Accepts) {
    let own = ParsedScenario::new(current, &[]).model;
    let importers = |model: &'static Entry| model.files.iter().map(move |file| (model, file));
    let defaults = models::all().flat_map(importers).filter(|(_, file)| file.is_default);
    let found = importers(own).chain(defaults).find(|(_, file)| takes(&file.accepts));
    let (model, file) = found.expect("some model opens each kind of data by default");
    (model, &file.accepts)
}

/// The current draft if it is of `model`, or else a fresh one.
pub(super) fn draft_of(current: &Draft, model: &Entry) -> Draft {
    if ParsedScenario::new(current, &[]).model.about.name == model.about.name {
        return current.clone();
    }
    fresh_draft(current, model)
}

/// A draft of `model` that keeps only the current pins and panels.
pub(super) fn fresh_draft(current: &Draft, model: &Entry) -> Draft {
    let kept =
        current.iter().filter(|(key, _)| key.starts_with("pin.") || ["show", "seed"].contains(key));
    [("model", model.about.name)].into_iter().chain(kept).collect()
}

/// The draft's values, with any that is wrong at its default. A file is not refused for those.
pub(super) fn sound_values(draft: &Draft) -> Values {
    let declared = ParsedScenario::new(draft, &[]).values.declared;
    let mut own: Draft = draft
        .iter()
        .filter(|(key, _)| declared.iter().any(|parameter| parameter.key == *key))
        .collect();
    for _ in 0..3 {
        let (values, problems) = read_values(declared, &own, &[]);
        if problems.is_empty() {
            return values;
        }
        for key in problems.iter().filter_map(|problem| problem.key.as_ref()) {
            own.remove(key);
        }
    }
    Values::defaults(declared)
}

/// Sets each key that was not `typed`.
pub(super) fn apply(draft: &mut Draft, changes: &Changes, typed: &Draft) {
    for (key, text) in changes.iter().filter(|(key, _)| typed.get(key).is_none()) {
        if text.is_empty() { draft.remove(key) } else { draft.set(key, text) }
    }
}

/// The draft with a proposal and the first of its adjustments that makes a valid scenario, and
/// notes on that adjustment. One that would change a `typed` key is passed over.
pub(super) fn merge_into_draft(
    draft: &Draft,
    proposal: &Proposal,
    typed: &Draft,
) -> Result<(Draft, Vec<String>), InputError> {
    let values = sound_values(draft);
    let mut sound: Draft = draft.get("model").map(|model| ("model", model)).into_iter().collect();
    sound.extend_with(&values);
    let changed = |draft: &Draft, adjustment: &Changes| {
        let mut changed = draft.clone();
        apply(&mut changed, &proposal.changes, typed);
        apply(&mut changed, adjustment, typed);
        changed
    };
    let moves = |(key, text): &&(String, String)| match values.find(key) {
        _ if text.is_empty() => sound.get(key).is_some() || typed.get(key).is_some(),
        Some((parameter, value)) => text::write(parameter.kind, value) != *text,
        None => true,
    };
    let check = |adjustment: &Changes| Scenario::from_draft(&changed(&sound, adjustment));
    let will_do = |adjustment: &&Changes| {
        adjustment.iter().filter(moves).all(|(key, _)| typed.get(key).is_none())
            && check(adjustment).is_ok()
    };
    let none = Changes::new();
    let adjustment = match check(&none) {
        Ok(_) => &none,
        // The scenario is checked when its second file is in it.
        Err(_) if proposal.needs.is_some() => &none,
        Err(error) => {
            let found = proposal.adjustments.iter().find(will_do);
            found.ok_or_else(|| in_terms_of_the_file(error, proposal))?
        }
    };
    let (reset, set): (Vec<_>, Vec<_>) =
        adjustment.iter().filter(moves).partition(|(_, text)| text.is_empty());
    let mut notes: Vec<String> =
        set.iter().map(|(key, text)| format!("{key} was set to {text} to fit.")).collect();
    if !reset.is_empty() {
        let keys = join_with("and", reset.iter().map(|(key, _)| key));
        notes.push(format!(
            "{keys} {} reset to fit.",
            if reset.len() == 1 { "was" } else { "were" }
        ));
    }
    let mut merged = changed(draft, adjustment);
    apply(&mut merged, &proposal.view, typed);
    Ok((merged, notes))
}

/// The error belongs to no field, since the file's values never reach the form.
fn in_terms_of_the_file(error: InputError, proposal: &Proposal) -> InputError {
    let origin = proposal.origins.iter().find(|(key, _)| error.key.as_deref() == Some(key));
    InputError::general(match origin {
        Some((key, theirs)) => format!("{} In the file, {key} is set by {theirs}.", error.message),
        None => error.message,
    })
}
