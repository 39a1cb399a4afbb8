//! The files that a wormhole network accepts: a graph, and traffic among its hosts.

use super::parameters::Wormhole;
use crate::models::{Accepts, Importer};
use crate::network::import::{host_endpoints, host_traffic, propose_graph};

pub(super) const ALL: &[Importer] = &[
    Importer::of(Accepts::Graph(propose_graph)).by_default(),
    Importer::of(Accepts::Traffic {
        endpoints: host_endpoints::<Wormhole>,
        propose: host_traffic::<Wormhole>,
    }),
];
