//! The numbers of a table, in the convention that the table as a whole follows.

use crate::schema::number::read_real;

/// Which sign marks decimals. The other one, like a space, groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marks {
    Point,
    Comma,
    /// Nothing in the table tells.
    Unknown,
}

impl Marks {
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>, delimiter: u8) -> Self {
        let mut has_comma = false;
        for cell in
            cells.filter(|cell| !cell.contains(|c: char| c.is_alphabetic() && !"eE".contains(c)))
        {
            match cell.rfind(['.', ',']).map(|at| cell.as_bytes()[at]) {
                Some(b'.') if !could_be_grouped(cell, '.') => return Self::Point,
                Some(b',') if !could_be_grouped(cell, ',') => return Self::Comma,
                mark => has_comma |= mark == Some(b','),
            }
        }
        // Spreadsheets write semicolons where the comma is taken for decimals.
        if has_comma && delimiter == b';' { Self::Comma } else { Self::Unknown }
    }

    /// Whether a number such as 1,024 could be read both ways.
    pub(super) fn is_unclear(self, text: &str) -> bool {
        self == Self::Unknown && text.matches(',').count() == 1 && could_be_grouped(text, ',')
    }

    pub(super) fn read(self, text: &str) -> Option<f64> {
        let (decimal, group) = if self == Self::Comma { (',', '.') } else { ('.', ',') };
        let whole = text.split(decimal).next().unwrap_or_default();
        match [group, ' ', '\u{a0}', '\u{202f}', '\'', '’']
            .into_iter()
            .find(|sign| could_be_grouped(whole, *sign))
        {
            Some(sign) => read_real(&text.replace(sign, "")),
            None => read_real(text),
        }
    }
}

fn could_be_grouped(text: &str, sign: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    text.trim_start_matches('-').split_once(sign).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && is_digits(first)
            && !first.starts_with('0')
            && rest.split(sign).all(|group| group.len() == 3 && is_digits(group))
    })
}
