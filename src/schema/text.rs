//! A value as text: what a field, a link and a `key=value` argument hold.

use super::cache::Cache;
use super::number::{exact, read_count, read_real};
use super::packing::{self, LONGEST_TEXT};
use super::{Choice, InputError, Kind, Parameter, Value, join_with, nearest, quoted, same_name};
use std::sync::Arc;

/// A matrix with more bytes or rows than these is worth caching.
const LONG: usize = 10_000;
const MANY_ROWS: usize = 64;

type Rows = Arc<Vec<Vec<f64>>>;

/// Reads any value but a table. Ranges are checked later, when its neighbours are known.
pub(crate) fn read(key: &str, parameter: &Parameter, text: &str) -> Result<Value, InputError> {
    let refuse = |cause: String| InputError::at(key, format!("{key} {cause}"));
    let text = text.trim();
    if text.len() > LONGEST_TEXT {
        return Err(refuse("is longer than the limit of 4 MiB. Use a smaller one.".to_owned()));
    }
    if text.is_empty() && parameter.optional {
        return Ok(Value::Absent);
    }
    match parameter.kind {
        Kind::Integer | Kind::Real => {
            let number = if parameter.is_integer() { read_count(text) } else { read_real(text) };
            number.map(Value::Number).ok_or_else(|| {
                let range = parameter.range_in_words();
                let error = refuse(match text {
                    "" => format!("is empty. Give {range}."),
                    _ => format!("must be {range}, not {}.", quoted(text)),
                });
                error.offer_removal("Use the default")
            })
        }
        Kind::Flag => read_flag(text).map(Value::Flag).ok_or_else(|| {
            refuse(format!("must be true or false, not {}.", quoted(text)))
                .offer("true")
                .offer("false")
        }),
        Kind::Choice(choices) => {
            let is_named = |names: &[&str]| names.iter().any(|name| same_name(name, text));
            match parameter.refusals.iter().find(|(names, _)| is_named(names)) {
                Some((_, reason)) => {
                    Err(refuse(format!("{text} {reason}")).offer_removal("Use the default"))
                }
                None => read_choice(key, choices, text),
            }
        }
        Kind::Text | Kind::Table(_) => Ok(Value::Text(text.to_owned())),
        Kind::Numbers | Kind::Integers => read_numbers(text).map(Value::Numbers).map_err(refuse),
        Kind::Shape => read_shape(text).map(Value::Numbers).ok_or_else(|| {
            refuse(format!("must be sizes such as 4x3, not {}.", quoted(text)))
                .offer_removal("Leave it out")
        }),
        Kind::Names => Ok(Value::Names(read_names(text))),
        Kind::Matrix | Kind::Edges | Kind::Paths => {
            static READ: Cache<(bool, String), Rows> = Cache::new();
            let is_matrix = matches!(parameter.kind, Kind::Matrix);
            if let Some(rows) = READ.find(|known| known.0 == is_matrix && known.1 == text) {
                return Ok(Value::Grid(rows));
            }
            let rows = if packing::is_packed(text) {
                let unpacked = packing::unpack(text).map_err(|cause| refuse(cause.to_owned()))?;
                read_grid(parameter.kind, &unpacked)
            } else {
                read_grid(parameter.kind, text)
            };
            let rows = Arc::new(rows.map_err(refuse)?);
            Ok(Value::Grid(if text.len() > LONG {
                READ.insert((is_matrix, text.to_owned()), rows)
            } else {
                rows
            }))
        }
    }
}

fn read_flag(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}

fn read_choice(key: &str, choices: &[Choice], text: &str) -> Result<Value, InputError> {
    let names: Vec<&str> = choices.iter().map(|choice| choice.name).collect();
    let aliased =
        choices.iter().find(|choice| choice.aliases.iter().any(|alias| same_name(alias, text)));
    choose(key, &names, aliased.map_or(text, |choice| choice.name))
        .map(|index| Value::Text(names[index].to_owned()))
}

/// The position of `text` among `names`, or an error that suggests the nearest.
pub(crate) fn choose(key: &str, names: &[&str], text: &str) -> Result<usize, InputError> {
    names.iter().position(|name| same_name(name, text)).ok_or_else(|| {
        let rule = match names.len() {
            0..=12 => format!("{key} must be {}, not {}.", join_with("or", names), quoted(text)),
            _ => {
                format!("{key} cannot be {}. It takes {}, ….", quoted(text), names[..8].join(", "))
            }
        };
        match nearest(text, names.iter().copied()) {
            Some(name) => InputError::at(key, format!("{rule} Did you mean {name}?")).offer(name),
            None => InputError::at(key, rule).offer_removal("Use the default"),
        }
    })
}

