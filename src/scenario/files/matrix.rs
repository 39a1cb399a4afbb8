//! Traffic matrices, dense or as rows of source, destination and rate.

use super::Import;
use super::edges::{DESTINATION, SOURCE};
use super::flows::{self, Flows};
use super::placing::{Changes, of_model, place, sound_values};
use super::table::{Cell, Row, Table, skipped};
use crate::schema::number::exact;
use crate::schema::{Value, Values, same_name};
use crate::{Draft, InputError};

pub(super) const LARGEST: usize = 256;

/// Weights by source and destination, and notes on how they were read.
pub(super) type Weights = (Vec<Vec<f64>>, Vec<String>);

/// Whether the headings name a source and a destination.
pub(super) fn is_named(table: &Table) -> bool {
    named_columns(table).is_some()
}

/// Whether the headings name a rate too, so that named ends are no edge list.
pub(super) fn has_rates(table: &Table) -> bool {
    let headings = flows::split(table).0.last();
    is_named(table) && headings.is_some_and(|row| row.heading(&["rate", "traffic"]).is_some())
}

fn named_columns(table: &Table) -> Option<[usize; 3]> {
    let row = flows::split(table).0.last().filter(|row| row.filled().count() >= 3)?;
    let (source, destination) = (row.heading(SOURCE)?, row.heading(DESTINATION)?);
    let other = || {
        (0..row.cells.len())
            .find(|at| ![source, destination].contains(at) && !row.cells[*at].text.is_empty())
    };
    Some([source, destination, row.heading(&["rate", "weight", "load", "traffic"]).or_else(other)?])
}

pub(super) fn read(table: &Table, current: &Draft) -> Result<Vec<Import>, InputError> {
    let takes_matrices = ["multistage", "wormhole"]
        .into_iter()
        .any(|model| same_name(current.get("model").unwrap_or_default(), model));
    let draft = if takes_matrices { current.clone() } else { of_model(current, "multistage") };
    let values = sound_values(&draft);
    let (shape, names) = (shape_of(&values), host_names(&values));
    let import = |name, how: &str, weights: Result<Weights, InputError>| {
        let (weights, mut notes) = weights?;
        if weights.iter().flatten().all(|weight| *weight == 0.0) {
            let message =
                "matrix is all zero, so nothing is sent. Give at least one positive weight.";
            return Err(InputError::general(message));
        }
        let line = |row: &Vec<f64>| row.iter().copied().map(exact).collect::<Vec<_>>().join(",");
        let changes = vec![
            ("traffic", "matrix".to_owned()),
            ("matrix", weights.iter().map(line).collect::<Vec<_>>().join(",,")),
        ];
        let size = [weights.len(), weights[0].len()];
        let (draft, changed) = place(&draft, &changes, resizings(&values, size))?;
        notes.extend(changed);
        Ok(Import {
            name,
            label: format!("A {}×{} traffic matrix, {how}", size[0], size[1]),
            draft,
            notes,
        })
    };
    let is_sized = ["processors", "side", "hosts_per_switch", "edges"]
        .into_iter()
        .any(|key| draft.get(key).is_some());
    let sparse = |columns| {
        let how = "as rows of source, destination and rate";
        let flows = Flows::read(table, columns, names)?;
        let whole = flows.whole().filter(|_| !is_sized);
        let resized = whole.and_then(|weights| import("sparse", how, Ok(weights)).ok());
        resized.map_or_else(|| import("sparse", how, Ok(flows.within(shape))), Ok)
    };
    let dense = || import("dense", "with a row for each source", dense(table, shape));
    match named_columns(table) {
        Some(columns) => Ok(vec![sparse(columns)?]),
        None if table.width() != 3 => Ok(vec![dense()?]),
        None => {
            let rows = table.split_at_numbers().1.len();
            let could_be_dense = rows <= 3 || [rows, 3] == shape;
            match (could_be_dense.then(dense), sparse([0, 1, 2])) {
                (Some(Ok(dense)), sparse) => Ok([dense].into_iter().chain(sparse.ok()).collect()),
                (Some(Err(error)), Err(_)) if rows == 3 => Err(error),
                (_, sparse) => Ok(vec![sparse?]),
            }
        }
    }
}

fn switches_of(values: &Values) -> usize {
    let count = |key| values.number(key).unwrap_or(1.0);
    (match values.text("topology") {
        Some("custom") => {
            values
                .find("edges")
                .map_or(0.0, |(_, edges)| edges.grid().iter().flatten().fold(0.0, |a, b| b.max(a)))
                + 1.0
        }
        Some("mesh" | "torus") => count("side").powf(count("dimensions")),
        _ => 1.0,
    }) as usize
}

/// The sources and destinations of the current network.
fn shape_of(values: &Values) -> [usize; 2] {
    let count = |key| values.number(key).map(|count| count as usize);
    let (Some(processors), Some(radix)) = (count("processors"), count("radix")) else {
        return [switches_of(values) * count("hosts_per_switch").unwrap_or(1); 2];
    };
    [processors, count("switch_outputs").unwrap_or(radix).saturating_pow(processors.ilog(radix))]
}

