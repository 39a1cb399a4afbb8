//! Compressing a large matrix or graph for a link: deflate, then base 64 in link-safe characters.

use super::cache::Cache;
use base64::Engine;
use base64::alphabet::Alphabet;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// The longest text that one value may have, in bytes, after any unpacking.
pub(crate) const LONGEST_TEXT: usize = 4 << 20;

const PREFIX: &str = "packed.";
/// Keeps a link from ending in punctuation, and shows whether it was cut short.
const SUFFIX: &str = ".end";
const SIGNS: Alphabet =
    match Alphabet::new("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-.") {
        Ok(signs) => signs,
        Err(_) => panic!("base 64 needs 64 different signs"),
    };
const BASE_64: GeneralPurpose = GeneralPurpose::new(&SIGNS, NO_PAD);

pub(crate) fn pack(text: &str) -> String {
    static PACKED: Cache<String, String> = Cache::new();
    PACKED.find(|known| known == text).unwrap_or_else(|| {
        let bytes = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 3);
        PACKED.insert(text.to_owned(), format!("{PREFIX}{}{SUFFIX}", BASE_64.encode(bytes)))
    })
}

pub(crate) fn is_packed(text: &str) -> bool {
    text.starts_with(PREFIX)
}

/// Reverses [`pack`]. An error is the rest of a sentence that starts with the key's name.
pub(crate) fn unpack(packed: &str) -> Result<String, &'static str> {
    const DAMAGED: &str = "is packed, and was cut short or damaged. Copy the whole link again.";
    let signs = packed.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(SUFFIX));
    let bytes = BASE_64.decode(signs.ok_or(DAMAGED)?).map_err(|_| DAMAGED)?;
    match decompress_to_vec_zlib_with_limit(&bytes, LONGEST_TEXT) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| DAMAGED),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            Err("unpacks to more than the limit of 4 MiB. Use a smaller one.")
        }
        Err(_) => Err(DAMAGED),
    }
}
