//! From text to records and their fields, by RFC 4180: within quotes, a line break or a `#` is
//! text. Brackets keep a field together too, as in NetworkX's `(0, 1) (0, 2) {'a': 1, 'b': 2}`.

use crate::formats::decode::is_aside;
use csv_core::{ReadFieldResult, ReaderBuilder};

/// In the order in which they are preferred. Failing all, it is spaces.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// While it stands within quotes or brackets, the nth of these is masked as the nth control code.
const MASKED: [char; 6] = ['\t', ';', '|', ',', ' ', '"'];

pub(super) enum Line<'a> {
    /// Its text, in which all that separates no fields is masked.
    Record(String),
    /// Its sign, and the text after that.
    Comment(char, &'a str),
}

/// The records and comments, each with the number of its first line. Blank lines cost no memory.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, Line<'_>)> {
    let (mut rest, mut number) = (text, 1);
    std::iter::from_fn(move || {
        loop {
            let blank = &rest[..rest.len() - rest.trim_start().len()];
            let skipped = blank.rfind('\n').map_or(0, |last| last + 1);
            number += blank.matches('\n').count();
            rest = &rest[skipped..];
            let first = rest.lines().next()?.trim();
            if first.is_empty() {
                return None;
            }
            let is_skipped = is_aside(first)
                || first
                    .trim_start_matches('"')
                    .get(..4)
                    .is_some_and(|s| s.eq_ignore_ascii_case("sep="));
            let (line, length) = match comment(first) {
                None if !is_skipped => {
                    let (record, length) = record(rest);
                    (Some(Line::Record(record)), length)
                }
                comment => (comment, rest.find('\n').unwrap_or(rest.len())),
            };
            let start = number;
            number += rest[..length].matches('\n').count();
            rest = &rest[length..];
            if let Some(line) = line {
                return Some((start, line));
            }
        }
    })
}

fn comment(line: &str) -> Option<Line<'_>> {
    // A spreadsheet puts a comment with commas in quotes, as the only cell of its row.
    let lone = line.trim_end_matches([',', ';', '\t']).strip_prefix('"');
    let lone = lone.and_then(|rest| rest.strip_suffix('"')).filter(|text| !text.contains('"'));
    let line = lone.unwrap_or(line);
    // It also writes a failed formula like a comment.
    let failures = ["#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NAME?", "#NUM!"];
    let sign = line.chars().next().filter(|sign| ['#', '%'].contains(sign))?;
    let is_failure = failures.iter().any(|failure| line.starts_with(failure));
    (!is_failure).then(|| Line::Comment(sign, line.trim_start_matches(sign).trim()))
}

fn is_between_fields(letter: char) -> bool {
    letter.is_whitespace() || MASKED[..4].contains(&letter)
}

/// The first record of `text`, masked and without its comment, and how many bytes it takes.
pub(super) fn record(text: &str) -> (String, usize) {
    let (mut masked, mut at, mut previous) = (String::new(), 0, ' ');
    let mut has_open_bracket = false;
    while let Some(letter) = text[at..].chars().next().filter(|letter| *letter != '\n') {
        let rest = &text[at..];
        // A name such as "rack #2" has no space after its sign.
        if previous.is_whitespace()
            && ["# ", "// ", "% "].iter().any(|mark| rest.starts_with(mark))
            && !(letter == '%' && masked.contains(char::is_alphabetic))
        {
            return (masked, at + rest.find('\n').unwrap_or(rest.len()));
        }
        let group = match letter {
            '"' if is_between_fields(previous) => quoted_length(rest),
            '(' | '{' | '[' if is_between_fields(previous) && !has_open_bracket => {
                let length = bracketed_length(rest);
                has_open_bracket = length.is_none();
                length
            }
            _ => None,
        };
        let length = group.unwrap_or(letter.len_utf8());
        let mask = |inner: char| match MASKED.iter().position(|known| *known == inner) {
            Some(code) if group.is_some() && inner != letter => char::from(code as u8 + 1),
            _ => inner,
        };
        masked.extend(rest[..length].chars().map(mask));
        (at, previous) = (at + length, letter);
    }
    (masked, at)
}

