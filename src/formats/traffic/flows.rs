//! From a listing of flows, or a labelled matrix, to traffic between numbered addresses.

use super::dense::Matrix;
use crate::formats::cell::{Cell, listed, unused};
use crate::formats::data::{Addresses, Contents, Data, Endpoints, Flow, Layout, MOST_ADDRESSES};
use crate::formats::data::{RateUnit, Traffic};
use crate::formats::headings::{DELAY, mentions, words};
use crate::formats::listing::{Direction, Listing, Node, Resolved, name_key, number_in};
use crate::schema::{InputError, quoted};
use std::collections::BTreeSet;

/// The names of a flow's rate, the likeliest first. Those of the first two kinds fit no link.
pub(in crate::formats) const RATES: [&[&str]; 3] = [
    &["rate", "pir", "traffic", "load", "demand", "injection", "probability"],
    &["volume", "bytes", "flits", "packets", "messages", "bits", "count", "throughput", "value"],
    &["weight", "bandwidth", "bw", "mbps", "gbps", "mb", "gb", "size"],
];
/// Numbers that a trace has beside its flows, and that say nothing of how much is sent.
const NO_RATES: &str = "time timestamp tick t cycle id index unnamed priority port vc class type \
                        layer hops deadline start end period por error key length distance";

/// The attribute that is named like a rate, and its place in [`RATES`].
pub(in crate::formats) fn named_rate(listing: &Listing) -> Option<(usize, usize)> {
    RATES.iter().enumerate().find_map(|(rank, names)| {
        let is_named = |at: &usize| {
            let name = &listing.attributes[*at];
            let is_other = mentions(name, &["id", "error", "type", "class"])
                || (rank > 0 && mentions(name, &["per"]) && mentions(name, &["packet", "flit"]));
            mentions(name, names) && !is_other && listing.is_numeric(*at)
        };
        Some(((0..listing.attributes.len()).find(is_named)?, rank))
    })
}

/// The attribute that holds the rates. Without one, every flow sends alike.
pub(in crate::formats) fn rate_attribute(listing: &Listing) -> Result<Option<usize>, InputError> {
    let names = &listing.attributes;
    if let Some((at, _)) = named_rate(listing) {
        return Ok(Some(at));
    }
    // Without headings it is the first number after the ends, or else a column that is at fault.
    let is_spare = |at: &usize| {
        let is_other = |word: &String| {
            NO_RATES.split(' ').chain(DELAY.iter().copied()).any(|known| known == word)
        };
        listing.is_numeric(*at) && !words(&names[*at]).iter().any(is_other)
    };
    let spare: Vec<usize> = (0..names.len()).filter(is_spare).collect();
    let has_digits =
        |at: &usize| listing.values(*at).any(|value| value.text.starts_with(char::is_numeric));
    let is_faulty = |at: &usize| {
        (names[*at] == "column 3" && has_digits(at))
            || (RATES.iter().any(|rates| mentions(&names[*at], rates)) && !listing.is_numeric(*at))
    };
    match spare[..] {
        [] => Ok((0..names.len()).find(is_faulty)),
        [only] => Ok(Some(only)),
        [first, ..] if names[first].starts_with("column ") => Ok(Some(first)),
        _ => {
            let names: Vec<&str> = spare.iter().map(|at| &*names[*at]).collect();
            let names = listed(&names);
            Err(InputError::general(format!(
                "Any of {names} could be the rate. Name one of them rate."
            )))
        }
    }
}

fn unit_of(name: &str) -> RateUnit {
    let is_per_cycle = mentions(name, &["cycle"]);
    if mentions(name, &["pir"]) || (is_per_cycle && mentions(name, &["packet", "packets", "pkts"]))
    {
        RateUnit::PacketsPerCycle
    } else if is_per_cycle && mentions(name, &["flit", "flits"]) {
        RateUnit::FlitsPerCycle
    } else {
        RateUnit::Relative
    }
}

