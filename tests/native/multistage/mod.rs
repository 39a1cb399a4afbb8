//! Clocked multistage networks, after Willick and Eager.
