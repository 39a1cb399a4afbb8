//! Reading a draft against declarations, keeping what is right and listing what is not.

use super::draft::VERSION;
use super::{Draft, Scenario, find_model, json};
use crate::models::{self, Entry};
use crate::schema::number::comma_note;
use crate::schema::units::Scale;
use crate::schema::{InputError, Kind, Parameter, Value, Values};
use crate::schema::{join_with, nearest, quoted, text};

/// Looking for a near name is slow, so only so many unknown keys get a suggestion.
const MOST_SUGGESTIONS: usize = 16;

/// A draft as far as it could be read. A value that is unreadable stays at its default.
#[derive(Clone, Debug)]
pub(crate) struct ParsedScenario {
    pub(crate) model: &'static Entry,
    pub(crate) values: Values,
    pub(crate) problems: Vec<InputError>,
    /// On text that could have been meant another way.
    pub(crate) notes: Vec<String>,
}

impl Scenario {
    /// Checks a draft that holds `model` and that model's keys.
    ///
    /// # Errors
    /// The first key that is unknown, or whose value is refused.
    pub fn from_draft(draft: &Draft) -> Result<Self, InputError> {
        ParsedScenario::new(draft, &[]).into_scenario()
    }

    /// Reads a flat JSON object of `model` and that model's keys.
    ///
    /// # Errors
    /// Those of [`Draft::from_json`] and [`Scenario::from_draft`].
    pub fn from_json(json: &str) -> Result<Self, InputError> {
        Self::from_draft(&Draft::from_json(json)?)
    }
}

impl ParsedScenario {
    /// `elsewhere` are keys that the caller has taken out, to suggest for a misspelt one.
    pub(crate) fn new(draft: &Draft, elsewhere: &[&str]) -> Self {
        let mut problems = Vec::from_iter(check_version(draft).err());
        let name = draft.get("model").unwrap_or(models::DEFAULT.about.name);
        let model = find_model(name).unwrap_or_else(|problem| {
            problems.push(problem);
            let near = nearest(name, Scenario::models()).and_then(|name| find_model(name).ok());
            near.unwrap_or(models::DEFAULT)
        });
        let own: Draft = draft.iter().filter(|(key, _)| !["v", "model"].contains(key)).collect();
        let (values, found) =
            read_values((model.parameters)(), &own, &[elsewhere, &["model"]].concat());
        // Under another version or model, the keys may well be right.
        if problems.is_empty() {
            problems = found;
        }
        if problems.is_empty() {
            problems.extend((model.check)(&values).err());
        }
        let is_real =
            |key: &str| values.find(key).is_some_and(|(found, _)| matches!(found.kind, Kind::Real));
        let with_commas =
            own.iter().filter(|(key, text)| text.len() < 64 && text.contains(',') && is_real(key));
        let notes = with_commas.filter_map(|(key, text)| comma_note(key, text)).collect();
        Self { model, values, problems, notes }
    }

    pub(crate) fn into_scenario(self) -> Result<Scenario, InputError> {
        match self.problems.into_iter().next() {
            Some(problem) => Err(problem),
            None => Ok(Scenario { model: self.model, values: self.values, notes: self.notes }),
        }
    }
}

fn check_version(draft: &Draft) -> Result<(), InputError> {
    draft.check_size()?;
    match draft.get("v").map(str::trim) {
        None | Some(VERSION) => Ok(()),
        Some(other) => Err(InputError::at(
            "v",
            format!(
                "v is {}, but this release reads format version {VERSION}. Open it with a newer \
                 Fabriq, or try v={VERSION}.",
                quoted(other)
            ),
        )
        .offer(VERSION)),
    }
}

/// The values of a draft, and every problem with them.
pub(crate) fn read_values(
    declared: &'static [Parameter],
    draft: &Draft,
    elsewhere: &[&str],
) -> (Values, Vec<InputError>) {
    let mut values = Values::defaults(declared);
    let (mut problems, mut unknown) = (Vec::new(), 0);
    // Cells come last, since they change a table that may be given too.
    let (cells, whole): (Vec<_>, Vec<_>) = draft.iter().partition(|(key, _)| key.contains('.'));
    // The clock and the flit width come first, since they give other values' units a meaning.
    let (scale, whole): (Vec<_>, Vec<_>) =
        whole.into_iter().partition(|(key, _)| ["clock_ghz", "flit_bits"].contains(key));
    let has_units = values.find("clock_ghz").is_some();
    for (key, text) in scale.into_iter().chain(whole).chain(cells) {
        let (Some((parameter, _)), Some(key)) = (values.find(key), values.full_key(key)) else {
            problems.push(if unknown < MOST_SUGGESTIONS {
                unknown_key(&values, key, text, elsewhere)
            } else {
                InputError::at(key, format!("Unknown key {}.", quoted(key)))
                    .offer_removal("Leave it out")
            });
            unknown += 1;
            continue;
        };
        let value = match parameter.kind {
            Kind::Table(columns) => read_table(parameter, columns, text, &mut problems),
            Kind::Integer | Kind::Real if has_units => {
                match Scale::of(&values).read(parameter, text) {
                    Some(number) => number.map(Value::Number),
                    None => text::read(&key, parameter, text),
                }
            }
            _ => text::read(&key, parameter, text),
        };
        match value {
            Ok(value) => values.set(&key, value),
            Err(problem) => problems.push(problem),
        }
    }
    // An unreadable value stands at its default, against which its neighbours may seem wrong.
    if problems.len() == unknown {
        problems.extend(values.problems());
    }
    (values, problems)
}

