//! What the second release added, and the names of both releases' keys, metrics and curves.
//!
//! The JSON files map a link to what holds for it. Later releases may have more than they list.

use fabriq::study::Study;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::collections::BTreeMap;

/// One part of a JSON file, by link.
fn frozen<T: DeserializeOwned>(file: &str, part: &str) -> BTreeMap<String, T> {
    let parts: Value = serde_json::from_str(file).unwrap();
    BTreeMap::deserialize(&parts[part]).unwrap()
}

#[track_caller]
fn open(link: &str) -> Study {
    Study::from_link(link).unwrap_or_else(|error| panic!("{link}: {error}"))
}

mod command;
mod curves;
mod keys;
mod library;
mod metrics;
mod models;
