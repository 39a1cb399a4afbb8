//! The keys of traffic, declared once.

use crate::schema::{FileKind, ParameterBuilder};

/// Embeds the keys of traffic between hosts in a struct of
/// [`parameters!`](crate::schema::parameters), and gives it `demand()`. The argument is the model's
/// default.
macro_rules! traffic_keys {
    ({ matrix_rates: $rates:expr $(,)? } [$($head:tt)*] $name:ident [$($before:tt)*] [$($after:tt)*]) => {
        use $crate::network::traffic as declare_traffic;

        $crate::schema::parameters! {
            $($head)* $name {
                $($before)*
                /// Who sends to whom. No host sends to itself, and one with nowhere to send is
                /// silent.
                traffic: declare_traffic::Traffic = declare_traffic::Traffic::Uniform
                    => like(declare_traffic::traffic);
                /// The share of a hot source's messages that go to the hot spot, on top of an even
                /// spread.
                hot_fraction: f64 = 0.2 => like(declare_traffic::hot_fraction);
                /// The share of hosts, counted from 0, that are hot. The others never send to the
                /// hot spot.
                hot_share: f64 = 0.5 => like(declare_traffic::hot_share);
                /// The hosts that are the hot spot, such as 5,10.
                hot_spots: Option<Vec<u32>> = None => like(declare_traffic::hot_spots).absent("host 0");
                /// How the hot traffic is shared among those hosts, such as 3,1.
                hot_weights: Option<Vec<f64>> = None => like(declare_traffic::hot_weights);
                /// A row for each host, with the weight of each destination. The diagonal is
                /// ignored.
                matrix: Option<Vec<Vec<f64>>> = None => like(declare_traffic::matrix);
                /// Whether a host whose row has a larger total sends more.
                matrix_rates: declare_traffic::MatrixRates = $rates => label("Senders' rates")
                    .group("Workload").when("traffic", &["matrix"]);
                $($after)*
            }
        }

        impl $name {
            pub(crate) fn demand(&self) -> declare_traffic::Demand {
                declare_traffic::Demand {
                    traffic: self.traffic,
                    hot_fraction: self.hot_fraction,
                    hot_share: self.hot_share,
                    hot_spots: self.hot_spots.clone(),
                    hot_weights: self.hot_weights.clone(),
                    matrix: self.matrix.clone(),
                    matrix_rates: self.matrix_rates,
                    self_traffic: false,
                }
            }
        }
    };
}

pub(crate) use traffic_keys;

/// The declaration of `traffic`.
pub(crate) fn traffic(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Traffic").group("Workload")
}

/// The declaration of `hot_fraction`.
pub(crate) fn hot_fraction(parameter: ParameterBuilder) -> ParameterBuilder {
    hot(parameter).label("Hot fraction").symbol("h")
}

/// The declaration of `hot_share`.
pub(crate) fn hot_share(parameter: ParameterBuilder) -> ParameterBuilder {
    hot(parameter).label("Share of hot sources")
}

/// The declaration of `hot_spots`.
pub(crate) fn hot_spots(parameter: ParameterBuilder) -> ParameterBuilder {
    hot(parameter).label("Hot spots").range(0, (1 << 20) - 1).longest(256)
}

/// The declaration of `hot_weights`.
pub(crate) fn hot_weights(parameter: ParameterBuilder) -> ParameterBuilder {
    let weights =
        hot(parameter).label("Weights of the hot spots").group("Advanced").absent("all alike");
    weights.range(0, 1e15).excluding_min().longest(256)
}

fn hot(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.group("Workload").range(0, 1).when("traffic", &["hot-spot"])
}

/// The declaration of `matrix`, of at most 256 rows and columns unless `longest` follows.
pub(crate) fn matrix(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter
        .label("Traffic matrix")
        .filled_by(FileKind::Matrix)
        .group("Workload")
        .longest(256)
        .when("traffic", &["matrix"])
}
