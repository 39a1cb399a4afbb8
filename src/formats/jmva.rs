//! Models saved by JMVA, of the Java Modelling Tools.

use super::data::{Contents, Data, QueueingNetwork, Service, Station, Varied, WhatIf};
use super::xml::refuse;
use crate::schema::number::read_real;
use crate::schema::{InputError, quoted};
use roxmltree::Node;

pub(super) fn read(model: Node) -> Result<Contents, InputError> {
    let parameters = child(model, "parameters")?;
    let population = population(child(parameters, "classes")?)?;

    let (mut notes, mut stations) = (Vec::new(), Vec::new());
    for node in child(parameters, "stations")?.children().filter(Node::is_element).take(1000) {
        let name = node.attribute("name").unwrap_or_default();
        match station(node, name)? {
            Some(station) => stations.push(station),
            None => {
                notes.push(format!("Station {} takes no time, so it was left out.", quoted(name)));
            }
        }
    }
    let what_if = child(model, "whatIf").ok().map(|node| what_if(node, population, &stations));
    let network = QueueingNetwork { population, stations, what_if: what_if.transpose()? };
    Ok(Contents { format: "A JMVA model", data: Data::QueueingNetwork(network), notes })
}

fn child<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Result<Node<'a, 'b>, InputError> {
    let fault = || {
        format!(
            "{} has no {name}, which a JMVA model needs. Save it again from JMVA.",
            quoted(node.tag_name().name())
        )
    };
    node.children()
        .find(|child| child.tag_name().name().eq_ignore_ascii_case(name))
        .ok_or_else(|| refuse(node, &fault()))
}

/// At least one number, between semicolons.
fn numbers(node: Node, text: Option<&str>) -> Result<Vec<f64>, InputError> {
    let number = |item: &str| {
        let fault = || format!("{} is not a number of 0 or more. Put one there.", quoted(item));
        read_real(item).filter(|number| *number >= 0.0).ok_or_else(|| refuse(node, &fault()))
    };
    text.unwrap_or_default().trim().trim_end_matches(';').split(';').map(number).collect()
}

fn population(classes: Node) -> Result<f64, InputError> {
    let all: Vec<Node> = classes.children().filter(Node::is_element).collect();
    if let Some(open) = all.iter().find(|class| class.has_tag_name("openclass")) {
        return Err(refuse(
            *open,
            "this model has an open class, and only closed models can be solved here. Make the \
             class closed, with a population.",
        ));
    }
    let [class] = all[..] else {
        let fault = format!(
            "this model has {} classes, and multi-class models cannot be solved here. Keep one \
             closed class.",
            all.len()
        );
        return Err(refuse(classes, &fault));
    };
    Ok(numbers(class, class.attribute("population"))?[0])
}

/// A station that is never visited or takes no time changes nothing, and gives none.
fn station(node: Node, name: &str) -> Result<Option<Station>, InputError> {
    let listed = |name| {
        let list = child(node, name)?;
        let value = list.first_element_child().unwrap_or(list);
        numbers(value, value.text())
    };
    let (times, visits) = (listed("servicetimes")?, listed("visits")?[0]);
    let servers = numbers(node, node.attribute("servers").or(Some("1")))?[0];
    let takes_time = visits > 0.0 && times.iter().any(|time| *time > 0.0);
    let service = match node.tag_name().name() {
        "delaystation" => Service::Delay { time: times[0] },
        // qnsolver writes a multi-server queue in this way.
        "ldstation" if servers > 1.0 && times.len() == 1 => {
            Service::Queue { servers, time: times[0] }
        }
        "ldstation" => Service::LoadDependent { times },
        "listation" => Service::Queue { servers, time: times[0] },
        other => {
            let fault = format!(
                "{} is no known kind of station. Use a queue, a delay or a load-dependent one.",
                quoted(other)
            );
            return Err(refuse(node, &fault));
        }
    };
    Ok(takes_time.then(|| Station { name: name.to_owned(), visits, service }))
}

fn what_if(node: Node, population: f64, stations: &[Station]) -> Result<WhatIf, InputError> {
    let values = numbers(node, node.attribute("values"))?;
    // Without a class, the values are multiples of what the model has.
    let is_absolute = node.attribute("className").is_some_and(|name| !name.is_empty());
    let is_named = |station: &Station| Some(&*station.name) == node.attribute("stationName");
    let station = stations.iter().position(is_named).and_then(|at| match stations[at].service {
        Service::Delay { time } | Service::Queue { time, .. } => Some((at, time)),
        Service::LoadDependent { .. } => None,
    });
    let (varied, scale) = match (node.attribute("type").unwrap_or_default(), station) {
        ("Customer Numbers" | "Number of Customers", _) => {
            (Varied::Population, if is_absolute { 1.0 } else { population })
        }
        ("Service Demands", Some((at, time))) => {
            (Varied::ServiceTime(at), if is_absolute { 1.0 / stations[at].visits } else { time })
        }
        (other, _) => (Varied::Other(other.to_owned()), 1.0),
    };
    Ok(WhatIf { varied, values: values.iter().map(|value| value * scale).collect() })
}
