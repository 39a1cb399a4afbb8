//! The words with which people head their columns and name their attributes.

const SOURCE: &[&str] =
    &["source", "src", "from", "sender", "origin", "initiator", "producer", "master", "tx"];
const DESTINATION: &[&str] = &[
    "destination",
    "dst",
    "dest",
    "to",
    "target",
    "receiver",
    "sink",
    "consumer",
    "slave",
    "rx",
    "tgt",
];
/// How the headings of both ends may start, as in "node 1, node 2".
const GENERIC: &[&str] = &["switch", "node", "router", "vertex", "endpoint"];
const PAIRS: &[[&str; 2]] =
    &[["u", "v"], ["a", "b"], ["i", "j"], ["n1", "n2"], ["v1", "v2"], ["start", "end"]];

pub(super) const DELAY: &[&str] = &["latency", "delay", "lat", "latencies", "delays"];

/// The words of a heading in lower case: `avg_delay` and `AvgDelay` both have two.
pub(super) fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in heading.chars().take(200) {
        if previous.is_lowercase() && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether any word of a heading is one of `known`.
pub(super) fn mentions(heading: &str, known: &[&str]) -> bool {
    words(heading).iter().any(|word| known.contains(&word.as_str()))
}

pub(super) fn is_generic(name: &str) -> bool {
    let name = name.to_lowercase();
    GENERIC.iter().any(|word| name.starts_with(word))
}

/// The columns that hold each end of an edge or a flow: one, or one for each coordinate.
pub(super) type EndColumns = [Vec<usize>; 2];

/// The columns of the ends, if the headings call them a source and a destination.
pub(super) fn named_ends(headings: &[&str]) -> Option<EndColumns> {
    let all: Vec<Vec<String>> = headings.iter().take(64).map(|heading| words(heading)).collect();
    let end = |names: &[&str], short: [&[&str]; 3]| {
        let is_named =
            |at: &usize| all[*at].first().is_some_and(|word| names.contains(&word.as_str()));
        let named: Vec<usize> = (0..all.len()).filter(is_named).collect();
        let axis = |(axis, short): (&[&str], &[&str])| {
            let spelt = named.iter().copied().find(|at| mentions(headings[*at], axis));
            spelt.or_else(|| all.iter().position(|words| short.contains(&words.concat().as_str())))
        };
        let axes = [&["x", "col", "column"][..], &["y", "row"], &["z"]];
        let coordinates: Vec<usize> = axes.into_iter().zip(short).map_while(axis).collect();
        // "to 0", "to 1" and so on head a matrix.
        let is_numbered = |at: &&usize| headings[**at].ends_with(|c: char| c.is_ascii_digit());
        if coordinates.len() > 1 {
            Some(coordinates)
        } else if named.iter().filter(is_numbered).count() > 1 {
            None
        } else {
            let whole = named.iter().find(|at| !mentions(headings[**at], &["port", "vc", "type"]));
            whole.or(named.first()).map(|at| vec![*at])
        }
    };
    let source = end(SOURCE, [&["sx", "x1", "srcx"], &["sy", "y1", "srcy"], &["sz", "z1", "srcz"]]);
    let destination =
        end(DESTINATION, [&["dx", "x2", "dstx"], &["dy", "y2", "dsty"], &["dz", "z2", "dstz"]]);
    let ends = [source?, destination?];
    (ends[0].len() == ends[1].len()).then_some(ends)
}

/// The columns of the ends, if the first two headings are a pair such as `u,v` or `node1,node2`.
/// These could be names of switches too, so the caller must look at the rows below.
pub(super) fn paired_ends(headings: &[&str]) -> Option<EndColumns> {
    let first = usize::from(["", "id", "index", "edge", "link"].contains(headings.first()?));
    let [one, other, rest @ ..] = &headings[first..] else { return None };
    let is_pair = PAIRS.contains(&[&one.to_lowercase(), &other.to_lowercase()])
        || (is_generic(one) && is_generic(other));
    // With a third like them, they head a matrix.
    let goes_on = rest
        .first()
        .is_some_and(|third| is_generic(third) || mentions(third, &["c", "k", "n3", "v3"]));
    (is_pair && !goes_on).then(|| [vec![first], vec![first + 1]])
}
