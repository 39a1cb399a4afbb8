//! Readers of other programs' files. They return neutral data, and name no model and no key.
//!
//! A reader claims a file only on positive evidence, and there is no format of last resort.
//! `detect.rs` lists the readers. Most lead to one of two forms, which are then interpreted in one
//! place: a `Table` of cells, or a `Listing` of nodes and edges.

mod accents;
pub(crate) mod booksim;
mod cell;
mod data;
mod decode;
mod detect;
mod graph;
mod headings;
mod interpret;
mod jmva;
mod json;
mod listing;
mod literal;
mod numbers;
mod points;
mod queueing_network;
mod table;
mod tokens;
mod traffic;
mod xml;

pub(crate) use data::{Addresses, Flow, Layout, RateUnit, Traffic};
pub(crate) use data::{Configuration, Setting};
pub(crate) use data::{Contents, Data, Endpoints, Graph, Hints, Points};
pub(crate) use decode::{decode, without_asides};
pub(crate) use detect::{read, refusal};
pub(crate) use queueing_network::{Algorithm, Approximation, QueueingNetwork};
pub(crate) use queueing_network::{Service, Station, Varied, Visits, WhatIf};