/// A JSON list of objects, or a number of blank rows for cells to fill in.
fn read_table(
    table: &Parameter,
    columns: &'static [Parameter],
    text: &str,
    problems: &mut Vec<InputError>,
) -> Result<Value, InputError> {
    let key = table.key;
    if let Ok(length) = text.trim().parse() {
        table.check_length(key, length, "rows")?;
        return Ok(Value::Rows(vec![Values::defaults(columns); length]));
    }
    let objects: Vec<serde_json::Map<_, _>> = serde_json::from_str(text).map_err(|error| {
        let keys = join_with("and", columns.iter().map(|column| column.key));
        let message = format!("{key} must be a list of objects with the keys {keys}: {error}.");
        InputError::at(key, message).offer_removal("Use the default")
    })?;
    table.check_length(key, objects.len(), "rows")?;
    let mut rows = Vec::new();
    for (row, object) in (1..).zip(objects) {
        let (cells, found) = read_values(columns, &json::from_object(object), &[]);
        problems.extend(found.into_iter().map(|problem| {
            let cell = format!("{key}.{row}.{}", problem.key.unwrap_or_default());
            InputError::at(cell, format!("{key}, row {row}: {}", problem.message))
        }));
        rows.push(cells);
    }
    Ok(Value::Rows(rows))
}

/// For a key that ends in a table's column, the rows that there are.
fn unknown_row(values: &Values, key: &str) -> Option<InputError> {
    let (_, column) = key.rsplit_once('.')?;
    let has_column = |value: &Value| value.rows().iter().any(|row| row.find(column).is_some());
    let (table, value) = values.iter().find(|(_, value)| has_column(value))?;
    let (table, count) = (table.key, value.rows().len());
    let names: Vec<String> =
        value.rows().iter().filter_map(|row| row.text("name")).take(12).map(quoted).collect();
    let by_name = if names.is_empty() {
        String::new()
    } else {
        format!(", or by a name such as {}", join_with("or", names))
    };
    let message = format!(
        "Unknown key {}: {table} has no such row. Choose one as {table}.N.{column} with N from 1 \
         to {count}{by_name}.",
        quoted(key)
    );
    Some(InputError::at(key, message).offer_removal("Leave it out"))
}

/// BookSim's keys that take the same numbers as ours, under quite another name.
const BOOKSIM_KEYS: [(&str, &str); 3] =
    [("num_vcs", "virtual_channels"), ("vc_buf_size", "buffer"), ("packet_size", "message_flits")];

fn unknown_key(values: &Values, key: &str, text: &str, elsewhere: &[&str]) -> InputError {
    if let Some(error) = unknown_row(values, key) {
        return error;
    }
    let all = values.flattened();
    let known = all.iter().map(|(key, ..)| key.as_str());
    let cause = match (key, text) {
        ("", _) => format!("The part {} has no key before its = sign.", quoted(text)),
        (_, "") => format!("Could not read the part {}: it is no known key=value.", quoted(key)),
        _ => format!("Unknown key {}.", quoted(key)),
    };
    // A rate is in other units than a load, so its value cannot simply be moved there.
    let is_rate = ["arrival_rate", "injection_rate", "rate"].contains(&key);
    let ours =
        BOOKSIM_KEYS.iter().find(|(theirs, ours)| *theirs == key && values.find(ours).is_some());
    let near = ours
        .map(|(_, ours)| *ours)
        .or_else(|| nearest(key, known.chain(elsewhere.iter().copied())));
    let error = match near {
        _ if is_rate && values.find("load").is_some() => {
            InputError::at(key, format!("{cause} Set load instead, and mind its unit."))
        }
        _ if key == "method" => {
            InputError::at(key, format!("{cause} This model has just one method."))
        }
        Some(near) if text.is_empty() => {
            InputError::at(key, format!("{cause} Did you mean {near}?"))
        }
        Some(near) => {
            InputError::at(key, format!("{cause} Did you mean {near}?")).offer_renaming(near, text)
        }
        None => {
            let keys = join_with("and", values.declared.iter().map(|parameter| parameter.key));
            InputError::at(key, format!("{cause} The keys here are {keys}."))
        }
    };
    error.offer_removal("Leave it out")
}
