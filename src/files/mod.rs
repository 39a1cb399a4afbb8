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

pub use crate::models::exported::BookSimFiles;
pub use crate::schema::FileKind as Kind;
pub use open::Import;

use crate::models;
use crate::schema::{Declared, same_name};
use crate::study::view::View;
use crate::{Draft, InputError, Scenario};
use open::Opening;

/// The kind of file that fills `key`, if one does.
pub fn kind_for(key: &str) -> Option<Kind> {
    let parameters = models::all().flat_map(|model| (model.parameters)()).chain(View::declared());
    parameters.filter(|parameter| same_name(parameter.key, key)).find_map(|found| found.file)
}

/// Every way to read a file into the `current` draft. With more than one, the user must choose.
///
/// Without a `kind`, the file may also be a scenario, a link, a BookSim configuration or a `.jmva`
/// model. The keys of a scenario or link are left for
/// [`Study::from_draft`](crate::study::Study::from_draft) to check.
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

/// A scenario of `router` as a BookSim 2 configuration. That of your own graph names a second file,
/// `network_file`.
///
/// # Errors
/// If BookSim cannot describe the scenario. The message says why, and what to change.
pub fn to_booksim(scenario: &Scenario, network_file: &str) -> Result<BookSimFiles, InputError> {
    (scenario.model.booksim)(&scenario.values, network_file).unwrap_or_else(|| {
        let model = scenario.model();
        let message = format!("the model {model} has no BookSim configuration. Use router.");
        Err(InputError::at("model", message))
    })
}

/// As [`read`], but traffic keeps its senders' rates, another model opens with its best method, and
/// a scenario with a mistake is refused so that it does not replace the work on the page.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn read_on_page(
    bytes: &[u8],
    kind: Option<Kind>,
    current: &Draft,
) -> Result<Vec<Import>, InputError> {
    let model_of = |draft: &Draft| crate::scenario::ParsedScenario::new(draft, &[]).model;
    let mut imports =
        Opening { current, typed: &Draft::default(), is_on_page: true }.read(bytes, kind)?;
    for Import { name, draft, .. } in &mut imports {
        let model = model_of(draft);
        if *name == "scenario" {
            crate::study::Study::from_draft(draft)?;
        } else if model.about.name != model_of(current).about.name
            && draft.get("method").is_none()
            && let Some(best) = model.methods().first()
        {
            draft.set("method", best.name);
        }
    }
    Ok(imports)
}

#[cfg(test)]
mod tests;
