//! The M/G/1/K queue.
