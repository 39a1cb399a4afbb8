//! What one point of a sweep keeps for the next.

/// A value, with the key that it was built from. The key holds all that the building reads, so
/// the value cannot go stale.
#[derive(Debug)]
pub(crate) struct Cached<K, V>(Option<(K, V)>);

impl<K, V> Default for Cached<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Cached<K, V> {
    /// The value for `key`, which is built unless it is the last one asked for.
    pub(crate) fn get(&mut self, key: K, build: impl FnOnce(&K) -> V) -> &mut V {
        self.0.take_if(|(last, _)| *last != key);
        let (_, value) = self.0.get_or_insert_with(|| {
            let value = build(&key);
            (key, value)
        });
        value
    }

    pub(crate) fn last(&self) -> Option<&V> {
        self.0.as_ref().map(|(_, value)| value)
    }
}
