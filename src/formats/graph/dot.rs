//! Graphviz's DOT language. Subgraphs only group nodes, and ports are ignored.

use crate::formats::cell::Cell;
use crate::formats::listing::{Direction, Ids, Listing, Node};
use crate::formats::tokens::{Class, Syntax, Tokens};
use crate::schema::InputError;
use std::collections::BTreeSet;

/// Attributes of an edge that only say how it is drawn.
const DRAWING: &str = "arrowhead arrowsize arrowtail color constraint dir fontcolor fontname \
                       fontsize headport len lp minlen penwidth pos style tailport";
const LONGEST_NAME: usize = 200;

type Attributes = Vec<(String, Cell)>;

/// The attributes that nodes and edges start with, which a subgraph may change for its own.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// Whether the text starts like `graph noc {`. `code` is the text from its first word on.
pub(in crate::formats) fn is_claimed(code: &str) -> bool {
    let Some((head, _)) = code.split_once('{') else { return false };
    let mut words =
        head.split(|c: char| c.is_whitespace() || c == '"').filter(|word| !word.is_empty());
    let keyword = words.find(|word| !word.eq_ignore_ascii_case("strict")).unwrap_or("");
    ["graph", "digraph"].iter().any(|known| keyword.eq_ignore_ascii_case(known))
        && !head.contains('[')
        && (head.contains('"') || words.count() <= 1)
}

pub(in crate::formats) fn read(text: &str) -> Result<Listing, InputError> {
    let mut parser = Parser {
        tokens: Tokens::new(text, 1, Syntax::Dot)?,
        listing: Listing::new("A Graphviz graph", Ids::Exact),
        known: BTreeSet::new(),
        invisible: 0,
    };
    while !parser.tokens.skip("{") {
        parser.tokens.take()?;
    }
    parser.statements(Defaults::default(), 0)?;
    let Parser { mut tokens, mut listing, invisible, .. } = parser;
    tokens.skip(";");
    if let Some(next) = tokens.peek() {
        return Err(next.cell.refuse("follows the end of the graph. Keep one graph to a file."));
    }
    if invisible > 0 {
        listing
            .notes
            .push(format!("Invisible edges only shape a drawing, and were left out: {invisible}."));
    }
    Ok(listing)
}

struct Parser {
    tokens: Tokens,
    listing: Listing,
    known: BTreeSet<String>,
    invisible: usize,
}

impl Parser {
    fn is_at_keyword(&self, keyword: &str) -> bool {
        let next = self.tokens.peek().filter(|next| next.class == Class::Word);
        next.is_some_and(|next| next.cell.text.eq_ignore_ascii_case(keyword))
    }

    /// Reads up to the closing brace, and gives the nodes that were named.
    fn statements(
        &mut self,
        mut defaults: Defaults,
        depth: usize,
    ) -> Result<Vec<Cell>, InputError> {
        self.tokens.check_depth(depth)?;
        let (mut named, mut seen) = (Vec::new(), BTreeSet::new());
        while !self.tokens.skip("}") {
            if self.tokens.skip(";") || self.tokens.skip(",") {
                continue;
            }
            if let Some(keyword) =
                ["node", "edge", "graph"].into_iter().find(|word| self.is_at_keyword(word))
            {
                self.tokens.take()?;
                match keyword {
                    "node" => defaults.node = self.attributes(&defaults.node)?,
                    "edge" => defaults.edge = self.attributes(&defaults.edge)?,
                    _ => drop(self.attributes(&[])?),
                }
            } else {
                let nodes = self.statement(&defaults, depth)?;
                named.extend(nodes.into_iter().filter(|node| seen.insert(node.text.clone())));
            }
        }
        Ok(named)
    }

    /// Nodes with their attributes, a chain of edges, a subgraph, or `name = value`.
    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<Cell>, InputError> {
        let (mut groups, mut arrows) = (vec![self.operand(defaults, depth)?], Vec::new());
        while let Some(sign) = ["--", "->"].into_iter().find(|sign| self.tokens.skip(sign)) {
            arrows.push(sign == "->");
            groups.push(self.operand(defaults, depth)?);
        }
        if arrows.is_empty() && self.tokens.is_at("[") {
            let attributes = self.attributes(&[])?;
            for id in &groups[0] {
                self.add_node(id, &attributes)?;
            }
        } else if !arrows.is_empty() {
            let mut attributes = self.attributes(&defaults.edge)?;
            let has = |name: &str, word: &str| {
                attributes.iter().any(|(known, value)| known == name && value.text.contains(word))
            };
            let (is_invisible, is_two_way) =
                (has("style", "invis"), has("dir", "both") || has("dir", "none"));
            attributes.retain(|(name, _)| !DRAWING.split(' ').any(|drawing| drawing == name));
            for (pair, is_arrow) in groups.windows(2).zip(arrows) {
                if is_invisible {
                    self.invisible =
                        self.invisible.saturating_add(pair[0].len().saturating_mul(pair[1].len()));
                    continue;
                }
                let direction = Direction::stated(is_arrow && !is_two_way);
                for one in &pair[0] {
                    for other in &pair[1] {
                        self.listing.add_edge(
                            [one.clone(), other.clone()],
                            direction,
                            &attributes,
                        )?;
                    }
                }
            }
        }
        Ok(groups.concat())
    }

    /// The nodes at one end of an edge: a subgraph's, or one or more between commas.
    fn operand(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<Cell>, InputError> {
        if self.is_at_keyword("subgraph") {
            self.tokens.take()?;
            if !self.tokens.is_at("{") {
                self.tokens.name()?;
            }
        }
        if self.tokens.skip("{") {
            return self.statements(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.tokens.name()?;
            if self.tokens.skip("=") {
                self.tokens.name()?;
                return Ok(nodes);
            } else if id.text.len() > LONGEST_NAME {
                return Err(id.refuse(&format!("is over {LONGEST_NAME} bytes long. Shorten it.")));
            }
            while self.tokens.skip(":") {
                self.tokens.name()?;
            }
            if self.known.insert(id.text.clone()) {
                self.add_node(&id, &defaults.node)?;
            }
            nodes.push(id);
            if !self.tokens.skip(",") {
                return Ok(nodes);
            }
        }
    }

    fn add_node(&mut self, id: &Cell, attributes: &[(String, Cell)]) -> Result<(), InputError> {
        let mut node = Node::new(id.clone());
        for (name, value) in attributes {
            node.set(name, value.clone());
        }
        self.listing.add_node(node)
    }

    /// `defaults`, changed by any lists such as `[latency=2, color=red]` that come next.
    fn attributes(&mut self, defaults: &[(String, Cell)]) -> Result<Attributes, InputError> {
        let mut all = defaults.to_vec();
        while self.tokens.skip("[") {
            while !self.tokens.skip("]") {
                if self.tokens.skip(",") || self.tokens.skip(";") {
                    continue;
                }
                let name = self.tokens.name()?;
                let mut value =
                    if self.tokens.skip("=") { self.tokens.name()? } else { name.clone() };
                if all.len() > 64 || name.text.len() > LONGEST_NAME {
                    return Err(name.refuse("is past the limit of 64 short attributes. Use fewer."));
                }
                value.text = value.text.chars().take(LONGEST_NAME).collect();
                all.retain(|(known, _)| *known != name.text);
                all.push((name.text, value));
            }
        }
        Ok(all)
    }
}
