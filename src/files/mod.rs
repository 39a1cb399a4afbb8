//! Reading the files that users bring, as they happen to have saved them.
//!
//! ```
//! use fabriq::{Draft, files};
//!
//! let imports = files::read(b"from;to\r\nwest;hub\r\nhub;east\r\n", None, &Draft::default())?;
//! assert_eq!(imports[0].draft.get("switch_names"), Some("west,hub,east"));
//! # Ok::<(), fabriq::InputError>(())
//! ```

mod merge;
mod open;
mod points;

pub use crate::schema::FileKind as Kind;
pub use open::Import;

use crate::models;
use crate::schema::{Declared, same_name};
use crate::study::view::View;
use crate::{Draft, InputError};
use open::Opening;

/// The kind of file that fills `key`, if one does.
pub fn kind_for(key: &str) -> Option<Kind> {
    let parameters = models::all().flat_map(|model| (model.parameters)()).chain(View::declared());
    parameters.filter(|parameter| same_name(parameter.key, key)).find_map(|found| found.file)
}

/// Every way to read a file into the `current` draft. With more than one, the user must choose.
///
/// Without a `kind`, the file may also be a scenario, a link or a `.jmva` model. The keys of a
/// scenario or link are left for [`Study::from_draft`](crate::study::Study::from_draft) to check.
///
/// # Errors
/// If there is no way. The message gives the line and column where it can.
pub fn read(bytes: &[u8], kind: Option<Kind>, current: &Draft) -> Result<Vec<Import>, InputError> {
    read_under(bytes, kind, current, &Draft::default())
}

/// As [`read`], along with keys that were `typed` on a command line. They size the network for the
/// file, and outlast whatever it would change. With `model` among them, a file that this model
/// cannot use is refused.
///
/// # Errors
/// As [`read`].
pub fn read_under(
    bytes: &[u8],
    kind: Option<Kind>,
    current: &Draft,
    typed: &Draft,
) -> Result<Vec<Import>, InputError> {
    Opening { current, typed, is_on_page: false }.read(bytes, kind)
}

/// As [`read`], but traffic keeps its senders' rates, and a scenario with a mistake is refused so
/// that it does not replace the work on the page.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn read_on_page(
    bytes: &[u8],
    kind: Option<Kind>,
    current: &Draft,
) -> Result<Vec<Import>, InputError> {
    let imports =
        Opening { current, typed: &Draft::default(), is_on_page: true }.read(bytes, kind)?;
    for import in imports.iter().filter(|import| import.name == "scenario") {
        crate::study::Study::from_draft(&import.draft)?;
    }
    Ok(imports)
}

#[cfg(test)]
mod tests;
