//! Lists of edges or neighbours that start with a line of counts. That line could be an edge
//! itself, so it is claimed only where it agrees with the rest of the file.

use super::{adjacency, edge_list};
use crate::formats::listing::{Ids, Listing, Node};
use crate::formats::table::Table;
use crate::schema::InputError;

pub(in crate::formats) fn read(table: &Table) -> Option<Result<Listing, InputError>> {
    let (first, rest) = table.rows.split_first().filter(|(_, rest)| rest.len() > 1)?;
    let counts = first.filled().map(|cell| table.whole(cell)).collect::<Option<Vec<_>>>()?;
    table.delimiter?;
    let listing = match counts[..] {
        [nodes, edges] => match adjacency::by_position(table, rest, true) {
            Some(entries) if entries.len() == nodes => adjacency::listing(entries),
            _ => Ok(counted(&table.starting_at(1), nodes, edges)?),
        },
        // The line of sizes of a sparse matrix.
        [rows, columns, entries] if rows == columns && entries == rest.len() && rows > 1 => {
            Ok(counted(&table.starting_at(1), rows, entries)?)
        }
        [nodes, switches, links] => ns3(table, nodes, switches, links)?,
        _ => return None,
    };
    Some(listing.map(|mut listing| {
        let line = first.place.number;
        listing.notes.insert(0, format!("Line {line} was taken as the counts of nodes and edges."));
        listing
    }))
}

fn counted(table: &Table, nodes: usize, edges: usize) -> Option<Listing> {
    let listing = adjacency::read(table).unwrap_or_else(|| edge_list::read(table)).ok()?;
    // Either the count or the list may have each edge both ways.
    let listed = listing.edges.len();
    let agrees = listed == edges || listed == edges.saturating_mul(2) || 2 * listed == edges;
    let found = listing.resolve().ok()?.nodes;
    let is_within = |node: &Node| table.whole(&node.id).is_none_or(|number| number <= nodes);
    (agrees && found.len() == nodes && found.iter().all(is_within)).then_some(listing)
}

/// ASTRA-sim's topologies for ns-3: the counts, a line of the nodes that are switches, and then
/// rows of two nodes, a bandwidth, a delay and an error rate. The other nodes are hosts.
fn ns3(
    table: &Table,
    nodes: usize,
    switches: usize,
    links: usize,
) -> Option<Result<Listing, InputError>> {
    let start = 1 + usize::from(switches > 0);
    let rows = table.rows.get(start..).filter(|rows| rows.len() == links && links > 0)?;
    let ids = if switches > 0 { &table.rows[1].cells[..] } else { &[] };
    if ids.len() != switches || !rows.iter().all(|row| row.text(2).ends_with("bps")) {
        return None;
    }
    let read = || {
        let mut listing = edge_list::read(&table.starting_at(start))?;
        (listing.format, listing.ids) = ("An ns-3 topology", Ids::Headed);
        for (name, meaning) in
            listing.attributes.iter_mut().zip(["bandwidth", "delay", "error rate"])
        {
            meaning.clone_into(name);
        }
        let found = listing.resolve()?.nodes;
        if found.len() != nodes {
            let fault =
                format!("counts the nodes, but the links join {}. Mend either.", found.len());
            return Err(table.rows[0].cells[0].refuse(&fault));
        }
        let switches: std::collections::BTreeSet<&str> = ids.iter().map(|id| &*id.text).collect();
        for node in found.into_iter().filter(|_| !switches.is_empty()) {
            listing.add_node(Node { is_host: !switches.contains(&*node.id.text), ..node })?;
        }
        Ok(listing)
    };
    Some(read())
}
