//! A matrix with a row for each source, whatever labels and totals surround it.

use crate::formats::cell::Cell;
use crate::formats::data::{Flow, MOST_ADDRESSES};
use crate::formats::headings::mentions;
use crate::formats::listing::name_key;
use crate::formats::table::{Row, Table};
use crate::schema::InputError;

/// At least one row, and all rows are equally long.
#[derive(Clone, Debug)]
pub(in crate::formats) struct Matrix {
    pub(in crate::formats) weights: Vec<Vec<f64>>,
    /// Those of the rows and those of the columns: one for each, or none at all.
    pub(in crate::formats) labels: [Vec<String>; 2],
    pub(in crate::formats) notes: Vec<String>,
}

impl Matrix {
    pub(in crate::formats) fn size(&self) -> [usize; 2] {
        [self.weights.len(), self.weights[0].len()]
    }

    pub(in crate::formats) fn is_square(&self) -> bool {
        self.size()[0] == self.size()[1]
    }

    /// The entries that are not 0.
    pub(in crate::formats) fn entries(&self) -> impl Iterator<Item = Flow> {
        let rows = self.weights.iter().enumerate();
        let all = rows.flat_map(|(row, weights)| {
            weights.iter().enumerate().map(move |(column, weight)| ([row, column], *weight))
        });
        all.filter(|(_, weight)| *weight != 0.0)
    }

    pub(in crate::formats) fn is_binary(&self) -> bool {
        self.entries().all(|(_, weight)| weight == 1.0)
    }

    pub(in crate::formats) fn is_symmetric(&self) -> bool {
        self.is_square()
            && self.entries().all(|([row, column], weight)| self.weights[column][row] == weight)
    }

    pub(in crate::formats) fn has_diagonal(&self) -> bool {
        self.entries().any(|([row, column], _)| row == column)
    }

    /// Puts the columns in the order of the rows, if both have the same labels.
    fn align_columns(&mut self) {
        let [rows, columns] = self
            .labels
            .each_ref()
            .map(|labels| labels.iter().map(|label| name_key(label)).collect::<Vec<_>>());
        let find = |label: &String| columns.iter().position(|known| known == label);
        let order: Option<Vec<usize>> = rows.iter().map(find).collect();
        if let Some(order) = order
            && order.len() == columns.len()
            && columns.iter().all(|label| rows.contains(label))
            && !order.is_sorted()
        {
            for row in &mut self.weights {
                *row = order.iter().map(|at| row[*at]).collect();
            }
            let [rows, columns] = &mut self.labels;
            columns.clone_from(rows);
            self.notes.push("The columns were put in the order of the rows' labels.".into());
        }
    }
}

/// `expected` is a size besides a square that the matrix may well have.
pub(in crate::formats) fn read(table: &Table, expected: [usize; 2]) -> Result<Matrix, InputError> {
    let is_total = |cell: &Cell| mentions(&cell.text, &["total", "totals", "sum", "all"]);
    let mut bare = table.clone();
    let has_total_row =
        bare.rows.len() > 2 && bare.rows.pop_if(|row| is_total(&row.cells[0])).is_some();
    let width = bare.width();
    let ends_in_total =
        |row: &Row| row.cells.len().abs_diff(width) <= 1 && row.cells.last().is_some_and(is_total);
    let has_total_column = width > 2 && bare.rows.iter().take(4).any(ends_in_total);
    for row in bare
        .rows
        .iter_mut()
        .filter(|row| has_total_column && (row.cells.len() == width || ends_in_total(row)))
    {
        row.cells.pop();
    }
    let mut matrix = without_totals(&bare, expected)?;
    if has_total_row || has_total_column {
        matrix.notes.push("The totals were left out.".to_owned());
    }
    matrix.align_columns();
    Ok(matrix)
}

