//! Our own equations, for `method=refined`.
//!
//! With unbounded queues they are the paper's, changed by [`mean_value`] and [`processor`], unless
//! each processor has a [`single_path`]. With finite buffers, [`blocking`] replaces them.

pub(crate) mod blocking;
pub(crate) mod mean_value;
pub(crate) mod processor;
pub(crate) mod single_path;
