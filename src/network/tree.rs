//! The wiring of a butterfly fat-tree.
