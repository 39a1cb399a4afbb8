//! A piece of a file's text, and where it stands.

use crate::schema::{InputError, join_with, quoted};

/// Such as line 3, column 2, or edge 7. Both count from 1, as a spreadsheet would.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    unit: &'static str,
    pub(super) number: usize,
    column: Option<usize>,
}

impl Place {
    pub(super) fn new(unit: &'static str, number: usize) -> Self {
        Self { unit, number, column: None }
    }

    pub(super) fn line(number: usize) -> Self {
        Self::new("Line", number)
    }

    pub(super) fn column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    pub(super) fn cell(self, text: &str) -> Cell {
        Cell { text: text.to_owned(), place: self }
    }

    pub(super) fn refuse(self, fault: &str) -> InputError {
        let column = self.column.map_or(String::new(), |column| format!(", column {column}"));
        InputError::general(format!("{} {}{column}: {fault}", self.unit, self.number))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) text: String,
    pub(super) place: Place,
}

impl Cell {
    /// An error at this cell. `fault` follows its text, such as "is not a number".
    pub(super) fn refuse(&self, fault: &str) -> InputError {
        let text =
            if self.text.is_empty() { "the empty cell".to_owned() } else { quoted(&self.text) };
        self.place.refuse(&format!("{text} {fault}"))
    }

    /// Whether it is like `(0, 1)`, which is how NetworkX names the nodes of a grid.
    pub(super) fn is_tuple(&self) -> bool {
        self.text.starts_with('(') && self.text.ends_with(')') && self.text.contains(',')
    }
}

/// The first few of some names for a note, in quotes.
pub(super) fn listed<S: AsRef<str>>(names: &[S]) -> String {
    const SHOWN: usize = 6;
    let more = (names.len() > SHOWN).then(|| format!("{} more", names.len() - SHOWN));
    join_with("and", names.iter().take(SHOWN).map(|name| quoted(name.as_ref())).chain(more))
}

/// A note on columns or attributes that were left out, if any were.
pub(super) fn unused<S: AsRef<str>>(names: &[S]) -> Option<String> {
    (!names.is_empty()).then(|| format!("Not used: {}.", listed(names)))
}
