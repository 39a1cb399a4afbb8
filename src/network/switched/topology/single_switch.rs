//! One crossbar, with every host on it.

use super::blueprint::{Blueprint, TopologyKeys};
use crate::network::switched::graph::Graph;
use crate::schema::InputError;

pub(super) struct SingleSwitch;

impl Blueprint for SingleSwitch {
    fn keys(&self) -> &'static [&'static str] {
        &["hosts_per_switch"]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        Ok(Graph::joining(1, &[]).with_hosts(|_| keys.hosts_per_switch))
    }
}
