//! Named numbers that keep their order.

use crate::schema::compare_names;
use serde::{Serialize, Serializer};

/// Finite numbers by name, in the order in which the model gives them.
#[derive(Clone, Default, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "Record<string, number>"))]
pub struct Metrics {
    entries: Vec<(String, f64)>,
    /// The positions of the entries in order of name. A network of classes has thousands.
    by_name: Vec<usize>,
}

impl Metrics {
    /// The value of a metric. Letter case is ignored, and `-` equals `_`.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.search(name).ok().map(|rank| self.entries[self.by_name[rank]].1)
    }

    /// Each name and its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, f64)> {
        self.entries.iter().map(|(name, value)| (name.as_str(), *value))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Where a name is in `by_name`, or else where it belongs.
    fn search(&self, name: &str) -> Result<usize, usize> {
        self.by_name.binary_search_by(|position| compare_names(&self.entries[*position].0, name))
    }

    /// Replaces any earlier value. One that is not finite leaves the metric absent.
    pub(crate) fn set(&mut self, name: &str, value: f64) {
        let found = self.search(name);
        if let Ok(rank) = found {
            let gone = self.by_name.remove(rank);
            self.entries.remove(gone);
            for position in &mut self.by_name {
                *position -= usize::from(*position > gone);
            }
        }
        if value.is_finite() {
            let (Ok(rank) | Err(rank)) = found;
            self.by_name.insert(rank, self.entries.len());
            // Adding zero turns -0 into 0.
            self.entries.push((name.to_owned(), value + 0.0));
        }
    }
}

impl std::fmt::Debug for Metrics {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Metrics").field(&self.entries).finish()
    }
}

impl Serialize for Metrics {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

#[test]
fn a_value_is_replaced_or_removed_and_the_rest_are_still_found() {
    let mut metrics = Metrics::default();
    for (name, value) in [("c", 1.0), ("É_b", 2.0), ("a", 3.0), ("c", 4.0), ("a", f64::NAN)] {
        metrics.set(name, value);
    }
    assert_eq!(metrics.iter().collect::<Vec<_>>(), [("É_b", 2.0), ("c", 4.0)]);
    assert_eq!(["é-B", "C", "a"].map(|name| metrics.get(name)), [Some(2.0), Some(4.0), None]);
}
