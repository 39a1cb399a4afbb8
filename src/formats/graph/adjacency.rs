//! Adjacency lists, which give each switch's neighbours on its row, and adjacency matrices.

use super::edge_list::{attributes_in, check_ends};
use crate::formats::cell::{Cell, Place};
use crate::formats::listing::{Direction, Ids, Listing, Node};
use crate::formats::table::{Row, Table};
use crate::formats::traffic::dense::Matrix;
use crate::schema::InputError;
use std::collections::BTreeSet;

const FORMAT: &str = "An adjacency list";

/// A switch and its neighbours.
type Entry = (Cell, Vec<Cell>);

/// The table as an adjacency list, if it bears the marks of one.
pub(in crate::formats) fn read(table: &Table) -> Option<Result<Listing, InputError>> {
    if let Some(listing) = multiline(table) {
        return Some(listing);
    }
    // A title is words above numbers, or a lone cell that no row has as a neighbour.
    let is_numbered = |row: &Row| row.text(0).starts_with(|c: char| c.is_ascii_digit());
    let is_title = |row: &&Row| {
        let mut neighbours = table.rows.iter().flat_map(|row| &row.cells[1..]);
        (is_numbered(table.last()) && !is_numbered(row))
            || (row.filled().count() == 1
                && !row.text(0).contains(':')
                && table.delimiter.is_some()
                && neighbours.all(|cell| cell.text != row.text(0)))
    };
    let titles = table.rows.iter().take(8).take_while(is_title).count();
    let (titles, rows) = table.rows.split_at(titles);
    let entries = match by_position(table, &table.rows, false).or_else(|| after_colons(table, rows))
    {
        Some(entries) => entries,
        None => match after_first_cells(table, rows)? {
            Ok(entries) => entries,
            Err(error) => return Some(Err(error)),
        },
    };
    Some(listing(entries).map(|mut listing| {
        listing.notes = table.notes(titles);
        listing
    }))
}

pub(super) fn listing(entries: Vec<Entry>) -> Result<Listing, InputError> {
    let mut listing = Listing::new(FORMAT, Ids::Exact);
    for (switch, neighbours) in entries {
        for neighbour in neighbours {
            let ends = [switch.clone(), neighbour];
            check_ends(&ends)?;
            listing.add_edge(ends, Direction::Unstated, &[])?;
        }
        listing.add_node(Node::new(switch))?;
    }
    Ok(listing)
}

fn heads(entries: &[Entry]) -> BTreeSet<&str> {
    entries.iter().map(|(switch, _)| &*switch.text).collect()
}

/// Whether every edge is listed once from each of its ends, which hardly happens by chance.
fn is_symmetric(entries: &[Entry]) -> bool {
    let pairs = || {
        entries
            .iter()
            .flat_map(|(one, others)| others.iter().map(|other| (&*one.text, &*other.text)))
    };
    let all: BTreeSet<_> = pairs().collect();
    all.len() == pairs().count()
        && !all.is_empty()
        && all.iter().all(|(one, other)| one != other && all.contains(&(*other, *one)))
}

/// Rows such as `0: 1, 2` or `a: [b, c]`, where some neighbour has a row of its own.
fn after_colons(table: &Table, rows: &[Row]) -> Option<Vec<Entry>> {
    let between = char::from(table.delimiter?).to_string();
    let lines: Vec<String> = rows.iter().map(|row| row.texts().join(&between)).collect();
    // A name may have spaces where commas part the neighbours.
    let has_commas = lines.iter().any(|line| line.contains(',') && !line.contains('('));
    let entry = |(row, line): (&Row, &String)| {
        let (switch, rest) = line.split_once(':').filter(|(_, rest)| !rest.contains(':'))?;
        let mut depth = 0;
        let neighbours = rest.split(|letter: char| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            depth == 0 && (",;[]\t".contains(letter) || (letter == ' ' && !has_commas))
        });
        let cell = |text: &str| row.place.cell(text.trim().trim_matches(['\'', '"']));
        Some((cell(switch), neighbours.filter(|text| !text.trim().is_empty()).map(cell).collect()))
    };
    let entries: Vec<Entry> = rows.iter().zip(&lines).map(entry).collect::<Option<_>>()?;
    let heads = heads(&entries);
    let is_linked =
        entries.iter().flat_map(|(_, others)| others).any(|other| heads.contains(&*other.text));
    let is_numbered = heads.iter().all(|head| table.marks.whole(head).is_some());
    (is_linked || (is_numbered && !entries.is_empty())).then_some(entries)
}

/// Rows that hold only the neighbours of switch 0, 1, 2 and so on, or from 1 as METIS counts.
/// Without a line of counts, rows of two are an edge list.
pub(super) fn by_position(table: &Table, rows: &[Row], is_counted: bool) -> Option<Vec<Entry>> {
    if !is_counted && rows.iter().all(|row| row.filled().count() == 2) {
        return None;
    }
    [0, 1].into_iter().find_map(|first: usize| {
        let entry = |(number, row): (usize, &Row)| {
            let neighbour = |cell: &Cell| Some(cell.place.cell(&table.whole(cell)?.to_string()));
            let neighbours = row.filled().map(neighbour).collect::<Option<_>>()?;
            Some((row.place.cell(&number.to_string()), neighbours))
        };
        let entries: Vec<Entry> = (first..).zip(rows).map(entry).collect::<Option<_>>()?;
        is_symmetric(&entries).then_some(entries)
    })
}

