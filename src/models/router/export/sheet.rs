//! The text of a BookSim configuration, as it is written.

use crate::schema::InputError;
use std::fmt::Display;

#[derive(Default)]
pub(super) struct Sheet {
    lines: Vec<String>,
    /// Where BookSim will differ from the scenario.
    pub(super) notes: Vec<String>,
}

impl Sheet {
    pub(super) fn heading(&mut self, heading: &str) {
        self.lines.push(format!("\n// {heading}"));
    }

    pub(super) fn set(&mut self, key: &str, value: impl Display) {
        self.lines.push(format!("{key} = {value};"));
    }

    /// BookSim refuses a whole number for a real key, unless it has a decimal point.
    pub(super) fn set_real(&mut self, key: &str, value: f64) {
        let point = if value.fract() == 0.0 { ".0" } else { "" };
        self.set(key, format!("{value}{point}"));
    }

    pub(super) fn text(&self) -> String {
        let title = "A BookSim 2 configuration, written by Fabriq.";
        let comments = [title].into_iter().chain(self.notes.iter().map(String::as_str));
        let comments: Vec<String> = comments.map(|comment| format!("// {comment}")).collect();
        format!("{}\n{}\n", comments.join("\n"), self.lines.join("\n"))
    }
}

/// The error for a scenario that BookSim cannot describe, on account of `key`.
pub(super) fn lacks(key: &str, reason: &str, remedy: &str) -> InputError {
    InputError::at(key, format!("BookSim has no configuration for this: {reason}. {remedy}."))
}
