//! From the command's words to a study.

use crate::terminal::note;
use clap::{Args, ValueHint};
use fabriq::files::{self, Import, Kind};
use fabriq::study::Study;
use fabriq::{Draft, Scenario};
use std::error::Error;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Enough to tell that a file is past the readers' limit, without reading all of it.
const MOST_BYTES: u64 = 17 << 20;

#[derive(Args)]
pub struct Input {
    /// A model's name, a link, a file (a scenario, a BookSim configuration, a network or traffic),
    /// or - for standard input.
    #[arg(value_name = "INPUT", value_hint = ValueHint::FilePath)]
    source: String,
    /// Keys to set. matrix=@FILE, edges=@FILE and points=@FILE read it from a file.
    #[arg(value_name = "KEY=VALUE")]
    pub settings: Vec<String>,
    /// How to take a file that can be read in more than one way.
    #[arg(long, value_parser = ["dense", "sparse", "edges", "points"])]
    reading: Option<String>,
}

impl Input {
    pub fn study(&self) -> Result<Study, Box<dyn Error>> {
        let (mut settings, mut notes) = (Vec::new(), Vec::new());
        for setting in &self.settings {
            let refusal = || format!("{setting:?} has no = sign. Write each setting as key=value.");
            settings.push(setting.split_once('=').ok_or_else(refusal)?);
        }
        let is_bare_path = |(key, text): &&(&str, &str)| {
            files::kind_for(key).is_some() && Path::new(text).is_file()
        };
        if let Some((key, path)) = settings.iter().find(is_bare_path) {
            return Err(format!("{path} is a file. Write {key}=@{path} to read it.").into());
        }
        // A name such as @home is text.
        let is_from_file = |(key, text): &(&str, &str)| {
            text.starts_with('@') && !key.to_lowercase().ends_with(".name")
        };
        let (mut from_files, typed): (Vec<_>, Vec<_>) =
            settings.into_iter().partition(is_from_file);
        // A file replaces what was typed for its key.
        let mut typed: Draft = typed.into_iter().collect();
        for (key, _) in &from_files {
            typed.remove(key);
        }
        let mut draft = with_typed(self.start(&typed, &mut notes)?, &typed);
        if let Some(model) = draft.get("model") {
            typed.set("model", model);
        }
        // A graph comes first, since it sizes the network for the traffic.
        from_files.sort_by_key(|(key, _)| files::kind_for(key) != Some(Kind::Edges));
        for (key, text) in from_files {
            let path = &text[1..];
            if let Some(kind) = files::kind_for(key) {
                let imported = self.import(path, Some(kind), &draft, &typed, &mut notes);
                draft = imported.map_err(|error| format!("{key}: {error}"))?;
            } else {
                let bytes = read(path)?;
                draft.set(key, String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'));
            }
        }
        if draft.get("lesson").is_some() {
            draft.remove("lesson");
            notes.push("lesson opens the course on the page, and has no effect here.".to_owned());
        }
        let study = Study::from_draft(&draft)?;
        for text in notes {
            note(&text);
        }
        Ok(study)
    }

    fn start(&self, typed: &Draft, notes: &mut Vec<String>) -> Result<Draft, Box<dyn Error>> {
        let source = self.source.as_str();
        let named = Draft::from_iter([("model", source)]);
        if Scenario::from_draft(&named).is_ok() {
            Ok(named)
        } else if source == "-" || Path::new(source).exists() {
            self.import(source, None, typed, typed, notes)
        } else if is_link(source) {
            Ok(Draft::from_link(source))
        } else if source.contains(['.', '/', '\\']) {
            self.import(source, None, typed, typed, notes)
        } else {
            Ok(named)
        }
    }

    fn import(
        &self,
        path: &str,
        kind: Option<Kind>,
        current: &Draft,
        typed: &Draft,
        notes: &mut Vec<String>,
    ) -> Result<Draft, Box<dyn Error>> {
        let name = if path == "-" { "standard input" } else { path };
        let mut imports = files::read_under(&read(path)?, kind, current, typed)
            .map_err(|error| format!("{name}: {error}"))?;
        let is_chosen = |import: &Import| self.reading.as_deref() == Some(import.name);
        if imports.iter().any(is_chosen) {
            imports.retain(is_chosen);
        }
        // Keys that only one reading's model has show which was meant.
        let takes_keys =
            |import: &Import| Study::from_draft(&with_typed(import.draft.clone(), typed)).is_ok();
        if imports.len() > 1 && imports.iter().any(takes_keys) {
            imports.retain(takes_keys);
        }
        if imports.len() > 1 {
            let way = |import: &Import| format!("--reading {} ({})", import.name, import.label);
            let ways = imports.iter().map(way).collect::<Vec<_>>().join(" or ");
            return Err(format!(
                "{name} is ambiguous: it can be read in more than one way. Add {ways}."
            )
            .into());
        }
        let import = imports.remove(0);
        if import.name != "scenario" {
            notes.push(format!("{name}: {}.", import.label));
        }
        notes.extend(import.notes.iter().chain(&import.details).map(|it| format!("{name}: {it}")));
        let has_edges = self.settings.iter().any(|it| it.to_lowercase().starts_with("edges="));
        let Some(needed) = import.needs.filter(|_| !has_edges) else { return Ok(import.draft) };
        let second = find_beside(path, &needed).ok_or_else(|| {
            format!(
                "{name}: its network_file {needed:?} was not found. Put that file beside it, or \
                 add edges=@FILE."
            )
        })?;
        self.import(&second.to_string_lossy(), Some(Kind::Edges), &import.draft, typed, notes)
    }
}

/// A file that the one at `path` names: beside that, or from the working folder as BookSim has it.
fn find_beside(path: &str, name: &str) -> Option<PathBuf> {
    let first = expanded(path);
    let (folder, bare) = (first.parent()?, name.rsplit(['/', '\\']).next()?);
    [folder.join(name), folder.join(bare), name.into()].into_iter().find(|path| path.is_file())
}

fn with_typed(mut draft: Draft, typed: &Draft) -> Draft {
    for (key, text) in typed.iter() {
        draft.set(key, text);
    }
    draft
}

/// Whether words that name no file are a link. A path may have `=` or `#` too, as
/// `runs/load=0.1/scenario.json` does.
fn is_link(source: &str) -> bool {
    let keys = source.split_once('#').map_or(source, |(_, fragment)| fragment);
    let has_extension = Path::new(keys)
        .extension()
        .is_some_and(|extension| extension.to_string_lossy().chars().all(char::is_alphabetic));
    let is_path = (keys.contains(['/', '\\']) || has_extension) && !keys.contains('&');
    source.contains(['=', '#']) && (source.starts_with('#') || source.contains("://") || !is_path)
}

/// A shell leaves `~` alone after `@`.
fn expanded(path: &str) -> PathBuf {
    match path.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((within, home)) => home.join(within),
        None => path.into(),
    }
}

fn read(path: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let result = match path {
        "-" => std::io::stdin().take(MOST_BYTES).read_to_end(&mut bytes),
        _ => std::fs::File::open(expanded(path))
            .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes)),
    };
    result.map(|_| bytes).map_err(|error| format!("cannot read {path}: {error}. Check the path."))
}