/// The length of a quoted field. A quote that does not end a field is a stray one.
fn quoted_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find('"')? + 1;
        match text[at..].chars().next() {
            Some('"') => at += 1,
            next => return next.is_none_or(is_between_fields).then_some(at),
        }
    }
}

/// The length of a group in brackets, if they close on this line.
fn bracketed_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate().take_while(|(_, byte)| *byte != b'\n') {
        depth += i32::from(b"({[".contains(&byte)) - i32::from(b")}]".contains(&byte));
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// The first delimiter that most records have.
pub(super) fn delimiter(records: &[(usize, String)]) -> u8 {
    let sample = &records[records.len().saturating_sub(200)..];
    let has = |record: &str, delimiter: u8| record.trim().contains(char::from(delimiter));
    // In "0,5 0,25" the commas are decimal marks, and in "0\t1 2" the tab is just a space.
    let leaves_numbers_joined = |delimiter: u8| {
        let is_joined = |cell: &str| {
            cell.split_whitespace().nth(1).is_some()
                && !cell.contains(|c: char| c.is_alphabetic() && !"eE".contains(c))
                && cell.contains(|c: char| c.is_ascii_digit())
                && !cell.ends_with('%')
        };
        let is_grouped = |cell: &str| {
            let digits = |group: &str| group.chars().take_while(char::is_ascii_digit).count();
            delimiter != b',' && cell.split_whitespace().skip(1).all(|group| digits(group) == 3)
        };
        sample.last().is_some_and(|(_, record)| {
            let mut cells = record.split(char::from(delimiter));
            !record.contains('"') && cells.any(|cell| is_joined(cell) && !is_grouped(cell))
        })
    };
    let count = |delimiter| sample.iter().filter(|(_, record)| has(record, delimiter)).count();
    let is_common = |delimiter: &u8| {
        let (count, mut all) = (count(*delimiter), DELIMITERS.into_iter().map(count));
        let ends_the_file = sample.last().is_some_and(|(_, record)| has(record, *delimiter));
        // A sign in one record is text, if another sign is in several.
        2 * count + usize::from(ends_the_file) > sample.len()
            && (count > 1 || all.all(|other| other <= 1))
            && !leaves_numbers_joined(*delimiter)
    };
    DELIMITERS.into_iter().find(is_common).unwrap_or(b' ')
}

/// Splits records into fields.
pub(super) struct Splitter {
    reader: csv_core::Reader,
    is_spaced: bool,
}

impl Splitter {
    pub(super) fn new(delimiter: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter).build();
        Self { reader, is_spaced: delimiter == b' ' }
    }

    /// At most `most` fields of a masked record.
    pub(super) fn split(&mut self, record: &str, most: usize) -> Vec<String> {
        let is_gap = |letter: char| letter == '\n' || (self.is_spaced && letter.is_whitespace());
        // A line break within a field is a space, so that a name stays on one line.
        let mut text = String::with_capacity(record.len());
        for letter in record.chars() {
            text.push(if letter == '\n' {
                '\u{5}'
            } else if is_gap(letter) {
                ' '
            } else {
                letter
            });
        }
        let (mut rest, mut output) = (text.as_bytes(), vec![0; text.len() + 1]);
        let (mut length, mut fields) = (0, Vec::new());
        self.reader.reset();
        while fields.len() < most {
            let (result, read, written) = self.reader.read_field(rest, &mut output[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::Field { .. } => {
                    let field = String::from_utf8_lossy(&output[..std::mem::take(&mut length)]);
                    if !(self.is_spaced && field.is_empty()) {
                        fields.push(unmasked(&field));
                    }
                }
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::End | ReadFieldResult::OutputFull => break,
            }
        }
        fields
    }
}

/// A field's own text. Quotes that follow a space, or that an editor has curled, are taken off.
fn unmasked(field: &str) -> String {
    let text = field.trim();
    let within = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let padded = within('"', '"').filter(|_| !field.starts_with('"'));
    let text = padded.or_else(|| within('“', '”')).unwrap_or(text);
    let unmask = |letter: char| *MASKED.get((letter as usize).wrapping_sub(1)).unwrap_or(&letter);
    text.chars().map(unmask).collect::<String>().trim().to_owned()
}
