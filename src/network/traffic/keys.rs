//! The keys of traffic, declared once.

use crate::schema::{FileKind, Parameter};

/// Embeds the keys of traffic between hosts in a struct of [`parameters!`](crate::schema::parameters),
/// and gives it `demand()`.
macro_rules! traffic_keys {
    ({} [$($head:tt)*] $name:ident [$($before:tt)*] [$($after:tt)*]) => {
        use $crate::network::traffic as declare_traffic;

        $crate::schema::parameters! {
            $($head)* $name {
                $($before)*
                /// Who sends to whom. No host sends to itself, and one with nowhere to send is silent.
                traffic: declare_traffic::Traffic = declare_traffic::Traffic::Uniform
                    => like(declare_traffic::traffic);
                /// The share of a hot source's worms that go to host 0, on top of an even spread.
                hot_fraction: f64 = 0.2 => like(declare_traffic::hot_fraction);
                /// The share of hosts, counted from 0, that are hot. The others never send to host 0.
                hot_share: f64 = 0.5 => like(declare_traffic::hot_share);
                /// A row for each host, with the weight of each destination. The diagonal is ignored.
                matrix: Option<Vec<Vec<f64>>> = None => like(declare_traffic::matrix);
                $($after)*
            }
        }

        impl $name {
            pub(crate) fn demand(&self) -> declare_traffic::Demand<'_> {
                declare_traffic::Demand {
                    traffic: self.traffic,
                    hot_fraction: self.hot_fraction,
                    hot_share: self.hot_share,
                    matrix: self.matrix.as_deref(),
                }
            }
        }
    };
}

pub(crate) use traffic_keys;

/// The declaration of `traffic`.
pub(crate) fn traffic(parameter: Parameter) -> Parameter {
    parameter.label("Traffic").group("Workload")
}

/// The declaration of `hot_fraction`.
pub(crate) fn hot_fraction(parameter: Parameter) -> Parameter {
    hot(parameter).label("Hot fraction").symbol("h")
}

/// The declaration of `hot_share`.
pub(crate) fn hot_share(parameter: Parameter) -> Parameter {
    hot(parameter).label("Share of hot sources")
}

fn hot(parameter: Parameter) -> Parameter {
    parameter.group("Workload").range(0, 1).when("traffic", &["hot-spot"])
}

/// The declaration of `matrix`, of at most 256 rows and columns unless `longest` follows.
pub(crate) fn matrix(parameter: Parameter) -> Parameter {
    parameter
        .label("Traffic matrix")
        .filled_by(FileKind::Matrix)
        .group("Workload")
        .longest(256)
        .when("traffic", &["matrix"])
}
