//! Queueing models of interconnection networks.
//!
//! Each model under [`models`] takes a struct of parameters and returns a struct of results:
//!
//! ```
//! use fabriq::models::fat_tree::FatTree;
//!
//! let mut tree = FatTree::default();
//! tree.load = 0.0;
//! let solution = tree.solve()?;
//! // An unblocked worm of 16 flits takes 15 cycles more than its head.
//! assert_eq!(solution.latency, Some(solution.mean_distance + 15.0));
//! # Ok::<(), fabriq::InputError>(())
//! ```
//!
//! A [`Scenario`] is any model with its parameters, read from text. It answers with a [`Report`]:
//!
//! ```
//! use fabriq::{Scenario, Status};
//!
//! let report = Scenario::from_json(r#"{"model": "fat-tree", "load": 0.5}"#)?.solve()?;
//! assert_eq!(report.status, Status::Saturated);
//! # Ok::<(), fabriq::InputError>(())
//! ```

#![cfg_attr(feature = "first-module", allow(dead_code, unused_imports))]

pub mod files;
mod formats;
pub mod models;
mod network;
#[cfg(any(test, target_arch = "wasm32"))]
mod page;
mod plot;
#[cfg(test)]
mod properties;
mod queueing;
mod reference;
mod report;
mod scenario;
mod schema;
pub mod sim;
mod sorting;
pub mod study;
#[cfg(not(target_arch = "wasm32"))]
pub mod summary;
#[cfg(target_arch = "wasm32")]
mod web;

pub use reference::reference;
pub use report::{Accuracy, Breakdown, Column, Form, Metrics, Report, Status};
pub use scenario::{Draft, Scenario};
pub use schema::{Fix, InputError};
