//! What a JSON value, or a literal like one, holds: a graph's listing, or a table.

use super::cell::{Cell, Place, unused};
use super::headings::named_ends;
use super::listing::{Direction, Ids, Listing, Node};
use super::literal::{self, text_of};
use super::table::Table;
use super::tokens::MOST_TOKENS;
use crate::schema::InputError;
use serde_json::{Map, Value};

type Object = Map<String, Value>;

const MOST_COLUMNS: usize = 256;
const EDGE_LISTS: [&str; 5] = ["edges", "links", "flows", "connections", "channels"];
/// Members that need no note when they are left out.
const USUAL: [&str; 5] = ["nodes", "directed", "multigraph", "graph", "data"];

pub(super) enum Structure {
    Listing(Listing),
    Table(Table),
}

/// JSON if it is that, and else a literal. `text` starts on `line`.
pub(super) fn parse(text: &str, line: usize) -> Result<Value, InputError> {
    // Only the literal's parser has a limit, and it says where.
    let is_small = text.bytes().filter(|byte| b",[{".contains(byte)).count() <= MOST_TOKENS;
    let json = is_small.then(|| serde_json::from_str(text).ok()).flatten();
    json.map_or_else(|| literal::parse(text, line), Ok)
}

pub(super) fn read(value: &Value) -> Option<Result<Structure, InputError>> {
    match value {
        Value::Array(items) if items.first()?.get("ep1").is_some() => {
            Some(rapid_chiplet(items).map(Structure::Listing))
        }
        Value::Array(items) => Some(table_of(items)?.map(Structure::Table)),
        Value::Object(object) => {
            let listing = node_link(object).or_else(|| by_pair(object)).or_else(|| by_node(object));
            if let Some(listing) = listing {
                return Some(listing.map(Structure::Listing));
            }
            // Such as {"traffic": [[0, 1], [1, 0]]}, or the JSON Graph Format's {"graph": {…}}.
            let inner = object.values().next().filter(|_| object.len() == 1);
            inner.and_then(read).or_else(|| Some(by_column(object)?.map(Structure::Table)))
        }
        _ => None,
    }
}

/// A list of rows, or of records whose keys are the headings.
fn table_of(items: &[Value]) -> Option<Result<Table, InputError>> {
    let rows = if items.first()?.is_array() {
        let row = |item: &Value| Some(item.as_array()?.iter().map(text_of).collect());
        items.iter().map(row).collect::<Option<_>>()?
    } else {
        let records: Vec<&Object> = items.iter().map(Value::as_object).collect::<Option<_>>()?;
        let keys: std::collections::BTreeSet<&String> =
            records.iter().flat_map(|record| record.keys()).collect();
        if keys.len() > MOST_COLUMNS || keys.len() * records.len() > MOST_TOKENS {
            return None;
        }
        let row = |record: &&Object| {
            keys.iter().map(|key| record.get(*key).map_or(String::new(), text_of)).collect()
        };
        [keys.iter().map(|key| (*key).clone()).collect()]
            .into_iter()
            .chain(records.iter().map(row))
            .collect()
    };
    Some(Table::of_fields(rows))
}

/// Columns by their headings, each a list or, as pandas has it, an object by row number.
fn by_column(object: &Object) -> Option<Result<Table, InputError>> {
    let column = |value: &Value| -> Option<Vec<String>> {
        match value {
            Value::Array(items) if !items.iter().any(Value::is_object) => {
                Some(items.iter().map(text_of).collect())
            }
            Value::Object(rows) => {
                (0..rows.len()).map(|row| Some(text_of(rows.get(&row.to_string())?))).collect()
            }
            _ => None,
        }
    };
    let columns: Vec<Vec<String>> = object.values().map(column).collect::<Option<_>>()?;
    let length = columns.first()?.len();
    let is_table = columns.iter().all(|column| column.len() == length)
        && object.keys().all(|key| key.contains(char::is_alphabetic));
    let rows = (0..length).map(|row| columns.iter().map(|column| column[row].clone()).collect());
    is_table.then(|| {
        Table::of_fields([object.keys().cloned().collect()].into_iter().chain(rows).collect())
    })
}

fn attributes(object: &Object, place: Place, but: &[&str]) -> Vec<(String, Cell)> {
    let kept = object.iter().filter(|(key, _)| !but.contains(&key.as_str()));
    kept.map(|(key, value)| (key.clone(), place.cell(&text_of(value)))).collect()
}

