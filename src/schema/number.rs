//! Numbers as people type them and as they like to read them.

/// Reads a finite number. A comma is a decimal mark: `0,05` and `5%` are 0.05.
pub(crate) fn read_real(text: &str) -> Option<f64> {
    let text = text.trim();
    if let Some(percent) = text.strip_suffix('%').filter(|rest| !rest.contains('%')) {
        // Dividing alone would make 0.7% into 0.006999….
        return read_real(percent).map(|percent| round_to(percent / 100.0, 15));
    }
    let number: f64 = match text.parse() {
        Ok(number) => number,
        Err(_) => match text.split_once('^') {
            Some((base, power)) => {
                base.trim().parse::<f64>().ok()?.powi(power.trim().parse().ok()?)
            }
            None => text.replacen(',', ".", 1).replace('−', "-").parse().ok()?,
        },
    };
    // Adding zero turns -0 into 0.
    number.is_finite().then_some(number + 0.0)
}

/// Reads a number where only integers fit, so that `1,024` is 1024. It may still have a fraction.
pub(crate) fn read_count(text: &str) -> Option<f64> {
    let groups: Vec<&str> =
        text.trim().split([',', ' ', '_', '\'', '\u{a0}', '\u{202f}']).collect();
    let is_grouped = groups.split_first().is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && rest.iter().all(|group| group.len() == 3)
            && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
    });
    if is_grouped { read_real(&groups.concat()) } else { read_real(text) }
}

/// A note on a real number whose comma was taken for a decimal mark, although it could as well
/// group thousands or part two numbers. `0,05` needs none.
pub(crate) fn comma_note(key: &str, text: &str) -> Option<String> {
    let (whole, fraction) = text.trim().split_once(',')?;
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let number = read_real(text)
        .filter(|_| is_digits(whole) && is_digits(fraction) && !whole.starts_with('0'))?;
    let other = match fraction.len() {
        3 => format!("For thousands, write {whole}{fraction}."),
        _ => "It takes one number, and no list.".to_owned(),
    };
    Some(format!("{key} was read as {}, with its comma as a decimal mark. {other}", exact(number)))
}

/// The shortest text that reads back as exactly `number`.
pub(crate) fn exact(number: f64) -> String {
    if number != 0.0 && !(1e-5..1e15).contains(&number.abs()) {
        format!("{number:e}")
    } else {
        number.to_string()
    }
}

/// `number` to so many significant digits.
pub(crate) fn round_to(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits.saturating_sub(1)).parse().unwrap_or(number)
}

/// `number` for a reader: four significant digits, or all of a longer integer part.
pub(crate) fn readable(number: f64) -> String {
    if (1e4..1e9).contains(&number.abs()) {
        format!("{number:.0}")
    } else if number.abs() >= 1e9 {
        format!("{:e}", round_to(number, 4))
    } else {
        exact(round_to(number, 4))
    }
}

/// A readable number with a unit that is given in the plural, such as "1 cycle" or "2 cycles".
pub(crate) fn amount(number: f64, unit: &str) -> String {
    let number = readable(number);
    let unit = if number == "1" { singular(unit) } else { unit };
    format!("{number} {unit}").trim_end().to_owned()
}

/// One of a unit that is a word in the plural. Symbols such as "ns", and rates, stay as they are.
pub(crate) fn singular(unit: &str) -> &str {
    let is_word = unit.len() > 2 && unit.chars().all(|it| it.is_ascii_lowercase() || it == ' ');
    unit.strip_suffix('s').filter(|_| is_word).unwrap_or(unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_of_a_unit_is_singular() {
        let all =
            [(1.0, "cycles"), (1.00001, "time units"), (2.0, "cycles"), (1.0, "ns"), (1.0, "")];
        let expected = ["1 cycle", "1 time unit", "2 cycles", "1 ns", "1"];
        assert_eq!(all.map(|(number, unit)| amount(number, unit)), expected);
    }

    #[test]
    fn reals_are_read_as_people_type_them() {
        for text in ["0.05", "0,05", "5e-2", " 5E-2\t", ".05", "+0.05", "5%", "5,0 %"] {
            assert_eq!(read_real(text), Some(0.05), "{text}");
        }
        for text in ["", "NaN", "inf", "1e999", "1,2,3", "five", "0^-1", "%", "5%%"] {
            assert_eq!(read_real(text), None, "{text}");
        }
        assert_eq!(read_real("0.7%"), Some(0.007));
    }

    #[test]
    fn a_comma_groups_thousands_only_where_integers_fit() {
        for text in ["1,024", "1 024", "2^10", "1024.0", "1.024e3"] {
            assert_eq!(read_count(text), Some(1024.0), "{text}");
        }
        assert_eq!(read_count("1,048,576"), Some(1_048_576.0));
        assert_eq!(read_count("1,5"), Some(1.5));
        assert_eq!(read_count("0,024"), Some(0.024));
        assert_eq!(read_real("1,024"), Some(1.024));
    }

    #[test]
    fn readable_numbers_keep_four_digits() {
        let texts = [28.240_724, 0.039_092_3, 124_206.006, 4.768_35e-6, 16.0].map(readable);
        assert_eq!(texts, ["28.24", "0.03909", "124206", "4.768e-6", "16"]);
    }
}
