//! Nodes and edges as a file lists them, before they are taken for a network or for traffic.

use super::accents::composed;
use super::cell::{Cell, listed};
use super::numbers::Marks;
use crate::schema::InputError;
use std::collections::{BTreeMap, BTreeSet};

const MOST_NODES: usize = 20_000;
const MOST_EDGES: usize = 150_000;
const MOST_ATTRIBUTES: usize = 64;
/// What a node's `type`, `kind` or `role` says if it is no switch.
const HOSTS: &[&str] = &["host", "server", "terminal", "endpoint"];

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) id: Cell,
    pub(super) label: Option<String>,
    /// How many hosts it has, as a switch.
    pub(super) hosts: Option<Cell>,
    pub(super) is_host: bool,
}

impl Node {
    pub(super) fn new(id: Cell) -> Self {
        Self { id, label: None, hosts: None, is_host: false }
    }

    /// Takes what matters from an attribute. The others describe a drawing or a place.
    pub(super) fn set(&mut self, name: &str, value: Cell) {
        match name.to_lowercase().as_str() {
            "label" | "name" => self.label = Some(value.text.trim().to_owned()),
            "hosts" | "terminals" | "concentration" => self.hosts = Some(value),
            "type" | "kind" | "role" => self.is_host = HOSTS.contains(&&*value.text.to_lowercase()),
            _ => {}
        }
    }

    pub(super) fn name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.id.text)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    OneWay,
    BothWays,
    /// As in a row of a table: a link runs both ways, but a flow does not.
    Unstated,
}

impl Direction {
    pub(super) fn stated(is_directed: bool) -> Self {
        if is_directed { Self::OneWay } else { Self::BothWays }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) ends: [Cell; 2],
    pub(super) direction: Direction,
    /// Each with its position in [`Listing::attributes`].
    values: Vec<(usize, Cell)>,
}

impl Edge {
    pub(super) fn value(&self, attribute: usize) -> Option<&Cell> {
        self.values.iter().rev().find(|(at, _)| *at == attribute).map(|(_, value)| value)
    }
}

/// How far the ids of nodes can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ids {
    /// Cells of a table that does not say what they are, so numbers must have no gaps.
    Bare,
    /// Cells of a table that says so. As in any table, letter case is ignored.
    Headed,
    /// Exact names, which an edge may introduce.
    Exact,
    /// Exact names, each of which has its own entry.
    Declared,
}

#[derive(Clone, Debug)]
pub(super) struct Listing {
    pub(super) format: &'static str,
    pub(super) ids: Ids,
    pub(super) marks: Marks,
    nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The names of the edges' attributes, or the headings of further columns.
    pub(super) attributes: Vec<String>,
    pub(super) notes: Vec<String>,
}

/// Every node once, in the order of first appearance, and each edge's ends among them.
pub(super) struct Resolved {
    pub(super) nodes: Vec<Node>,
    pub(super) ends: Vec<[usize; 2]>,
    pub(super) notes: Vec<String>,
}

impl Listing {
    pub(super) fn new(format: &'static str, ids: Ids) -> Self {
        let (nodes, edges, attributes, notes) = Default::default();
        Self { format, ids, marks: Marks::Point, nodes, edges, attributes, notes }
    }

    /// Where ids are not [`Ids::Declared`], a node may be added again with further attributes.
    pub(super) fn add_node(&mut self, node: Node) -> Result<(), InputError> {
        if self.nodes.len() == 2 * MOST_EDGES {
            return Err(past_limit(&node.id, MOST_NODES, "nodes"));
        }
        self.nodes.push(node);
        Ok(())
    }

    pub(super) fn add_edge(
        &mut self,
        ends: [Cell; 2],
        direction: Direction,
        attributes: &[(String, Cell)],
    ) -> Result<(), InputError> {
        if self.edges.len() == MOST_EDGES {
            return Err(past_limit(&ends[0], MOST_EDGES, "edges"));
        }
        let mut values = Vec::new();
        for (name, value) in attributes {
            let known = self.attributes.iter().position(|known| known == name);
            let at = known.unwrap_or(self.attributes.len());
            if at == MOST_ATTRIBUTES || values.len() == MOST_ATTRIBUTES {
                return Err(past_limit(value, MOST_ATTRIBUTES, "attributes or columns"));
            }
            if known.is_none() {
                self.attributes.push(name.clone());
            }
            // No number is this long, and one attribute may be copied to many edges.
            let text: String = value.text.chars().take(64).collect();
            values.push((at, Cell { text, place: value.place }));
        }
        self.edges.push(Edge { ends, direction, values });
        Ok(())
    }

    /// The values that edges have for an attribute, without blanks.
    pub(super) fn values(&self, attribute: usize) -> impl Iterator<Item = &Cell> {
        let values = self.edges.iter().filter_map(move |edge| edge.value(attribute));
        values.filter(|value| !value.text.is_empty())
    }

