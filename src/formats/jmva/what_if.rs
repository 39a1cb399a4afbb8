//! The what-if of a JMVA file.

use super::elements::{given, numbers};
use crate::formats::queueing_network::{Class, Service, Station, Varied, WhatIf};
use crate::schema::InputError;
use roxmltree::Node;

/// The stations must still have the file's own visits.
pub(super) fn read(
    node: Node,
    classes: &[Class],
    stations: &[Station],
) -> Result<WhatIf, InputError> {
    let name = node.attribute("type").unwrap_or_default().to_owned();
    let mut values = numbers(node, node.attribute("values"))?;
    let varied = varied(node, &name, classes, stations, &mut values);
    Ok(WhatIf { name, varied, values })
}

/// Turns the file's `values` into those of what is varied. Without a class, they are factors.
fn varied(
    node: Node,
    kind: &str,
    classes: &[Class],
    stations: &[Station],
    values: &mut [f64],
) -> Option<Varied> {
    let class = match given(node, "className") {
        Some(_) if classes.len() == 1 => Some(0),
        Some(name) => Some(classes.iter().position(|class| class.name == name)?),
        None => None,
    };
    let station = stations.iter().position(|own| Some(&*own.name) == given(node, "stationName"));
    let closed: Vec<usize> = (0..classes.len()).filter(|at| !classes[*at].is_open).collect();
    match (kind, class) {
        ("Customer Numbers" | "Number of Customers", Some(class)) => {
            closed.contains(&class).then_some(Varied::Size { class })
        }
        ("Customer Numbers" | "Number of Customers", None) => {
            (!closed.is_empty()).then_some(Varied::Populations)
        }
        ("Arrival Rates", Some(class)) => classes[class].is_open.then_some(Varied::Size { class }),
        ("Arrival Rates", None) => (closed.len() < classes.len()).then_some(Varied::ArrivalRates),
        ("Service Demands", Some(class)) => {
            let (station, visits) = (station?, stations[station?].classes[class].count);
            for value in values {
                *value /= visits;
            }
            (visits > 0.0).then_some(Varied::ServiceTime { station, class })
        }
        ("Service Demands", None) => Some(Varied::ServiceTimes { station: station? }),
        ("Population Mix", _) if closed.len() == 2 => {
            if class == Some(closed[1]) {
                for value in values {
                    *value = 1.0 - *value;
                }
            }
            class.is_none_or(|class| closed.contains(&class)).then_some(Varied::Mix)
        }
        ("Number of Servers", _) => matches!(stations[station?].service, Service::Queue { .. })
            .then_some(Varied::Servers { station: station? }),
        _ => None,
    }
}
