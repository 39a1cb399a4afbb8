//! The numbers of a table, in the convention that the table as a whole follows.

use super::cell::Cell;
use crate::schema::InputError;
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
    fn is_unclear(self, text: &str) -> bool {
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

    /// The number in a cell, or an error that says why there is none.
    pub(super) fn require(self, cell: &Cell) -> Result<f64, InputError> {
        if self.is_unclear(&cell.text) {
            let [whole, fraction] = ["", "."].map(|mark| cell.text.replace(',', mark));
            let fault = format!("could be {whole} or {fraction}. Write it as one of those.");
            return Err(cell.refuse(&fault));
        }
        match self.read(&cell.text) {
            Some(number) if number.abs() <= 1e300 => Ok(number),
            Some(_) => Err(cell.refuse("is past the limit of 1e300. Use a smaller number.")),
            None => Err(cell.refuse("is not a number. Put one there.")),
        }
    }

    /// The weight of a flow. A blank or a dash is 0.
    pub(super) fn weight(self, cell: &Cell) -> Result<f64, InputError> {
        if ["", "-", "–", "—"].contains(&&*cell.text) {
            return Ok(0.0);
        }
        let weight = self.require(cell)?;
        if (0.0..=1e15).contains(&weight) {
            Ok(weight)
        } else {
            Err(cell.refuse("is no weight. Use a number from 0 to 1e15."))
        }
    }

    /// The number in a text, if it could count or number something.
    pub(super) fn whole(self, text: &str) -> Option<usize> {
        let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..4e9).contains(number);
        self.read(text).filter(is_whole).map(|number| number as usize)
    }

    /// A note on the first number whose one comma or point could have been read the other way.
    pub(super) fn note<'a>(self, mut cells: impl Iterator<Item = &'a Cell>) -> Option<String> {
        let is_open = |cell: &&Cell| {
            let signs = if self == Self::Comma { &[',', '.'][..] } else { &[','] };
            cell.text.matches(signs).count() == 1
                && signs.iter().any(|sign| could_be_grouped(&cell.text, *sign))
        };
        let cell = cells.find(is_open).filter(|_| self != Self::Unknown)?;
        let mark = if self == Self::Comma { "comma" } else { "point" };
        let number = self.read(&cell.text)?;
        Some(format!("{} was read as {number}: the file marks decimals with a {mark}.", cell.text))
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
