//! The wiring of multistage networks.
