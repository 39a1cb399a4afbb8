//! Lists and dictionaries as Python, NumPy and MATLAB write them, read into JSON's values.

use super::tokens::{Class, Syntax, Token, Tokens};
use crate::schema::InputError;
use serde_json::{Map, Value};

/// How the names of calls end that only wrap their first argument, such as `np.array`.
const WRAPPERS: &[&str] = &["array", "matrix", "tensor", "View", "float64", "int64", "32", "from"];

/// Where a literal starts in a file: the line's number, and the text from there on.
pub(super) fn find(text: &str) -> Option<(usize, &str)> {
    let mut rest = text;
    let mut statements = 0;
    for number in 1.. {
        let (line, later) = rest.split_once('\n').unwrap_or((rest, ""));
        let code = line.trim();
        if !code.is_empty() && !code.starts_with(['#', '%']) {
            if statements == 0 && starts_literal(code, later) {
                return Some((number, rest));
            }
            // Such as `traffic = [`, perhaps after a few other statements of a script.
            let is_name =
                |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_. []".contains(c));
            if let Some((name, value)) = line.split_once('=')
                && is_name(name)
                && starts_literal(value.trim(), later)
                && (statements == 0 || !value.trim().starts_with(['{', '(']))
            {
                return Some((number, &rest[name.len() + 1..]));
            }
            statements += 1;
        }
        if statements > 20 || number > 1000 || later.is_empty() {
            break;
        }
        rest = later;
    }
    None
}

fn starts_literal(code: &str, later: &str) -> bool {
    let call = code.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
    match code.as_bytes() {
        [b'{', ..] => true,
        // A log starts like "[INFO]" or "[12:00:01]".
        [b'[', rest @ ..] => {
            let first = rest.split(|byte| b"[({'\"] ,".contains(byte)).next().unwrap_or(rest);
            !first.first().is_some_and(u8::is_ascii_alphabetic) && !first.contains(&b':')
        }
        // A tuple to a line, or all on one line. Two to a line are the ends of an edge.
        [b'(', ..] => {
            let groups = code.matches('(').count();
            code.trim_end_matches(',').ends_with(')')
                && (groups == 1
                    || code.starts_with("((")
                    || (groups > 2 && later.trim().is_empty()))
        }
        _ => call.starts_with("(["),
    }
}

/// One value, or a list of the values that follow each other. `text` starts on `line`.
pub(super) fn parse(text: &str, line: usize) -> Result<Value, InputError> {
    let mut tokens = Tokens::new(text, line, Syntax::Literal)?;
    let mut values = vec![value(&mut tokens, 0)?];
    loop {
        while tokens.skip(";") || tokens.skip(",") {}
        match tokens.peek() {
            None if values.len() == 1 => return Ok(values.remove(0)),
            None => return Ok(Value::Array(values)),
            Some(next) if next.class == Class::Sign => values.push(value(&mut tokens, 0)?),
            Some(next) => {
                return Err(next.cell.refuse(
                    "follows the closing bracket, and code is not run here. Keep only the one list \
                     or matrix.",
                ));
            }
        }
    }
}

fn value(tokens: &mut Tokens, depth: usize) -> Result<Value, InputError> {
    tokens.check_depth(depth)?;
    let Token { class, cell, .. } = tokens.take()?;
    match (class, cell.text.as_str()) {
        (Class::Sign, "[") => group(tokens, "]", depth),
        (Class::Sign, "(") => group(tokens, ")", depth),
        (Class::Sign, "{") => group(tokens, "}", depth),
        (Class::Sign, _) => Err(cell.refuse("stands where a value belongs. Put one there.")),
        (Class::Word, name) if name.starts_with(char::is_alphabetic) && tokens.skip("(") => {
            if !WRAPPERS.iter().any(|wrapper| name.ends_with(wrapper)) {
                return Err(
                    cell.refuse("is a function, and code is not run here. Give its result.")
                );
            }
            let wrapped = value(tokens, depth + 1)?;
            // Such as `dtype=int`.
            while !tokens.skip(")") {
                tokens.take()?;
            }
            Ok(wrapped)
        }
        (Class::Word, "True" | "true") => Ok(Value::from(1)),
        (Class::Word, "False" | "false") => Ok(Value::from(0)),
        (Class::Word, "None" | "null") => Ok(Value::Null),
        _ => Ok(Value::String(cell.text)),
    }
}

/// A dictionary, a list, or MATLAB's rows, which end at a semicolon or with their line.
fn group(tokens: &mut Tokens, close: &str, depth: usize) -> Result<Value, InputError> {
    let (mut members, mut rows) = (Map::new(), vec![Vec::new()]);
    while !tokens.skip(close) {
        let is_new_line = |next: &Token| next.starts_line && next.class == Class::Word;
        if tokens.skip(";") {
            rows.push(Vec::new());
        } else if !tokens.skip(",") {
            // NumPy wraps a long inner row, so only the outermost list has a row to a line.
            let starts_row = depth == 0 && close == "]" && tokens.peek().is_some_and(is_new_line);
            let item = value(tokens, depth + 1)?;
            if tokens.skip(":") {
                members.insert(text_of(&item), value(tokens, depth + 1)?);
            } else if let Some(row) = rows.last_mut().filter(|_| !starts_row) {
                row.push(item);
            } else {
                rows.push(vec![item]);
            }
        }
    }
    rows.retain(|row| !row.is_empty());
    Ok(match rows.len() {
        0 if close == "}" => Value::Object(members),
        0 | 1 => Value::Array(rows.concat()),
        _ => rows.into_iter().map(Value::Array).collect(),
    })
}

/// A value as a table's cell would hold it. A list becomes a tuple.
pub(super) fn text_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(flag) => u8::from(*flag).to_string(),
        Value::String(text) => text.trim().to_owned(),
        Value::Array(items) => {
            format!("({})", items.iter().map(text_of).collect::<Vec<_>>().join(", "))
        }
        other => other.to_string(),
    }
}
