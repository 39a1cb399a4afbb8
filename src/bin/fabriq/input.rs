//! From the command's words to a study.

use clap::Args;
use fabriq::files::{self, Import, Kind};
use fabriq::study::Study;
use fabriq::{Draft, Scenario};
use std::error::Error;
use std::io::Read;
use std::path::Path;

/// Enough to tell that a file is past the readers' limit, without reading all of it.
const MOST_BYTES: u64 = 17 << 20;

#[derive(Args)]
pub struct Input {
    /// A model's name, a link, a file (scenario JSON, .jmva, edge list or matrix), or - for
    /// standard input.
    #[arg(value_name = "INPUT")]
    source: String,
    /// Keys to set. matrix=@FILE, edges=@FILE and points=@FILE read a table from a file.
    #[arg(value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// How to take a file that can be read in more than one way.
    #[arg(long, value_parser = ["dense", "sparse", "points"])]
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
        let (mut from_files, typed): (Vec<_>, Vec<_>) =
            settings.into_iter().partition(|(_, text)| text.starts_with('@'));
        // What was typed sizes the network for a file, and outlasts what the file would change.
        let with_typed = |mut draft: Draft| {
            for (key, text) in &typed {
                draft.set(key, *text);
            }
            draft
        };
        let mut draft = with_typed(self.start(&with_typed(Draft::default()), &mut notes)?);
        // A graph comes first, since it sizes the network for the traffic.
        from_files.sort_by_key(|(key, _)| files::kind_for(key) != Some(Kind::Edges));
        for (key, text) in from_files {
            let path = &text[1..];
            let Some(kind) = files::kind_for(key) else {
                draft
                    .set(key, String::from_utf8_lossy(&read(path)?).trim_start_matches('\u{feff}'));
                continue;
            };
            let model = draft.get("model").map(String::from);
            draft = with_typed(
                self.import(path, Some(kind), &draft, &mut notes)
                    .map_err(|error| format!("{key}: {error}"))?,
            );
            // A file must not change the model unseen: the check then names the key that it lacks.
            if let Some(model) = model {
                draft.set("model", model);
            }
        }
        let study = Study::from_draft(&draft)?;
        for note in notes {
            eprintln!("note: {note}");
        }
        Ok(study)
    }

    fn start(&self, typed: &Draft, notes: &mut Vec<String>) -> Result<Draft, Box<dyn Error>> {
        let source = self.source.as_str();
        let named = Draft::from_iter([("model", source)]);
        if Scenario::from_draft(&named).is_ok() {
            Ok(named)
        } else if source == "-" || Path::new(source).exists() {
            self.import(source, None, typed, notes)
        } else if source.contains(['=', '#']) {
            Ok(Draft::from_link(source))
        } else if source.contains(['.', '/', '\\']) {
            self.import(source, None, typed, notes)
        } else {
            Ok(named)
        }
    }

    fn import(
        &self,
        path: &str,
        kind: Option<Kind>,
        current: &Draft,
        notes: &mut Vec<String>,
    ) -> Result<Draft, Box<dyn Error>> {
        let name = if path == "-" { "standard input" } else { path };
        let mut imports =
            files::read(&read(path)?, kind, current).map_err(|error| format!("{name}: {error}"))?;
        let is_chosen = |import: &Import| self.reading.as_deref() == Some(import.name);
        if imports.iter().any(is_chosen) {
            imports.retain(is_chosen);
        }
        if imports.len() > 1 {
            let way = |import: &Import| {
                format!("--reading {} ({})", import.name, import.label.to_lowercase())
            };
            let ways = imports.iter().map(way).collect::<Vec<_>>().join(" or ");
            return Err(format!(
                "{name} is ambiguous: it can be read in more than one way. Add {ways}."
            )
            .into());
        }
        let import = imports.remove(0);
        notes.extend(import.notes.iter().map(|note| format!("{name}: {note}")));
        Ok(import.draft)
    }
}

fn read(path: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let result = match path {
        "-" => std::io::stdin().take(MOST_BYTES).read_to_end(&mut bytes),
        _ => {
            std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
        }
    };
    result.map(|_| bytes).map_err(|error| format!("cannot read {path}: {error}. Check the path."))
}
