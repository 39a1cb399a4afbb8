//! Comments, settings, lists and calls.

use crate::formats::cell::Place;
use crate::formats::data::Setting;
use crate::schema::{InputError, quoted};

fn is_in_key(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// The text without comments and lines such as `[config]`. Its lines keep their numbers.
pub(super) fn without_comments(text: &str) -> String {
    let (mut code, mut is_in_block) = (String::new(), false);
    for line in text.lines() {
        let (start, mut letters) = (code.len(), line.chars().peekable());
        while let Some(letter) = letters.next() {
            match (is_in_block, letter, letters.peek()) {
                (false, '#', _) | (false, '/', Some('/')) => break,
                (false, '/', Some('*')) | (true, '*', Some('/')) => {
                    is_in_block = !is_in_block;
                    letters.next();
                    code.push(' ');
                }
                (false, ..) => code.push(letter),
                (true, ..) => {}
            }
        }
        let section = code[start..].trim().strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        if section.is_some_and(|name| name.chars().all(is_in_key)) {
            code.truncate(start);
        }
        code.push('\n');
    }
    code
}

/// The key that the text starts with, and what follows its `=`.
pub(super) fn assignment(text: &str) -> Option<(&str, &str)> {
    let (key, rest) = text.split_at(text.find(|letter| !is_in_key(letter))?);
    let value = rest.trim_start().strip_prefix('=')?;
    key.starts_with(|letter: char| letter.is_ascii_alphabetic()).then_some((key, value))
}

/// The word before each `=`, whatever else is wrong with the text.
pub(super) fn keys(code: &str) -> impl Iterator<Item = &str> {
    let before_signs = code.split_inclusive('=').filter_map(|piece| piece.strip_suffix('='));
    before_signs.filter_map(|piece| piece.trim_end().rsplit(|letter| !is_in_key(letter)).next())
}

/// Every setting in order, with its key in lower case.
pub(super) fn settings(code: &str) -> Result<Vec<Setting>, InputError> {
    let (mut settings, mut rest, mut line, mut counted) = (Vec::new(), code, 1, 0);
    loop {
        rest = rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ';');
        if rest.is_empty() {
            return Ok(settings);
        }
        let start = code.len() - rest.len();
        line += code[counted..start].matches('\n').count();
        counted = start;
        let place = Place::line(line);
        let Some((key, after)) = assignment(rest) else {
            let stray = quoted(rest.lines().next().unwrap_or(rest));
            return Err(place.refuse(&format!(
                "{stray} is no BookSim setting. Write key = value; or put // before a comment."
            )));
        };
        let after = after.trim_start();
        let length = value_length(after).ok_or_else(|| {
            let key = quoted(key);
            place.refuse(&format!("the brackets in the value of {key} do not match. Pair them."))
        })?;
        let text = after[..length].trim_end().trim_matches(['"', '\'']).to_owned();
        settings.push(Setting { key: key.to_lowercase(), text, line });
        rest = &after[length..];
    }
}

/// A value ends at a semicolon, at the end of its line or at the next setting, unless a bracket is
/// open. There is no length if its brackets do not match.
fn value_length(text: &str) -> Option<usize> {
    let (mut depth, mut is_after_space) = (0_usize, true);
    for (at, letter) in text.char_indices() {
        let is_next = is_after_space && assignment(&text[at..]).is_some();
        if is_next || letter == ';' || (letter == '\n' && depth == 0) {
            return (depth == 0).then_some(at);
        }
        match letter {
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        is_after_space = letter.is_whitespace();
    }
    (depth == 0).then_some(text.len())
}

/// The items of a list such as `{1,{2,3}}`, or else the value alone. As in BookSim, whatever
/// follows the list's closing brace is left out. There is always at least one.
pub(crate) fn items(value: &str) -> Vec<&str> {
    let Some(list) = value.strip_prefix('{') else { return vec![value] };
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, letter) in list.char_indices() {
        match letter {
            '{' | '(' => depth += 1,
            '}' | ')' if depth > 0 => depth -= 1,
            ',' | '}' if depth == 0 => {
                items.push(list[start..at].trim());
                if letter == '}' {
                    return items;
                }
                start = at + 1;
            }
            _ => {}
        }
    }
    vec![value]
}

/// The name in a value such as `hotspot({{5,10}})`, and the text of its arguments if it has any.
pub(crate) fn call(value: &str) -> (&str, Option<&str>) {
    match value.strip_suffix(')').and_then(|value| value.split_once('(')) {
        Some((name, arguments)) => (name.trim(), Some(arguments.trim())),
        None => (value, None),
    }
}
