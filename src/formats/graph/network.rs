//! From a listing of nodes and edges to switches, links and hosts.

use crate::formats::accents::composed;
use crate::formats::cell::{Cell, unused};
use crate::formats::data::{Contents, Data, Graph, Hints};
use crate::formats::headings::{DELAY, mentions};
use crate::formats::listing::{Direction, Ids, Listing, Node, Resolved, number_in};
use crate::schema::{InputError, quoted};
use crate::sorting::sort_by_key;
use std::collections::BTreeMap;

const TIME_UNITS: &[&str] = &["s", "sec", "seconds", "ms", "us", "µs", "μs", "ns", "ps"];

pub(in crate::formats) fn read(listing: &Listing, hints: &Hints) -> Result<Contents, InputError> {
    if listing.edges.is_empty() {
        let message = format!("{} without edges is no network. Add its edges.", listing.format);
        return Err(InputError::general(message));
    }
    let resolved = listing.resolve()?;
    let mut notes = [listing.notes.clone(), resolved.notes.clone()].concat();
    let (order, names) = switches(listing, &resolved.nodes, hints.most_switches, &mut notes)?;
    let mut numbers = vec![None; resolved.nodes.len()];
    for (number, node) in (0..).zip(&order) {
        numbers[*node] = Some(number);
    }
    let mut graph = Graph { switches: order.len(), names, ..Graph::default() };
    let delay = delay_attribute(listing, &mut notes);
    add_links(&mut graph, listing, &resolved, &numbers, delay, &mut notes)?;
    graph.hosts = hosts(listing, &resolved, &numbers, &mut notes)?;

    let mut is_joined = vec![order.len() == 1; order.len()];
    for end in graph.edges.iter().flatten() {
        is_joined[*end as usize] = true;
    }
    if let Some(alone) = is_joined.iter().position(|is_joined| !is_joined) {
        let fault = "has no link to another switch, so the network is disconnected. Add an edge, \
                     or remove it.";
        return Err(resolved.nodes[order[alone]].id.refuse(fault));
    }
    let others = listing.others(delay);
    let has_spare = !listing.attributes.iter().any(|name| is_delay(name))
        && (0..listing.attributes.len()).any(|at| listing.is_numeric(at));
    let remedy =
        if has_spare { " A link's delay is read only under the name latency." } else { "" };
    notes.extend(unused(&others).map(|note| note + remedy));
    Ok(Contents { format: listing.format, data: Data::Graph(graph), notes })
}

/// The nodes that are switches in the order of their new numbers, and their names unless those
/// are just these numbers.
fn switches(
    listing: &Listing,
    nodes: &[Node],
    most: usize,
    notes: &mut Vec<String>,
) -> Result<(Vec<usize>, Vec<String>), InputError> {
    let mut order: Vec<usize> = (0..nodes.len()).filter(|at| !nodes[*at].is_host).collect();
    if let Some(extra) = order.get(most) {
        let fault = format!(
            "makes more than {most} switches, which is the limit. There are {} in all. Use fewer.",
            order.len()
        );
        return Err(nodes[*extra].id.refuse(&fault));
    }
    let number = |at: &usize| listing.marks.whole(&nodes[*at].id.text);
    let misnumbered = |at: &usize| {
        nodes[*at].id.refuse(&format!(
            "is not the number of a switch. Number them from 0 to {} without gaps, or give them \
             all names.",
            most - 1
        ))
    };
    let is_numbered = order.iter().all(|at| number(at).is_some());
    if is_numbered {
        sort_by_key(&mut order, number);
        let first = usize::from(order.first().and_then(number) != Some(0));
        match (first..).zip(&order).find(|(expected, at)| number(at) != Some(*expected)) {
            Some((_, stray)) if listing.ids == Ids::Bare => return Err(misnumbered(stray)),
            Some(_) => notes.push("The switches' numbers have gaps, and are kept as names.".into()),
            None => {}
        }
    } else if listing.is_from_table() {
        // Among numbers, a word or a fraction is a fault and no name.
        let ends = listing.edges.iter().flat_map(|edge| &edge.ends);
        let numbers = ends.filter(|end| listing.marks.read(&end.text).is_some()).count();
        if let Some(stray) = order.iter().find(|at| number(at).is_none())
            && numbers > listing.edges.len()
        {
            return Err(misnumbered(stray));
        }
    }
    let name = |at: &usize| match number(at).filter(|_| nodes[*at].label.is_none() && is_numbered) {
        Some(number) => number.to_string(),
        None => composed(nodes[*at].name()),
    };
    let names: Vec<String> = order.iter().map(name).collect();
    let are_plain = names.iter().enumerate().all(|(number, name)| *name == number.to_string());
    Ok((order, if are_plain { Vec::new() } else { names }))
}

pub(in crate::formats) fn is_delay(name: &str) -> bool {
    mentions(name, DELAY) || name.eq_ignore_ascii_case("cycles")
}

