//! GraphML and Gephi's GEXF, which list nodes and edges alike and differ in their attributes.

use crate::formats::cell::{Cell, Place};
use crate::formats::listing::{Direction, Ids, Listing, Node};
use crate::formats::xml::refuse;
use crate::schema::InputError;
use roxmltree::Node as Element;

const MOST_KEYS: usize = 256;

/// The declaration of an attribute.
struct Key<'a> {
    id: &'a str,
    name: Option<&'a str>,
    /// `node`, `edge` or `all`.
    owner: &'a str,
    default: Option<&'a str>,
}

fn is(element: Element, name: &str) -> bool {
    element.tag_name().name() == name
}

pub(in crate::formats) fn read(root: Element) -> Result<Listing, InputError> {
    let format = if is(root, "gexf") { "A GEXF graph" } else { "A GraphML graph" };
    if let Some(second) = root.children().filter(|child| is(*child, "graph")).nth(1) {
        return Err(refuse(second, "a second graph starts here. Keep one to a file."));
    }
    let keys: Vec<Key> = root.descendants().filter_map(key).take(MOST_KEYS).collect();
    let mut listing = Listing::new(format, Ids::Declared);
    let mut nodes = 0;
    for element in root.descendants() {
        let required = |name: &str, place: Place| match element.attribute(name) {
            Some(text) => Ok(place.cell(text)),
            None => Err(refuse(element, &format!("this element has no {name}. Give it one."))),
        };
        // A node with a graph inside is a frame around other nodes.
        if is(element, "node") && !element.children().any(|child| is(child, "graph")) {
            nodes += 1;
            let place = Place::new("Node", nodes);
            let mut node = Node::new(required("id", place)?);
            let drawn = element.descendants().find(|inner| is(*inner, "NodeLabel"));
            node.label = drawn.and_then(|label| label.text()).map(|text| text.trim().to_owned());
            for (name, value) in attributes(element, &keys, place) {
                node.set(&name, value);
            }
            listing.add_node(node)?;
        } else if is(element, "edge") {
            let place = Place::new("Edge", listing.edges.len() + 1);
            let ends = [required("source", place)?, required("target", place)?];
            listing.add_edge(ends, direction(element), &attributes(element, &keys, place))?;
        } else if is(element, "hyperedge") {
            return Err(refuse(element, "a hyperedge is no link. Give edges between two nodes."));
        }
    }
    Ok(listing)
}

fn key<'a>(element: Element<'a, '_>) -> Option<Key<'a>> {
    let (name, owner) = match element.tag_name().name() {
        "key" => (element.attribute("attr.name"), element.attribute("for")),
        "attribute" => (element.attribute("title"), element.parent()?.attribute("class")),
        _ => return None,
    };
    let id = element.attribute("id")?;
    let default =
        element.children().find(|child| is(*child, "default")).and_then(|child| child.text());
    // yEd's own keys have no name, and hold only its drawing.
    let name = name.or(element.attribute("yfiles.type").is_none().then_some(id));
    Some(Key { id, name, owner: owner.unwrap_or("all"), default })
}

fn attributes(element: Element, keys: &[Key], place: Place) -> Vec<(String, Cell)> {
    let own = || keys.iter().filter(|key| key.owner == "all" || is(element, key.owner));
    let defaults = own().filter_map(|key| Some((key.name?, key.default?)));
    let inline =
        ["label", "weight"].into_iter().filter_map(|name| Some((name, element.attribute(name)?)));
    let listed =
        element.children().filter(|child| is(*child, "attvalues")).flat_map(|list| list.children());
    let given = element.children().chain(listed).filter_map(|child| {
        let (id, value) = match child.tag_name().name() {
            "data" => (child.attribute("key")?, child.text()?),
            "attvalue" => (child.attribute("for")?, child.attribute("value")?),
            _ => return None,
        };
        Some((own().find(|key| key.id == id).map_or(Some(id), |key| key.name)?, value))
    });
    let short = |text: &str| text.trim_start().chars().take(200).collect::<String>();
    let all = defaults.chain(inline).chain(given);
    all.map(|(name, value)| (short(name), place.cell(short(value).trim_end()))).collect()
}

fn direction(edge: Element) -> Direction {
    let graph = edge.ancestors().find(|outer| is(*outer, "graph"));
    let usual = graph
        .and_then(|graph| graph.attribute("edgedefault").or(graph.attribute("defaultedgetype")));
    let stated = edge.attribute("directed").or(edge.attribute("type")).or(usual);
    Direction::stated(matches!(stated, Some("true" | "directed")))
}
