//! Wormhole routing with finite buffers, after Hu and Kleinrock.

use super::Entry;

pub(super) const MODELS: &[Entry] = &[];
