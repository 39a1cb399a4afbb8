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

pub use crate::schema::FileKind as Kind;

use crate::formats::{self, Contents, Data, Hints, Traffic};
use crate::models::{self, Accepts};
use crate::scenario::ParsedScenario;
use crate::schema::{Declared, same_name};
use crate::schema::{Kind as ValueKind, Value, text};
use crate::study::view::View;
use crate::{Draft, InputError};
use merge::{draft_of, merge_into_draft, model_for, sound_values, target};
use serde::Serialize;

/// One way to read a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Import {
    /// `scenario`, `jmva`, `dense`, `sparse`, `edges` or `points`.
    pub name: &'static str,
    /// What was read, in a few words.
    pub label: String,
    /// The current draft with the file in it.
    pub draft: Draft,
    /// What was skipped, assumed or changed to make it fit.
    pub notes: Vec<String>,
}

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
    let (text, note) = formats::decode(bytes)?;
    let start = text.trim();
    let scenario = |draft| {
        vec![Import { name: "scenario", label: "A scenario".into(), draft, notes: Vec::new() }]
    };
    let is_link = start.contains("model=") && !start.contains(char::is_whitespace);
    let mut imports = match kind {
        None if start.starts_with('{') => scenario(Draft::from_json(&text)?),
        None if !start.starts_with('<') && (is_link || start.starts_with("#v=")) => {
            scenario(Draft::from_link(start))
        }
        _ => {
            let candidates = formats::read(&text, kind, &hints(current)).into_iter();
            successes(candidates.map(|contents| import(contents?, current)))?
        }
    };
    for import in &mut imports {
        import.notes.extend(note.map(String::from));
    }
    Ok(imports)
}

/// All that succeeded or, if none did, the first error.
fn successes<T>(
    results: impl Iterator<Item = Result<T, InputError>>,
) -> Result<Vec<T>, InputError> {
    let (good, bad): (Vec<_>, Vec<_>) = results.partition(Result::is_ok);
    if good.is_empty() { bad } else { good }.into_iter().collect()
}

fn hints(current: &Draft) -> Hints {
    let (model, accepts) = model_for(current, |accepts| matches!(accepts, Accepts::Traffic { .. }));
    let Accepts::Traffic { endpoints, .. } = accepts else { unreachable!("it was chosen so") };
    let (endpoints, endpoint_names) = endpoints(&sound_values(&draft_of(current, model)));
    let about = &ParsedScenario::new(current, &[]).model.about;
    let axes = [current.get("x").unwrap_or(about.x), current.get("y").unwrap_or(about.y)];
    Hints { endpoints, endpoint_names, axes: axes.map(String::from) }
}

fn import(Contents { data, mut notes }: Contents, current: &Draft) -> Result<Import, InputError> {
    let (name, is_silent) = match &data {
        Data::Points(points) => {
            let mut draft = current.clone();
            let rows = Value::Grid(points.clone().into());
            draft.set("points", text::write(ValueKind::Matrix, &rows));
            let label = format!("Measured points: {}", points.len());
            return Ok(Import { name: "points", label, draft, notes });
        }
        Data::Graph(_) => ("edges", false),
        Data::Traffic(Traffic::Matrix(rows)) => {
            ("dense", rows.iter().flatten().all(|weight| *weight == 0.0))
        }
        Data::Traffic(Traffic::Flows(flows)) => {
            ("sparse", flows.iter().all(|(_, rate)| *rate == 0.0))
        }
        Data::QueueingNetwork(_) => ("jmva", false),
    };
    if is_silent {
        let message = "matrix is all zero, so nothing is sent. Give at least one positive weight.";
        return Err(InputError::general(message));
    }
    let (model, accepts) = model_for(current, |accepts| accepts.takes(&data));
    // A queueing network is a whole scenario, and keeps nothing of the current one.
    let draft = match data {
        Data::QueueingNetwork(_) => Draft::from_iter([("model", model.about.name)]),
        _ => draft_of(current, model),
    };
    let mut refusal = None;
    for proposal in accepts.proposals(&data, &target(&draft)) {
        match merge_into_draft(&draft, &proposal) {
            Ok((draft, adjusted)) => {
                notes.extend(proposal.notes.into_iter().chain(adjusted));
                return Ok(Import { name, label: proposal.label, draft, notes });
            }
            Err(error) => refusal = Some(error),
        }
    }
    Err(refusal.expect("a model makes a proposal for the data that it accepts"))
}

#[test]
fn each_kind_of_data_opens_by_default_in_one_model() {
    let importers = || models::all().flat_map(|model| model.files);
    for importer in importers() {
        let kind = std::mem::discriminant(&importer.accepts);
        let alike = importers().filter(|other| std::mem::discriminant(&other.accepts) == kind);
        assert_eq!(alike.filter(|other| other.is_default).count(), 1, "{importer:?}");
    }
}
