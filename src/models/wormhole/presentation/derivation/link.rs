//! The link that a derivation follows.

use crate::models::wormhole::equations::{LinkClass, LinkState};

pub(super) const OWN_INPUT: &str = "The paper has a worm contend with those from its own input, which have \
                         always gone by the time that it asks. We leave them out.";

/// A class of links, and what the solver found there.
#[derive(Clone, Copy)]
pub(super) struct FollowedLink<'a> {
    pub(super) class: &'a LinkClass,
    pub(super) state: &'a LinkState,
}
