//! Readers of other programs' files. They return neutral data, and name no model and no key.

mod data;
mod decode;
mod detect;
mod edges;
mod flows;
mod jmva;
mod matrix;
mod numbers;
mod points;
mod table;

pub(crate) use data::{Contents, Data, Graph, Hints, Traffic};
pub(crate) use data::{QueueingNetwork, Service, Station, Varied, WhatIf};
pub(crate) use decode::decode;
pub(crate) use detect::read;
