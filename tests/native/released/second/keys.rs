//! The keys of every model, of a view and of a goal, with their defaults and choices.

use super::{frozen, open};
use crate::support::solve;
use std::collections::BTreeMap;

const KEYS: &str = include_str!("keys.json");

/// An empty value is the default of a key that may be absent.
#[test]
fn a_missing_key_keeps_its_default() {
    for (link, defaults) in frozen::<String>(KEYS, "defaults") {
        let spelt_out = open(&format!("{link}&{defaults}"));
        assert!(spelt_out == open(&link), "no longer the defaults: {}", spelt_out.to_link());
    }
}

#[test]
fn an_absent_key_keeps_its_meaning() {
    for (link, meaning) in frozen::<String>(KEYS, "automatic") {
        let spelt_out = solve(&format!("{link}&{meaning}"));
        assert_eq!(solve(&link).metrics, spelt_out.metrics, "{link}");
    }
}

/// A choice is written as `name` or `name|alias`.
#[test]
fn keys_keep_their_choices_and_aliases() {
    for (link, keys) in frozen::<BTreeMap<String, String>>(KEYS, "choices") {
        for (key, choices) in keys {
            for choice in choices.split(' ') {
                let (name, alias) = choice.split_once('|').unwrap_or((choice, choice));
                let study = open(&format!("{link}&{key}={name}"));
                assert!(study.scenario().solve().is_ok(), "{link}: {key}={name}");
                // A draft leaves out a default.
                assert_eq!(study.to_draft().get(&key).unwrap_or(name), name, "{link}: {key}");
                assert!(study == open(&format!("{link}&{key}={alias}")), "{link}: {key}={alias}");
            }
        }
    }
}
