//! A calculation, step by step, with the values that the solver itself reached.

use super::quantity::Quantity;
use crate::schema::number::readable;
use serde::Serialize;

/// One equation of a calculation. A model's last step gives its first headline metric.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Step {
    pub(crate) title: String,
    /// Where the paper has it, such as "eq 4", or "ours".
    pub(crate) source: String,
    /// What it means, in a sentence or two that also name its new symbols.
    pub(crate) meaning: String,
    /// The equation, in TeX. Users' text never goes into TeX.
    pub(crate) formula: String,
    /// Its right-hand side with the current values, in TeX. May be empty.
    pub(crate) filled: String,
    pub(crate) value: f64,
    pub(crate) unit: String,
    /// How and why this differs from the printed paper.
    pub(crate) departure: Option<String>,
}

impl Step {
    pub(crate) fn new(title: impl Into<String>, source: &str, meaning: impl Into<String>) -> Self {
        let (title, source, meaning) = (title.into(), source.to_owned(), meaning.into());
        Self { title, source, meaning, ..Self::default() }
    }

    pub(crate) fn formula(self, formula: impl Into<String>) -> Self {
        Self { formula: formula.into(), ..self }
    }

    /// Gives terms of the formula the colours that their quantities have in the breakdown.
    pub(crate) fn coloured(mut self, terms: &[(&str, Quantity)]) -> Self {
        for (term, quantity) in terms {
            let coloured = format!(r" \class{{curve-{}}}{{{term}}}", *quantity as usize);
            debug_assert!(self.formula.contains(&format!(" {term}")), "{}", self.formula);
            self.formula = self.formula.replacen(&format!(" {term}"), &coloured, 1);
        }
        self
    }

    /// Puts `values` in place of each `#` of `template`, in order.
    pub(crate) fn filled(self, template: &str, values: &[f64]) -> Self {
        debug_assert_eq!(template.matches('#').count(), values.len(), "{template}");
        let mut values = values.iter().copied().map(tex_number);
        let filled = template
            .split('#')
            .flat_map(|part| [part.to_owned(), values.next().unwrap_or_default()])
            .collect();
        Self { filled, ..self }
    }

    pub(crate) fn gives(self, value: f64, unit: &str) -> Self {
        Self { value, unit: unit.to_owned(), ..self }
    }

    pub(crate) fn departure(self, reason: impl Into<String>) -> Self {
        Self { departure: Some(reason.into()), ..self }
    }
}

/// A number in TeX, grouped so that it can take an exponent.
fn tex_number(number: f64) -> String {
    let text = readable(number);
    match text.split_once('e') {
        Some((digits, power)) => format!(r"{{({digits} \times 10^{{{power}}})}}"),
        None if number < 0.0 => format!("{{({text})}}"),
        None => format!("{{{text}}}"),
    }
}
