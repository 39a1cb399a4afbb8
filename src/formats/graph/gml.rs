//! The Graph Modelling Language, as NetworkX, igraph, yEd and the Topology Zoo write it.

use crate::formats::cell::Cell;
use crate::formats::listing::{Direction, Ids, Listing, Node};
use crate::formats::tokens::{Syntax, Tokens};
use crate::schema::InputError;

/// The keys of a block: those with a plain value, and those with a block of their own.
#[derive(Default)]
struct Block {
    values: Vec<(String, Cell)>,
    blocks: Vec<(Cell, Block)>,
}

impl Block {
    fn take(&mut self, key: &str) -> Option<Cell> {
        let at = self.values.iter().position(|(known, _)| known == key)?;
        Some(self.values.remove(at).1)
    }
}

/// Whether `graph [` comes first, or after a few keys such as `Creator`. `code` is the text from
/// its first word on.
pub(in crate::formats) fn is_claimed(code: &str) -> bool {
    code.split_once('[').is_some_and(|(head, _)| {
        head.len() < 1000 && head.split_whitespace().next_back() == Some("graph")
    })
}

pub(in crate::formats) fn read(text: &str) -> Result<Listing, InputError> {
    let file = block(&mut Tokens::new(text, 1, Syntax::Gml)?, 0)?;
    let mut graphs = file.blocks.into_iter().filter(|(key, _)| key.text == "graph");
    let Some((_, mut graph)) = graphs.next() else {
        return Err(InputError::general("The GML has no graph. Save it again."));
    };
    if let Some((second, _)) = graphs.next() {
        return Err(second.refuse("starts a second graph. Keep one to a file."));
    }
    let direction = Direction::stated(graph.take("directed").is_some_and(|flag| flag.text == "1"));
    let mut listing = Listing::new("A GML graph", Ids::Declared);
    for (key, mut block) in graph.blocks {
        // yEd's groups are frames around nodes.
        let is_group = block.take("isGroup").is_some();
        let mut required = |name: &str| {
            block.take(name).ok_or_else(|| key.refuse(&format!("has no {name}. Give it one.")))
        };
        if key.text == "node" && !is_group {
            let mut node = Node::new(required("id")?);
            for (name, value) in block.values {
                node.set(&name, value);
            }
            listing.add_node(node)?;
        } else if key.text == "edge" {
            let ends = [required("source")?, required("target")?];
            block.values.retain(|(name, _)| !["id", "key"].contains(&name.as_str()));
            listing.add_edge(ends, direction, &block.values)?;
        }
    }
    Ok(listing)
}

/// Reads up to the closing bracket or, at depth 0, to the end.
fn block(tokens: &mut Tokens, depth: usize) -> Result<Block, InputError> {
    tokens.check_depth(depth)?;
    let mut found = Block::default();
    while if depth == 0 { tokens.peek().is_some() } else { !tokens.skip("]") } {
        let key = tokens.name()?;
        if tokens.skip("[") {
            found.blocks.push((key, block(tokens, depth + 1)?));
        } else {
            let value = tokens.name()?;
            found.values.push((key.text, value.place.cell(&unescaped(&value.text))));
        }
    }
    Ok(found)
}

/// GML is ASCII, and writes any other character like `&#233;`.
fn unescaped(text: &str) -> String {
    let mut parts = text.split("&#");
    let mut plain = parts.next().map_or(String::new(), String::from);
    for part in parts {
        let decoded = part.split_once(';').and_then(|(code, rest)| {
            Some(format!("{}{rest}", char::from_u32(code.parse().ok()?)?))
        });
        plain += &decoded.unwrap_or_else(|| format!("&#{part}"));
    }
    plain.replace("&quot;", "\"").replace("&amp;", "&")
}
