//! A cache of the last few large conversions between text and values.
//!
//! The page reads its whole draft again on every move of a slider, and a large matrix in it would
//! cost tens of milliseconds each time.

use std::sync::Mutex;

const CAPACITY: usize = 3;

pub(super) struct Cache<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V: Clone> Cache<K, V> {
    pub(super) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub(super) fn find(&self, is_key: impl Fn(&K) -> bool) -> Option<V> {
        self.0.lock().ok()?.iter().find(|(key, _)| is_key(key)).map(|(_, value)| value.clone())
    }

    pub(super) fn insert(&self, key: K, value: V) -> V {
        if let Ok(mut entries) = self.0.lock() {
            entries.truncate(CAPACITY - 1);
            entries.insert(0, (key, value.clone()));
        }
        value
    }
}