/// The attribute that gives each edge's delay in cycles.
fn delay_attribute(listing: &Listing, notes: &mut Vec<String>) -> Option<usize> {
    let is_time = |at: usize| {
        let unit = |value: &Cell| {
            let unit = value.text.trim_start_matches(|c: char| !c.is_alphabetic());
            TIME_UNITS.contains(&unit)
        };
        mentions(&listing.attributes[at], TIME_UNITS) || listing.values(at).any(unit)
    };
    let named = (0..listing.attributes.len()).filter(|at| is_delay(&listing.attributes[*at]));
    let (times, cycles): (Vec<usize>, Vec<usize>) = named.partition(|at| is_time(*at));
    if let (Some(time), None) = (times.first(), cycles.first()) {
        let name = quoted(&listing.attributes[*time]);
        notes.push(format!("{name} is a time, and a link's delay is read only in cycles."));
    }
    cycles.first().copied()
}

/// Adds each link between switches once, and notes what that leaves out.
fn add_links(
    graph: &mut Graph,
    listing: &Listing,
    resolved: &Resolved,
    numbers: &[Option<u32>],
    delay: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<(), InputError> {
    let mut seen: BTreeMap<[u32; 2], (Direction, Option<f64>)> = BTreeMap::new();
    let (mut loops, mut repeats) = (0, 0);
    for (edge, ends) in listing.edges.iter().zip(&resolved.ends) {
        let cell = delay.and_then(|at| edge.value(at)).filter(|cell| !cell.text.is_empty());
        let cycles = cell.map(|cell| cycles(listing, cell)).transpose()?;
        let [Some(one), Some(other)] = ends.map(|end| numbers[end]) else {
            graph.host_delays.push(cycles);
            continue;
        };
        let back = seen.get(&[other, one]);
        if one == other && listing.is_from_table() {
            return Err(edge.ends[1].refuse("is joined to itself. Remove that edge."));
        } else if one == other {
            loops += 1;
        } else if seen.contains_key(&[one, other])
            || (back.is_some() && edge.direction == Direction::BothWays)
        {
            repeats += 1;
        } else {
            if back.is_none_or(|(_, back)| cycles.is_some() && *back != cycles) {
                graph.edges.push([one, other]);
                graph.delays.push(cycles);
            }
            seen.insert([one, other], (edge.direction, cycles));
        }
    }
    let is_mirrored = |[one, other]: [u32; 2]| seen.contains_key(&[other, one]);
    let mirrored = seen.keys().filter(|ends| is_mirrored(**ends)).count() / 2;
    // In a table that lists some edges both ways, the others are one-way.
    let is_one_way = |(ends, (direction, _)): &(&[u32; 2], &(Direction, _))| {
        !is_mirrored(**ends)
            && (*direction == Direction::OneWay
                || (*direction == Direction::Unstated && mirrored > 0))
    };
    let counts = [
        (loops, "Edges from a switch to itself were left out"),
        (repeats, "Parallel links are not modelled, so repeated edges were left out"),
        (seen.iter().filter(is_one_way).count(), "One-way edges were made to run both ways"),
        (
            if listing.is_from_table() { mirrored } else { 0 },
            "Edges that are repeated the other way round were taken as one link",
        ),
    ];
    for (count, what) in counts.into_iter().filter(|(count, _)| *count > 0) {
        notes.push(format!("{what}: {count}."));
    }
    Ok(())
}

fn cycles(listing: &Listing, cell: &Cell) -> Result<f64, InputError> {
    let number = cell.text.trim_end_matches("cycles").trim_end_matches("cycle");
    let cycles = listing.marks.require(&cell.place.cell(number.trim()))?;
    if cycles < 0.0 {
        return Err(cell.refuse("is no delay. Use a number of cycles, from 0."));
    }
    Ok(cycles)
}

/// The hosts on each switch, if the file has hosts as nodes or counts them on its switches.
fn hosts(
    listing: &Listing,
    Resolved { nodes, ends, .. }: &Resolved,
    numbers: &[Option<u32>],
    notes: &mut Vec<String>,
) -> Result<Vec<u32>, InputError> {
    if nodes.iter().all(|node| !node.is_host && node.hosts.is_none()) {
        return Ok(Vec::new());
    }
    let misjoined = |host: usize| {
        nodes[host].id.refuse("is a host, which must be joined to exactly one switch. Join it so.")
    };
    let mut homes = BTreeMap::new();
    for &[one, other] in ends {
        for (host, switch) in [(one, other), (other, one)] {
            if nodes[host].is_host {
                let switch = numbers[switch].ok_or_else(|| misjoined(host))?;
                if *homes.entry(host).or_insert(switch) != switch {
                    return Err(misjoined(host));
                }
            }
        }
    }
    let (mut hosts, mut attached) = (vec![0_u32; numbers.iter().flatten().count()], Vec::new());
    for (at, node) in nodes.iter().enumerate() {
        let (switch, count) = match (numbers[at], &node.hosts) {
            (Some(_), None) => continue,
            (Some(switch), Some(count)) => {
                let fault = || count.refuse("is no count of hosts. Use a whole number.");
                (switch, listing.marks.whole(&count.text).ok_or_else(fault)? as u32)
            }
            (None, _) => {
                let switch = *homes.get(&at).ok_or_else(|| misjoined(at))?;
                attached.push((number_in(node.name()).unwrap_or(at), switch));
                (switch, 1)
            }
        };
        hosts[switch as usize] = hosts[switch as usize].saturating_add(count);
    }
    sort_by_key(&mut attached, |(number, _)| *number);
    if !attached.is_sorted_by_key(|(_, switch)| *switch) {
        notes
            .push("The hosts are numbered switch by switch, which is not the file's order.".into());
    }
    Ok(hosts)
}
