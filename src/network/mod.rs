//! Wiring, routes and traffic patterns: what the models and the simulators share.

pub(crate) mod staged;
pub(crate) mod switched;
pub(crate) mod traffic;
pub(crate) mod tree;
