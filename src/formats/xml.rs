//! Parsing XML within limits.

use crate::schema::InputError;
use roxmltree::{Document, Node, ParsingOptions};

const MOST_NODES: u32 = 1_000_000;
/// The XML parser recurses, and a real file is about ten elements deep.
const DEEPEST: usize = 64;

/// Whether the text starts with a declaration, a comment or a root element that is read.
pub(super) fn is_claimed(text: &str) -> bool {
    let starts =
        |mark: &&str| text.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark));
    ["<?xml", "<!", "<graphml", "<gexf", "<model"].iter().any(starts)
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, InputError> {
    check_depth(text)?;
    // A declaration must come first, so blank lines before it would be an error.
    let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
    let options = ParsingOptions { nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let (line, column) = (error.pos().row, error.pos().col);
        InputError::general(format!(
            "Line {line}, column {column}: the XML is damaged ({error}). Save it again from the \
             program that made it."
        ))
    })
}

fn check_depth(text: &str) -> Result<(), InputError> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1) {
        // Within quotes, "/>" closes nothing.
        let unquoted = tag.split('"').step_by(2).find_map(|part| Some(part.split_once('>')?.0));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!'])
            && (tag.contains("='") || !unquoted.is_some_and(|end| end.ends_with('/')))
        {
            depth += usize::from(!tag.trim_end().ends_with("'/>"));
        }
        if depth > DEEPEST {
            return Err(InputError::general(format!(
                "The XML is nested more than {DEEPEST} deep, which is the limit. Save it again."
            )));
        }
    }
    Ok(())
}

pub(super) fn refuse(node: Node, fault: &str) -> InputError {
    let place = node.document().text_pos_at(node.range().start);
    InputError::general(format!("Line {}, column {}: {fault}", place.row, place.col))
}
