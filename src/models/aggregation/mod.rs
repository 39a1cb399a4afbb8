//! Closed networks of aggregated banks, after Harrison and Field.

use super::Entry;

pub(super) const MODELS: &[Entry] = &[];
