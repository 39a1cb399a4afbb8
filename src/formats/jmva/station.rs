//! One station of a JMVA file.

use super::elements::{child, given, missing, numbers};
use crate::formats::queueing_network::{Class, Service, Station, Visits};
use crate::formats::xml::refuse;
use crate::schema::{InputError, quoted};
use roxmltree::Node;

/// `number` counts from 1, and names a station that has no name.
pub(super) fn read(
    node: Node,
    number: usize,
    classes: &[Class],
    notes: &mut Vec<String>,
) -> Result<Station, InputError> {
    let name = given(node, "name").map_or_else(|| format!("station{number}"), String::from);
    let (times, visits) =
        (by_class(node, "servicetimes", classes)?, by_class(node, "visits", classes)?);
    let servers = numbers(node, node.attribute("servers").or(Some("1")))?[0];
    let refused = |fault: &str| Err(refuse(node, &format!("station {} {fault}", quoted(&name))));
    let visited = times.iter().zip(&visits).filter(|(_, visits)| visits[0] > 0.0);
    let lists: Vec<&Vec<f64>> = visited
        .map(|(times, _)| times)
        .filter(|times| times.iter().any(|time| *time > 0.0))
        .collect();
    let service = match node.tag_name().name() {
        "delaystation" => Service::Delay,
        "prsstation" | "holstation" if classes.len() > 1 => {
            return refused(
                "serves its classes by priority, which has no product form. Make it an ordinary \
                 queue.",
            );
        }
        "listation" | "prsstation" | "holstation" => Service::Queue { servers },
        // qnsolver writes a multi-server queue in this way.
        "ldstation"
            if lists.is_empty() || (servers > 1.0 && lists.iter().all(|own| own.len() == 1)) =>
        {
            Service::Queue { servers }
        }
        "ldstation" if lists.iter().any(|own| own.contains(&0.0)) => {
            return refused("is load-dependent, and some of its times are 0. Make them positive.");
        }
        "ldstation" if !lists.iter().all(|own| is_in_proportion(own, lists[0])) => {
            return refused(
                "has load-dependent times that are not in proportion between the classes, which \
                 has no product form. Make each class's times a multiple of the same list.",
            );
        }
        "ldstation" => {
            if servers > 1.0 {
                let name = quoted(&name);
                notes.push(format!("Station {name} lists its times, so its servers were ignored."));
            }
            Service::LoadDependent { times: lists[0].clone() }
        }
        other => {
            let kind = quoted(other);
            return refused(&format!(
                "is of the unknown kind {kind}. Use a queue, a delay or a load-dependent one."
            ));
        }
    };
    let own = |(times, visits): (&Vec<f64>, &Vec<f64>)| Visits { count: visits[0], time: times[0] };
    Ok(Station { name, service, classes: times.iter().zip(&visits).map(own).collect() })
}

/// The numbers that a station's `list` holds for each class: by name or, without one, in order.
fn by_class(station: Node, list: &str, classes: &[Class]) -> Result<Vec<Vec<f64>>, InputError> {
    let list = child(station, list)?;
    let entries: Vec<Node> = list.children().filter(Node::is_element).collect();
    let own = |(position, class): (usize, &Class)| {
        let named =
            entries.iter().find(|entry| entry.attribute("customerclass") == Some(&class.name));
        let unnamed = entries.get(position).filter(|entry| !entry.has_attribute("customerclass"));
        let only = (classes.len() == 1).then(|| entries.first().unwrap_or(&list));
        let lacking = || missing(list, &format!("value for class {}", quoted(&class.name)));
        let entry = named.or(unnamed).or(only).ok_or_else(lacking)?;
        numbers(*entry, entry.text())
    };
    classes.iter().enumerate().map(own).collect()
}

/// The last time of a list holds beyond it.
fn is_in_proportion(one: &[f64], other: &[f64]) -> bool {
    let shape = |times: &[f64], at: usize| times[at.min(times.len() - 1)] / times[0];
    (0..one.len().max(other.len())).all(|at| (shape(one, at) / shape(other, at) - 1.0).abs() < 1e-6)
}
