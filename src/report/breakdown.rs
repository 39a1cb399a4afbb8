//! A result split by stage, class, link or station.

use serde::Serialize;

/// How a breakdown is best shown. Each can be read as a table too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Form {
    /// One column, whose rows add up to the headline result.
    Shares,
    /// A bar for each row, made of the columns that have the first one's unit.
    Stacked,
    /// Bars side by side for each row, from the columns that have the first one's unit.
    Grouped,
    /// Figures only.
    Table,
}

/// A small table of results.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Breakdown {
    /// Its name in links.
    pub key: String,
    /// A heading of a few words.
    pub title: String,
    /// A sentence or two on how to read it.
    pub note: String,
    /// How it is best shown.
    pub form: Form,
    /// What a row is, such as "Stage".
    pub heading: String,
    /// The name of each row.
    pub rows: Vec<String>,
    /// What to show for each row, where that is easier to read than its name. A link of a grid has
    /// its coordinates here.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub labels: Vec<String>,
    /// The figures.
    pub columns: Vec<Column>,
    /// Whether the rows are in order of importance, so that the first few say enough.
    #[serde(skip)]
    pub(crate) is_ranked: bool,
}

/// One quantity of a [`Breakdown`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Column {
    /// The quantity.
    pub name: String,
    /// Its unit, which may be empty.
    pub unit: String,
    /// A finite value, or none, for each row.
    pub values: Vec<Option<f64>>,
}

impl Breakdown {
    pub(crate) fn new(key: &str, title: &str, form: Form) -> Self {
        Self {
            key: key.to_owned(),
            title: title.to_owned(),
            note: String::new(),
            form,
            heading: String::new(),
            rows: Vec::new(),
            labels: Vec::new(),
            columns: Vec::new(),
            is_ranked: false,
        }
    }

    /// The named parts of a headline time.
    pub(crate) fn shares<S: Into<String>>(
        title: &str,
        unit: &str,
        parts: impl IntoIterator<Item = (S, f64)>,
    ) -> Self {
        let (names, times): (Vec<S>, Vec<f64>) = parts.into_iter().unzip();
        Self::new("shares", title, Form::Shares).rows("Part", names).column("Time", unit, times)
    }

    pub(crate) fn note(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    pub(crate) fn rows<S: Into<String>>(
        self,
        heading: &str,
        rows: impl IntoIterator<Item = S>,
    ) -> Self {
        Self { heading: heading.to_owned(), rows: rows.into_iter().map(S::into).collect(), ..self }
    }

    pub(crate) fn labels(self, labels: impl IntoIterator<Item = String>) -> Self {
        Self { labels: labels.into_iter().collect(), ..self }
    }

    pub(crate) fn ranked(self) -> Self {
        Self { is_ranked: true, ..self }
    }

    pub(crate) fn column<V: Into<Option<f64>>>(
        mut self,
        name: &str,
        unit: &str,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        let finite = |value: V| value.into().filter(|value| value.is_finite());
        let values = values.into_iter().map(finite).collect();
        self.columns.push(Column { name: name.to_owned(), unit: unit.to_owned(), values });
        self
    }
}
