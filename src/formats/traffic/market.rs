//! Matrix Market files, as SciPy and MATLAB write them. They count from 1.

use super::dense::Matrix;
use crate::formats::cell::Place;
use crate::formats::data::MOST_ADDRESSES;
use crate::formats::table::{Row, Table};
use crate::schema::InputError;

pub(in crate::formats) fn is_claimed(text: &str) -> bool {
    let start = text.trim_start().trim_start_matches(['%', '"']);
    start.get(..12).is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
}

pub(in crate::formats) fn read(text: &str) -> Result<Matrix, InputError> {
    let banner = text.trim_start().lines().next().unwrap_or(text).to_lowercase();
    let has = |word| banner.contains(word);
    if has("complex") || has("skew") || has("hermitian") || has("coordinate") == has("array") {
        return Err(Place::line(1).refuse(
            "this kind of Matrix Market file is not read. Use coordinate or array, with real, \
             integer or pattern entries, general or symmetric.",
        ));
    }
    let (is_array, is_symmetric) = (has("array"), has("symmetric"));
    // The line of sizes is parted by spaces even where the entries have decimal commas.
    let table = Table::new(text)?;
    let (sizes, entries) = (&table.rows[0], &table.rows[1..]);
    let index = |row: &Row, at: usize, what: &str, most: usize| {
        let cell = row.cell(at, what)?;
        table.whole(cell).filter(|number| (1..=most).contains(number)).ok_or_else(|| {
            cell.refuse(&format!("is {what} of a Matrix Market file. Use 1 to {most}."))
        })
    };
    let rows = index(sizes, 0, "the count of rows", MOST_ADDRESSES)?;
    let columns = index(sizes, 1, "the count of columns", MOST_ADDRESSES)?;
    if is_symmetric && rows != columns {
        return Err(sizes.place.refuse("a symmetric matrix must be square. Mend its sizes."));
    }
    // An array runs down each column, from the diagonal on if it is symmetric.
    let down = |column| (if is_symmetric { column } else { 0 }..rows).map(move |row| [row, column]);
    let in_order: Vec<[usize; 2]> = (0..columns).filter(|_| is_array).flat_map(down).collect();
    let count =
        if is_array { in_order.len() } else { index(sizes, 2, "the count of entries", 1 << 20)? };
    if count != entries.len() {
        return Err(sizes.place.refuse(&format!(
            "this Matrix Market file should have {count} entries, and has {}. Check that it is \
             whole.",
            entries.len()
        )));
    }
    let mut weights = vec![vec![0.0; columns]; rows];
    for (at, entry) in entries.iter().enumerate() {
        let [row, column] = match in_order.get(at) {
            Some(place) => *place,
            None => {
                [index(entry, 0, "a row", rows)? - 1, index(entry, 1, "a column", columns)? - 1]
            }
        };
        let value = entry.cell(if is_array { 0 } else { 2 }, "the value");
        let weight = if has("pattern") { 1.0 } else { table.marks.weight(value?)? };
        weights[row][column] += weight;
        if is_symmetric && row != column {
            weights[column][row] += weight;
        }
    }
    Ok(Matrix { weights, labels: Default::default(), notes: Vec::new() })
}