/// Rows of a switch and then its neighbours, unless the later cells are likelier to be weights.
fn after_first_cells(table: &Table, rows: &[Row]) -> Option<Result<Vec<Entry>, InputError>> {
    let entry = |row: &Row| {
        let is_arrow = |cell: &&Cell| ["->", "→"].contains(&&*cell.text);
        let mut cells = row.filled().filter(|cell| !is_arrow(cell)).cloned();
        let is_chain = row.filled().filter(is_arrow).count() > 1;
        Some((cells.next().filter(|_| !is_chain)?, cells.collect()))
    };
    let entries: Vec<Entry> = rows.iter().map(entry).collect::<Option<_>>()?;
    let heads = heads(&entries);
    let degrees = || entries.iter().map(|(_, neighbours)| neighbours.len());
    let (least, most) = (degrees().min()?, degrees().max()?);
    let neighbours = || entries.iter().flat_map(|(_, neighbours)| neighbours);
    let is_simple = |(switch, others): &Entry| {
        let distinct: BTreeSet<&str> =
            others.iter().chain([switch]).map(|cell| &*cell.text).collect();
        distinct.len() == others.len() + 1
    };
    let is_closed = neighbours().all(|neighbour| heads.contains(&*neighbour.text));
    let is_numbered = neighbours().all(|neighbour| table.whole(neighbour).is_some());
    let is_possible = heads.len() == entries.len() && entries.iter().all(is_simple);
    // A later name that has a row of its own is a neighbour, and no remark.
    let names_a_head = entries.iter().flat_map(|(_, others)| others.iter().skip(1)).any(|cell| {
        table.number(cell).is_none() && (heads.contains(&*cell.text) || cell.is_tuple())
    });
    let is_ragged = least < most;
    // NetworkX gives every node a row, so the last one has no neighbours left to list.
    let is_certain = is_symmetric(&entries)
        || (is_closed && (least == 0 || (most > 1 && is_ragged) || most > 2))
        || names_a_head
        || (is_numbered && is_ragged && most > 2 && table.whole(&entries[0].0).is_some());
    // Among pairs, "c," lacks its second switch.
    let is_pairs = most == 1 && rows.iter().all(|row| row.cells.len() == 2);
    if is_possible && is_certain && most > 0 && !is_pairs {
        return Some(Ok(entries));
    }
    let odd = entries.iter().find_map(|(_, others)| others.get(1))?;
    let is_unclear = is_numbered && is_ragged && least > 0 && (is_possible || most > 2);
    (is_unclear && table.whole(&entries[0].0).is_some()).then(|| {
        Err(odd.refuse(
            "could be a neighbour or a weight. Put a colon after each row's switch, or head the \
             columns from, to and latency.",
        ))
    })
}

/// NetworkX's multiline form: a row with a node and its degree, and then one for each neighbour.
fn multiline(table: &Table) -> Option<Result<Listing, InputError>> {
    let (mut blocks, mut rest) = (Vec::new(), &table.rows[..]);
    while let [head, later @ ..] = rest {
        let (neighbours, after) = later.split_at_checked(table.whole(head.cells.get(1)?)?)?;
        if !neighbours.iter().all(|row| row.cells.len() == 2 && row.text(1).starts_with('{')) {
            return None;
        }
        blocks.push((&head.cells[0], neighbours));
        rest = after;
    }
    let read = || {
        let mut listing = Listing::new(FORMAT, Ids::Exact);
        for (switch, neighbours) in &blocks {
            listing.add_node(Node::new((*switch).clone()))?;
            for row in *neighbours {
                let attributes = attributes_in(&row.cells[1], "column 2".to_owned())?;
                let ends = [(*switch).clone(), row.cells[0].clone()];
                listing.add_edge(ends, Direction::Unstated, &attributes)?;
            }
        }
        Ok(listing)
    };
    (blocks.len() < table.rows.len()).then(read)
}

/// An edge for each entry of a square matrix that is not 0.
pub(in crate::formats) fn of_matrix(matrix: &Matrix) -> Result<Listing, InputError> {
    if !matrix.is_square() {
        let message = "An adjacency matrix must be square. Give each switch a row and a column.";
        return Err(InputError::general(message));
    }
    let mut listing = Listing::new("An adjacency matrix", Ids::Exact);
    listing.notes.clone_from(&matrix.notes);
    let labels = matrix.labels.iter().find(|labels| !labels.is_empty());
    let id = |at: usize| {
        let name = labels.map_or_else(|| at.to_string(), |labels| labels[at].clone());
        Place::new("Row", at + 1).cell(&name)
    };
    // One triangle stands for both.
    let is_triangular = [true, false].into_iter().any(|is_upper| {
        matrix.entries().all(|([row, column], _)| row == column || (row < column) == is_upper)
    });
    let direction = Direction::stated(!is_triangular);
    for at in 0..matrix.weights.len() {
        listing.add_node(Node::new(id(at)))?;
    }
    for (ends, _) in matrix.entries() {
        listing.add_edge(ends.map(id), direction, &[])?;
    }
    if !matrix.is_binary() {
        listing.notes.push(
            "Each entry above 0 was taken as one link, and its value was not used. To give \
             delays, list the edges with a column headed latency."
                .into(),
        );
    }
    Ok(listing)
}
