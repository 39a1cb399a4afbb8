//! Delta networks of finite queues, after Makrucki and Mudge.

use super::Entry;

pub(super) const MODELS: &[Entry] = &[];
