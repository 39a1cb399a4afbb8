//! Refused input as data: the key at fault, the cause, and the edits that would fix it.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Input that cannot be used. The message names the parameter, the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct InputError {
    /// The key at fault, if one is. A cell of a table is `table.row.column`, with rows from 1.
    pub key: Option<String>,
    /// The cause and the remedy, in whole sentences.
    pub message: String,
    /// Edits that would mend the input.
    pub fixes: Vec<Fix>,
}

/// One edit that would mend refused input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Fix {
    /// What the edit does, short enough for a button.
    pub label: String,
    /// A key to remove.
    pub remove: Option<String>,
    /// A key to set, and its text.
    pub set: Option<(String, String)>,
}

impl InputError {
    /// An error in the value of `key`. The message should name the key too.
    pub(crate) fn at(key: impl Into<String>, message: impl Into<String>) -> Self {
        Self { key: Some(key.into()), ..Self::general(message) }
    }

    /// An error that belongs to no single key.
    pub(crate) fn general(message: impl Into<String>) -> Self {
        Self { key: None, message: message.into(), fixes: Vec::new() }
    }

    /// Offers `text` as the value of the key at fault.
    pub(crate) fn offer(self, text: impl Into<String>) -> Self {
        let (key, text) = (self.key.clone().unwrap_or_default(), text.into());
        self.with_fix(format!("Use {text}"), None, Some((key, text)))
    }

    /// Offers `text` as the value of another key.
    pub(crate) fn offer_for(self, key: &str, text: impl Into<String>) -> Self {
        let text = text.into();
        self.with_fix(format!("Set {key} to {text}"), None, Some((key.to_owned(), text)))
    }

    /// Offers to move `text` from the key at fault to `key`.
    pub(crate) fn offer_renaming(self, key: &str, text: &str) -> Self {
        let old = self.key.clone();
        self.with_fix(format!("Read it as {key}"), old, Some((key.to_owned(), text.to_owned())))
    }

    /// Offers to drop the key at fault.
    pub(crate) fn offer_removal(self, label: &str) -> Self {
        let key = self.key.clone();
        self.with_fix(label.to_owned(), key, None)
    }

    fn with_fix(
        mut self,
        label: String,
        remove: Option<String>,
        set: Option<(String, String)>,
    ) -> Self {
        self.fixes.push(Fix { label, remove, set });
        self
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}
