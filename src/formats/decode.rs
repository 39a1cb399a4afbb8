//! From bytes to text, whichever editor saved them.

use crate::InputError;
use std::borrow::Cow;

const MOST_BYTES: usize = 16 << 20;

/// Bytes 0x80 to 0x9F of Windows-1252. The others are their own code points. A library for this
/// would bring the tables of every other encoding into the page.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text with plain line ends, and notes on what was guessed or left out.
pub(crate) fn decode(bytes: &[u8]) -> Result<(String, Vec<&'static str>), InputError> {
    if bytes.len() > MOST_BYTES {
        return Err(InputError::general(
            "The file is larger than the limit of 16 MiB. Use a smaller one.",
        ));
    }
    let mut notes = Vec::new();
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, _, _, ..] => from_utf_16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, _, _, ..] => from_utf_16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| {
            notes.push("The file is not UTF-8, so it was read as Windows-1252.");
            from_windows(bytes)
        }),
    };
    if text.contains('\u{200b}') {
        notes.push("The file has zero-width spaces (U+200B), which were left out.");
    }
    // Old editors end a file with Ctrl-Z.
    let text = text.trim_end_matches(['\u{1a}', '\n']);
    let invisible = ['\u{feff}', '\u{200b}'];
    let text = if text.is_ascii() { text.to_owned() } else { text.replace(invisible, "") };
    let text = without_colours(text);
    if text.contains('\0') {
        return Err(InputError::general(
            "The file is not text. If it is a spreadsheet, save it as CSV.",
        ));
    }
    if text.trim().is_empty() {
        return Err(InputError::general("The file has no data. Give it at least one row."));
    }
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    Ok((text, notes))
}

/// Whether a line is a `//` comment, or the fence around text that was copied from a chat.
pub(super) fn is_aside(line: &str) -> bool {
    ["```", "//"].iter().any(|mark| line.trim_start().starts_with(mark))
}

/// The text with each aside made a blank line, so that the lines keep their numbers.
pub(crate) fn without_asides(text: &str) -> Cow<'_, str> {
    if !text.contains("```") && !text.contains("//") {
        return text.into();
    }
    text.split_inclusive('\n').map(|line| if is_aside(line) { "\n" } else { line }).collect()
}

/// A file that is mostly UTF-8 keeps those characters, and only its stray bytes are converted.
fn from_windows(bytes: &[u8]) -> String {
    let special = |byte: u8| WINDOWS.chars().nth(usize::from(byte.checked_sub(0x80)?));
    let convert = |byte: &u8| special(*byte).unwrap_or(char::from(*byte));
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if valid < stray {
        return bytes.iter().map(convert).collect();
    }
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(convert)))
        .collect()
}

/// Text that was captured from a terminal has codes such as `ESC[32m` around coloured words.
fn without_colours(text: String) -> String {
    if !text.contains('\u{1b}') {
        return text;
    }
    let mut parts = text.split("\u{1b}[");
    let first = parts.next();
    let after_codes = parts.map(|part| {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        rest.strip_prefix(['m', 'K']).unwrap_or(part)
    });
    first.into_iter().chain(after_codes).collect()
}

fn from_utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
}
