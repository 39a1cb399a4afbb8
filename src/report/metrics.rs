//! Named numbers that keep their order.

use crate::schema::same_name;
use serde::{Serialize, Serializer};

/// Finite numbers by name, in the order in which the model gives them.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "Record<string, number>"))]
pub struct Metrics(Vec<(String, f64)>);

impl Metrics {
    /// The value of a metric. Letter case is ignored, and `-` equals `_`.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.iter().find(|(key, _)| same_name(key, name)).map(|(_, value)| value)
    }

    /// Each name and its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, f64)> {
        self.0.iter().map(|(name, value)| (name.as_str(), *value))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces any earlier value. One that is not finite leaves the metric absent.
    pub(crate) fn set(&mut self, name: &str, value: f64) {
        self.0.retain(|(key, _)| key != name);
        if value.is_finite() {
            // Adding zero turns -0 into 0.
            self.0.push((name.to_owned(), value + 0.0));
        }
    }
}

impl Serialize for Metrics {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
