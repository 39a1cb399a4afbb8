//! From a file's bytes to the drafts that it could make.

use super::merge::{apply, draft_of, fresh_draft, merge_into_draft, model_for, sound_values};
use super::points;
use crate::formats::{self, Contents, Data, Hints, Layout, Traffic};
use crate::models::{self, Accepts, Entry};
use crate::scenario::ParsedScenario;
use crate::schema::{FileKind, Target, join_with};
use crate::{Draft, InputError};
use serde::Serialize;

/// One way to read a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Import {
    /// `scenario`, `jmva`, `booksim`, `dense`, `sparse`, `edges` or `points`.
    pub name: &'static str,
    /// What was understood, such as "A GML graph: 16 switches, 24 links, 16 hosts".
    pub label: String,
    /// The current draft with the file in it.
    pub draft: Draft,
    /// What was skipped, assumed or changed to make it fit.
    pub notes: Vec<String>,
    /// What became of each part of the file, such as the keys that were used and ignored.
    pub details: Vec<String>,
    /// The name of a second file that holds the network's graph. The draft is not whole until that
    /// has been read into it, as [`Kind::Edges`](super::Kind::Edges).
    pub needs: Option<String>,
}

impl Import {
    fn new(name: &'static str, label: String, draft: Draft, notes: Vec<String>) -> Self {
        Self { name, label, draft, notes, details: Vec::new(), needs: None }
    }
}

/// The work that a file is opened in.
pub(super) struct Opening<'a> {
    pub(super) current: &'a Draft,
    /// Keys that the file must not change.
    pub(super) typed: &'a Draft,
    pub(super) is_on_page: bool,
}

