//! A table with an edge or a flow on each row: its two ends, and perhaps further columns.

use crate::formats::cell::Cell;
use crate::formats::headings::{EndColumns, is_generic, named_ends, paired_ends};
use crate::formats::listing::{Direction, Ids, Listing};
use crate::formats::literal::{self, text_of};
use crate::formats::table::{Row, Table};
use crate::schema::InputError;

const JOINERS: [(&str, Direction); 7] = [
    ("<->", Direction::BothWays),
    ("->", Direction::OneWay),
    ("--", Direction::BothWays),
    ("→", Direction::OneWay),
    ("↔", Direction::BothWays),
    ("–", Direction::Unstated),
    ("-", Direction::Unstated),
];
/// Headings are looked for in this many rows.
const MOST_TITLES: usize = 8;

/// Headings that say where the ends are.
pub(in crate::formats) struct Heading {
    pub(in crate::formats) row: Row,
    columns: EndColumns,
    /// The position of the first row of data.
    start: usize,
}

pub(in crate::formats) fn heading(table: &Table) -> Option<Heading> {
    let last = table.last();
    let is_id = |at: usize| {
        last.cells.get(at).is_some_and(|cell| table.whole(cell).is_some() || cell.is_tuple())
    };
    // A pair such as `a,b` may be an edge, unless the rows below are plainly of another kind.
    let ends = |row: &Row| {
        named_ends(&row.texts()).or_else(|| {
            paired_ends(&row.texts()).filter(|[one, other]| {
                let first = table.rows.iter().skip(1).map(|row| row.text(0));
                let heads_rows =
                    one[0] == 1 && first.take(MOST_TITLES).any(|label| label == row.text(1));
                let has_ids = is_id(one[0]) && is_id(other[0]);
                let has_names =
                    [one, other].iter().all(|end| table.marks.read(last.text(end[0])).is_none());
                let has_numbers = table.count_numbers(last) > 0 && table.count_numbers(row) == 0;
                !heads_rows && (has_ids || (has_names && has_numbers))
            })
        })
    };
    let mut written =
        (1..).zip(&table.rows).take(MOST_TITLES).filter(|(_, row)| table.count_numbers(row) == 0);
    let written = written.find_map(|(start, row)| {
        let row = if table.is_spaced() { row.with_units_joined() } else { row.clone() };
        // Between spaces, a title such as "Links from A to B" has both words too.
        let fits =
            !table.is_spaced() || row.cells.len() <= table.width() || table.rows.len() == start;
        Some(Heading { columns: ends(&row).filter(|_| fits)?, row, start })
    });
    written.or_else(|| {
        table.commented_headings().find_map(|row| {
            let columns = ends(&row)?;
            // Noxim's heading names columns that its rows may leave out.
            let fits = row.cells.len() == table.width() || columns == [[0], [1]];
            let is_sentence = row.cells.len() > 2 && row.text(1) == "to" && row.text(0) != "from";
            (fits && !is_sentence).then(|| Heading { row, columns, start: titles(table) })
        })
    })
}

