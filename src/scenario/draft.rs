//! Keys and their text, before any check.

use crate::schema::{InputError, Value, Values, normal_name, text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The version of links and scenario files that this release writes.
pub(super) const VERSION: &str = "1";

/// Enough for every cell of the largest queueing network.
pub(super) const MOST_KEYS: usize = 5000;
/// The most bytes of all values together, after unpacking.
pub(super) const MOST_BYTES: usize = 12 << 20;

/// Keys and their text as they were typed, right or wrong. Links, files, the command line and the
/// form all come down to one.
///
/// Keys ignore letter case, and `-` equals `_`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(from = "Vec<(String, String)>")]
pub struct Draft(Vec<(String, String)>);

impl Draft {
    /// Sets a key, in place of any earlier text.
    pub fn set(&mut self, key: &str, text: impl Into<String>) {
        let key = normal_name(key);
        match self.0.iter_mut().find(|(other, _)| *other == key) {
            Some((_, old)) => *old = text.into(),
            None => self.0.push((key, text.into())),
        }
    }

    /// The text of a key.
    pub fn get(&self, key: &str) -> Option<&str> {
        let key = normal_name(key);
        self.iter().find(|(other, _)| *other == key).map(|(_, text)| text)
    }

    /// Removes a key, so that it takes its default. A table goes with its cells, and a pin with
    /// its keys.
    pub fn remove(&mut self, key: &str) {
        let key = normal_name(key);
        let within = format!("{key}.");
        self.0.retain(|(other, _)| *other != key && !other.starts_with(&within));
    }

    /// Each key, in lower case with underscores, and its text.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, text)| (key.as_str(), text.as_str()))
    }

    pub(crate) fn check_size(&self) -> Result<(), InputError> {
        let excess = if self.0.len() > MOST_KEYS {
            format!("There are more than {MOST_KEYS} keys")
        } else if self.iter().map(|(_, text)| text.len()).sum::<usize>() > MOST_BYTES {
            format!("The values come to more than {} MiB", MOST_BYTES >> 20)
        } else {
            return Ok(());
        };
        Err(InputError::general(format!("{excess}, which is the limit. Use fewer.")))
    }

    /// Adds the values that differ from their defaults. A table gives its length, then its cells.
    pub(crate) fn extend_with(&mut self, values: &Values) {
        self.extend_under("", values);
    }

    fn extend_under(&mut self, prefix: &str, values: &Values) {
        for (parameter, value) in values.iter().filter(|(p, value)| **value != p.default) {
            let key = format!("{prefix}{}", parameter.key);
            self.set(&key, text::write(parameter.kind, value));
            if let Value::Rows(rows) = value {
                for (row, cells) in (1..).zip(rows) {
                    self.extend_under(&format!("{key}.{row}."), cells);
                }
            }
        }
    }
}

impl From<Vec<(String, String)>> for Draft {
    fn from(entries: Vec<(String, String)>) -> Self {
        entries.into_iter().collect()
    }
}

/// A later entry replaces an earlier one with the same key.
impl<K: AsRef<str>, T: Into<String>> FromIterator<(K, T)> for Draft {
    fn from_iter<I: IntoIterator<Item = (K, T)>>(entries: I) -> Self {
        let mut draft = Self::default();
        let mut places = BTreeMap::new();
        for (key, text) in entries {
            let key = normal_name(key.as_ref());
            let place = *places.entry(key.clone()).or_insert(draft.0.len());
            match draft.0.get_mut(place) {
                Some((_, old)) => *old = text.into(),
                None => draft.0.push((key, text.into())),
            }
            // One key past the limit is enough for a check to refuse the draft.
            if place == MOST_KEYS {
                break;
            }
        }
        draft
    }
}
