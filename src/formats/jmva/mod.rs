//! Models saved by JMVA, of the Java Modelling Tools.

mod elements;
mod station;
mod what_if;

use super::data::{Contents, Data};
use super::queueing_network::{Algorithm, Approximation, Class, QueueingNetwork, Station};
use super::xml::refuse;
use crate::schema::number::exact;
use crate::schema::{InputError, quoted};
use elements::{child, find, given, missing, numbers};
use roxmltree::Node;

/// No model takes as many classes or stations as this, so reading can stop there.
const MOST_READ: usize = 1000;

pub(super) fn read(model: Node) -> Result<Contents, InputError> {
    let parameters = child(model, "parameters")?;
    let listed = |name| {
        let list = child(parameters, name)?;
        let all: Vec<Node> = list.children().filter(Node::is_element).take(MOST_READ).collect();
        if all.is_empty() { Err(missing(list, "entry")) } else { Ok((1..).zip(all)) }
    };
    let classes: Vec<Class> = listed("classes")?.map(class).collect::<Result<_, _>>()?;
    let mut notes = Vec::new();
    let mut stations: Vec<Station> = listed("stations")?
        .map(|(number, node)| station::read(node, number, &classes, &mut notes))
        .collect::<Result<_, _>>()?;
    let what_if = find(model, "whatIf").map(|node| what_if::read(node, &classes, &stations));
    for (at, class) in classes.iter().enumerate().filter(|(_, class)| !class.is_open) {
        notes.extend(count_from_reference(parameters, (at, class), &mut stations));
    }
    let algorithm = find(model, "algParams").and_then(|node| algorithm(node, &mut notes));
    let network = QueueingNetwork { classes, stations, what_if: what_if.transpose()?, algorithm };
    Ok(Contents { format: "A JMVA model", data: Data::QueueingNetwork(network), notes })
}

fn class((number, node): (usize, Node)) -> Result<Class, InputError> {
    let (is_open, size) = match node.tag_name().name() {
        "openclass" => (true, "rate"),
        "closedclass" => (false, "population"),
        other => {
            let fault =
                format!("{} is no known kind of class. Make it open or closed.", quoted(other));
            return Err(refuse(node, &fault));
        }
    };
    let size = node.attribute(size).ok_or_else(|| missing(node, size))?;
    let name = given(node, "name").map_or_else(|| format!("class{number}"), String::from);
    Ok(Class { name, is_open, size: numbers(node, Some(size))?[0] })
}

/// JMVA counts a closed class's cycles at its reference station, which by default is the first.
/// This divides the class's visits by those to that station, and gives a note unless they are 1.
fn count_from_reference(
    parameters: Node,
    (at, class): (usize, &Class),
    stations: &mut [Station],
) -> Option<String> {
    let mut entries =
        find(parameters, "ReferenceStation").into_iter().flat_map(|own| own.children());
    let named = entries.find(|entry| entry.attribute("name") == Some(&class.name));
    let named = named.and_then(|entry| given(entry, "refStation")).unwrap_or(&stations[0].name);
    let reference = stations.iter().find(|station| station.name == named);
    let visits = reference.map_or(0.0, |station| station.classes[at].count);
    let (class, reference) = (quoted(&class.name), quoted(named));
    if visits == 0.0 {
        return Some(format!(
            "Class {class} never visits its reference station {reference}, so its visits were \
             kept as they are."
        ));
    }
    for station in stations {
        station.classes[at].count /= visits;
    }
    (visits != 1.0).then(|| {
        format!(
            "The visits of class {class} were divided by {}, so that a cycle is one visit to its \
             reference station {reference}, as in JMVA's results.",
            exact(visits),
        )
    })
}

fn algorithm(parameters: Node, notes: &mut Vec<String>) -> Option<Algorithm> {
    if find(parameters, "compareAlgs").and_then(|node| node.attribute("value")) == Some("true") {
        notes.push("Its comparison of algorithms is not carried over.".to_owned());
    }
    let name = given(find(parameters, "algType")?, "name").filter(|name| *name != "MVA")?;
    let approximation = match name {
        "Bard-Schweitzer" => Some(Approximation::BardSchweitzer),
        "Linearizer" => Some(Approximation::Linearizer),
        _ => None,
    };
    Some(Algorithm { name: name.to_owned(), approximation })
}
