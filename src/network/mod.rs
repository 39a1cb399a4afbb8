//! Topology, routing and traffic: what the models and their simulators share.
//!
//! - [`switched`]: any graph of switches, such as a mesh. A new topology goes into its `topology`.
//! - [`staged`]: the omega, baseline and cube networks, by arithmetic on addresses.
//! - [`tree`]: the fat-tree and the hypercube, likewise.
//! - [`traffic`]: who sends to whom, on any of them.

pub(crate) mod import;
pub(crate) mod staged;
pub(crate) mod switched;
pub(crate) mod traffic;
pub(crate) mod tree;