/// Ways to give the network the size of a matrix, the least change first.
fn resizings(values: &Values, [rows, columns]: [usize; 2]) -> Vec<Changes> {
    let set = |key, count: usize| (key, count.to_string());
    if values.find("processors").is_none() {
        let mut options = vec![vec![set("hosts_per_switch", rows / switches_of(values))]];
        if values.applies("side") {
            options.extend(
                (2..=16).rev().map(|side| vec![set("side", side), set("hosts_per_switch", 1)]),
            );
            options.push(vec![
                ("topology", "single-switch".to_owned()),
                set("hosts_per_switch", rows),
            ]);
        }
        return options;
    }
    let root = |count: usize, stages: u32| {
        (1..=count).find(|base| base.checked_pow(stages) == Some(count))
    };
    let switch = |stages: u32| {
        let (inputs, outputs) = (root(rows, stages)?, root(columns, stages)?);
        let outputs = if outputs == inputs { String::new() } else { outputs.to_string() };
        Some(vec![set("processors", rows), set("radix", inputs), ("switch_outputs", outputs)])
    };
    // A matrix that is not square is likelier to be a mistake than a wish for other switches.
    let is_meant = rows == columns || values.number("switch_outputs").is_some();
    [vec![set("processors", rows)]]
        .into_iter()
        .chain((1..=8).rev().filter(|_| is_meant).filter_map(switch))
        .collect()
}

pub(super) fn weight(table: &Table, cell: &Cell) -> Result<f64, InputError> {
    if ["", "-", "–", "—"].contains(&&*cell.text) {
        return Ok(0.0);
    }
    let weight = table.require(cell)?;
    if (0.0..=1e15).contains(&weight) {
        Ok(weight)
    } else {
        Err(cell.refuse("is no weight. Use a number from 0 to 1e15."))
    }
}

fn dense(table: &Table, shape: [usize; 2]) -> Result<Weights, InputError> {
    let is_total = |cell: &Cell| cell.mentions(&["total", "totals", "sum"]);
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
    let (weights, mut notes) = without_totals(&bare, shape)?;
    notes.extend(
        (has_total_row || has_total_column).then(|| "The totals were left out.".to_owned()),
    );
    Ok((weights, notes))
}

fn without_totals(table: &Table, shape: [usize; 2]) -> Result<Weights, InputError> {
    let width = table.width();
    let is_number = |cell: &Cell| table.number(cell).is_some();
    let (headings, mut rows) = table.split(|row| {
        let numbers = row.filled().filter(|cell| is_number(cell)).count();
        let is_mostly_numbers = numbers > 0 && 2 * numbers >= row.filled().count();
        is_mostly_numbers
            && (row.cells.len() == width || (numbers == row.filled().count() && numbers > 1))
    });
    let counts_up = |cells: Vec<&Cell>| {
        let numbers: Option<Vec<f64>> = cells.into_iter().map(|cell| table.number(cell)).collect();
        numbers.is_some_and(|all| {
            all.len() > 1 && all[0] <= 1.0 && all.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
        })
    };
    let firsts = |rows: &'_ [Row]| counts_up(rows.iter().map(|row| &row.cells[0]).collect());
    let is_word =
        |row: &Row| !is_number(&row.cells[0]) && row.cells[0].text.contains(char::is_alphanumeric);
    let has_words = 2 * rows.iter().filter(|row| is_word(row)).count() > rows.len();

    // Numbers can be headings and labels too, but only where the matrix is the better for it.
    let top = &rows[0].cells;
    let fits = |count: usize, width: usize| count == width || [count, width] == shape;
    let has_corner = !is_number(&top[0]) && counts_up(top[1..].iter().collect());
    let has_numbered_top = rows.len() > 2
        && if has_corner || top.len() + 1 == width {
            (has_corner || counts_up(top.iter().collect()))
                && fits(rows.len() - 1, width - 1)
                && (has_words || firsts(&rows[1..]))
        } else {
            !fits(rows.len(), width)
                && fits(rows.len() - 1, width)
                && counts_up(top.iter().collect())
        };
    let mut notes = skipped(&table.rows[..headings.len() + usize::from(has_numbered_top)]);
    rows = &rows[usize::from(has_numbered_top)..];
    let has_labels =
        has_words || (!fits(rows.len(), width) && fits(rows.len(), width - 1) && firsts(rows));
    notes.extend(has_labels.then(|| "The first column was taken as labels.".to_owned()));

    if let Some(cell) = rows
        .get(LARGEST)
        .map(|row| &row.cells[0])
        .or(rows[0].cells.get(LARGEST + usize::from(has_labels)))
    {
        return Err(cell.refuse(&format!(
            "is past the limit of {LARGEST} rows and columns. Use a smaller matrix."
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
        row.cells[usize::from(has_labels)..width].iter().map(|cell| weight(table, cell)).collect()
    };
    Ok((rows.iter().map(read_row).collect::<Result<_, _>>()?, notes))
}

/// The switches' names, where they can stand for hosts.
fn host_names(values: &Values) -> &[String] {
    let has_one_each = values.number("hosts_per_switch") == Some(1.0);
    match values.find("switch_names") {
        Some((_, Value::Names(names))) if has_one_each && values.applies("switch_names") => names,
        _ => &[],
    }
}
