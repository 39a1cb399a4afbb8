//! A table whose rows each name a row of two other tables, shown and edited as a grid of those.

use super::rows::{RowNames, change_rows, drop_rows, values_of};
use crate::Draft;
use crate::schema::{InputError, Kind, Parameter, Value, Values, text};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Grid {
    rows: Vec<String>,
    columns: Vec<String>,
    /// One for each of the table's other columns.
    pub(super) layers: Vec<GridLayer>,
    pub(super) problems: Vec<InputError>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct GridLayer {
    key: &'static str,
    label: &'static str,
    /// By row, and then by column.
    pub(super) cells: Vec<Vec<GridCell>>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct GridCell {
    /// Its key, once the table has a row for it.
    key: Option<String>,
    pub(super) text: String,
    /// The value that holds while it is empty, which is that of the grid's row.
    pub(super) placeholder: String,
}

/// New text for a cell. Its row and column count from 0.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct GridEdit {
    pub(super) table: String,
    pub(super) layer: String,
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) text: String,
}

/// Where a table's rows lie in its grid.
struct Layout<'a> {
    values: &'a Values,
    table: &'static Parameter,
    /// For the rows and for the columns: the table's column that names them, and their names.
    axes: [(&'static Parameter, RowNames); 2],
    /// The table's row for each cell, if it has one.
    held: Vec<Vec<Option<usize>>>,
}

impl<'a> Layout<'a> {
    fn of(values: &'a Values, key: &str) -> Option<Self> {
        let (table, value) = values.find(key)?;
        let axis =
            |column: &'static Parameter| Some((column, RowNames::of(values, column.names_row_of?)));
        let axes: Vec<_> = table.naming_columns().filter_map(axis).collect();
        let axes: [_; 2] = axes.try_into().ok()?;
        let mut held = vec![vec![None; axes[1].1.names.len()]; axes[0].1.names.len()];
        for (index, cells) in value.rows().iter().enumerate() {
            let place =
                axes.each_ref().map(|(column, names)| names.position(cells.text(column.key)?));
            if let [Some(row), Some(column)] = place {
                held[row][column].get_or_insert(index);
            }
        }
        Some(Self { values, table, axes, held })
    }

    fn layers(&self) -> impl Iterator<Item = &'static Parameter> {
        let columns = if let Kind::Table(columns) = self.table.kind { columns } else { &[] };
        columns.iter().filter(|column| column.names_row_of.is_none())
    }

    fn key(&self, held: usize, layer: &str) -> String {
        format!("{}.{}.{layer}", self.table.key, held + 1)
    }

    /// What was typed for a key, or else its value.
    fn text(&self, draft: &Draft, key: &str) -> String {
        match (draft.get(key), self.values.find(key)) {
            (Some(typed), _) => typed.to_owned(),
            (None, Some((parameter, value))) => text::write(parameter.kind, value),
            (None, None) => String::new(),
        }
    }

    /// The layer's key in the grid's row or, where a list has taken its place, the first of that.
    fn inherited(&self, row: usize, layer: &str) -> Option<String> {
        let key = format!("{}.{}.{layer}", self.axes[0].0.names_row_of?, row + 1);
        let (cells, index) = self.values.owner(&key)?;
        let own = &cells.declared[index];
        if own.applies(cells) {
            return Some(text::write(own.kind, &cells.values[index]));
        }
        cells.iter().find_map(|(_, value)| match value {
            Value::Numbers(list) => Some(text::write(own.kind, &Value::Number(*list.first()?))),
            _ => None,
        })
    }

    fn layer(&self, draft: &Draft, layer: &'static Parameter) -> GridLayer {
        let row = |(row, held): (usize, &Vec<Option<usize>>)| {
            let placeholder = self.inherited(row, layer.key).unwrap_or_default();
            let cell = |held: &Option<usize>| {
                let key = held.map(|held| self.key(held, layer.key));
                let text = key.as_ref().map_or_else(String::new, |key| self.text(draft, key));
                GridCell { key, text, placeholder: placeholder.clone() }
            };
            held.iter().map(cell).collect()
        };
        let cells = self.held.iter().enumerate().map(row).collect();
        GridLayer { key: layer.key, label: layer.label, cells }
    }
}

/// The grid of a table that has one. It takes the problems of its cells out of `problems`.
pub(super) fn grid(
    draft: &Draft,
    values: &Values,
    table: &str,
    problems: &mut Vec<InputError>,
) -> Option<Grid> {
    let layout = Layout::of(values, table)?;
    let prefix = format!("{table}.");
    let is_own =
        |problem: &mut InputError| problem.key.as_ref().is_some_and(|key| key.starts_with(&prefix));
    Some(Grid {
        layers: layout.layers().map(|layer| layout.layer(draft, layer)).collect(),
        problems: problems.extract_if(.., is_own).collect(),
        rows: layout.axes[0].1.names.clone(),
        columns: layout.axes[1].1.names.clone(),
    })
}

/// Sets a cell. The table gains a row for it if need be, and loses one that is left empty.
pub(super) fn edit_grid(draft: &mut Draft, edit: GridEdit) {
    let values = values_of(draft);
    let Some(layout) = Layout::of(&values, &edit.table) else { return };
    let Some(layer) = layout.layers().find(|layer| layer.key == edit.layer) else { return };
    let Some(&held) = layout.held.get(edit.row).and_then(|row| row.get(edit.column)) else {
        return;
    };
    let Some(held) = held else {
        let [(down, rows), (across, columns)] = &layout.axes;
        let names =
            [(down.key, rows.text_for(edit.row)), (across.key, columns.text_for(edit.column))];
        let cells = names.into_iter().chain([(layer.key, edit.text)]).collect();
        return change_rows(draft, &edit.table, |rows| rows.push(cells));
    };
    draft.set(&layout.key(held, layer.key), edit.text);
    if layout.layers().all(|layer| layout.text(draft, &layout.key(held, layer.key)).is_empty()) {
        drop_rows(draft, &edit.table, &[held]);
    }
}
