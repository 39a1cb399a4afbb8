//! Convolution of sequences beyond the range of a float.
