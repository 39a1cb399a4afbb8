//! Text as rows of cells, whatever stands between them.

use super::numbers::Marks;
use crate::schema::{InputError, normal_name, quoted};
use crate::sorting::sort;
use csv_core::{ReadFieldResult, ReaderBuilder};

/// Enough for every pair of 256 hosts, as rows of three with a column to spare.
const MOST_CELLS: usize = 300_000;
/// In the order in which they are preferred. Failing all, it is spaces.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];

/// The headings of the columns that hold the two ends of an edge or a flow.
pub(super) const SOURCE: &[&str] = &["source", "src", "from", "sender", "origin"];
pub(super) const DESTINATION: &[&str] = &["destination", "dst", "dest", "to", "target", "receiver"];

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) text: String,
    line: u32,
    /// From 1, as a spreadsheet would count.
    column: u32,
}

impl Cell {
    /// An error at this cell. `fault` follows its text, such as "is not a number".
    pub(super) fn refuse(&self, fault: &str) -> InputError {
        let text =
            if self.text.is_empty() { "the empty cell".to_owned() } else { quoted(&self.text) };
        InputError::general(format!("Line {}, column {}: {text} {fault}", self.line, self.column))
    }

    /// Whether any word of it is one of `words`.
    pub(super) fn mentions(&self, words: &[&str]) -> bool {
        self.text
            .to_lowercase()
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| words.contains(&word))
    }

    pub(super) fn with_text(&self, text: &str) -> Self {
        Self { text: text.to_owned(), ..*self }
    }
}

/// A line that has at least one cell with text.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) line: u32,
    pub(super) cells: Vec<Cell>,
}

impl Row {
    /// The cell at a position from 0, or an error that says what should be there.
    pub(super) fn cell(&self, position: usize, what: &str) -> Result<&Cell, InputError> {
        self.cells.get(position).filter(|cell| !cell.text.is_empty()).ok_or_else(|| {
            InputError::general(format!(
                "Line {}, column {}: {what} is missing. Fill it in.",
                self.line,
                position + 1
            ))
        })
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.text.is_empty())
    }

    /// The position of the first cell whose first word is one of `names`.
    pub(super) fn heading(&self, names: &[&str]) -> Option<usize> {
        let is_named = |cell: &Cell| {
            let name = normal_name(&cell.text);
            names.contains(&name.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default())
        };
        self.cells.iter().position(is_named)
    }
}

/// At least one row. Comments, blank rows and blank columns at either side are left out.
#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    marks: Marks,
}

impl Table {
    pub(super) fn new(text: &str) -> Result<Self, InputError> {
        // A JSON list of rows is a table once its brackets are line ends.
        let unwrapped;
        let text = if text.trim_start().starts_with('[') && text.trim_end().ends_with(']') {
            unwrapped = text
                .replace(['\n', '['], " ")
                .split(']')
                .map(|row| row.trim_start_matches([' ', ',', '\t']))
                .collect::<Vec<_>>()
                .join("\n");
            &unwrapped
        } else {
            text
        };
        let lines = (1..)
            .zip(text.lines().map(without_comment))
            .filter(|(_, line)| !line.trim().is_empty());
        let lines: Vec<(u32, &str)> = lines.take(MOST_CELLS + 1).collect();
        let delimiter = delimiter(&lines);
        let (mut rows, mut room) = (Vec::new(), MOST_CELLS);
        let mut splitter = Splitter::new(delimiter);
        for (line, text) in lines {
            let cells = splitter.split(line, text, room)?;
            room -= cells.len();
            rows.extend(Some(Row { line, cells }).filter(|row| row.filled().next().is_some()));
        }
        let used = |row: &Row| {
            row.cells
                .iter()
                .position(|cell| !cell.text.is_empty())
                .zip(row.cells.iter().rposition(|cell| !cell.text.is_empty()))
        };
        let Some((first, last)) =
            rows.iter().filter_map(used).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        else {
            return Err(InputError::general("The file has no data. Give it at least one row."));
        };
        for row in &mut rows {
            row.cells.truncate(last + 1);
            row.cells.drain(..first);
        }
        let marks =
            Marks::of(rows.iter().flat_map(|row| &row.cells).map(|cell| &*cell.text), delimiter);
        Ok(Self { rows, marks })
    }

    /// The number of cells that most rows have.
    pub(super) fn width(&self) -> usize {
        let mut widths: Vec<usize> = self.rows.iter().map(|row| row.cells.len()).collect();
        sort(&mut widths);
        let last = self.rows[self.rows.len() - 1].cells.len();
        widths
            .chunk_by(usize::eq)
            .max_by_key(|run| (run.len(), run[0] == last))
            .map_or(0, |run| run[0])
    }

    pub(super) fn number(&self, cell: &Cell) -> Option<f64> {
        self.marks.read(&cell.text)
    }

    /// The number in a cell, or an error that says why there is none.
    pub(super) fn require(&self, cell: &Cell) -> Result<f64, InputError> {
        if self.marks.is_unclear(&cell.text) {
            let [whole, fraction] = ["", "."].map(|mark| cell.text.replace(',', mark));
            return Err(
                cell.refuse(&format!("could be {whole} or {fraction}. Write it as one of those."))
            );
        }
        match self.number(cell) {
            Some(number) if number.abs() <= 1e300 => Ok(number),
            Some(_) => Err(cell.refuse("is past the limit of 1e300. Use a smaller number.")),
            None => Err(cell.refuse("is not a number. Put one there.")),
        }
    }

