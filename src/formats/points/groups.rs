//! Which rows of a table of measurements belong to one curve.

use super::columns::is_measurement;
use crate::formats::headings::mentions;
use crate::formats::listing::name_key;
use crate::formats::table::{Row, Table};
use std::collections::{BTreeMap, BTreeSet};

/// Those of the `others` that tell curves apart: words that recur, and whole numbers such as a
/// count of channels where x would otherwise repeat.
pub(super) fn label_columns(
    table: &Table,
    rows: &[&Row],
    x: usize,
    others: &[usize],
    name: &dyn Fn(usize) -> String,
) -> Vec<usize> {
    let distinct = |columns: &[usize]| {
        let keys = rows
            .iter()
            .map(|row| columns.iter().map(|at| name_key(row.text(*at))).collect::<Vec<_>>());
        keys.collect::<BTreeSet<_>>().len()
    };
    let mut labels: Vec<usize> = Vec::new();
    for &at in others.iter().take(32) {
        let is_said = mentions(&name(at), &["curve", "series"]);
        let is_remark = is_measurement(&name(at))
            || mentions(&name(at), &["note", "notes", "comment", "remark"]);
        let is_words = rows
            .iter()
            .all(|row| table.marks.read(row.text(at)).is_none() && !row.text(at).is_empty());
        let with = |more: &[usize]| distinct(&[&labels[..], more].concat());
        let parts_curves =
            if is_words { with(&[at]) > with(&[]) } else { with(&[at, x]) > with(&[x]) };
        if parts_curves && (is_said || (!is_remark && 2 * distinct(&[at]) <= rows.len() + 1)) {
            labels.push(at);
        }
    }
    labels
}

/// Each curve's name and rows.
type Groups<'a> = Vec<(String, Vec<&'a Row>)>;

pub(super) fn labelled<'a>(
    table: &Table,
    rows: &[&'a Row],
    labels: &[usize],
    name: &dyn Fn(usize) -> String,
) -> Groups<'a> {
    let (mut groups, mut known) = (Groups::new(), BTreeMap::new());
    for row in rows {
        let part = |at: &usize| match table.marks.read(row.text(*at)) {
            Some(_) => format!("{} {}", name(*at), row.text(*at)),
            None => row.text(*at).to_owned(),
        };
        let label = labels.iter().map(part).collect::<Vec<_>>().join(", ");
        let at = *known.entry(name_key(&label)).or_insert(groups.len());
        if at == groups.len() {
            groups.push((label, Vec::new()));
        }
        groups[at].1.push(row);
    }
    groups
}

/// gnuplot's data sets: after a blank line or a comment, which may name it, x starts again.
pub(super) fn blocks<'a>(table: &Table, rows: &[&'a Row], x: usize) -> Groups<'a> {
    let x_of = |row: &Row| table.marks.read(row.text(x));
    let goes_on = |one: &&Row, next: &&Row| {
        next.place.number == one.place.number + 1 || x_of(next) > x_of(one)
    };
    let blocks: Vec<&[&Row]> = rows.chunk_by(goes_on).collect();
    if blocks.len() == 1 || 2 * blocks.len() > rows.len() {
        return vec![(String::new(), rows.to_vec())];
    }
    let (mut groups, mut end) = (Groups::new(), 0);
    for block in blocks {
        let above = table
            .comments
            .iter()
            .filter(|comment| (end..block[0].place.number).contains(&comment.line));
        let title = above
            .map(|comment| &comment.text)
            .rfind(|text| !text.is_empty() && !is_measurement(text));
        let name = title.cloned().unwrap_or_else(|| format!("Set {}", groups.len() + 1));
        groups.push((name, block.to_vec()));
        end = block[block.len() - 1].place.number;
    }
    groups
}