pub(in crate::formats) fn read(
    listing: &Listing,
    endpoints: &Endpoints,
) -> Result<Contents, InputError> {
    let resolved = listing.resolve()?;
    let mut notes = [listing.notes.clone(), resolved.notes.clone()].concat();
    let (addresses, origin) = addresses(listing, &resolved, endpoints, &mut notes)?;
    let rate = rate_attribute(listing)?;
    let mut flows = Vec::new();
    for (edge, ends) in listing.edges.iter().zip(&resolved.ends) {
        let weight = match rate.map(|at| edge.value(at)) {
            None => 1.0,
            Some(Some(cell)) if !cell.text.is_empty() => listing.marks.weight(cell)?,
            Some(cell) => {
                let place = cell.map_or(edge.ends[1].place, |cell| cell.place);
                return Err(place.refuse("the rate is missing. Fill it in."));
            }
        };
        let [source, destination] = [addresses[0][ends[0]], addresses[1][ends[1]]];
        flows.push(([source, destination], weight));
        if edge.direction == Direction::BothWays && ends[0] != ends[1] {
            flows.push(([addresses[0][ends[1]], addresses[1][ends[0]]], weight));
        }
    }
    let name = rate.map(|at| listing.attributes[at].as_str());
    let others = listing.others(rate);
    notes.extend(match name {
        None => Some("The file has no rates, so all its flows are alike.".to_owned()),
        Some(name) => {
            (!others.is_empty()).then(|| format!("The rates are those of {}.", quoted(name)))
        }
    });
    notes.extend(unused(&others));
    if flows.len() > listing.edges.len() {
        notes.push("An edge without a direction sends its rate each way.".into());
    }
    let repeats = flows.len() - flows.iter().map(|(ends, _)| ends).collect::<BTreeSet<_>>().len();
    if repeats > 0 {
        notes.push(format!("Flows that repeat a source and destination were added up: {repeats}."));
    }
    let unit = name.map_or(RateUnit::Relative, unit_of);
    let format = match listing.format {
        _ if name == Some("pir") => "A Noxim table",
        "An edge list" => "A list of flows",
        other => other,
    };
    contents(format, Traffic { layout: Layout::Flows(flows, origin), unit }, notes)
}

fn contents(
    format: &'static str,
    traffic: Traffic,
    notes: Vec<String>,
) -> Result<Contents, InputError> {
    let sends = match &traffic.layout {
        Layout::Matrix(rows) => rows.iter().flatten().any(|rate| *rate > 0.0),
        Layout::Flows(flows, _) => flows.iter().any(|(_, rate)| *rate > 0.0),
    };
    if !sends {
        let message = "matrix is all zero, so nothing is sent. Give at least one positive weight.";
        return Err(InputError::general(message));
    }
    Ok(Contents { format, data: Data::Traffic(traffic), notes })
}

/// The place of each of `names` among the hosts, or the position of the first that has none.
fn hosts_named<'a>(
    names: impl Iterator<Item = &'a str>,
    endpoints: &Endpoints,
) -> Result<Vec<usize>, usize> {
    let key = |name: &str| name_key(name).replace('-', "_");
    let known: Vec<String> = endpoints.names.iter().map(|name| key(name)).collect();
    let find = |(at, name): (usize, &str)| {
        let name = key(name);
        known.iter().position(|known| *known == name).ok_or(at)
    };
    names.enumerate().map(find).collect()
}

/// Each node's address as a source and as a destination.
fn addresses(
    listing: &Listing,
    Resolved { nodes, ends, .. }: &Resolved,
    endpoints: &Endpoints,
    notes: &mut Vec<String>,
) -> Result<([Vec<usize>; 2], Addresses), InputError> {
    let both = |addresses: Vec<usize>, origin| Ok(([addresses.clone(), addresses], origin));
    let unknown = match hosts_named(nodes.iter().map(Node::name), endpoints) {
        Ok(hosts) => return both(hosts, Addresses::FromZero),
        Err(at) => &nodes[at].id,
    };
    let misnamed = |id: &Cell| {
        id.refuse(&format!(
            "is no address. Use a whole number from 0 to {}, or with one host per switch its \
             switch's name or coordinates.",
            MOST_ADDRESSES - 1
        ))
    };
    let is_number = |node: &Node| listing.marks.read(&node.id.text).is_some();
    if nodes.iter().any(is_number) {
        let number = |node: &Node| {
            let number =
                listing.marks.whole(&node.id.text).filter(|number| *number <= MOST_ADDRESSES);
            number.ok_or_else(|| misnamed(&node.id))
        };
        return both(nodes.iter().map(number).collect::<Result<_, _>>()?, Addresses::AsWritten);
    }
    let switches: BTreeSet<_> =
        endpoints.ambiguous_names.iter().map(|name| name_key(name)).collect();
    if let Some(node) = nodes.iter().find(|node| switches.contains(&name_key(node.name()))) {
        return Err(node.id.refuse(
            "is a switch, and switches here have several hosts. Set hosts_per_switch to 1, or \
             give the hosts' numbers.",
        ));
    }
    let has_names = endpoints.names.first().is_some_and(|name| !name.starts_with(['(', '1']));
    if has_names || unknown.is_tuple() || nodes.len() > MOST_ADDRESSES {
        return Err(misnamed(unknown));
    }
    // Whether each node sends, and whether it receives.
    let roles = [0, 1].map(|end| ends.iter().map(|ends| ends[end]).collect::<BTreeSet<_>>());
    let numbers =
        nodes.iter().map(|node| number_in(node.name()).filter(|number| *number <= MOST_ADDRESSES));
    if let Some(numbers) = numbers.collect::<Option<Vec<_>>>() {
        let differ = |group: &BTreeSet<usize>| {
            group.iter().map(|at| numbers[*at]).collect::<BTreeSet<_>>().len() == group.len()
        };
        // As hosts, cpu0 and mem0 are two.
        if if endpoints.are_hosts {
            differ(&(0..nodes.len()).collect())
        } else {
            roles.iter().all(differ)
        } {
            notes.push("The number at the end of each name was taken as its address.".into());
            return both(numbers, Addresses::AsWritten);
        }
    }
    let are_apart = !endpoints.are_hosts && roles[0].is_disjoint(&roles[1]);
    let address =
        |end: usize, at: usize| if are_apart { roles[end].range(..at).count() } else { at };
    let addresses =
        [0, 1].map(|end| (0..nodes.len()).map(|at| address(end, at)).collect::<Vec<_>>());
    let own = |at: usize| addresses[usize::from(!roles[0].contains(&at))][at];
    let list: Vec<String> = (0..nodes.len().min(32))
        .map(|at| format!("{} {}", own(at), quoted(nodes[at].name())))
        .collect();
    let more = if nodes.len() > list.len() { " and so on" } else { "" };
    notes.push(format!("The names were numbered as they first appear: {}{more}.", list.join(", ")));
    Ok((addresses, Addresses::Assigned))
}

