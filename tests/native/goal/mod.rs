//! Solving for a target.