/// Numbers between commas or spaces, or, with decimal commas, between semicolons.
fn read_numbers(text: &str) -> Result<Vec<f64>, String> {
    let text = text.trim().trim_start_matches('[').trim_end_matches(']');
    let has_semicolons = text.contains(';');
    text.split(|c: char| if has_semicolons { c == ';' } else { c == ',' || c.is_whitespace() })
        .filter(|item| !item.trim().is_empty())
        .map(|item| {
            read_real(item).ok_or_else(|| {
                format!("has {} where a number belongs. Write a list such as 1,2,4.", quoted(item))
            })
        })
        .collect()
}

/// `4x3`, or a list such as `[4, 3]`.
fn read_shape(text: &str) -> Option<Vec<f64>> {
    let signs = ['x', 'X', '×', '*'];
    if text.contains(signs) {
        text.split(signs).map(read_real).collect()
    } else {
        read_numbers(text).ok().filter(|sizes| !sizes.is_empty())
    }
}

/// Names between commas, or a JSON list where a name has a comma itself.
pub(crate) fn read_names(text: &str) -> Vec<String> {
    let name = |item| match item {
        serde_json::Value::String(name) => name,
        other => other.to_string(),
    };
    match serde_json::from_str(text) {
        Ok(serde_json::Value::Array(items)) => items.into_iter().map(name).collect(),
        _ => text
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map(String::from)
            .collect(),
    }
}

/// JSON rows, or the forms that [`write`] gives: `1,2,,3,4` for a matrix and `0-1,1-2` for ids.
fn read_grid(kind: Kind, text: &str) -> Result<Vec<Vec<f64>>, String> {
    if text.starts_with('[') {
        return serde_json::from_str(text).map_err(|error| {
            format!("is not a list of rows of numbers ({error}). Write it as [[0,1],[1,0]].")
        });
    }
    let (between_rows, within) = separators(kind);
    let rows = text.lines().flat_map(|line| line.split(between_rows));
    (1..)
        .zip(rows.filter(|row| !row.trim().is_empty()))
        .map(|(row, cells)| {
            let cells = cells.split(within).flat_map(str::split_whitespace);
            let cell = |(column, cell): (usize, &str)| {
                read_real(cell).ok_or_else(|| {
                    let cell = quoted(cell);
                    format!("has {cell} in row {row}, column {column}. Put a number there.")
                })
            };
            (1..).zip(cells).map(cell).collect()
        })
        .collect()
}

/// What stands between the rows of a grid, and within one.
fn separators(kind: Kind) -> (&'static str, &'static str) {
    if matches!(kind, Kind::Matrix) { (",,", ",") } else { (",", "-") }
}

/// One line that [`read`] turns back into `value`. A table gives its number of rows.
pub(crate) fn write(kind: Kind, value: &Value) -> String {
    let joined = |numbers: &[f64], between| {
        numbers.iter().copied().map(exact).collect::<Vec<_>>().join(between)
    };
    match value {
        Value::Absent => String::new(),
        Value::Number(number) => exact(*number),
        Value::Flag(flag) => flag.to_string(),
        Value::Text(text) => text.clone(),
        Value::Numbers(numbers) if numbers.is_empty() => "[]".to_owned(),
        Value::Numbers(numbers) if matches!(kind, Kind::Shape) => joined(numbers, "x"),
        Value::Numbers(numbers) => joined(numbers, ","),
        Value::Names(names) if !names.is_empty() && read_names(&names.join(",")) == *names => {
            names.join(",")
        }
        Value::Names(names) => serde_json::to_string(names).unwrap_or_default(),
        Value::Grid(rows) if rows.is_empty() || rows.iter().any(Vec::is_empty) => {
            serde_json::to_string(rows.as_ref()).unwrap_or_default()
        }
        Value::Grid(rows) => {
            static WRITTEN: Cache<(&str, Rows), String> = Cache::new();
            let (between_rows, within) = separators(kind);
            WRITTEN.find(|known| known.0 == within && Arc::ptr_eq(&known.1, rows)).unwrap_or_else(
                || {
                    let text = rows
                        .iter()
                        .map(|row| joined(row, within))
                        .collect::<Vec<_>>()
                        .join(between_rows);
                    if rows.len() > MANY_ROWS {
                        WRITTEN.insert((within, rows.clone()), text)
                    } else {
                        text
                    }
                },
            )
        }
        Value::Rows(rows) => rows.len().to_string(),
    }
}
