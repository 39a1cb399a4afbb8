//! A draft as the fragment of an address.

use super::Draft;
use super::draft::VERSION;
use super::draft::{MOST_BYTES, MOST_KEYS};
use crate::schema::{link_name, packing};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Chat apps damage most signs, so only these go into a link as they are.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b',');

/// A value of more bytes than this is packed. Only matrices and graphs get so long.
const LONGEST_PLAIN: usize = 2000;

/// A pin's value of more bytes than this is not written again if an earlier key has it.
const LONGEST_REPEATED: usize = 200;
/// It is then this and that key, as in `pin.1.matrix=as.matrix`.
const SAME_AS: &str = "as.";

/// Whether `key` is a pin's, and `other` the same parameter of the scenario or of another pin.
fn can_share(key: &str, other: &str) -> bool {
    let [own, others] = [key, other].map(|key| key.rsplit('.').next());
    key.starts_with("pin.") && own == others && own != Some("name")
}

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
        let mut entries: Vec<(String, String)> = Vec::new();
        for part in fragment.split('&').filter(|part| !part.is_empty()) {
            let (key, text) = part.split_once('=').unwrap_or((part, ""));
            let (key, mut text) = (decode(key), decode(text));
            // What does not unpack stays as it is, for the check to say why.
            if packing::is_packed(&text) && unpacked <= MOST_BYTES {
                let whole = packing::unpack(&text);
                unpacked += whole.as_ref().map_or(packing::LONGEST_TEXT, String::len);
                text = whole.unwrap_or(text);
            } else if let Some(other) =
                text.strip_prefix(SAME_AS).filter(|other| can_share(&key, other))
                && entries.len() <= MOST_KEYS
                && unpacked <= MOST_BYTES
                && let Some((_, whole)) = entries.iter().find(|(own, _)| own == other)
            {
                unpacked += whole.len();
                text.clone_from(whole);
            }
            entries.push((key, text));
        }
        entries.into_iter().collect()
    }

    /// The fragment of a link, from `#` on.
    pub fn to_link(&self) -> String {
        let escape = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
        let mut link = format!("#v={}", escape(self.get("v").unwrap_or(VERSION)));
        for (key, text) in self.iter().filter(|(key, _)| *key != "v") {
            let is_long = text.len() > LONGEST_PLAIN && !packing::is_packed(text);
            let same = (text.len() > LONGEST_REPEATED).then(|| {
                let mut earlier = self.iter().take_while(|(other, _)| *other != key);
                earlier.find(|(other, own)| *own == text && can_share(key, other))
            });
            let text = match same.flatten() {
                Some((other, _)) => format!("{SAME_AS}{}", escape(&link_name(other))),
                None if is_long => packing::pack(text),
                None => escape(text),
            };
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
