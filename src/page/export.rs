//! A study as something to take away.

use crate::Draft;
use crate::files::BookSimFiles;
use crate::schema::number::singular;
use crate::schema::{Value, packing};
use crate::study::Study;
use crate::study::parse::is_scenario_key;
use crate::study::span::{in_words, label_of};
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Exports {
    /// The scenario as a file.
    json: String,
    /// The same with the pins, the chart and the goal.
    pub(super) whole_json: String,
    /// What a figure needs to be cited: the model, its source, the method and the parameters.
    pub(super) caption: Vec<String>,
    /// The command that prints the results.
    pub(super) solve: String,
    /// The command that draws the chart.
    plot: String,
    /// The scenario for BookSim, or why there is none. A model of another kind has neither.
    booksim: Option<BookSimFiles>,
    no_booksim: Option<String>,
    /// What the configuration calls its second file.
    network_file: &'static str,
}

pub(crate) fn exports(study: &Study) -> Exports {
    let mut whole = study.to_draft();
    for key in ["show", "detail", "trace", "embed", "present", "simulate", "question"] {
        whole.remove(key);
    }
    let (scenario, network_file) = (&study.scenario, "fabriq-router.anynet");
    let booksim = (scenario.model.booksim)(&scenario.values, network_file).transpose();
    Exports {
        no_booksim: booksim.as_ref().err().map(|error| error.message.clone()),
        booksim: booksim.ok().flatten(),
        network_file,
        json: study.scenario.to_json(),
        whole_json: whole_json(study),
        caption: caption(study),
        solve: command("solve", &study.scenario.to_draft()),
        plot: format!("{} > chart.svg", command("plot", &whole)),
    }
}

/// The scenario's file, with the link's other keys as text after its own.
fn whole_json(study: &Study) -> String {
    let mut json = study.scenario.to_json().trim_end_matches(['\n', '}']).to_owned();
    for (key, text) in study.to_draft().iter().filter(|(key, _)| !is_scenario_key(key)) {
        let [key, text] = [key, text].map(|text| serde_json::Value::from(text).to_string());
        json.extend([",\n  ", &key, ": ", &text]);
    }
    json + "\n}\n"
}

fn caption(study: &Study) -> Vec<String> {
    let describe = |scenario: &crate::Scenario| {
        let (values, about) = (&scenario.values, &scenario.model.about);
        let given = values.flattened().into_iter().filter_map(|(key, parameter, value)| {
            let automatic = scenario.automatic_choice(parameter).map(String::from);
            let words = automatic
                .or_else(|| (*value != Value::Absent).then(|| in_words(parameter, value)))?;
            // What is folded away on the form is worth a mention only where it was changed.
            let is_telling = parameter.group != "Advanced" || *value != parameter.default;
            let unit = if words == "1" { singular(parameter.unit) } else { parameter.unit };
            let text = format!("{} {words} {unit}", label_of(values, &key));
            (values.applies(&key) && is_telling).then(|| text.trim_end().to_owned())
        });
        let (source, given) = (&about.paper, given.collect::<Vec<_>>().join("; "));
        format!("{} ({}, {}). {given}.", about.title, source.authors, source.published)
    };
    let pins = study.pins.iter().map(|pin| format!("{}: {}", pin.name, describe(&pin.scenario)));
    [format!("Fabriq {}. {}", env!("CARGO_PKG_VERSION"), describe(&study.scenario))]
        .into_iter()
        .chain(pins)
        .collect()
}

/// Windows takes no longer command line than about this.
const LONGEST_COMMAND: usize = 32_000;

/// With every key or, where that is too long, with the file that "Scenario as JSON" saves.
fn command(verb: &str, draft: &Draft) -> String {
    // A shell limits the length of an argument.
    let short = |text: &str| if text.len() > 2000 { packing::pack(text) } else { text.to_owned() };
    let words = draft.iter().map(|(key, text)| match key {
        "model" => text.to_owned(),
        // After the sign, @ would name a file.
        _ if text.starts_with('@') => shell_word(&format!("{key}= {text}")),
        _ => shell_word(&format!("{key}={}", short(text))),
    });
    let words = words.collect::<Vec<_>>().join(" ");
    match draft.get("model").filter(|_| words.len() > LONGEST_COMMAND) {
        Some(model) => format!("fabriq {verb} fabriq-{model}.json"),
        None => format!("fabriq {verb} {words}"),
    }
}

/// Text that a POSIX shell passes on as one word, unchanged.
fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "-_.,=".contains(c)) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
