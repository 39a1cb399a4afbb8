//! How a model declares the files that it accepts.

use crate::formats::{Configuration, Data, Endpoints, Graph, QueueingNetwork, Traffic};
use crate::schema::{InputError, Proposal, Target, Values};

/// One kind of data that a model accepts, and how it goes into the model's keys.
#[derive(Debug)]
pub(crate) struct Importer {
    pub(crate) accepts: Accepts,
    /// Whether such a file opens in this model when the current one cannot use it.
    pub(crate) is_default: bool,
}

/// There is a variant for each kind of [`Data`] that belongs to a model.
#[derive(Debug)]
pub(crate) enum Accepts {
    Graph(fn(&Graph, &Target) -> Proposal),
    Traffic {
        endpoints: fn(&Values) -> Endpoints,
        /// The first proposal that makes a valid scenario is taken.
        propose: fn(&Traffic, &Target) -> Vec<Proposal>,
    },
    /// A queueing network that has one class, which is closed.
    OneClosedClass(fn(&QueueingNetwork) -> Proposal),
    QueueingNetwork(fn(&QueueingNetwork) -> Proposal),
    Configuration(fn(&Configuration, &Target) -> Result<Proposal, InputError>),
}

impl Importer {
    pub(crate) const fn of(accepts: Accepts) -> Self {
        Self { accepts, is_default: false }
    }

    pub(crate) const fn by_default(self) -> Self {
        Self { is_default: true, ..self }
    }
}

impl Accepts {
    pub(crate) fn takes(&self, data: &Data) -> bool {
        if let (Self::OneClosedClass(_), Data::QueueingNetwork(network)) = (self, data) {
            return network.is_one_closed_class();
        }
        matches!(
            (self, data),
            (Self::Graph(_), Data::Graph(_))
                | (Self::Traffic { .. }, Data::Traffic(_))
                | (Self::QueueingNetwork(_), Data::QueueingNetwork(_))
                | (Self::Configuration(_), Data::Configuration(_))
        )
    }

    /// The ways to merge `data` into `target`, the best first. There are none for another kind.
    pub(crate) fn proposals(
        &self,
        data: &Data,
        target: &Target,
    ) -> Result<Vec<Proposal>, InputError> {
        Ok(match (self, data) {
            (Self::Graph(propose), Data::Graph(graph)) => vec![propose(graph, target)],
            (Self::Traffic { propose, .. }, Data::Traffic(traffic)) => propose(traffic, target),
            (
                Self::OneClosedClass(propose) | Self::QueueingNetwork(propose),
                Data::QueueingNetwork(network),
            ) => {
                vec![propose(network)]
            }
            (Self::Configuration(propose), Data::Configuration(file)) => {
                vec![propose(file, target)?]
            }
            _ => Vec::new(),
        })
    }
}
