//! One control of the form, from a parameter's declaration.

use super::grid::{Grid, grid};
use super::slider::{Reach, Slider, Stops};
use crate::schema::{FileKind, InputError, Kind, Parameter, Value, Values, text};
use crate::{Draft, Scenario};
use serde::Serialize;

/// A browser takes seconds to lay out a field with megabytes of text.
const LONGEST_SHOWN: usize = 300_000;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Field {
    pub(super) key: String,
    label: &'static str,
    symbol: &'static str,
    unit: &'static str,
    help: &'static str,
    /// Whether the simulator ignores it.
    equations_only: bool,
    group: &'static str,
    /// What the user typed, right or wrong, or else the value.
    pub(super) text: String,
    /// What an empty field means, or an example.
    placeholder: &'static str,
    pub(super) control: Control,
    pub(super) problem: Option<InputError>,
    /// Whether it differs from its default, so that it must not be folded away.
    is_changed: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Control {
    Number {
        slider: Option<Slider>,
        whole: bool,
    },
    Choice {
        options: Vec<Offer>,
    },
    Flag {
        on: bool,
    },
    Line,
    /// Several lines, which may come from a file if it has a kind.
    Lines {
        file: Option<FileKind>,
    },
    Table {
        rows: Vec<Vec<Field>>,
        can_grow: bool,
    },
    Grid {
        grid: Grid,
    },
}

/// One option of a menu.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Offer {
    pub(super) value: String,
    pub(super) label: String,
    pub(super) help: &'static str,
}

/// Builds the fields. Each takes the problem with its key out of the list of problems.
pub(super) struct Fields<'a> {
    pub(super) draft: &'a Draft,
    pub(super) values: &'a Values,
    pub(super) reach: Reach<'a>,
    pub(super) problems: Vec<InputError>,
    /// The scenario, if it has no problem.
    pub(super) solvable: Option<Scenario>,
}

impl Fields<'_> {
    /// The fields that apply, and any others that have a problem to mend.
    pub(super) fn of(&mut self, prefix: &str, values: &Values) -> Vec<Field> {
        let mut fields = Vec::new();
        for (parameter, value) in values.iter() {
            let key = format!("{prefix}{}", parameter.key);
            let own = self.problems.iter().position(|problem| problem.key.as_ref() == Some(&key));
            let problem = own.map(|index| self.problems.remove(index));
            if problem.is_none() && !parameter.applies(values) {
                continue;
            }
            let is_menu = matches!(parameter.kind, Kind::Choice(_)) && problem.is_none();
            let typed = self.draft.get(&key).filter(|_| !is_menu).map(String::from);
            let text = typed.unwrap_or_else(|| text::write(parameter.kind, value));
            let (text, placeholder) = match (text.len() > LONGEST_SHOWN, parameter.optional) {
                (true, _) => (String::new(), "Too long to show. Paste or type to replace it."),
                (false, true) => (text, example(parameter.kind).unwrap_or(parameter.absent)),
                (false, false) => (text, ""),
            };
            fields.push(Field {
                label: parameter.label,
                symbol: parameter.symbol,
                unit: parameter.unit,
                help: parameter.help,
                equations_only: parameter.equations_only,
                group: parameter.group,
                text,
                placeholder,
                control: self.control(&key, parameter, value),
                problem,
                is_changed: *value != parameter.default,
                key,
            });
        }
        fields
    }

    fn control(&mut self, key: &str, parameter: &Parameter, value: &Value) -> Control {
        match parameter.kind {
            Kind::Integer | Kind::Real => {
                let stops = Stops::new(self.values, key, &self.reach);
                let slider = stops.map(|stops| stops.slider(value.number()));
                Control::Number { slider, whole: parameter.is_integer() }
            }
            Kind::Flag => Control::Flag { on: *value == Value::Flag(true) },
            Kind::Choice(choices) => {
                let solvable = self.solvable.as_ref().filter(|_| *value == Value::Absent);
                let chosen = solvable.and_then(|scenario| scenario.automatic_choice(parameter));
                let automatic = chosen
                    .map_or(parameter.absent.to_owned(), |choice| format!("{choice} (automatic)"));
                let absent = parameter.optional.then_some(("", &*automatic, ""));
                let named = choices.iter().map(|c| (c.name, c.label, c.help.trim()));
                let offer = |(value, label, help): (&str, &str, _)| Offer {
                    value: value.to_owned(),
                    label: label.to_owned(),
                    help,
                };
                Control::Choice { options: absent.into_iter().chain(named).map(offer).collect() }
            }
            Kind::Text | Kind::Numbers | Kind::Integers | Kind::Shape | Kind::Names => {
                Control::Line
            }
            Kind::Matrix | Kind::Edges | Kind::Paths => Control::Lines { file: parameter.file },
            Kind::Table(_) => {
                if let Some(grid) = grid(self.draft, self.values, key, &mut self.problems) {
                    return Control::Grid { grid };
                }
                let rows = (1..).zip(value.rows().iter().take(parameter.longest));
                let rows: Vec<_> =
                    rows.map(|(row, cells)| self.of(&format!("{key}.{row}."), cells)).collect();
                Control::Table { can_grow: rows.len() < parameter.longest, rows }
            }
        }
    }
}

fn example(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Matrix => Some("0 3 1\n1 0 2\n2 2 0"),
        Kind::Edges => Some("0 1\n1 2\n2 0"),
        Kind::Paths => Some("0-1-2\n2-1-0"),
        _ => None,
    }
}
