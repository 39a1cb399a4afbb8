//! The link that a derivation follows.

use crate::models::wormhole::equations::{LinkClass, LinkState};

/// A class of links, and what the solver found there.
#[derive(Clone, Copy)]
pub(super) struct FollowedLink<'a> {
    pub(super) class: &'a LinkClass,
    pub(super) state: &'a LinkState,
}
