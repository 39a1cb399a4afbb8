//! Columns and paragraphs for a terminal.

use unicode_width::UnicodeWidthStr;

const LINE_WIDTH: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Right,
}

/// A terminal would obey the control characters in a user's name for something.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Indented rows, each with a cell for each of `columns`. A column that is empty takes no room.
pub(super) fn table(columns: &[Align], rows: &[Vec<String>]) -> String {
    let mut lines = vec![String::new(); rows.len()];
    for (column, align) in columns.iter().enumerate() {
        let cells: Vec<String> = rows.iter().map(|row| printable(&row[column])).collect();
        let Some(width) = cells.iter().map(|cell| cell.width()).max().filter(|width| *width > 0)
        else {
            continue;
        };
        for (line, cell) in lines.iter_mut().zip(&cells) {
            let padding = " ".repeat(width - cell.width());
            line.extend(match align {
                Align::Left => ["  ", cell, &padding],
                Align::Right => ["  ", &padding, cell],
            });
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

/// Text that is broken between words.
pub(super) fn paragraph(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(text).split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < LINE_WIDTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

/// The parts that are not empty, with a blank line between them.
pub(super) fn stacked(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}
