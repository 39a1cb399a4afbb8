//! The formats of matrices, and the traffic that a matrix or a listing of flows describes.

pub(super) mod dense;
pub(super) mod flows;
pub(super) mod market;
