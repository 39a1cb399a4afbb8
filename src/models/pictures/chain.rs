//! A large network as a row of levels.

use super::Part;
use crate::report::diagram::{Diagram, Shape};

/// Boxes from left to right. Link i of `onward` leads from box i to the next, and link i of `back`
/// returns from there.
pub(crate) fn chain(
    caption: String,
    boxes: Vec<(String, Part)>,
    onward: Vec<Part>,
    back: Vec<Part>,
) -> Diagram {
    let last = (boxes.len() - 1).max(1) as f64;
    let is_crowded = boxes.len() > 9;
    let node = |(index, (label, part)): (usize, (String, Part))| {
        // A long row has room only for a label's number, or else its initial.
        let last_word = label.rsplit(' ').next().unwrap_or_default();
        let short = last_word.chars().take(if last_word.len() > 3 { 1 } else { 3 }).collect();
        part.node([index as f64 / last, 0.5], Shape::Group, if is_crowded { short } else { label })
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