impl Opening<'_> {
    pub(super) fn read(
        &self,
        bytes: &[u8],
        kind: Option<FileKind>,
    ) -> Result<Vec<Import>, InputError> {
        let (text, notes) = formats::decode(bytes)?;
        let scenario = kind.is_none().then(|| scenario(&formats::without_asides(&text))).flatten();
        let mut imports = match scenario {
            Some(Ok(draft)) => {
                let label =
                    format!("A scenario of {}", ParsedScenario::new(&draft, &[]).model.about.name);
                vec![Import::new("scenario", label, draft, Vec::new())]
            }
            // What only starts like a scenario may be a graph in JSON, or a dictionary.
            Some(Err(error)) if text.contains("\"model\"") => {
                self.data(&text, kind).map_err(|_| error)?
            }
            _ => self.data(&text, kind)?,
        };
        for import in &mut imports {
            import.notes.extend(notes.iter().copied().map(String::from));
        }
        Ok(imports)
    }

    /// Every reading that makes a valid scenario or, if none does, the first error.
    fn data(&self, text: &str, kind: Option<FileKind>) -> Result<Vec<Import>, InputError> {
        let candidates = formats::read(text, kind, &self.hints());
        if candidates.is_empty() {
            let mut error = formats::refusal(text, kind);
            if kind.is_none() && text.trim_start().starts_with('{') {
                error.message.insert_str(0, "As a scenario, its model is missing. ");
            }
            return Err(error);
        }
        let imports = candidates.into_iter().map(|contents| self.import(contents?));
        let (good, bad): (Vec<_>, Vec<_>) = imports.partition(Result::is_ok);
        if good.is_empty() { bad } else { good }.into_iter().collect()
    }

    /// `draft` with the typed keys, but of its own model.
    fn with_typed(&self, mut draft: Draft) -> Draft {
        for (key, text) in self.typed.iter().filter(|(key, _)| *key != "model") {
            draft.set(key, text);
        }
        draft
    }

    fn hints(&self) -> Hints {
        let (model, accepts) =
            model_for(self.current, |accepts| matches!(accepts, Accepts::Traffic { .. }));
        let Accepts::Traffic { endpoints, .. } = accepts else { unreachable!("it was chosen so") };
        let endpoints = endpoints(&sound_values(&self.with_typed(draft_of(self.current, model))));
        let most_switches = models::all().filter_map(most_switches).fold(0, usize::max);
        let about = &ParsedScenario::new(self.current, &[]).model.about;
        let axes = [("x", about.x), ("y", about.y)]
            .map(|(key, usual)| self.current.get(key).unwrap_or(usual));
        Hints { endpoints, most_switches, axes: axes.map(String::from) }
    }

    fn import(&self, Contents { format, data, mut notes }: Contents) -> Result<Import, InputError> {
        let name = match &data {
            Data::Graph(_) => "edges",
            Data::Traffic(Traffic { layout: Layout::Matrix(_), .. }) => "dense",
            Data::Traffic(_) => "sparse",
            Data::Points(_) => "points",
            Data::QueueingNetwork(_) => "jmva",
            Data::Configuration(_) => "booksim",
        };
        if let Data::Points(points) = &data {
            let (proposal, mut draft) =
                (points::propose(points, self.current, self.typed), self.current.clone());
            apply(&mut draft, &proposal.view, self.typed);
            notes.extend(proposal.notes);
            return Ok(Import::new(name, format!("{format}: {}", proposal.summary), draft, notes));
        }
        // A queueing network is a whole scenario. It keeps nothing of the current one but a model
        // that was typed, and must be in place before a typed key can name one of its stations.
        let nothing = Draft::default();
        let is_fresh =
            matches!(data, Data::QueueingNetwork(_)) && self.typed.get("model").is_none();
        let current = if is_fresh { &nothing } else { self.current };
        let (mut model, mut accepts) = model_for(current, |accepts| accepts.takes(&data));
        self.check_model(model, &data)?;
        if let Data::Graph(graph) = &data
            && let Some(larger) = self.model_with_room(model, graph.switches, &mut notes)?
        {
            (model, accepts) = model_for(&fresh_draft(current, larger), |it| it.takes(&data));
        }
        let (draft, typed) = match data {
            Data::QueueingNetwork(_) => (Draft::from_iter([("model", model.about.name)]), &nothing),
            Data::Configuration(_) => {
                (self.with_typed(fresh_draft(self.current, model)), self.typed)
            }
            _ => (self.with_typed(draft_of(self.current, model)), self.typed),
        };
        let keys = |draft: &Draft| draft.iter().map(|(key, _)| key.to_owned()).collect();
        let target = Target {
            values: sound_values(&draft),
            given: keys(&draft),
            typed: keys(typed),
            is_on_page: self.is_on_page,
        };
        let mut refusal = None;
        for proposal in accepts.proposals(&data, &target)? {
            match merge_into_draft(&draft, &proposal, typed) {
                Ok((draft, adjusted)) => {
                    notes.extend(proposal.notes.into_iter().chain(adjusted));
                    let label = format!("{format}: {}", proposal.summary);
                    let (details, needs) = (proposal.details, proposal.needs);
                    return Ok(Import { name, label, draft, notes, details, needs });
                }
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        Err(refusal.expect("a model makes a proposal for the data that it accepts"))
    }

    /// Another model, if `model` cannot have so many switches.
    fn model_with_room(
        &self,
        model: &Entry,
        switches: usize,
        notes: &mut Vec<String>,
    ) -> Result<Option<&'static Entry>, InputError> {
        let Some(most) = most_switches(model).filter(|most| switches > *most) else {
            return Ok(None);
        };
        let larger = models::all().find(|other| most_switches(other) >= Some(switches));
        let larger = larger.expect("the readers refuse a graph that no model has room for");
        let [own, other] = [model, larger].map(|model| model.about.name);
        let cause = format!("network has {switches} switches, and {own} takes {most} at most");
        if self.typed.get("model").is_some() {
            return Err(InputError::at("model", format!("this {cause}. Use the model {other}.")));
        }
        notes.push(format!("This {cause}, so it opens in {other}."));
        Ok(Some(larger))
    }

    /// A file must not change a model that was typed.
    fn check_model(&self, model: &Entry, data: &Data) -> Result<(), InputError> {
        let own = ParsedScenario::new(self.current, &[]).model.about.name;
        if self.typed.get("model").is_none() || own == model.about.name {
            return Ok(());
        }
        let takes = |model: &&Entry| model.files.iter().any(|file| file.accepts.takes(data));
        let others = join_with("or", models::all().filter(takes).map(|model| model.about.name));
        let message = format!("the model {own} takes no such file. Use the model {others}.");
        Err(InputError::at("model", message))
    }
}

/// The largest graph that a model takes, if it takes any.
fn most_switches(model: &Entry) -> Option<usize> {
    let edges = (model.parameters)().iter().find(|it| it.file == Some(FileKind::Edges))?;
    Some(edges.max as usize + 1)
}

/// The text as a scenario, if it starts like one or is a link.
fn scenario(text: &str) -> Option<Result<Draft, InputError>> {
    let start = text.trim();
    if start.starts_with('{') {
        return Some(Draft::from_json(text));
    }
    let is_link = start.contains("model=") && !start.contains(char::is_whitespace);
    (is_link || start.starts_with("#v=")).then(|| Ok(Draft::from_link(start)))
}
