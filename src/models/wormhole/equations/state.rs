//! What the equations have found so far, for each class of links and each leg.

use super::symmetry::LinkClasses;
use crate::queueing::contention::Contention;
use crate::queueing::finite_general::Moments;

/// What a worm meets at a link.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Waits {
    /// W, from asking for the link until the front of its buffer, without the link's delay.
    pub(crate) forwarding: Moments,
    /// H, the part that is spent waiting for the link.
    pub(crate) contention: Moments,
    /// Q, the part that is spent behind other worms in the buffer.
    pub(crate) queueing: Moments,
    /// F, the chance that the buffer is full.
    pub(crate) full: f64,
}

/// What a pass finds for a class of links.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LinkState {
    /// λ, in worms per cycle.
    pub(crate) rate: f64,
    /// S, from reaching the front of the link's buffer until the tail has left it.
    pub(crate) service: Moments,
    /// The mean of the part of S that is spent waiting for the next link.
    pub(crate) next_contention: f64,
    /// ρ = λS̄, or λB̄ where that is what limits the link.
    pub(crate) utilization: f64,
    pub(crate) waits: Waits,
    /// The refined method's H, for each input.
    pub(crate) arbitration: Contention,
    /// In the refined method, what a worm right behind another from its own input waits for room.
    pub(crate) room_wait: Moments,
    /// The mean of X, the delay ahead that holds a worm on the link.
    pub(crate) blocked: f64,
    /// The mean of B, for which a worm holds the link.
    pub(crate) holding: f64,
    /// The mean wait here over all inputs: v for a link out of a host, and else W.
    pub(crate) wait: f64,
}

/// What a pass finds for the worms of a leg.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LegState {
    /// H of the next link, as these worms meet it.
    pub(crate) contention: Moments,
    /// W of the next link, likewise.
    pub(crate) forwarding: Moments,
    /// What the leg before needs to know of the delays from here on.
    pub(crate) ahead: Moments,
    /// From sending the head on this link until the tail has been sent.
    pub(crate) holding: Moments,
}

/// The results for the classes and legs that are solved, which are those furthest downstream.
#[derive(Debug)]
pub(crate) struct Solved<'a> {
    pub(crate) classes: &'a LinkClasses,
    pub(crate) links: Vec<LinkState>,
    pub(crate) legs: Vec<LegState>,
}
