//! Text as rows of cells, whatever stands between them.

mod records;

use super::cell::{Cell, Place};
use super::headings::mentions;
use super::numbers::Marks;
use crate::schema::InputError;
use crate::sorting::sort;
use records::{Line, Splitter};

/// Enough for every pair of 256 hosts, as rows of three with a column to spare.
const MOST_CELLS: usize = 300_000;
/// Later comments are skipped without a look.
const MOST_COMMENTS: usize = 1000;

/// A record that has at least one cell with text.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) place: Place,
    pub(super) cells: Vec<Cell>,
}

impl Row {
    fn new(place: Place, fields: Vec<String>) -> Self {
        let cell = |(column, text)| Cell { text, place: place.column(column) };
        Self { place, cells: (1..).zip(fields).map(cell).collect() }
    }

    /// The cell at a position from 0, or an error that says what should be there.
    pub(super) fn cell(&self, position: usize, what: &str) -> Result<&Cell, InputError> {
        self.cells.get(position).filter(|cell| !cell.text.is_empty()).ok_or_else(|| {
            self.place.column(position + 1).refuse(&format!("{what} is missing. Fill it in."))
        })
    }

    /// The text at a position from 0, which is empty past the end.
    pub(super) fn text(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", |cell| &cell.text)
    }

    pub(super) fn texts(&self) -> Vec<&str> {
        self.cells.iter().map(|cell| cell.text.as_str()).collect()
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.text.is_empty())
    }

    /// As headings between spaces, where a unit in brackets belongs to the word before it.
    pub(super) fn with_units_joined(&self) -> Self {
        let mut cells: Vec<Cell> = Vec::new();
        for cell in &self.cells {
            match cells.last_mut().filter(|_| cell.text.starts_with(['(', '['])) {
                Some(name) => name.text.extend([" ", &cell.text]),
                None => cells.push(cell.clone()),
            }
        }
        Self { place: self.place, cells }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Comment {
    pub(super) line: usize,
    /// `#` or `%`.
    pub(super) sign: char,
    pub(super) text: String,
}

/// At least one row. Blank rows, and blank columns at either side, are left out.
#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    pub(super) comments: Vec<Comment>,
    pub(super) marks: Marks,
    /// What stood between the cells, unless they came from a structure such as JSON.
    pub(super) delimiter: Option<u8>,
}

impl Table {
    pub(super) fn new(text: &str) -> Result<Self, InputError> {
        let (mut records, mut comments) = (Vec::new(), Vec::new());
        for (line, found) in records::lines(text) {
            match found {
                Line::Record(_) if records.len() > MOST_CELLS => break,
                Line::Record(record) => records.push((line, record)),
                Line::Comment(sign, text) if comments.len() < MOST_COMMENTS => {
                    comments.push(Comment { line, sign, text: text.chars().take(1000).collect() });
                }
                Line::Comment(..) => {}
            }
        }
        let delimiter = records::delimiter(&records);
        let (mut splitter, mut rows, mut room) = (Splitter::new(delimiter), Vec::new(), MOST_CELLS);
        for (line, record) in &records {
            // Between spaces, a row may end like a statement.
            let ends = if delimiter == b' ' { &[' ', ';'][..] } else { &[] };
            let fields = splitter.split(record.trim_end_matches(ends), room + 1);
            room = room.checked_sub(fields.len()).ok_or_else(|| too_large(Place::line(*line)))?;
            rows.push(Row::new(Place::line(*line), fields));
        }
        // pandas prints, and R writes, no heading at all above the rows' numbers.
        if let ([(_, first), (_, second), ..], [top, next, ..]) = (&records[..], &mut rows[..])
            && top.cells.len() + 1 == next.cells.len()
            && top.cells.iter().all(|cell| cell.text.contains(char::is_alphabetic))
            && ((first.starts_with("  ") && second.starts_with("0 "))
                || second.starts_with("\"1\""))
        {
            top.cells.insert(0, top.place.cell(""));
        }
        let cells = rows.iter().flat_map(|row| &row.cells);
        let marks = Marks::of(cells.map(|cell| &*cell.text), delimiter);
        Self { rows, comments, marks, delimiter: Some(delimiter) }.trimmed()
    }

    /// A table of texts that are already apart, with a decimal point.
    pub(super) fn of_fields(fields: Vec<Vec<String>>) -> Result<Self, InputError> {
        if fields.iter().map(Vec::len).sum::<usize>() > MOST_CELLS {
            return Err(too_large(Place::new("Row", fields.len())));
        }
        let rows = (1..).zip(fields).map(|(row, fields)| Row::new(Place::new("Row", row), fields));
        Self { rows: rows.collect(), comments: Vec::new(), marks: Marks::Point, delimiter: None }
            .trimmed()
    }

    fn trimmed(mut self) -> Result<Self, InputError> {
        self.rows.retain(|row| row.filled().next().is_some());
        let is_filled = |cell: &Cell| !cell.text.is_empty();
        let first = self.rows.iter().filter_map(|row| row.cells.iter().position(is_filled)).min();
        let last = self.rows.iter().filter_map(|row| row.cells.iter().rposition(is_filled)).max();
        let Some((first, last)) = first.zip(last) else {
            return Err(InputError::general("The file has no data. Give it at least one row."));
        };
        for row in &mut self.rows {
            row.cells.truncate(last + 1);
            row.cells.drain(..first);
        }
        Ok(self)
    }

    /// The table from a later row on, which must exist.
    pub(super) fn starting_at(&self, row: usize) -> Self {
        Self { rows: self.rows[row..].to_vec(), comments: self.comments.clone(), ..*self }
    }