/// Cytoscape wraps each node and edge in `data`.
fn unwrapped(item: &Value) -> &Value {
    item.get("data").filter(|data| data.is_object()).unwrap_or(item)
}

/// Lists of nodes and of edges, as NetworkX, D3 and Cytoscape have them.
fn node_link(object: &Object) -> Option<Result<Listing, InputError>> {
    let lists = object.get("elements").and_then(Value::as_object).unwrap_or(object);
    let mut names = EDGE_LISTS.into_iter().chain(["adjacency"]);
    let (key, edges) = names.find_map(|key| Some((key, lists.get(key)?.as_array()?)))?;
    let nodes = lists.get("nodes").and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
    let is_directed = object.get("directed").map(|flag| text_of(flag) == "1");
    // An adjacency has each edge at both its ends.
    let direction = is_directed
        .filter(|is| *is || key != "adjacency")
        .map_or(Direction::Unstated, Direction::stated);
    let mut listing = Listing::new(
        "A node-link graph",
        if nodes.is_empty() { Ids::Exact } else { Ids::Declared },
    );
    let others = object
        .keys()
        .filter(|other| *other != key && *other != "elements" && !USUAL.contains(&other.as_str()));
    listing.notes.extend(unused(&others.collect::<Vec<_>>()));
    let read = || {
        let ids = add_nodes(&mut listing, nodes)?;
        let found = if key == "adjacency" { adjacent(&ids, edges) } else { linked(edges)? };
        // D3, and NetworkX before version 2, give a node's position in place of its id.
        let known: std::collections::BTreeSet<&String> = ids.iter().collect();
        let ends = || found.iter().flat_map(|(ends, _)| ends);
        let position = |end: &Cell| ids.get(end.text.parse::<usize>().ok()?);
        let by_position = ends().any(|end| !known.contains(&end.text))
            && ends().all(|end| position(end).is_some());
        for (ends, attributes) in &found {
            let id = |end: &Cell| {
                position(end).filter(|_| by_position).map_or(end.clone(), |id| end.place.cell(id))
            };
            listing.add_edge(ends.each_ref().map(id), direction, attributes)?;
        }
        Ok(listing)
    };
    Some(read())
}

fn add_nodes(listing: &mut Listing, nodes: &[Value]) -> Result<Vec<String>, InputError> {
    let mut ids = Vec::new();
    for (at, item) in nodes.iter().map(unwrapped).enumerate() {
        let place = Place::new("Node", at + 1);
        let id = if item.is_object() { item.get("id").or(item.get("name")) } else { Some(item) };
        let id = id.map_or_else(|| at.to_string(), text_of);
        let mut node = Node::new(place.cell(&id));
        for (name, value) in
            item.as_object().map_or(Vec::new(), |item| attributes(item, place, &[]))
        {
            node.set(&name, value);
        }
        listing.add_node(node)?;
        ids.push(id);
    }
    Ok(ids)
}

type Found = Vec<([Cell; 2], Vec<(String, Cell)>)>;

fn linked(edges: &[Value]) -> Result<Found, InputError> {
    let edge = |(number, item): (usize, &Value)| {
        let place = Place::new("Edge", number);
        let found = match unwrapped(item) {
            Value::Array(items) if items.len() >= 2 => {
                let further = (3..).zip(&items[2..]).flat_map(|(column, value)| match value {
                    Value::Object(object) => attributes(object, place, &[]),
                    _ => vec![(format!("column {column}"), place.cell(&text_of(value)))],
                });
                Some(([&items[0], &items[1]], further.collect()))
            }
            Value::Object(object) => {
                let keys: Vec<&str> = object.keys().map(String::as_str).collect();
                let named = named_ends(&keys)
                    .filter(|ends| ends[0].len() == 1)
                    .map(|ends| ends.map(|at| keys[at[0]]));
                let paired = || {
                    [["u", "v"], ["a", "b"], ["node1", "node2"]]
                        .into_iter()
                        .find(|pair| pair.iter().all(|key| keys.contains(key)))
                };
                named.or_else(paired).map(|[one, other]| {
                    (
                        [&object[one], &object[other]],
                        attributes(object, place, &[one, other, "id", "key"]),
                    )
                })
            }
            _ => None,
        };
        let (ends, attributes) =
            found.ok_or_else(|| place.refuse("it has no source and target. Give both."))?;
        Ok((ends.map(|end| place.cell(&text_of(end.get("id").unwrap_or(end)))), attributes))
    };
    (1..).zip(edges).map(edge).collect()
}

