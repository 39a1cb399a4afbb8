//! Clocked multistage networks, after Willick and Eager.

use super::Entry;

pub(super) const MODELS: &[Entry] = &[];
