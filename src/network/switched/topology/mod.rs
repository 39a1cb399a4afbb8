//! The topologies.
//!
//! To add one, write its [`Blueprint`] and list it twice below. `router` then offers it.

mod blueprint;
mod butterfly;
mod custom;
mod dragonfly;
mod fat_tree;
mod flattened_butterfly;
mod mesh;
mod single_switch;

pub(super) use blueprint::{Blueprint, check_size};
pub(crate) use blueprint::{Limits, TopologyKeys};
pub(crate) use butterfly::radix_and_stages;

use crate::schema::choices;

choices! {
    /// How the switches are joined. `router` offers all of these, and `wormhole` some.
    pub enum Topology {
        /// A grid whose rows and columns close into rings.
        Torus = "torus", "Torus";
        /// A grid with open edges.
        Mesh = "mesh", "Mesh";
        /// One crossbar, with every host on it.
        SingleSwitch = "single-switch", "Single switch";
        /// Any connected graph, from a list of its edges. Each is a link both ways.
        Custom = "custom", "Your own graph";
        /// A k-ary n-fly: stages of switches with one-way links, and one route between two hosts.
        Butterfly = "butterfly" | "fly", "Butterfly";
        /// A k-ary n-tree. A packet climbs by random ports, as far as it must.
        FatTree = "fat-tree", "Fat tree";
        /// A grid in which each switch is joined to all others of its row and of its column.
        FlattenedButterfly = "flattened-butterfly" | "flatfly", "Flattened butterfly";
        /// Fully joined groups of switches, with one link between each pair of groups.
        Dragonfly = "dragonfly", "Dragonfly";
    }
}

impl Topology {
    pub(super) fn blueprint(self) -> &'static dyn Blueprint {
        match self {
            Self::Torus => &mesh::Mesh { wraps: true },
            Self::Mesh => &mesh::Mesh { wraps: false },
            Self::SingleSwitch => &single_switch::SingleSwitch,
            Self::Custom => &custom::Custom,
            Self::Butterfly => &butterfly::Butterfly,
            Self::FatTree => &fat_tree::FatTree,
            Self::FlattenedButterfly => &flattened_butterfly::FlattenedButterfly,
            Self::Dragonfly => &dragonfly::Dragonfly,
        }
    }

    /// Whether a key, such as `side`, applies to it.
    pub(crate) fn takes(self, key: &str) -> bool {
        self.blueprint().keys().contains(&key)
    }
}
