//! A large network as a row of levels.

use super::part::Part;
use crate::report::diagram::{Diagram, Shape};

/// A row of more boxes than this has room only for their short labels.
const MOST_IN_FULL: usize = 9;

/// One box of a row.
pub(crate) struct ChainBox {
    label: String,
    short_label: String,
    part: Part,
}

impl ChainBox {
    /// A box at an end of the row. In a long row it shows its initial, unless its name is short.
    pub(crate) fn end(name: &str) -> Self {
        let letters = if name.len() > 3 { 1 } else { 3 };
        let short_label = name.chars().take(letters).collect();
        Self { label: name.to_owned(), short_label, part: Part::named(name) }
    }

    /// A box such as "Stage 2". In a long row it shows its number.
    pub(crate) fn numbered(noun: &str, number: u32) -> Self {
        let label = format!("{noun} {number}");
        Self { part: Part::named(&label), label, short_label: number.to_string() }
    }

    /// Says more about the box than its label does.
    pub(crate) fn showing(self, part: Part) -> Self {
        Self { part, ..self }
    }
}

/// Boxes from left to right. Link i of `onward` leads from box i to the next, and link i of `back`
/// returns from there.
pub(crate) fn chain(
    caption: String,
    boxes: Vec<ChainBox>,
    onward: Vec<Part>,
    back: Vec<Part>,
) -> Diagram {
    let last = (boxes.len() - 1).max(1) as f64;
    let is_crowded = boxes.len() > MOST_IN_FULL;
    let node = |(index, ChainBox { label, short_label, part }): (usize, ChainBox)| {
        let label = if is_crowded { short_label } else { label };
        part.node([index as f64 / last, 0.5], Shape::Group, label)
    };
    let onward = onward.into_iter().enumerate().map(|(at, part)| part.link(at, at + 1));
    let back = back.into_iter().enumerate().map(|(at, part)| part.link(at + 1, at));
    Diagram {
        caption,
        aspect: 0.1,
        nodes: boxes.into_iter().enumerate().map(node).collect(),
        links: onward.chain(back).collect(),
        tracing: None,
    }
}
