//! Adding and removing the rows of tables, and keeping what refers to them in step.

use crate::Draft;
use crate::schema::{Parameter, Values, same_name, text};
use crate::study::parse::ParsedStudy;

pub(super) type Cells = Vec<(&'static str, String)>;

pub(super) fn values_of(draft: &Draft) -> Values {
    ParsedStudy::new(draft).scenario.values
}

/// Writes a table out cell by cell, as typed, after changing its list of rows.
pub(super) fn change_rows(draft: &mut Draft, table: &str, change: impl FnOnce(&mut Vec<Cells>)) {
    let values = values_of(draft);
    let Some((_, value)) = values.find(table) else { return };
    let cells = |(row, cells): (usize, &Values)| -> Cells {
        let text = |(column, cell): (&'static Parameter, _)| {
            let typed = draft.get(&format!("{table}.{row}.{}", column.key)).map(String::from);
            let changed = || (cell != &column.default).then(|| text::write(column.kind, cell));
            Some((column.key, typed.or_else(changed)?))
        };
        cells.iter().filter_map(text).collect()
    };
    let mut rows: Vec<Cells> = (1..).zip(value.rows()).map(cells).collect();
    change(&mut rows);
    draft.remove(table);
    draft.set(table, rows.len().to_string());
    for (row, cells) in (1..).zip(rows) {
        for (column, text) in cells {
            draft.set(&format!("{table}.{row}.{column}"), text);
        }
    }
}

/// Removes a row, counted from 0, and the rows of other tables that name it.
pub(super) fn remove_row(draft: &mut Draft, table: &str, gone: usize) {
    let is_lost = |reference: &Reference| reference.target == table && reference.position == gone;
    let values = values_of(draft);
    let lost: Vec<Reference> = references(&values).into_iter().filter(is_lost).collect();
    for own in lost.chunk_by(|one, other| one.table == other.table) {
        drop_rows(draft, own[0].table, &own.iter().map(|own| own.row).collect::<Vec<_>>());
    }
    let mut kept = references(&values_of(draft));
    drop_rows(draft, table, &[gone]);
    for reference in &mut kept {
        reference.position -= usize::from(reference.target == table && reference.position > gone);
    }
    kept.retain(|reference| reference.table != table);
    restore(draft, &kept);
}

/// `gone` must rise.
pub(super) fn drop_rows(draft: &mut Draft, table: &str, gone: &[usize]) {
    change_rows(draft, table, |rows| {
        for row in gone.iter().rev() {
            rows.drain(*row.min(&rows.len())..(row + 1).min(rows.len()));
        }
    });
    for row in gone.iter().rev() {
        forget_lost_names(draft, table, *row);
    }
}

/// Keeps the chart and the goal on the same cells once a row is gone.
fn forget_lost_names(draft: &mut Draft, table: &str, gone: usize) {
    for key in ["x", "by", "map", "adjust"] {
        let cell = draft.get(key).and_then(|name| {
            let (row, column) = name.strip_prefix(table)?.strip_prefix('.')?.split_once('.')?;
            Some((row.parse::<usize>().ok()?, column.to_owned()))
        });
        match cell {
            Some((row, _)) if row == gone + 1 => draft.remove(key),
            Some((row, column)) if row > gone => {
                draft.set(key, format!("{table}.{}.{column}", row - 1));
            }
            _ => {}
        }
    }
}

/// A cell that names the row at `position` of the table `target`. Rows count from 0.
pub(super) struct Reference {
    table: &'static str,
    row: usize,
    column: &'static str,
    target: &'static str,
    position: usize,
}

/// The names of the rows of a table that cells refer to.
pub(super) struct RowNames {
    table: &'static str,
    pub(super) names: Vec<String>,
}

impl RowNames {
    pub(super) fn of(values: &Values, table: &'static str) -> Self {
        Self { table, names: (0..).map_while(|row| values.row_name(table, row)).collect() }
    }

    /// How a cell refers to a row. While a name is being typed it may pass through another row's,
    /// and for that long both rows go by their numbers.
    pub(super) fn text_for(&self, position: usize) -> String {
        let name = &self.names[position];
        match self.names.iter().filter(|other| same_name(other, name)).count() {
            1 => name.clone(),
            _ => format!("{}.{}", self.table, position + 1),
        }
    }

    pub(super) fn position(&self, text: &str) -> Option<usize> {
        self.names.iter().position(|name| same_name(name, text)).or_else(|| {
            let number: usize = text.strip_prefix(self.table)?.strip_prefix('.')?.parse().ok()?;
            number.checked_sub(1).filter(|position| *position < self.names.len())
        })
    }
}

pub(super) fn references(values: &Values) -> Vec<Reference> {
    let mut all = Vec::new();
    for (parameter, value) in values.iter() {
        for column in parameter.naming_columns() {
            let Some(target) = column.names_row_of else { continue };
            let names = RowNames::of(values, target);
            for (row, cells) in value.rows().iter().enumerate() {
                if let Some(position) = cells.text(column.key).and_then(|own| names.position(own)) {
                    let (table, column) = (parameter.key, column.key);
                    all.push(Reference { table, row, column, target, position });
                }
            }
        }
    }
    all
}

/// Makes the cells name the same rows again, after the rows' names have changed.
pub(super) fn restore(draft: &mut Draft, references: &[Reference]) {
    let values = values_of(draft);
    for alike in references.chunk_by(|one, other| one.target == other.target) {
        let names = RowNames::of(&values, alike[0].target);
        for own in alike.iter().filter(|own| own.position < names.names.len()) {
            let key = format!("{}.{}.{}", own.table, own.row + 1, own.column);
            let text = names.text_for(own.position);
            if values.text(&key) != Some(&text) {
                draft.set(&key, text);
            }
        }
    }
}
