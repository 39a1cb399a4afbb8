//! Finding the elements and numbers of a JMVA file.

use crate::formats::xml::refuse;
use crate::schema::number::read_real;
use crate::schema::{InputError, quoted};
use roxmltree::Node;

pub(super) fn find<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| child.tag_name().name().eq_ignore_ascii_case(name))
}

pub(super) fn child<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Result<Node<'a, 'b>, InputError> {
    find(node, name).ok_or_else(|| missing(node, name))
}

pub(super) fn missing(node: Node, what: &str) -> InputError {
    let own = quoted(node.tag_name().name());
    refuse(
        node,
        &format!("{own} has no {what}, which a JMVA model needs. Save it again from JMVA."),
    )
}

/// At least one number, between semicolons.
pub(super) fn numbers(node: Node, text: Option<&str>) -> Result<Vec<f64>, InputError> {
    let number = |item: &str| {
        let fault = || format!("{} is not a number of 0 or more. Put one there.", quoted(item));
        read_real(item).filter(|number| *number >= 0.0).ok_or_else(|| refuse(node, &fault()))
    };
    text.unwrap_or_default().trim().trim_end_matches(';').split(';').map(number).collect()
}

/// An attribute, unless it is missing or blank.
pub(super) fn given<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attribute(name).filter(|text| !text.trim().is_empty())
}
