//! A scenario as a flat JSON object.

use super::draft::VERSION;
use super::{Draft, Scenario};
use crate::schema::number::exact;
use crate::schema::{InputError, Value, Values, join_with};
use serde_json::{Map, Value as Json};

impl Draft {
    /// Reads a JSON object that has a `model`.
    ///
    /// # Errors
    /// If the text is not such an object. Its keys and values are checked later.
    pub fn from_json(json: &str) -> Result<Self, InputError> {
        let object =
            serde_json::from_str(json.trim_start_matches('\u{feff}')).map_err(|error| {
                InputError::general(format!(
                    "The scenario is not a JSON object: {error}. Write it like \
                 {{\"model\": \"fat-tree\", \"load\": 0.03}}."
                ))
            })?;
        let draft = from_object(object);
        if draft.get("model").is_none() {
            let names = join_with("or", Scenario::models());
            return Err(InputError::at("model", format!("model is missing. Give one of {names}.")));
        }
        Ok(draft)
    }
}

/// Each value becomes the text that a field would hold, so that one reader serves both.
pub(super) fn from_object(object: Map<String, Json>) -> Draft {
    let text = |value| match value {
        Json::Null => String::new(),
        Json::String(text) => text,
        other => other.to_string(),
    };
    object.into_iter().map(|(key, value)| (key, text(value))).collect()
}

impl Scenario {
    /// The scenario as a JSON file, with every parameter that applies or was changed.
    pub fn to_json(&self) -> String {
        // One key to a line, and one row of a matrix or table to a line.
        let mut lines =
            vec![format!("\"v\": {VERSION}"), format!("\"model\": \"{}\"", self.model())];
        lines.extend(members(&self.values));
        format!("{{\n  {}\n}}\n", lines.join(",\n  "))
    }
}

fn members(values: &Values) -> Vec<String> {
    values
        .iter()
        .filter(|(parameter, value)| {
            **value != Value::Absent && (parameter.applies(values) || **value != parameter.default)
        })
        .map(|(parameter, value)| format!("\"{}\": {}", parameter.key, literal(value)))
        .collect()
}

fn literal(value: &Value) -> String {
    let list = |numbers: &Vec<f64>| {
        format!("[{}]", numbers.iter().copied().map(exact).collect::<Vec<_>>().join(", "))
    };
    let block = |rows: Vec<String>| format!("[\n    {}\n  ]", rows.join(",\n    "));
    match value {
        Value::Absent => "null".to_owned(),
        Value::Number(number) => exact(*number),
        Value::Flag(flag) => flag.to_string(),
        Value::Text(text) => Json::from(text.as_str()).to_string(),
        Value::Numbers(numbers) => list(numbers),
        Value::Names(names) => Json::from(names.as_slice()).to_string(),
        Value::Grid(rows) => block(rows.iter().map(list).collect()),
        Value::Rows(rows) => {
            block(rows.iter().map(|row| format!("{{{}}}", members(row).join(", "))).collect())
        }
    }
}