    /// The table without the numbers that pandas gives to its rows and columns, if it has both.
    pub(super) fn without_index(&self) -> Option<Self> {
        let (top, rows) = self.rows.split_first()?;
        let is_numbered = |(number, cell): (usize, &Cell)| self.whole(cell) == Some(number);
        let is_indexed = top.text(0).is_empty()
            && top.cells[1..].iter().enumerate().all(is_numbered)
            && rows.iter().map(|row| &row.cells[0]).enumerate().all(is_numbered);
        let plain = |row: &Row| Row { place: row.place, cells: row.cells[1..].to_vec() };
        let rows = is_indexed.then(|| rows.iter().map(plain).collect())?;
        Self { rows, comments: Vec::new(), ..*self }.trimmed().ok()
    }

    pub(super) fn last(&self) -> &Row {
        &self.rows[self.rows.len() - 1]
    }

    pub(super) fn is_spaced(&self) -> bool {
        self.delimiter == Some(b' ')
    }

    /// The number of cells that most rows have.
    pub(super) fn width(&self) -> usize {
        let mut widths: Vec<usize> = self.rows.iter().map(|row| row.cells.len()).collect();
        sort(&mut widths);
        let last = self.last().cells.len();
        let runs = widths.chunk_by(usize::eq);
        runs.max_by_key(|run| (run.len(), run[0] == last)).map_or(0, |run| run[0])
    }

    pub(super) fn number(&self, cell: &Cell) -> Option<f64> {
        self.marks.read(&cell.text)
    }

    pub(super) fn whole(&self, cell: &Cell) -> Option<usize> {
        self.marks.whole(&cell.text)
    }

    pub(super) fn count_numbers(&self, row: &Row) -> usize {
        row.filled().filter(|cell| self.number(cell).is_some()).count()
    }

    /// The rows of titles and headings, and those of data.
    ///
    /// Data starts after a full row of words, if one has no number before it, and else at the
    /// first row that `is_data`. So a fault in the first row of data is not taken for a heading.
    pub(super) fn split(&self, is_data: impl Fn(&Row) -> bool) -> (&[Row], &[Row]) {
        let width = self.width();
        let follows_headings = |at: usize| {
            let before = at.checked_sub(1).map(|before| &self.rows[before]);
            before.is_some_and(|row| row.filled().count() == width && self.count_numbers(row) == 0)
                && self.count_numbers(&self.rows[at]) > 0
                && self.rows[at].cells.len() == width
        };
        let start =
            (0..self.rows.len()).find(|at| is_data(&self.rows[*at]) || follows_headings(*at));
        // Without any data, all rows count as data, so that the error is about the first.
        self.rows.split_at(start.unwrap_or(0))
    }

    /// The comments above the first row as rows of headings, the nearest first, as gnuplot and
    /// Noxim have them. A comment that reads like a sentence is left out.
    pub(super) fn commented_headings(&self) -> impl Iterator<Item = Row> {
        const PROSE: &[&str] =
            &["vs", "versus", "against", "of", "for", "the", "and", "with", "is"];
        let above = self.comments.iter().filter(|comment| comment.line < self.rows[0].place.number);
        above.rev().take(16).filter_map(|comment| {
            // Such as "columns: load latency".
            let label = comment.text.split_once(": ").filter(|(label, _)| !label.contains(' '));
            let text = label.map_or(comment.text.as_str(), |(_, rest)| rest);
            let (record, _) = records::record(text);
            let delimiter = b"\t;|,".iter().find(|sign| record.contains(char::from(**sign)));
            let fields = Splitter::new(*delimiter.unwrap_or(&b' ')).split(&record, 64);
            let mut row = Row::new(Place::line(comment.line), fields).with_units_joined();
            row.cells.retain(|cell| !cell.text.is_empty());
            for cell in &mut row.cells {
                // Such as "1:load", or "<src>".
                let name =
                    cell.text.trim_start_matches(|c: char| c.is_numeric() || ":.<".contains(c));
                cell.text = name.trim_end_matches('>').to_owned();
            }
            (!mentions(text, PROSE) && !row.cells.is_empty()).then_some(row)
        })
    }

    /// A note on a comment among the rows that has their shape, as `#1,hub` does.
    fn comment_note(&self) -> Option<String> {
        let (between, width) = (char::from(self.delimiter?), self.width());
        let is_like_a_row = |comment: &&Comment| {
            comment.line > self.rows[0].place.number && comment.text.split(between).count() == width
        };
        let Comment { line, sign, .. } = self.comments.iter().find(is_like_a_row)?;
        Some(format!(
            "Rows that start with {sign}, such as line {line}, were taken as comments. A name that \
             starts so needs quotes."
        ))
    }

    /// Notes on the rows that were not data, and on any number that could be read in two ways.
    pub(super) fn notes(&self, headings: &[Row]) -> Vec<String> {
        let skipped = match headings {
            _ if self.delimiter.is_none() => None,
            [] => None,
            [only] => Some(format!("Line {} was taken as a heading.", only.place.number)),
            [first, .., last] => {
                let (first, last) = (first.place.number, last.place.number);
                Some(format!("Lines {first} to {last} were taken as headings."))
            }
        };
        let cells = self.rows.iter().flat_map(|row| &row.cells);
        skipped.into_iter().chain(self.comment_note()).chain(self.marks.note(cells)).collect()
    }
}

fn too_large(place: Place) -> InputError {
    place.refuse(&format!(
        "the file has more than {MOST_CELLS} cells, which is the limit. Use a smaller one."
    ))
}