    /// The weight of a flow. A blank or a dash is 0.
    pub(super) fn weight(&self, cell: &Cell) -> Result<f64, InputError> {
        if ["", "-", "–", "—"].contains(&&*cell.text) {
            return Ok(0.0);
        }
        let weight = self.require(cell)?;
        if (0.0..=1e15).contains(&weight) {
            Ok(weight)
        } else {
            Err(cell.refuse("is no weight. Use a number from 0 to 1e15."))
        }
    }

    /// The rows of titles and headings, and those of data.
    ///
    /// Data starts after a full row of words, if one has no number before it, and else at the
    /// first row that `is_data`. So a fault in the first row of data is not taken for a heading.
    pub(super) fn split(&self, is_data: impl Fn(&Row) -> bool) -> (&[Row], &[Row]) {
        let width = self.width();
        let has_number = |row: &Row| row.filled().any(|cell| self.number(cell).is_some());
        let follows_headings = |at: usize| {
            let before = at.checked_sub(1).map(|before| &self.rows[before]);
            before.is_some_and(|row| row.filled().count() == width && !has_number(row))
                && has_number(&self.rows[at])
                && self.rows[at].cells.len() == width
        };
        let start =
            (0..self.rows.len()).find(|at| is_data(&self.rows[*at]) || follows_headings(*at));
        // Without any data, all rows count as data, so that the error is about the first.
        self.rows.split_at(start.unwrap_or(0))
    }

    /// The headings, and the rows from the first that starts with a number.
    pub(super) fn split_at_numbers(&self) -> (&[Row], &[Row]) {
        self.split(|row| {
            let numbers = row.filled().filter(|cell| self.number(cell).is_some()).count();
            let is_title =
                row.filled().count() < 2 || self.number(&row.cells[0]).is_none() && numbers < 2;
            !is_title && 2 * numbers >= row.filled().count()
        })
    }
}

/// A note on the lines that were not data, if any.
pub(super) fn skipped(headings: &[Row]) -> Vec<String> {
    match headings {
        [] => Vec::new(),
        [only] => vec![format!("Line {} was taken as a heading.", only.line)],
        [first, .., last] => {
            vec![format!("Lines {} to {} were taken as headings.", first.line, last.line)]
        }
    }
}

fn without_comment(line: &str) -> &str {
    let start = line.trim_start().trim_start_matches('"');
    // A spreadsheet writes a failed formula like a comment.
    let is_failure = ["#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NAME?", "#NUM!"]
        .iter()
        .any(|error| start.starts_with(error));
    if (start.starts_with(['#', '%']) && !is_failure) || start.to_lowercase().starts_with("sep=") {
        return "";
    }
    // A name such as "rack #2" has no space after its sign.
    let comments = [" # ", "\t# ", " // "].into_iter().filter_map(|mark| line.find(mark));
    &line[..comments
        .min()
        .filter(|at| line[..*at].matches('"').count().is_multiple_of(2))
        .unwrap_or(line.len())]
}

/// The first delimiter that most lines have.
fn delimiter(lines: &[(u32, &str)]) -> u8 {
    let sample = &lines[lines.len().saturating_sub(200)..];
    let has = |line: &str, delimiter: u8| {
        line.trim().split('"').step_by(2).any(|part| part.contains(char::from(delimiter)))
    };
    // In "0,5 0,25" the commas are decimal marks, and in "0\t1 2" the tab is just a space.
    let leaves_numbers_joined = |delimiter: u8| {
        let is_joined = |cell: &str| {
            cell.split_whitespace().count() > 1 && cell.chars().all(|c| !c.is_alphabetic())
        };
        let is_grouped = |cell: &str| {
            delimiter != b','
                && cell
                    .split_whitespace()
                    .skip(1)
                    .all(|group| group.chars().take_while(char::is_ascii_digit).count() == 3)
        };
        sample.last().is_some_and(|(_, line)| {
            !line.contains('"')
                && line
                    .split(char::from(delimiter))
                    .any(|cell| is_joined(cell) && !is_grouped(cell))
        })
    };
    let is_common = |delimiter: &u8| {
        let count = sample.iter().filter(|(_, line)| has(line, *delimiter)).count();
        let ends_the_file = sample.last().is_some_and(|(_, line)| has(line, *delimiter));
        2 * count + usize::from(ends_the_file) > sample.len() && !leaves_numbers_joined(*delimiter)
    };
    DELIMITERS.into_iter().find(is_common).unwrap_or(b' ')
}

struct Splitter {
    reader: csv_core::Reader,
    is_spaced: bool,
    field: Vec<u8>,
}

impl Splitter {
    fn new(delimiter: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(delimiter).build(),
            is_spaced: delimiter == b' ',
            field: Vec::new(),
        }
    }

    fn split(&mut self, line: u32, text: &str, room: usize) -> Result<Vec<Cell>, InputError> {
        let text =
            if self.is_spaced { text.replace(char::is_whitespace, " ") } else { text.to_owned() };
        let (mut rest, mut length, mut cells) = (text.as_bytes(), 0, Vec::new());
        self.reader.reset();
        self.field.resize(text.len() + 1, 0);
        loop {
            let (result, read, written) = self.reader.read_field(rest, &mut self.field[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::Field { .. } => {
                    let text = String::from_utf8_lossy(&self.field[..std::mem::take(&mut length)]);
                    let text = text.trim().trim_matches(['"', '“', '”']).trim();
                    if !(self.is_spaced && text.is_empty()) {
                        cells.push(Cell {
                            text: text.to_owned(),
                            line,
                            column: cells.len() as u32 + 1,
                        });
                    }
                }
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::End | ReadFieldResult::OutputFull => return Ok(cells),
            }
            if cells.len() > room {
                let message = format!(
                    "Line {line}: the file has more than {MOST_CELLS} cells, which is the limit. Use a smaller one."
                );
                return Err(InputError::general(message));
            }
        }
    }
}
