//! Clocked multistage networks, after Willick and Eager.

pub use crate::network::traffic::Traffic;

use super::Entry;

pub(super) const MODELS: &[Entry] = &[];
