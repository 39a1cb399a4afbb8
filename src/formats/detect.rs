//! Which reader a file is for. To add a format, add its reader to [`READERS`].

use super::data::{Candidates, Hints};
use super::decode::without_asides;
use super::graph::{anynet, dot, gml, graphml};
use super::json::{self, Structure};
use super::listing::Listing;
use super::points::logs;
use super::table::Table;
use super::traffic::market;
use super::{booksim, interpret, jmva, literal, xml};
use crate::schema::{FileKind, InputError};

/// A file, and what is asked of it.
struct File<'a> {
    /// Without fences and `//` lines.
    text: &'a str,
    /// From the first line on that is no comment.
    code: &'a str,
    kind: Option<FileKind>,
    hints: &'a Hints,
}

impl File<'_> {
    fn listed(&self, listing: Result<Listing, InputError>) -> Candidates {
        or_error(listing.map(|listing| interpret::listing(&listing, self.kind, self.hints)))
    }
}

/// Each gives nothing unless the file bears the marks of its format. The first that does has it.
const READERS: &[fn(&File) -> Option<Candidates>] = &[
    |file| xml::is_claimed(file.code).then(|| or_error(in_xml(file))),
    |file| {
        market::is_claimed(file.text).then(|| {
            let interpret =
                |matrix| interpret::matrix("A Matrix Market file", &matrix, file.kind, file.hints);
            or_error(market::read(file.text).map(interpret))
        })
    },
    |file| dot::is_claimed(file.code).then(|| file.listed(dot::read(file.text))),
    |file| gml::is_claimed(file.code).then(|| file.listed(gml::read(file.text))),
    |file| {
        anynet::is_claimed(file.text).then(|| match file.kind {
            None | Some(FileKind::Edges) => {
                let read = |found| interpret::listing(&found, Some(FileKind::Edges), file.hints);
                or_error(anynet::read(file.text).map(read))
            }
            Some(_) => Vec::new(),
        })
    },
    |file| {
        let points = logs::read(file.text, file.hints)?;
        Some(
            file.kind
                .is_none_or(|kind| kind == FileKind::Points)
                .then_some(points)
                .into_iter()
                .collect(),
        )
    },
    |file| {
        let read = || file.kind.is_none().then(|| booksim::read(file.text)).into_iter().collect();
        booksim::is_claimed(file.text).then(read)
    },
    |file| literal::find(file.text).map(|(line, text)| or_error(in_literal(file, line, text))),
];

/// Each way in which `text` might be understood, or why not. There is none if no reader claims it.
pub(crate) fn read(text: &str, kind: Option<FileKind>, hints: &Hints) -> Candidates {
    let plain = without_asides(text);
    let file = File { text: &plain, code: after_comments(&plain), kind, hints };
    if unread_format(file.code).is_some() {
        return Vec::new();
    }
    // A table claims nothing by being one: its headings or its shape must say what it holds.
    let as_table = || or_error(Table::new(text).map(|table| interpret::table(&table, kind, hints)));
    READERS.iter().find_map(|reader| reader(&file)).unwrap_or_else(as_table)
}

fn or_error(candidates: Result<Candidates, InputError>) -> Candidates {
    candidates.unwrap_or_else(|error| vec![Err(error)])
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with("/*") {
            "*/"
        } else if text.starts_with('#') {
            "\n"
        } else {
            return text;
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

fn in_xml(file: &File) -> Result<Candidates, InputError> {
    let document = xml::parse(file.text)?;
    let root = document.root_element();
    Ok(match root.tag_name().name().to_lowercase().as_str() {
        "graphml" | "gexf" => file.listed(graphml::read(root)),
        "model" if file.kind.is_none() => vec![jmva::read(root)],
        _ => Vec::new(),
    })
}

fn in_literal(file: &File, line: usize, text: &str) -> Result<Candidates, InputError> {
    let mut candidates = match json::read(&json::parse(text, line)?).transpose()? {
        Some(Structure::Listing(listing)) => file.listed(Ok(listing)),
        Some(Structure::Table(table)) => interpret::table(&table, file.kind, file.hints),
        None => Vec::new(),
    };
    let is_code = |line: &str| !line.trim().is_empty() && !line.trim().starts_with(['#', '%']);
    if file.text.lines().take(line - 1).any(is_code) {
        for contents in candidates.iter_mut().flatten() {
            contents.notes.push(format!("What stands above line {line} was skipped."));
        }
    }
    Ok(candidates)
}

/// A format that is well known and not read, by how it starts.
fn unread_format(code: &str) -> Option<&'static str> {
    let start = code.chars().take(48).collect::<String>().to_lowercase();
    let formats = [
        ("*vertices", "a Pajek network"),
        ("*network", "a Pajek network"),
        ("leda.graph", "a LEDA graph"),
        ("@hyperperiod", "a TGFF task graph"),
        ("@task_graph", "a TGFF task graph"),
        ("---------- begin simulation statistics", "the statistics of one gem5 run, with no load"),
    ];
    formats.into_iter().find(|(mark, _)| start.starts_with(mark)).map(|(_, name)| name)
}

/// The error for a file that no reader claims, with a list of what is read.
pub(crate) fn refusal(text: &str, kind: Option<FileKind>) -> InputError {
    let graphs = "an edge list, an adjacency list or matrix, Graphviz, GML, GraphML, GEXF, \
                  node-link JSON or BookSim's anynet";
    let traffic = "a matrix, a list of flows, a Noxim table, a MATLAB or Python literal, or \
                   Matrix Market";
    let points = "a table of x and y, or a BookSim or Noxim log";
    let (what, remedy) = match kind {
        Some(FileKind::Edges) => ("network", format!("Give {graphs}.")),
        Some(FileKind::Matrix) => ("traffic", format!("Give {traffic}.")),
        Some(FileKind::Points) => ("measured points", format!("Give {points}.")),
        None => (
            "format that Fabriq reads",
            format!(
                "It reads a scenario, a link, a BookSim configuration or a .jmva model; a network \
                 as {graphs}; traffic as {traffic}; and measured points as {points}. In a table, \
                 headings such as from,to or load,latency say what it holds."
            ),
        ),
    };
    InputError::general(match unread_format(after_comments(text)) {
        Some(format) => format!("This is {format}, and no {what}. {remedy}"),
        None if kind.is_none() => format!("The file is in no {what}. {remedy}"),
        None => format!("No {what} could be found in the file. {remedy}"),
    })
}