    /// Whether most of an attribute's values are numbers.
    pub(super) fn is_numeric(&self, attribute: usize) -> bool {
        let numbers = self.values(attribute).filter(|value| self.marks.read(&value.text).is_some());
        2 * numbers.count() > self.values(attribute).count()
    }

    /// The attributes that have values, but for the one that is `used`.
    pub(super) fn others(&self, used: Option<usize>) -> Vec<&str> {
        let is_other = |at: &usize| Some(*at) != used && self.values(*at).next().is_some();
        (0..self.attributes.len()).filter(is_other).map(|at| &*self.attributes[at]).collect()
    }

    pub(super) fn is_from_table(&self) -> bool {
        matches!(self.ids, Ids::Bare | Ids::Headed)
    }

    /// The form in which two ids of one node are equal.
    fn key(&self, id: &Cell) -> String {
        match self.marks.whole(&id.text) {
            _ if !self.is_from_table() => composed(&id.text),
            Some(number) => number.to_string(),
            None => name_key(&id.text),
        }
    }

    pub(super) fn resolve(&self) -> Result<Resolved, InputError> {
        let (mut nodes, mut known) = (Vec::<Node>::new(), BTreeMap::new());
        let mut respelt = BTreeSet::new();
        let mut find = |id: &Cell, nodes: &mut Vec<Node>| {
            let at = *known.entry(self.key(id)).or_insert(nodes.len());
            match nodes.get(at) {
                None if at == MOST_NODES => return Err(past_limit(id, MOST_NODES, "nodes")),
                None => nodes.push(Node::new(id.clone())),
                Some(node) if node.id.text != id.text && self.marks.read(&id.text).is_none() => {
                    respelt.insert(composed(&node.id.text));
                }
                Some(_) => {}
            }
            Ok(at)
        };
        for (count, node) in self.nodes.iter().enumerate() {
            let at = find(&node.id, &mut nodes)?;
            if self.ids == Ids::Declared && at != count {
                return Err(node.id.refuse("is the id of two nodes. Give each its own."));
            }
            let whole = &mut nodes[at];
            whole.label = node.label.clone().or(whole.label.take());
            whole.hosts = node.hosts.clone().or(whole.hosts.take());
            whole.is_host |= node.is_host;
        }
        let mut ends = Vec::new();
        for edge in &self.edges {
            let pair = [find(&edge.ends[0], &mut nodes)?, find(&edge.ends[1], &mut nodes)?];
            let unknown = pair.iter().position(|at| *at >= self.nodes.len());
            if let Some(end) = unknown.filter(|_| self.ids == Ids::Declared) {
                return Err(edge.ends[end].refuse("is not among the file's nodes. Add that node."));
            }
            ends.push(pair);
        }
        self.settle_labels(&mut nodes);
        let respelt = Vec::from_iter(respelt);
        let note = (!respelt.is_empty()).then(|| {
            format!("Names that differ only in spelling were taken as one: {}.", listed(&respelt))
        });
        Ok(Resolved { nodes, ends, notes: note.into_iter().collect() })
    }

    /// Labels count only if they tell all nodes apart. Numbers among them replace the ids, since
    /// NetworkX and yEd keep the user's own numbers there.
    fn settle_labels(&self, nodes: &mut [Node]) {
        let is_name =
            |name: &&str| (1..=100).contains(&name.len()) && !name.starts_with(['<', '\\']);
        let names: BTreeSet<&str> = nodes.iter().map(Node::name).filter(is_name).collect();
        let are_distinct = names.len() == nodes.len();
        let numbers: BTreeSet<usize> =
            names.iter().filter_map(|name| self.marks.whole(name)).collect();
        let are_numbers = numbers.len() == nodes.len();
        for node in nodes {
            match node.label.take().filter(|_| are_distinct) {
                Some(label) if are_numbers => node.id.text = label,
                label => node.label = label,
            }
        }
    }
}

/// The form in which a name in a table equals another: whatever its letter case, the spelling of
/// its accents, the width of its letters, a full stop after it, or the spaces in a tuple.
pub(super) fn name_key(name: &str) -> String {
    let plain = |letter: char| match letter {
        '\u{a0}' => ' ',
        '！'..='～' => char::from((letter as u32 - '！' as u32) as u8 + b'!'),
        _ => letter,
    };
    let name: String = name.chars().map(plain).collect();
    let name = composed(&name.trim().trim_end_matches('.').to_lowercase());
    if name.starts_with('(') { name.replace(char::is_whitespace, "") } else { name }
}

/// The number at the end of a name such as `cpu3`.
pub(super) fn number_in(name: &str) -> Option<usize> {
    name.trim_start_matches(|c: char| c.is_alphabetic() || c == '_' || c == ' ').parse().ok()
}

fn past_limit(cell: &Cell, limit: usize, of: &str) -> InputError {
    cell.refuse(&format!("is past the limit of {limit} {of}. Use fewer."))
}
