//! What holds for every simulator.