pub(in crate::formats) fn read(table: &Table) -> Result<Listing, InputError> {
    let heading = heading(table);
    let start = heading.as_ref().map_or_else(|| titles(table), |heading| heading.start);
    // Below the headings there may be a row of units.
    let is_units = |row: &Row| {
        heading.is_some()
            && start + 1 < table.rows.len()
            && table.count_numbers(row) == 0
            && table.count_numbers(table.last()) > 0
            && row
                .texts()
                .iter()
                .take(2)
                .all(|text| ["", "-"].contains(text) || text.starts_with('['))
    };
    let start = start + usize::from(table.rows.get(start).is_some_and(is_units));
    let (titles, rows) = table.rows.split_at(start);
    if rows.is_empty() {
        return Err(table.last().cells[0].refuse("heads a list without rows. Add one for each."));
    }
    let names = heading.as_ref().map(|heading| &heading.row);
    let names = names.or(titles.last().filter(|row| row.cells.len() == table.width()));
    // pandas numbers the rows in a first column without a heading.
    let first =
        usize::from(names.is_some_and(|row| row.text(0).is_empty() && !row.text(1).is_empty()));
    let usual = [vec![first], vec![first + 1]];
    let columns = heading.as_ref().map_or(&usual, |heading| &heading.columns);

    let ids = if heading.is_some() { Ids::Headed } else { Ids::Bare };
    let mut listing = Listing::new("An edge list", ids);
    (listing.marks, listing.notes) = (table.marks, table.notes(titles));
    for row in rows.iter().filter(|row| names.is_none_or(|names| names.texts() != row.texts())) {
        let Joined { edges, rest } = match joined(row) {
            Some(joined) => joined,
            None => in_columns(row, columns, first)?,
        };
        let mut attributes = Vec::new();
        for at in rest {
            let name = names.map(|row| row.text(at)).filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("column {}", at + 1), String::from);
            attributes.extend(attributes_in(&row.cells[at], name)?);
        }
        // Gephi has a column that says so.
        let stated = attributes.iter().find_map(|(_, value)| match &*value.text {
            "Directed" => Some(Direction::OneWay),
            "Undirected" => Some(Direction::BothWays),
            _ => None,
        });
        for (ends, direction) in edges {
            // Where headings and separators mark the ends, a name may be any text.
            if heading.is_none() || table.is_spaced() {
                check_ends(&ends)?;
            }
            listing.add_edge(ends, stated.unwrap_or(direction), &attributes)?;
        }
    }
    Ok(listing)
}

/// Whether the rows are written like `0 -> 1`, or like `0 1 {}` as NetworkX does.
pub(in crate::formats) fn has_own_notation(table: &Table) -> bool {
    let row = table.last();
    let is_dashed = row.text(1) == "-" && row.cells.len() == 3;
    (joined(row).is_some() && !is_dashed) || row.text(2).starts_with('{')
}

/// How many rows at the top are titles or headings. Among names, a row is one only if it has
/// another shape or says so. Guessing more could hide a part that is not connected.
pub(in crate::formats) fn titles(table: &Table) -> usize {
    let ends = |row: &Row| match joined(row) {
        Some(joined) => joined.edges.into_iter().flat_map(|(ends, _)| ends).collect(),
        None if row.filled().count() < 2 => Vec::new(),
        None => row.cells[..2].to_vec(),
    };
    let is_id = |cell: &Cell| table.number(cell).is_some() || cell.is_tuple();
    let is_numbered = ends(table.last()).iter().all(is_id);
    let has_generic = |row: &Row| ends(row).iter().filter(|end| is_generic(&end.text)).count() == 2;
    let names_are_generic =
        table.rows.iter().rev().take(3).filter(|row| has_generic(row)).count() > 1;
    let width = table.width();
    let is_data = |row: &Row| {
        if is_numbered {
            ends(row).first().is_some_and(is_id)
        } else {
            let is_title =
                ends(row).is_empty() || row.cells.len() != width || row.text(0).is_empty();
            // "Node1" heads names such as "node7".
            let is_capital = |row: &Row| row.text(0).starts_with(char::is_uppercase);
            let is_like_names = names_are_generic
                && (!is_capital(row)
                    || table.rows.iter().filter(|row| is_capital(row)).nth(1).is_some());
            !is_title && (is_like_names || !has_generic(row))
        }
    };
    let (titles, _) =
        table.split(|row| row.place.number == table.last().place.number || is_data(row));
    titles.len()
}

/// The edges of a row, and the positions of its other cells.
struct Joined {
    edges: Vec<([Cell; 2], Direction)>,
    rest: Vec<usize>,
}

fn in_columns(row: &Row, columns: &EndColumns, first: usize) -> Result<Joined, InputError> {
    let end = |columns: &[usize], what| {
        let cells = columns.iter().map(|at| row.cell(*at, what)).collect::<Result<Vec<_>, _>>()?;
        let texts: Vec<&str> = cells.iter().map(|cell| cell.text.trim_end_matches(".0")).collect();
        let coordinates = || cells[0].place.cell(&format!("({})", texts.join(", ")));
        Ok::<_, InputError>(if cells.len() == 1 { cells[0].clone() } else { coordinates() })
    };
    let ends = [end(&columns[0], "the first switch")?, end(&columns[1], "the second switch")?];
    let is_other = |at: &usize| !columns.iter().any(|end| end.contains(at));
    let rest = (first..row.cells.len()).filter(is_other).collect();
    Ok(Joined { edges: vec![(ends, Direction::Unstated)], rest })
}

