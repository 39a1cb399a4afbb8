//! The range of a parameter that a slider or an axis covers, and the values along it.

use crate::plot::{Axis, nice_above};
use crate::schema::number::round_to;
use crate::schema::{Kind, Parameter, Value, Values, counted, text};

/// A numeric parameter, with the values of the other parameters, which may limit it.
#[derive(Clone, Copy)]
pub(crate) struct Span<'a> {
    pub(crate) parameter: &'static Parameter,
    beside: &'a Values,
}

impl<'a> Span<'a> {
    pub(crate) fn of(values: &'a Values, key: &str) -> Option<Self> {
        let (beside, index) = values.owner(key)?;
        Some(Self { parameter: &beside.declared[index], beside })
            .filter(|span| span.parameter.is_numeric())
    }

    /// The least and the greatest value that the declaration could accept.
    pub(crate) fn range(&self) -> (f64, f64) {
        (self.parameter.min, self.parameter.max_beside(self.beside))
    }

    /// Every accepted value, if they are the powers of a base.
    pub(crate) fn powers(&self) -> Option<Vec<f64>> {
        self.parameter.powers(self.beside)
    }

    /// Every value that fits the other parameters as they stand, where only a few do: the powers of
    /// a base, or the bases of which a size is a power.
    pub(crate) fn valid_values(&self) -> Option<Vec<f64>> {
        self.powers().or_else(|| {
            let size = self
                .beside
                .iter()
                .find(|(other, _)| other.is_power_of(self.parameter.key))?
                .1
                .number()?;
            let root = |power: i32| size.powf(1.0 / f64::from(power)).round();
            let exact =
                (1..=size.log2() as i32).rev().filter(|power| root(*power).powi(*power) == size);
            Some(exact.map(root).filter(|base| self.parameter.accepts(*base)).collect())
        })
    }

    /// The usual range. If the system saturates as this parameter grows, the range ends at `margin`
    /// times the saturation point instead.
    pub(crate) fn ends(&self, saturation: Option<f64>, margin: f64) -> (f64, f64) {
        let max = self.parameter.max_beside(self.beside);
        let (low, high) = self.parameter.usual.unwrap_or((self.parameter.min, max));
        match (self.powers().as_deref(), saturation) {
            (Some([first, .., last]), _) => (*first, *last),
            (_, Some(saturation)) if saturation > 0.0 => {
                let high = nice_above(margin * saturation).min(max);
                (if low < high / 2.0 { low } else { self.parameter.min }, high)
            }
            _ => (low.min(max), high.min(max)),
        }
    }

    /// An axis for the parameter, as yet without a range.
    pub(crate) fn axis(&self, key: &str, label: &str, log: Option<bool>) -> Axis {
        let base = self.powers().and_then(|powers| powers.first().copied());
        Axis {
            log_base: log.unwrap_or(self.parameter.logarithmic).then(|| base.unwrap_or(10.0)),
            whole: self.parameter.is_integer(),
            ..Axis::new(key, label, self.parameter.unit)
        }
    }

    /// The points of a curve: every valid value where only a few are, and else even steps.
    pub(crate) fn points(&self, axis: &Axis, steps: u32) -> Vec<f64> {
        match self.valid_values() {
            Some(values) => values.into_iter().filter(|value| axis.holds(*value)).collect(),
            None => self.values(axis, steps, 12),
        }
    }

    /// Accepted values at up to `steps` even steps along an axis, rounded to so many digits.
    pub(crate) fn values(&self, axis: &Axis, steps: u32, digits: usize) -> Vec<f64> {
        let mut values = self.powers().unwrap_or_else(|| {
            let even = (0..=steps).map(|step| axis.value_at(f64::from(step) / f64::from(steps)));
            if !self.parameter.is_integer() {
                even.map(|value| round_to(value, digits)).collect()
            } else if axis.max - axis.min <= 1.3 * f64::from(steps) {
                (axis.min.ceil() as u32..=axis.max as u32).map(f64::from).collect()
            } else {
                even.map(|value| round_to(value, digits).round()).collect()
            }
        });
        values.dedup();
        values.retain(|value| axis.holds(*value) && self.parameter.accepts(*value));
        values
    }
}

/// A parameter's label or, for a cell, its row's name and its label.
pub(crate) fn label_of(values: &Values, key: &str) -> String {
    let Some((owner, index)) = values.owner(key) else { return key.to_owned() };
    let label = owner.declared[index].label;
    if std::ptr::eq(owner, values) {
        return label.to_owned();
    }
    let full = values.full_key(key).expect("a key that has an owner has a full form");
    let mut parts = full.split('.');
    let (table, number) = (parts.next().unwrap_or("?"), parts.next().unwrap_or("?"));
    let own = number.parse::<usize>().ok().and_then(|number| values.row_name(table, number - 1));
    // A row that names others, as a demand does, is called after them.
    let others = owner.iter().filter(|(column, _)| column.names_row_of.is_some());
    let others: Vec<&str> = others.filter_map(|(_, name)| name.text()).collect();
    let name = own.or_else(|| (!others.is_empty()).then(|| others.join(", ")));
    format!("{}: {}", name.unwrap_or_else(|| format!("Row {number}")), label.to_lowercase())
}

/// A value as a reader would say it.
pub(crate) fn in_words(parameter: &Parameter, value: &Value) -> String {
    match (value, parameter.kind) {
        (Value::Absent, _) => parameter.absent.to_owned(),
        (Value::Flag(flag), _) => if *flag { "on" } else { "off" }.to_owned(),
        (Value::Text(name), Kind::Choice(choices)) => {
            let choice = choices.iter().find(|choice| choice.name == name);
            choice.map_or(name.as_str(), |choice| choice.label).to_owned()
        }
        (Value::Grid(rows), _) => counted(rows.len(), "row", "rows"),
        (Value::Rows(rows), _) => counted(rows.len(), "row", "rows"),
        (Value::Numbers(items), _) if items.len() > 6 => format!("{} numbers", items.len()),
        (Value::Names(items), _) if items.len() > 6 => format!("{} names", items.len()),
        _ => text::write(parameter.kind, value),
    }
}
