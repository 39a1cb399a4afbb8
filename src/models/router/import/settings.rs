//! A configuration's values with BookSim's defaults, and a record of what became of each key.

use crate::formats::booksim::items;
use crate::formats::{Configuration, Setting};
use crate::schema::{InputError, quoted};

pub(super) struct Settings<'a> {
    file: &'a Configuration,
    used: Vec<&'static str>,
    approximated: Vec<&'static str>,
    pub(super) notes: Vec<String>,
}

impl<'a> Settings<'a> {
    pub(super) fn new(file: &'a Configuration) -> Self {
        Self { file, used: Vec::new(), approximated: Vec::new(), notes: Vec::new() }
    }

    fn find(&self, key: &str) -> Option<&'a Setting> {
        self.file.settings.iter().find(|setting| setting.key == key)
    }

    /// The value as written, if the file has one. Outer braces list classes, of which there is one.
    pub(super) fn given(&mut self, key: &'static str) -> Option<&'a str> {
        let classes = items(&self.find(key)?.text);
        if !self.used.contains(&key) && classes.len() > 1 {
            let mix = if key.starts_with("packet_size") && !classes[0].starts_with('{') {
                " A mix takes double braces, such as {{1,5}}."
            } else {
                ""
            };
            self.notes.push(format!(
                "{key} lists a value for each class. There is one class, so only {} counts, as in \
                 BookSim.{mix}",
                shown(classes[0]),
            ));
        }
        self.used.push(key);
        Some(classes[0])
    }

    pub(super) fn word(&mut self, key: &'static str, default: &str) -> String {
        self.given(key).unwrap_or(default).to_lowercase()
    }

    pub(super) fn real(&mut self, key: &'static str, default: f64) -> Result<f64, InputError> {
        self.given(key).map_or(Ok(default), |text| self.real_in(key, text))
    }

    pub(super) fn whole(&mut self, key: &'static str, default: u32) -> Result<u32, InputError> {
        self.given(key).map_or(Ok(default), |text| self.whole_in(key, text))
    }

    pub(super) fn flag(&mut self, key: &'static str, default: bool) -> Result<bool, InputError> {
        Ok(self.whole(key, default.into())? != 0)
    }

    /// A number that is all or part of the value of `key`.
    pub(super) fn real_in(&self, key: &str, text: &str) -> Result<f64, InputError> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.refuse(key, "needs a number. Write it like 2 or 0.25."))
    }

    pub(super) fn whole_in(&self, key: &str, text: &str) -> Result<u32, InputError> {
        let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..=1e9).contains(number);
        let number = text.parse().ok().filter(is_whole).map(|number| number as u32);
        number.ok_or_else(|| self.refuse(key, "needs a whole number. Use one from 0 to 10^9."))
    }

    /// Such as "alloc_iters = 2".
    pub(super) fn stated(&self, key: &str) -> String {
        match self.find(key) {
            Some(setting) => format!("{key} = {}", shown(&setting.text)),
            None => format!("BookSim's default for {key}"),
        }
    }

    /// An error that names a setting and its line. `fault` follows the setting.
    pub(super) fn refuse(&self, key: &str, fault: &str) -> InputError {
        let line = self.find(key).map_or_else(String::new, |it| format!("Line {}: ", it.line));
        InputError::general(format!("{line}{} {fault}", self.stated(key)))
    }

    /// Notes that a setting is not modelled as it stands, and `how` it is.
    pub(super) fn approximate(&mut self, key: &'static str, how: &str) {
        self.approximated.push(key);
        self.notes.push(format!("{} is approximated: {how}", self.stated(key)));
    }

    /// Whether the file gives a value other than BookSim's default.
    pub(super) fn departs(&mut self, key: &'static str, default: &str) -> bool {
        let word = self.word(key, default);
        word != default && word.parse::<f64>().ok().is_none_or(|it| Ok(it) != default.parse())
    }

    /// The file's keys, by what became of them.
    pub(super) fn account(&self) -> Vec<String> {
        let fate = |key: &str| match (self.approximated.contains(&key), self.used.contains(&key)) {
            (true, _) => 1,
            (false, true) => 0,
            (false, false) => 2,
        };
        let headings = ["Used", "Approximated", "Ignored, since they do not change the network"];
        let line = |(index, heading): (usize, &str)| {
            let keys = self.file.settings.iter().map(|setting| setting.key.as_str());
            let keys: Vec<&str> = keys.filter(|key| fate(key) == index).collect();
            (!keys.is_empty()).then(|| format!("{heading}: {}.", keys.join(", ")))
        };
        headings.into_iter().enumerate().filter_map(line).collect()
    }
}

/// A value for a message. One that is empty, long or more than a word goes in quotes.
fn shown(text: &str) -> String {
    let is_plain = (1..=40).contains(&text.len()) && text.chars().all(|it| it.is_ascii_graphic());
    if is_plain { text.to_owned() } else { quoted(text) }
}