/// NetworkX's `adjacency`: for each node in turn, a list of its neighbours.
fn adjacent(ids: &[String], lists: &[Value]) -> Found {
    let mut found = Vec::new();
    for (at, list) in lists.iter().enumerate() {
        let place = Place::new("Node", at + 1);
        let own = place.cell(&ids.get(at).cloned().unwrap_or_else(|| at.to_string()));
        for item in list.as_array().into_iter().flatten() {
            let other = place.cell(&text_of(item.get("id").unwrap_or(item)));
            let attributes =
                item.as_object().map_or(Vec::new(), |item| attributes(item, place, &["id", "key"]));
            found.push(([own.clone(), other], attributes));
        }
    }
    found
}

/// Rates by pair: `{(0, 1): 6}` in Python, and `{"__tuple__:[0, 1]": 6}` in RapidChiplet.
fn by_pair(object: &Object) -> Option<Result<Listing, InputError>> {
    let flow = |(number, (key, rate)): (usize, (&String, &Value))| {
        let pair = key
            .trim_start_matches("__tuple__:")
            .strip_prefix(['(', '['])?
            .strip_suffix([')', ']'])?;
        let (one, other) = pair.split_once(',').filter(|(_, other)| !other.contains(','))?;
        let place = Place::new("Entry", number);
        let ends = [one, other].map(|end| place.cell(end.trim().trim_matches(['"', '\''])));
        (!rate.is_array() && !rate.is_object()).then(|| (ends, place.cell(&text_of(rate))))
    };
    let flows: Vec<_> =
        (1..).zip(object).map(flow).collect::<Option<_>>().filter(|_| !object.is_empty())?;
    let mut listing = Listing::new("A dictionary of pairs", Ids::Exact);
    let add =
        |(ends, rate)| listing.add_edge(ends, Direction::Unstated, &[("value".to_owned(), rate)]);
    Some(flows.into_iter().try_for_each(add).map(|()| listing))
}

/// Neighbours by node: `{0: [1, 2]}`, `{0: {1: {"latency": 2}}}` or `{0: {1: 0.5}}`. Some
/// neighbour must be a key itself.
fn by_node(object: &Object) -> Option<Result<Listing, InputError>> {
    let mut found = Found::new();
    for (number, (key, neighbours)) in (1..).zip(object) {
        let place = Place::new("Entry", number);
        let ends = |other: &str| [place.cell(key), place.cell(other)];
        match neighbours {
            _ if key.len() > 200 => return None,
            Value::Array(items) => {
                found.extend(items.iter().map(|item| (ends(&text_of(item)), Vec::new())));
            }
            Value::Object(items) => found.extend(items.iter().map(|(other, value)| match value {
                Value::Object(inner) => (ends(other), attributes(inner, place, &[])),
                _ => (ends(other), vec![("weight".to_owned(), place.cell(&text_of(value)))]),
            })),
            _ => return None,
        }
    }
    found.iter().find(|([_, other], _)| object.contains_key(&other.text))?;
    let mut listing = Listing::new("A dictionary of neighbours", Ids::Exact);
    let add =
        |(ends, attributes): (_, Vec<_>)| listing.add_edge(ends, Direction::Unstated, &attributes);
    let added = found.into_iter().try_for_each(add).and_then(|()| {
        let mut nodes =
            (1..).zip(object.keys()).map(|(number, key)| Place::new("Entry", number).cell(key));
        nodes.try_for_each(|id| listing.add_node(Node::new(id)))
    });
    Some(added.map(|()| listing))
}

/// RapidChiplet's topology: each link joins the two chiplets that `outer_id` numbers.
fn rapid_chiplet(links: &[Value]) -> Result<Listing, InputError> {
    let mut listing = Listing::new("A RapidChiplet topology", Ids::Exact);
    for (number, link) in (1..).zip(links) {
        let place = Place::new("Link", number);
        let end = |key: &str| match (link[key]["type"].as_str(), link[key].get("outer_id")) {
            (Some("chiplet"), Some(id)) => Ok(place.cell(&text_of(id))),
            _ => Err(place.refuse(
                "of a RapidChiplet topology, only links between two chiplets \
                are read. Give an edge list.",
            )),
        };
        listing.add_edge([end("ep1")?, end("ep2")?], Direction::BothWays, &[])?;
    }
    Ok(listing)
}
