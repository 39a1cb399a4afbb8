//! A draft as the fragment of an address.

use super::Draft;
use super::draft::MOST_BYTES;
use super::draft::VERSION;
use crate::schema::{link_name, packing};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Chat apps damage most signs, so only these go into a link as they are.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b',');

/// A value of more bytes than this is packed. Only matrices and graphs get so long.
const LONGEST_PLAIN: usize = 2000;

impl Draft {
    /// Reads the fragment of a link, with or without the address before it.
    ///
    /// It cannot fail: a damaged part is kept, and named when the draft is checked.
    pub fn from_link(link: &str) -> Self {
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let link = link.trim();
        let fragment = match link.split_once('#') {
            Some((_, fragment)) => fragment,
            None if link.contains("://") => link.split_once('?').map_or("", |(_, query)| query),
            None => link,
        };
        // Some apps escape the whole fragment once more.
        let fragment = if fragment.contains('=') { fragment.to_owned() } else { decode(fragment) };
        let mut unpacked = 0;
        fragment
            .split('&')
            .filter(|part| !part.is_empty())
            .map(|part| {
                let (key, text) = part.split_once('=').unwrap_or((part, ""));
                let text = decode(text);
                // What does not unpack stays as it is, for the check to say why.
                if !packing::is_packed(&text) || unpacked > MOST_BYTES {
                    return (decode(key), text);
                }
                let whole = packing::unpack(&text);
                unpacked += whole.as_ref().map_or(packing::LONGEST_TEXT, String::len);
                (decode(key), whole.unwrap_or(text))
            })
            .collect()
    }

    /// The fragment of a link, from `#` on.
    pub fn to_link(&self) -> String {
        let escape = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
        let mut link = format!("#v={}", escape(self.get("v").unwrap_or(VERSION)));
        for (key, text) in self.iter().filter(|(key, _)| *key != "v") {
            let is_long = text.len() > LONGEST_PLAIN && !packing::is_packed(text);
            let text = if is_long { packing::pack(text) } else { escape(text) };
            link.extend(["&", &escape(&link_name(key)), "=", &text]);
        }
        // Chat apps drop a final sign.
        for (sign, escaped) in [('.', "%2E"), (',', "%2C"), ('-', "%2D")] {
            if let Some(rest) = link.strip_suffix(sign) {
                link = format!("{rest}{escaped}");
            }
        }
        link
    }
}
