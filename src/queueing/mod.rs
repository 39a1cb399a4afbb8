//! Textbook queues and the numerical tools that the models share.

pub(crate) mod contention;
pub(crate) mod convolution;
pub(crate) mod finite_general;
pub(crate) mod finite_markov;
pub(crate) mod multi_server;
pub(crate) mod root;
