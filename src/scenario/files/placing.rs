//! Putting what a file holds into the current draft.

use crate::scenario::{ParsedScenario, read_values};
use crate::schema::Values;
use crate::{Draft, InputError, Scenario};

/// Keys to set together.
pub(super) type Changes = Vec<(&'static str, String)>;

/// The current draft if it is of `model`, or else a fresh one that keeps its pins and panels.
pub(super) fn of_model(current: &Draft, model: &str) -> Draft {
    if ParsedScenario::new(current, &[]).model.about.name == model {
        return current.clone();
    }
    let kept =
        current.iter().filter(|(key, _)| key.starts_with("pin.") || ["show", "seed"].contains(key));
    [("model", model)].into_iter().chain(kept).collect()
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
        problems.iter().filter_map(|problem| problem.key.as_ref()).for_each(|key| own.remove(key));
    }
    Values::defaults(declared)
}

/// The draft with `changes` and the first of `options` that makes a valid scenario, and a note on
/// that option. An empty text removes its key.
pub(super) fn place(
    draft: &Draft,
    changes: &Changes,
    options: Vec<Changes>,
) -> Result<(Draft, Vec<String>), InputError> {
    let mut sound: Draft = draft.get("model").map(|model| ("model", model)).into_iter().collect();
    sound.extend_with(&sound_values(draft));
    let mut refusal = None;
    for option in [Vec::new()].into_iter().chain(options) {
        let apply = |draft: &Draft| {
            let mut changed = draft.clone();
            for (key, text) in changes.iter().chain(&option) {
                if text.is_empty() { changed.remove(key) } else { changed.set(key, text) }
            }
            changed
        };
        if let Err(error) = Scenario::from_draft(&apply(&sound)) {
            refusal.get_or_insert(error);
            continue;
        }
        let moved = option.iter().filter(|(key, text)| sound.get(key).unwrap_or_default() != text);
        let note = |(key, text): &(&str, String)| match text.as_str() {
            "" => format!("{key} was reset to fit."),
            _ => format!("{key} was set to {text} to fit."),
        };
        return Ok((apply(draft), moved.map(note).collect()));
    }
    Err(InputError::general(refusal.map(|error| error.message).unwrap_or_default()))
}
