//! Tests of the public API and the command, in one binary so that they link once.

mod aggregation;
mod cases;
mod command;
mod delta;
mod fat_tree;
mod files;
mod fuzz;
mod goal;
mod multistage;
mod queue;
mod queueing_network;
mod released;
mod router;
mod saved;
mod simulation;
mod support;
mod terminal;
mod units;
mod wormhole;
