//! The keys of a station, declared once.

use crate::schema::{InputError, ParameterBuilder, quoted, same_name};

pub(crate) const MOST_JOBS: u32 = 5000;
pub(crate) const MOST_SERVERS: u32 = 1_000_000;
/// Times and visits within this factor of 1 keep every probability that matters a normal double.
const WIDEST: f64 = 1e15;

/// Embeds the keys of a station in a struct of [`parameters!`](crate::schema::parameters).
///
/// The arguments are the model's kinds of station, and what its declarations add to three keys.
macro_rules! station_keys {
    (
        { kind: $kind:ident, size: $size:expr, service_time: $time:expr, visits: $visits:expr }
        [$($head:tt)*] $name:ident [$($before:tt)*] [$($after:tt)*]
    ) => {
        use $crate::models::stations as declare_station;

        $crate::schema::parameters! {
            $($head)* $name {
                $($before)*
                /// What its metrics are called. Each station needs its own.
                name: Option<String> = None => label("Name").absent("station1, station2…")
                    .longest(100);
                /// How it serves its jobs.
                kind: $kind = $kind::Single => label("Kind");
                /// The number of its identical components, such as servers.
                size: u32 = 1 => symbol("m").range(1, declare_station::MOST_SERVERS).usual(1, 64)
                    .like($size);
                /// The mean time that one component takes for a job, in any one unit.
                service_time: f64 = 1.0 => label("Service time").symbol("S").usual(0.01, 1000)
                    .like($time);
                /// The mean time between completions with 1, 2, 3… jobs present. The last holds
                /// beyond.
                service_times: Option<Vec<f64>> = None => label("Service times")
                    .absent("such as 2, 1, 0.7").like(declare_station::positive)
                    .longest(declare_station::MOST_JOBS as usize)
                    .when("kind", &["load-dependent"]);
                /// How often a job comes to the station on one trip through the network.
                visits: f64 = 1.0 => label("Visits").symbol("V").usual(0.1, 100).like($visits);
                $($after)*
            }
        }

        impl $name {
            /// Its name, given its position from 0.
            pub(crate) fn name_at(&self, position: usize) -> String {
                self.name.clone().unwrap_or_else(|| format!("station{}", position + 1))
            }

            /// Checks a table of stations, and gives their names.
            pub(crate) fn check_table(
                stations: &[Self],
            ) -> Result<Vec<String>, $crate::schema::InputError> {
                let names: Vec<String> =
                    stations.iter().enumerate().map(|(at, station)| station.name_at(at)).collect();
                declare_station::check_distinct("stations", "station", &names)?;
                let lacks_times = |station: &Self| {
                    station.kind == $kind::LoadDependent
                        && station.service_times.as_ref().is_none_or(Vec::is_empty)
                };
                match stations.iter().position(lacks_times) {
                    Some(position) => Err(declare_station::missing_times(position)),
                    None => Ok(names),
                }
            }
        }
    };
}

pub(crate) use station_keys;

pub(crate) fn positive(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.range(1.0 / WIDEST, WIDEST).logarithmic()
}

/// Refuses a table that has no rows, or two of one name.
pub(crate) fn check_distinct(table: &str, noun: &str, names: &[String]) -> Result<(), InputError> {
    if names.is_empty() {
        let error = InputError::at(table, format!("{table} is empty. Give at least one {noun}."));
        return Err(error.offer_removal("Use the default"));
    }
    for (row, name) in (1..).zip(names) {
        if let Some(first) = names[..row - 1].iter().position(|other| same_name(other, name)) {
            let message = format!(
                "{table} has a duplicate name: rows {} and {row} are both called {}. Give each \
                 {noun} a name of its own.",
                first + 1,
                quoted(name),
            );
            return Err(InputError::at(format!("{table}.{row}.name"), message));
        }
    }
    Ok(())
}

pub(crate) fn missing_times(position: usize) -> InputError {
    let key = format!("stations.{}.service_times", position + 1);
    let message = format!(
        "{key} is missing, and a load-dependent station needs it. List the times for 1, 2, 3… \
         jobs, such as 2,1,0.7."
    );
    InputError::at(key, message).offer("2,1,0.7")
}