/// Edges with a sign between their ends: `a -> b -> c` in several cells, or `0-1` in each.
fn joined(row: &Row) -> Option<Joined> {
    let mut edges = Vec::new();
    let mut at = 0;
    while let Some((sign, direction)) = JOINERS.iter().find(|(sign, _)| *sign == row.text(at + 1))
        && at + 2 < row.cells.len()
        // A dash further on stands for a missing value.
        && (at == 0 || *sign == row.text(1))
    {
        edges.push(([row.cells[at].clone(), row.cells[at + 2].clone()], *direction));
        at += 2;
    }
    if !edges.is_empty() {
        return Some(Joined { edges, rest: (at + 1..row.cells.len()).collect() });
    }
    let is_alone = row.filled().count() == 1;
    let within = |cell: &Cell| {
        let (sign, direction) = JOINERS.iter().find(|(sign, _)| cell.text.contains(sign))?;
        let ends: Vec<Cell> =
            cell.text.split(sign).take(300).map(|end| cell.place.cell(end.trim())).collect();
        let are_numbers = ends.iter().all(|end| end.text.parse::<u64>().is_ok());
        // A plain dash may be part of a name.
        let is_clear = *direction != Direction::Unstated || (is_alone && ends.len() == 2);
        let are_names = is_clear && ends.iter().all(|end| !end.text.is_empty());
        let pairs = ends.windows(2).map(|pair| ([pair[0].clone(), pair[1].clone()], *direction));
        (are_numbers || are_names).then(|| pairs.collect::<Vec<_>>())
    };
    let found: Vec<_> = row.cells.iter().map_while(within).collect();
    let rest = (found.len()..row.cells.len()).collect();
    (!found.is_empty()).then(|| Joined { edges: found.concat(), rest })
}

/// A cell as one attribute called `name`, or as all those of NetworkX's `{'a': 1}` or of `a=1`.
pub(super) fn attributes_in(cell: &Cell, name: String) -> Result<Vec<(String, Cell)>, InputError> {
    if cell.text.starts_with('{')
        && let serde_json::Value::Object(members) = literal::parse(&cell.text, cell.place.number)?
    {
        let attribute = |(name, value)| (name, cell.place.cell(&text_of(&value)));
        return Ok(members.into_iter().map(attribute).collect());
    }
    Ok(vec![match cell.text.trim_matches(['[', ']']).split_once('=') {
        Some((key, value)) if is_key(key) => (key.to_owned(), cell.place.cell(value)),
        _ => (name, cell.clone()),
    }])
}

/// Whether a text could stand before the sign of `key=value`.
fn is_key(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
}

/// Refuses what is plainly a piece of some other notation, and no name.
pub(super) fn check_ends(ends: &[Cell; 2]) -> Result<(), InputError> {
    let is_name = |name: &str| {
        let count = |signs: [char; 3]| name.matches(signs).count();
        name.contains(|c: char| !c.is_ascii_punctuation() && c != ' ')
            && count(['(', '[', '{']) == count([')', ']', '}'])
            && !name.starts_with(['{', '['])
            && !name.ends_with([':', ','])
            && !["->", "--", ": "].iter().any(|sign| name.contains(sign))
            && !name.split_once('=').is_some_and(|(key, _)| is_key(key.trim_end()))
    };
    let odd = ends.iter().find(|end| !is_name(&end.text));
    match odd.or((ends[0].is_tuple() != ends[1].is_tuple()).then_some(&ends[1])) {
        Some(odd) => {
            Err(odd.refuse("is no name of a switch or host. Give two of those on each row."))
        }
        None => Ok(()),
    }
}
