//! Checking values against their declarations.

use super::number::exact;
use super::parameter::Base;
use super::{InputError, Kind, Parameter, Value, Values, join_with};
use std::borrow::Cow;

impl Values {
    /// Every value that its declaration refuses.
    pub(crate) fn problems(&self) -> Vec<InputError> {
        let mut problems = Vec::new();
        self.collect_problems("", &mut problems);
        problems
    }

    fn collect_problems(&self, prefix: &str, problems: &mut Vec<InputError>) {
        let key = |parameter: &Parameter| match prefix {
            "" => Cow::Borrowed(parameter.key),
            _ => Cow::Owned([prefix, parameter.key].concat()),
        };
        let before = problems.len();
        for (parameter, value) in self.iter() {
            problems.extend(parameter.check_alone(&key(parameter), value, self).err());
            for (row, cells) in value.rows().iter().enumerate().take(parameter.longest) {
                cells.collect_problems(&format!("{}.{}.", key(parameter), row + 1), problems);
            }
        }
        // Limits that depend on other values would mislead while one of those is itself refused.
        if problems.len() == before {
            for (parameter, value) in self.iter() {
                let is_tied = parameter.base.is_some() || parameter.ceiling.is_some();
                if let (true, Some(number)) = (is_tied && parameter.applies(self), value.number()) {
                    problems.extend(parameter.check_beside(&key(parameter), number, self).err());
                }
            }
        }
    }
}

impl Parameter {
    /// The accepted numbers in words, such as "a whole number from 2 to 16".
    pub(crate) fn range_in_words(&self) -> String {
        let noun = if self.is_integer() { "a whole number" } else { "a number" };
        let (min, max) = (exact(self.min), exact(self.max));
        match (self.excludes_min, self.excludes_max) {
            (false, false) => format!("{noun} from {min} to {max}"),
            (true, false) => format!("{noun} above {min}, up to {max}"),
            (false, true) => format!("{noun} from {min}, below {max}"),
            (true, true) => format!("{noun} above {min} and below {max}"),
        }
    }

    pub(crate) fn accepts(&self, number: f64) -> bool {
        (self.min..=self.max).contains(&number)
            && !(self.excludes_min && number == self.min)
            && !(self.excludes_max && number == self.max)
            && !(self.is_integer() && number.fract() != 0.0)
    }

    fn check_alone(&self, key: &str, value: &Value, beside: &Values) -> Result<(), InputError> {
        match value {
            Value::Number(number) if !self.accepts(*number) => {
                if self.powers(beside).is_some_and(|powers| !powers.is_empty()) {
                    self.check_beside(key, *number, beside)?;
                }
                let (range, given) = (self.range_in_words(), exact(*number));
                let error = InputError::at(key, format!("{key} must be {range}, not {given}."));
                let inside = number.clamp(self.min, self.max);
                let nearest = if self.is_integer() { inside.round() } else { inside };
                Err(if self.accepts(nearest) { error.offer(exact(nearest)) } else { error })
            }
            Value::Text(text) => match self.kind {
                // A Rust caller can set a value of a shared choice that this model does not offer.
                Kind::Choice(choices) if choices.iter().all(|choice| choice.name != text) => {
                    let names = join_with("or", choices.iter().map(|choice| choice.name));
                    Err(InputError::at(key, format!("{key} must be {names}, not {text}.")))
                }
                Kind::Text => self.check_length(key, text.chars().count(), "characters"),
                _ => Ok(()),
            },
            Value::Numbers(numbers) => {
                self.check_length(key, numbers.len(), "numbers")?;
                self.check_each(key, numbers, |item| format!("item {item}"))
            }
            Value::Names(names) => {
                self.check_length(key, names.len(), "names")?;
                check_names(key, names)
            }
            Value::Grid(rows) => self.check_grid(key, rows),
            Value::Rows(rows) => self.check_length(key, rows.len(), "rows"),
            _ => Ok(()),
        }
    }

    pub(crate) fn check_length(
        &self,
        key: &str,
        length: usize,
        of: &str,
    ) -> Result<(), InputError> {
        if length <= self.longest {
            return Ok(());
        }
        let limit = self.longest;
        let message = format!("{key} has {length} {of}, and the limit is {limit}. Use fewer.");
        Err(InputError::at(key, message))
    }

    fn check_grid(&self, key: &str, rows: &[Vec<f64>]) -> Result<(), InputError> {
        self.check_length(key, rows.len(), "rows")?;
        for (row, numbers) in (1..).zip(rows) {
            if matches!(self.kind, Kind::Edges) && numbers.len() != 2 {
                let count = numbers.len();
                let message =
                    format!("{key}: edge {row} has {count} ends. Give two switches for each edge.");
                return Err(InputError::at(key, message));
            }
            self.check_length(key, numbers.len(), "numbers in one row")?;
            self.check_each(key, numbers, |column| format!("row {row}, column {column}"))?;
        }
        Ok(())
    }

    fn check_each(
        &self,
        key: &str,
        numbers: &[f64],
        place: impl Fn(usize) -> String,
    ) -> Result<(), InputError> {
        let Some(index) = numbers.iter().position(|number| !self.accepts(*number)) else {
            return Ok(());
        };
        let (place, range, given) =
            (place(index + 1), self.range_in_words(), exact(numbers[index]));
        Err(InputError::at(key, format!("{key}: {place} must be {range}, not {given}.")))
    }

    /// Checks the limits that depend on other parameters.
    fn check_beside(&self, key: &str, number: f64, beside: &Values) -> Result<(), InputError> {
        let max = self.max_beside(beside);
        let powers = self.powers(beside);
        let rule = match (self.ceiling, self.base) {
            (Some(ceiling), _) if number > max && max < self.max => {
                format!("at most {} here ({})", exact(max), ceiling.rule)
            }
            _ if powers.as_ref().is_none_or(|powers| powers.contains(&number)) => return Ok(()),
            (_, Some(Base::Key(base))) => {
                let value = exact(beside.number(base).unwrap_or_default());
                format!("a power of {base} ({value}) up to {}", exact(max))
            }
            (_, Some(Base::Fixed(base))) => format!("a power of {base} up to {}", exact(max)),
            (_, None) => return Ok(()),
        };
        let nearest: Vec<String> = match powers {
            Some(powers) => {
                let above = powers.partition_point(|power| *power < number);
                let around = above.saturating_sub(1)..powers.len().min(above + 1);
                powers[around].iter().copied().map(exact).collect()
            }
            None => self.accepts(max).then(|| exact(max)).into_iter().collect(),
        };
        let remedy = match nearest.as_slice() {
            [] => "No value fits: change the parameters that it depends on.".to_owned(),
            sizes => format!("Use {}.", join_with("or", sizes)),
        };
        let given = exact(number);
        let error = InputError::at(key, format!("{key} must be {rule}, not {given}. {remedy}"));
        Err(nearest.into_iter().fold(error, InputError::offer))
    }
}

fn check_names(key: &str, names: &[String]) -> Result<(), InputError> {
    // A metric's name may be a station's and a class's, with a suffix.
    const LONGEST_NAME: usize = 250;
    match names.iter().position(|name| name.chars().count() > LONGEST_NAME) {
        Some(index) => Err(InputError::at(
            key,
            format!("{key}: name {} is over {LONGEST_NAME} characters. Shorten it.", index + 1),
        )),
        None => Ok(()),
    }
}
