//! BookSim 2's configuration files: `key = value;` in any layout, or the dialect with a `[config]`
//! line and no semicolons. The last setting of a key wins.

mod keys;
mod syntax;

pub(crate) use syntax::{call, items};

use super::data::{Configuration, Contents, Data};
use crate::schema::{InputError, quoted};

/// Real files have a few kilobytes.
const MOST_BYTES: usize = 256 << 10;

/// Whether the text starts with a setting, and sets keys that only BookSim would have together.
pub(super) fn is_claimed(text: &str) -> bool {
    let end = (0..=text.len().min(MOST_BYTES)).rfind(|end| text.is_char_boundary(*end));
    let code = syntax::without_comments(&text[..end.unwrap_or(0)]).to_lowercase();
    if syntax::assignment(code.trim_start()).is_none() {
        return false;
    }
    let set: Vec<&str> = syntax::keys(&code).collect();
    let telling = keys::TELLING.iter().filter(|key| set.contains(key)).count();
    let is_sized = set.contains(&"k") && !code.contains('[');
    set.contains(&"routing_function")
        || telling >= 3
        || (set.contains(&"topology") && (telling > 0 || is_sized))
}

pub(super) fn read(text: &str) -> Result<Contents, InputError> {
    if text.len() > MOST_BYTES {
        return Err(InputError::general(format!(
            "The BookSim configuration is larger than the limit of {} KiB. Use a smaller one.",
            MOST_BYTES >> 10
        )));
    }
    let mut configuration = Configuration::default();
    let (mut unknown, mut notes) = (Vec::<String>::new(), Vec::new());
    for setting in syntax::settings(&syntax::without_comments(text))? {
        if keys::is_known(&setting.key) {
            configuration.settings.retain(|earlier| earlier.key != setting.key);
            configuration.settings.push(setting);
        } else if unknown.len() < 1000 && !unknown.contains(&setting.key) {
            unknown.push(setting.key);
        }
    }
    if !unknown.is_empty() {
        let names: Vec<String> = unknown.iter().take(40).map(|key| quoted(key)).collect();
        let more = if unknown.len() > names.len() { " and more" } else { "" };
        notes.push(format!(
            "Ignored, since BookSim 2 itself rejects such unknown keys: {}{more}.",
            names.join(", ")
        ));
        let guess = |key: &String| Some(format!("Is {key} meant to be {}?", keys::resembled(key)?));
        notes.extend(unknown.iter().filter_map(guess).take(3));
    }
    let data = Data::Configuration(configuration);
    Ok(Contents { format: "A BookSim configuration", data, notes })
}
