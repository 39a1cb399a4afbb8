//! How a model asks for its keys to be set from a file.

use super::Values;

/// Keys to set together. An empty text removes its key.
pub(crate) type Changes = Vec<(String, String)>;

/// [`Changes`] from pairs of anything that is text.
pub(crate) fn changes<T: ToString>(pairs: impl IntoIterator<Item = (&'static str, T)>) -> Changes {
    pairs.into_iter().map(|(key, text)| (key.to_owned(), text.to_string())).collect()
}

/// The scenario that a file is merged into.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// Its values, with any that is wrong at its default.
    pub(crate) values: Values,
    /// The keys that were given, and not left at their defaults.
    pub(crate) given: Vec<String>,
    /// Those of them that were typed along with the file. No proposal changes them.
    pub(crate) typed: Vec<String>,
    /// The page takes the senders' rates from a file, where the command leaves them to the keys.
    pub(crate) is_on_page: bool,
}

impl Target {
    pub(crate) fn is_typed(&self, key: &str) -> bool {
        self.typed.iter().any(|typed| typed == key)
    }

    pub(crate) fn gives_any(&self, keys: &[&str]) -> bool {
        self.given.iter().any(|key| keys.contains(&key.as_str()))
    }
}

/// One way to put a file's data into a model's keys.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proposal {
    /// What was understood, such as "16 switches, 24 links, 16 hosts".
    pub(crate) summary: String,
    /// The keys that hold the data.
    pub(crate) changes: Changes,
    /// Further changes that may make the rest of the scenario fit, the least first. One is used
    /// only if the scenario is refused without it, and then it gets a note.
    pub(crate) adjustments: Vec<Changes>,
    /// Keys of the chart.
    pub(crate) view: Changes,
    /// What was dropped or assumed.
    pub(crate) notes: Vec<String>,
    /// What became of each part of the file, for those who want to check.
    pub(crate) details: Vec<String>,
    /// What the file calls some keys, to explain an error in one of them.
    pub(crate) origins: &'static [(&'static str, &'static str)],
    /// The name of a second file that holds the graph, without which the scenario is not whole.
    pub(crate) needs: Option<String>,
}
