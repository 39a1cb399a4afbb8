//! Cells that name a row of another table, as a demand names its station and its class.

use super::{Kind, Parameter, Values};

impl Parameter {
    /// The columns of this table that name rows of other tables.
    pub(crate) fn naming_columns(&self) -> impl Iterator<Item = &'static Self> + use<> {
        let columns = if let Kind::Table(columns) = self.kind { columns } else { &[] };
        columns.iter().filter(|column| column.names_row_of.is_some())
    }
}

impl Values {
    /// The name of a table's row, counted from 0. If other cells name such rows, one that has no
    /// name is called after their column, as in `class2`.
    pub(crate) fn row_name(&self, table: &str, row: usize) -> Option<String> {
        let own = self.find(table)?.1.rows().get(row)?.text("name");
        own.filter(|name| !name.is_empty()).map(String::from).or_else(|| {
            let mut columns = self.declared.iter().flat_map(Parameter::naming_columns);
            let column = columns.find(|column| column.names_row_of == Some(table))?;
            Some(format!("{}{}", column.key, row + 1))
        })
    }
}
