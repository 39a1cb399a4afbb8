//! Where the router's model strays from simulation. docs/accuracy.md measures them.

use crate::models::router::parameters::Router;
use crate::models::{WeakRegion, is_past};

pub(crate) const ALL: &[WeakRegion<Router>] = &[WeakRegion {
    name: "Near saturation",
    reason: "A small error in the saturation load makes a large one in latency.",
    metrics: &["latency"],
    contains: |network, report| is_past(0.8, network.load, report),
}];
