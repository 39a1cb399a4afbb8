//! A traffic matrix as rows of source, destination and rate.

use super::edges::{DESTINATION, SOURCE};
use super::matrix::{LARGEST, Weights, weight};
use super::table::{Row, Table, skipped};
use crate::InputError;
use crate::schema::same_name;

/// The headings and the data. Where the ends are named, a row with a faulty rate has no number,
/// so the data must start right after the headings that name the ends.
pub(super) fn split(table: &Table) -> (&[Row], &[Row]) {
    let (headings, data) = table.split_at_numbers();
    let heads_names = |row: &Row| {
        let source = row.heading(DESTINATION).and(row.heading(SOURCE));
        let last = source.and_then(|source| data.last()?.cells.get(source));
        last.is_some_and(|cell| table.number(cell).is_none())
    };
    let before_last = &table.rows[..table.rows.len() - 1];
    let start = before_last.iter().take(headings.len().max(1)).position(heads_names);
    start.map_or((headings, data), |at| table.rows.split_at(at + 1))
}

pub(super) struct Flows {
    /// The source and destination as they were written, and the rate.
    rows: Vec<([usize; 2], f64)>,
    notes: Vec<String>,
}

impl Flows {
    /// `names` are those of the hosts, if they have any.
    pub(super) fn read(
        table: &Table,
        columns: [usize; 3],
        names: &[String],
    ) -> Result<Self, InputError> {
        let (headings, lines) = split(table);
        let mut rows = Vec::new();
        for row in lines {
            // One name alone is the label of a dense row.
            let is_word =
                |at: &usize| row.cells.get(*at).is_some_and(|cell| table.number(cell).is_none());
            let is_named = columns[..2].iter().all(is_word);
            let id = |end: usize| {
                let cell = row.cell(columns[end], ["the source", "the destination"][end])?;
                let id =
                    if is_named { named_address(&cell.text, names) } else { table.number(cell) };
                let id = id.filter(|id| id.fract() == 0.0 && (0.0..=LARGEST as f64).contains(id));
                id.map(|id| id as usize).ok_or_else(|| {
                    cell.refuse(&format!(
                        "is no address. Use a whole number from 0 to {}, or with one host per \
                         switch its switch's name.",
                        LARGEST - 1
                    ))
                })
            };
            rows.push(([id(0)?, id(1)?], weight(table, row.cell(columns[2], "the rate")?)?));
        }
        Ok(Self { rows, notes: skipped(headings) })
    }

    fn highest(&self) -> [usize; 2] {
        [0, 1].map(|end| self.rows.iter().map(|(ends, _)| ends[end]).max().unwrap_or(0))
    }

    fn has_zero(&self) -> bool {
        self.rows.iter().any(|(ends, _)| ends.contains(&0))
    }

    /// The matrix at its own size, if every address sends, so that it describes a whole network.
    pub(super) fn whole(&self) -> Option<Weights> {
        let (first, [sources, destinations]) = (usize::from(!self.has_zero()), self.highest());
        let last = sources.max(destinations);
        let sends = |address| self.rows.iter().any(|(ends, _)| ends[0] == address);
        (first..=last).all(sends).then(|| self.weights(first, [last + 1 - first; 2]))
    }

    /// The matrix at the network's `shape`, or at its own size if that is larger.
    pub(super) fn within(&self, shape: [usize; 2]) -> Weights {
        let highest = self.highest();
        let ends_at_size =
            highest[0] == shape[0] || highest[1] == shape[1] || highest.contains(&LARGEST);
        let first = usize::from(!self.has_zero() && ends_at_size);
        let needed = highest.map(|highest| highest + 1 - first);
        let fits =
            needed[0] <= shape[0] && needed[1] <= shape[1] && shape[0].max(shape[1]) <= LARGEST;
        self.weights(first, if fits { shape } else { [needed[0].max(needed[1]); 2] })
    }

    fn weights(&self, first: usize, size: [usize; 2]) -> Weights {
        let mut weights = vec![vec![0.0; size[1]]; size[0]];
        for ([source, destination], rate) in &self.rows {
            weights[source - first][destination - first] += rate;
        }
        let silent = weights.iter().filter(|row| row.iter().all(|weight| *weight == 0.0)).count();
        let mut notes = self.notes.clone();
        notes.extend((first == 1).then(|| "The addresses were taken to count from 1.".to_owned()));
        notes.extend((silent > 0).then(|| {
            format!("Of the network's {} sources, the file leaves {silent} silent.", size[0])
        }));
        notes.push(
            "Each source's rates were made into shares: how much it sends is set on the form."
                .into(),
        );
        (weights, notes)
    }
}

/// The address that a name stands for: its place among `names`, or else the number at its end.
fn named_address(name: &str, names: &[String]) -> Option<f64> {
    if names.is_empty() {
        let digits = name.trim_start_matches(|c: char| c.is_alphabetic() || c == '_' || c == ' ');
        return digits.parse::<u32>().ok().map(f64::from);
    }
    names.iter().position(|known| same_name(known, name)).map(|place| place as f64)
}