fn without_totals(table: &Table, expected: [usize; 2]) -> Result<Matrix, InputError> {
    let width = table.width();
    let (titles, rows) = table.split(|row| {
        let (numbers, filled) = (table.count_numbers(row), row.filled().count());
        let is_mostly_numbers = numbers > 0 && 2 * numbers >= filled;
        is_mostly_numbers && (row.cells.len() == width || (numbers == filled && numbers > 1))
    });
    let (has_numbered_top, has_labels) = labelling(table, rows, expected);
    let (headings, rows) = table.rows.split_at(titles.len() + usize::from(has_numbered_top));
    let first = usize::from(has_labels);
    if first == width {
        return Err(rows[0].cells[0].refuse("is not a number. Put one there."));
    }
    let extra = rows.get(MOST_ADDRESSES).map(|row| &row.cells[0]);
    if let Some(cell) = extra.or(rows.iter().find_map(|row| row.cells.get(MOST_ADDRESSES + first)))
    {
        return Err(cell.refuse(&format!(
            "is past the limit of {MOST_ADDRESSES} rows and columns. Use a smaller matrix."
        )));
    }
    let read_row = |row: &Row| {
        if let Some(extra) = row.cells.iter().skip(width).find(|cell| !cell.text.is_empty()) {
            return Err(extra.refuse(&format!(
                "is one too many, since the other rows have {width} cells. Remove it."
            )));
        } else if row.cells.len() < width {
            row.cell(row.cells.len(), "a weight")?;
        }
        row.cells[first..width].iter().map(|cell| table.marks.weight(cell)).collect()
    };
    let weights = rows.iter().map(read_row).collect::<Result<_, _>>()?;
    let mut notes = table.notes(headings);
    notes.extend(has_labels.then(|| "The first column was taken as labels.".to_owned()));
    let of_rows = rows.iter().filter(|_| has_labels).map(|row| row.text(0).to_owned());
    let top = headings.last().map_or(&[][..], |row| &row.cells);
    let of_columns = top.len().checked_sub(width - first).filter(|corner| *corner <= 1);
    let of_columns = of_columns.map_or(&[][..], |corner| &top[corner..]);
    let labels = [of_rows.collect(), of_columns.iter().map(|cell| cell.text.clone()).collect()];
    Ok(Matrix { weights, labels, notes })
}

/// Whether the first of `rows` is numbers that head the columns, and whether the first column is
/// labels. Numbers are taken so only where the matrix is the better for it.
fn labelling(table: &Table, rows: &[Row], expected: [usize; 2]) -> (bool, bool) {
    let (width, top) = (table.width(), &rows[0].cells);
    let rising = |cells: Vec<&Cell>| {
        let numbers = cells.into_iter().map(|cell| table.whole(cell)).collect::<Option<Vec<_>>>();
        numbers.filter(|all| all.len() > 1 && all.is_sorted_by(|one, other| one < other))
    };
    let counts_up = |cells: Vec<&Cell>| {
        rising(cells).is_some_and(|all| all[0] <= 1 && all[all.len() - 1] + 1 == all[0] + all.len())
    };
    let firsts = |from: usize| rows[from..].iter().map(|row| &row.cells[0]).collect::<Vec<_>>();
    let is_word =
        |cell: &Cell| table.number(cell).is_none() && cell.text.contains(char::is_alphanumeric);
    let has_words = 2 * firsts(0).into_iter().filter(|cell| is_word(cell)).count() > rows.len();
    let fits = |count: usize, width: usize| count == width || [count, width] == expected;
    let has_corner = table.number(&top[0]).is_none();

    // A pivot table has only the addresses that send or receive, and pandas prints no corner.
    let heads = top[usize::from(has_corner)..].iter().collect();
    let has_blank_diagonal = rows.iter().enumerate().all(|(at, row)| row.text(at).is_empty());
    if (has_corner || top.len() + 1 == width)
        && rising(heads).is_some()
        && rising(firsts(1)).is_some()
        && !has_blank_diagonal
    {
        return (true, true);
    }
    let has_numbered_corner = has_corner && counts_up(top[1..].iter().collect());
    let has_numbered_top = rows.len() > 2
        && if has_numbered_corner || top.len() + 1 == width {
            (has_numbered_corner || counts_up(top.iter().collect()))
                && fits(rows.len() - 1, width - 1)
                && has_words
        } else {
            !fits(rows.len(), width)
                && fits(rows.len() - 1, width)
                && counts_up(top.iter().collect())
        };
    let start = usize::from(has_numbered_top);
    let count = rows.len() - start;
    let has_numbers = !fits(count, width) && fits(count, width - 1) && counts_up(firsts(start));
    (has_numbered_top, has_words || has_numbers)
}
