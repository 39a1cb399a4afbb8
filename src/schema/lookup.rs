//! Finding and setting values by key, and the limits that other values put on a parameter.

use super::parameter::Base;
use super::{Parameter, Value, Values, same_name};

/// Where a key's value lives: a parameter and, in a table, the row and column.
type KeyPosition = (usize, Option<(usize, usize)>);

impl Values {
    pub(crate) fn defaults(declared: &'static [Parameter]) -> Self {
        Self { declared, values: declared.iter().map(|p| p.default.clone()).collect() }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&'static Parameter, &Value)> {
        self.declared.iter().zip(&self.values)
    }

    fn position(&self, key: &str) -> Option<usize> {
        let spelt_alike = self.declared.iter().position(|parameter| parameter.key == key);
        spelt_alike.or_else(|| self.declared.iter().position(|other| same_name(other.key, key)))
    }

    /// Resolves `key`, `table.row.column` (rows from 1) or `name.column`.
    fn place(&self, key: &str) -> Option<KeyPosition> {
        let Some((row, column)) = key.rsplit_once('.') else {
            return Some((self.position(key)?, None));
        };
        let numbered = row.split_once('.').and_then(|(table, number)| {
            Some((self.position(table)?, number.parse::<usize>().ok()?.checked_sub(1)?))
        });
        let (table, row) = numbered.or_else(|| {
            self.values.iter().enumerate().find_map(|(table, value)| {
                let key = self.declared[table].key;
                let is_named =
                    |at: &usize| self.row_name(key, *at).is_some_and(|name| same_name(&name, row));
                Some((table, (0..value.rows().len()).find(is_named)?))
            })
        })?;
        let column = self.values[table].rows().get(row)?.position(column)?;
        Some((table, Some((row, column))))
    }

    /// The declaration and value of a parameter or of a table's cell.
    pub(crate) fn find(&self, key: &str) -> Option<(&'static Parameter, &Value)> {
        let (owner, index) = self.owner(key)?;
        Some((&owner.declared[index], &owner.values[index]))
    }

    /// The list of values that holds `key`, and its position in that list. For a table's cell, the
    /// list is its row.
    pub(crate) fn owner(&self, key: &str) -> Option<(&Self, usize)> {
        Some(match self.place(key)? {
            (index, None) => (self, index),
            (table, Some((row, column))) => (&self.values[table].rows()[row], column),
        })
    }

    /// The canonical spelling of `key`, which errors and the form use.
    pub(crate) fn full_key(&self, key: &str) -> Option<String> {
        let (index, cell) = self.place(key)?;
        let own = self.declared[index].key;
        Some(match cell {
            None => own.to_owned(),
            Some((row, _)) => format!("{own}.{}.{}", row + 1, self.find(key)?.0.key),
        })
    }

    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        self.find(key)?.1.number()
    }

    /// The numbers of a list, of which there are none if it is absent.
    pub(crate) fn numbers(&self, key: &str) -> &[f64] {
        if let Some((_, Value::Numbers(numbers))) = self.find(key) { numbers } else { &[] }
    }

    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        self.find(key)?.1.text()
    }

    /// Replaces a value, unchecked. An unknown key changes nothing.
    pub(crate) fn set(&mut self, key: &str, value: Value) {
        match self.place(key) {
            Some((index, None)) => self.values[index] = value,
            Some((table, Some((row, column)))) => {
                if let Value::Rows(rows) = &mut self.values[table] {
                    rows[row].values[column] = value;
                }
            }
            None => {}
        }
    }

    /// Every parameter and every cell, each with its full key.
    pub(crate) fn flattened(&self) -> Vec<(String, &'static Parameter, &Value)> {
        let mut all = Vec::new();
        for (parameter, value) in self.iter() {
            all.push((parameter.key.to_owned(), parameter, value));
            for (row, cells) in value.rows().iter().enumerate() {
                all.extend(cells.iter().map(|(column, cell)| {
                    (format!("{}.{}.{}", parameter.key, row + 1, column.key), column, cell)
                }));
            }
        }
        all
    }

    /// Whether `key` has any effect, given the choices made beside it.
    pub(crate) fn applies(&self, key: &str) -> bool {
        self.owner(key).is_some_and(|(owner, index)| owner.declared[index].applies(owner))
    }
}

impl Parameter {
    pub(crate) fn applies(&self, beside: &Values) -> bool {
        self.overriding_key(beside).is_none()
            && self
                .conditions
                .iter()
                .all(|(key, names)| beside.text(key).is_some_and(|name| names.contains(&name)))
    }

    /// The key that takes the place of this one here, if any does.
    pub(crate) fn overriding_key(&self, beside: &Values) -> Option<&'static str> {
        let (other, value) = beside.find(self.overridden_by?)?;
        (*value != Value::Absent && other.applies(beside)).then_some(other.key)
    }

    /// The largest accepted value, given the parameters beside this one.
    pub(crate) fn max_beside(&self, beside: &Values) -> f64 {
        self.ceiling.map_or(self.max, |ceiling| self.max.min((ceiling.of)(beside)))
    }

    /// Every accepted value, if they are the powers of a base.
    pub(crate) fn powers(&self, beside: &Values) -> Option<Vec<f64>> {
        let base = match self.base? {
            Base::Fixed(base) => f64::from(base),
            Base::Key(key) => beside.number(key).filter(|base| *base >= 2.0)?,
        };
        let max = self.max_beside(beside);
        let powers = std::iter::successors(Some(base), |power| Some(power * base));
        Some(powers.take_while(|power| *power <= max).filter(|power| *power >= self.min).collect())
    }
}