/// A matrix as traffic. Labels that are the hosts' names or numbers say where its rows belong.
pub(in crate::formats) fn of_matrix(
    format: &'static str,
    matrix: &Matrix,
    endpoints: &Endpoints,
) -> Result<Contents, InputError> {
    let mut notes = matrix.notes.clone();
    let [rows, columns] = &matrix.labels;
    // In a square, the labels of one side stand for the other's too.
    let sides = [(rows, columns), (columns, rows)]
        .map(|(own, other)| if own.is_empty() && matrix.is_square() { other } else { own });
    // In the switches' own order, the labels are right once the network is cut to one host each.
    let switches: Vec<_> = endpoints.ambiguous_names.iter().map(|name| name_key(name)).collect();
    let is_misplaced = |(at, label): (usize, &String)| {
        switches.iter().position(|name| *name == name_key(label)).is_some_and(|own| own != at)
    };
    if sides.iter().any(|labels| labels.iter().enumerate().any(is_misplaced)) {
        return Err(InputError::general(
            "The matrix's labels are switches, and switches here have several hosts. Set \
             hosts_per_switch to 1, or label it with the hosts' numbers.",
        ));
    }
    let named = sides.map(|labels| hosts_named(labels.iter().map(String::as_str), endpoints).ok());
    let numbered = sides.map(|labels| {
        let number = |label: &String| label.parse().ok().filter(|number| *number <= MOST_ADDRESSES);
        labels.iter().map(number).collect::<Option<Vec<usize>>>()
    });
    let placed = match (named, numbered) {
        _ if sides.iter().any(|labels| labels.is_empty()) => None,
        ([Some(rows), Some(columns)], _) => Some(([rows, columns], Addresses::FromZero)),
        (_, [Some(rows), Some(columns)]) => Some(([rows, columns], Addresses::AsWritten)),
        _ => None,
    };
    let is_in_order = |(sides, origin): &([Vec<usize>; 2], Addresses)| {
        let first = usize::from(*origin == Addresses::AsWritten && sides[0][0] == 1);
        sides.iter().all(|side| side.iter().copied().eq(first..first + side.len()))
    };
    let layout = match placed.filter(|placed| !is_in_order(placed)) {
        Some(([rows, columns], origin)) => {
            notes.push("The rows and columns were placed by their labels.".into());
            let flow = |([row, column], rate): Flow| ([rows[row], columns[column]], rate);
            Layout::Flows(matrix.entries().map(flow).collect(), origin)
        }
        None if endpoints.are_hosts && are_other_names(rows, columns) => {
            return Err(InputError::general(
                "The matrix's rows and columns name different hosts. Give every host a row and a \
                 column, or list the flows as source, destination and rate.",
            ));
        }
        None => Layout::Matrix(matrix.weights.clone()),
    };
    contents(format, Traffic { layout, unit: RateUnit::Relative }, notes)
}

/// Whether the two sides share some names but not all, as in a pivot table of named flows.
fn are_other_names(rows: &[String], columns: &[String]) -> bool {
    let keys =
        |labels: &[String]| labels.iter().map(|label| name_key(label)).collect::<BTreeSet<_>>();
    let (rows, columns) = (keys(rows), keys(columns));
    rows != columns && !rows.is_disjoint(&columns)
}
