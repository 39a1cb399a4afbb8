//! Words, quoted texts and signs, for the formats that nest: Graphviz, GML and literals.

use super::cell::{Cell, Place};
use crate::schema::InputError;

pub(super) const MOST_TOKENS: usize = 1_000_000;
/// The parsers recurse, and real files are a few levels deep.
const DEEPEST: usize = 64;
const SIGNS: &str = "{}[]();,=:";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Dot,
    Gml,
    /// Python, NumPy and MATLAB.
    Literal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Word,
    Quoted,
    Sign,
}

#[derive(Debug)]
pub(super) struct Token {
    pub(super) class: Class,
    pub(super) cell: Cell,
    pub(super) starts_line: bool,
}

/// The tokens that are still to be read.
pub(super) struct Tokens {
    /// In reverse.
    rest: Vec<Token>,
    end: Place,
}

impl Tokens {
    /// `text` starts on `line` of its file.
    pub(super) fn new(text: &str, mut line: usize, syntax: Syntax) -> Result<Self, InputError> {
        let (mut rest, mut tokens, mut starts_line) = (text, Vec::new(), true);
        let mut previous = ' ';
        while let Some(first) = rest.chars().next() {
            let place = Place::line(line);
            let length = if first.is_whitespace() {
                let length = rest.len() - rest.trim_start().len();
                starts_line |= rest[..length].contains('\n');
                length
            } else if let Some(length) = comment_length(rest, syntax) {
                length
            } else {
                // After a bracket, MATLAB's ' transposes.
                let quotes = syntax == Syntax::Literal && previous != ']';
                let (class, text, length) = token(rest, syntax, quotes)
                    .ok_or_else(|| place.refuse("a quote is never closed. Close it."))?;
                if tokens.len() == MOST_TOKENS {
                    return Err(place.refuse(&format!(
                        "the file has more than {MOST_TOKENS} words and signs, which is the limit. \
                         Use a smaller one."
                    )));
                }
                let starts_line = std::mem::take(&mut starts_line);
                tokens.push(Token { class, cell: Cell { text, place }, starts_line });
                length
            };
            line += rest[..length].matches('\n').count();
            (rest, previous) = (&rest[length..], first);
        }
        tokens.reverse();
        Ok(Self {
            end: tokens.first().map_or(Place::line(line), |last| last.cell.place),
            rest: tokens,
        })
    }

    pub(super) fn peek(&self) -> Option<&Token> {
        self.rest.last()
    }

    pub(super) fn take(&mut self) -> Result<Token, InputError> {
        let fault = "the file ends before its brackets close. Check that it is whole.";
        self.rest.pop().ok_or_else(|| self.end.refuse(fault))
    }

    pub(super) fn is_at(&self, sign: &str) -> bool {
        self.peek().is_some_and(|next| next.class == Class::Sign && next.cell.text == sign)
    }

    /// Takes `sign` if it is next.
    pub(super) fn skip(&mut self, sign: &str) -> bool {
        self.is_at(sign) && self.rest.pop().is_some()
    }

    /// Takes a word or a quoted text.
    pub(super) fn name(&mut self) -> Result<Cell, InputError> {
        let Token { class, cell, .. } = self.take()?;
        if class == Class::Sign {
            return Err(cell.refuse("stands where a name or a number belongs. Put one there."));
        }
        Ok(cell)
    }

    pub(super) fn check_depth(&self, depth: usize) -> Result<(), InputError> {
        if depth <= DEEPEST {
            return Ok(());
        }
        let place = self.peek().map_or(self.end, |next| next.cell.place);
        Err(place.refuse(&format!("brackets are nested more than {DEEPEST} deep. Use fewer.")))
    }
}

fn comment_length(text: &str, syntax: Syntax) -> Option<usize> {
    let line = || text.find('\n').unwrap_or(text.len());
    if text.starts_with("/*") {
        Some(text.find("*/").map_or(text.len(), |end| end + 2))
    } else if text.starts_with('#') || text.starts_with("//") {
        Some(line())
    } else if syntax != Syntax::Literal {
        None
    } else if let Some(rest) = text.strip_prefix("...") {
        // MATLAB goes on with the same row on the next line.
        let after = rest.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
        Some(text.len() - after.len())
    } else {
        text.starts_with('%').then(line)
    }
}

/// The first token's class, its text and its length, unless it is a quote that is not closed.
fn token(text: &str, syntax: Syntax, single_quotes: bool) -> Option<(Class, String, usize)> {
    let is_edge =
        |text: &str| syntax == Syntax::Dot && (text.starts_with("--") || text.starts_with("->"));
    let plain = |class, length: usize| Some((class, text[..length].to_owned(), length));
    match text.chars().next()? {
        '"' => quoted(text, '"', syntax),
        '\'' if single_quotes => quoted(text, '\'', syntax),
        '<' if syntax == Syntax::Dot => {
            let mut depth = 0;
            let end = text.find(|letter| {
                depth += i32::from(letter == '<') - i32::from(letter == '>');
                depth == 0
            })?;
            plain(Class::Quoted, end + 1)
        }
        first if SIGNS.contains(first) => plain(Class::Sign, 1),
        _ if is_edge(text) => plain(Class::Sign, 2),
        _ => {
            let ends = |(at, letter): &(usize, char)| {
                let rest = &text[*at..];
                letter.is_whitespace()
                    || SIGNS.contains(*letter)
                    || *letter == '"'
                    || is_edge(rest)
                    || ["//", "/*", "..."].iter().any(|mark| rest.starts_with(mark))
            };
            plain(
                Class::Word,
                text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at),
            )
        }
    }
}

fn quoted(text: &str, quote: char, syntax: Syntax) -> Option<(Class, String, usize)> {
    let (mut letters, mut within) = (text.char_indices().skip(1), String::new());
    loop {
        match letters.next()? {
            (at, letter) if letter == quote => return Some((Class::Quoted, within, at + 1)),
            (_, '\\') if syntax != Syntax::Gml => match letters.next()?.1 {
                '\n' => {}
                'n' | 'l' | 'r' => within.push(' '),
                letter @ ('"' | '\'' | '\\') => within.push(letter),
                other => within.extend(['\\', other]),
            },
            (_, letter) => within.push(letter),
        }
    }
}
