//! A study as something to take away.

use crate::Draft;
use crate::schema::packing;
use crate::study::Study;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Exports {
    /// The scenario as a file.
    json: String,
    /// The command that prints the results.
    pub(super) solve: String,
    /// The command that draws the chart.
    plot: String,
}

pub(crate) fn exports(study: &Study) -> Exports {
    let mut whole = study.to_draft();
    for key in ["show", "detail", "trace", "embed"] {
        whole.remove(key);
    }
    Exports {
        json: study.scenario.to_json(),
        solve: command("solve", &study.scenario.to_draft()),
        plot: format!("{} > chart.svg", command("plot", &whole)),
    }
}

fn command(verb: &str, draft: &Draft) -> String {
    // A shell limits the length of an argument.
    let short = |text: &str| if text.len() > 2000 { packing::pack(text) } else { text.to_owned() };
    let words = draft.iter().map(|(key, text)| match key {
        "model" => text.to_owned(),
        // After the sign, @ would name a file.
        _ if text.starts_with('@') => shell_word(&format!("{key}= {text}")),
        _ => shell_word(&format!("{key}={}", short(text))),
    });
    format!("fabriq {verb} {}", words.collect::<Vec<_>>().join(" "))
}

/// Text that a POSIX shell passes on as one word, unchanged.
fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "-_.,=".contains(c)) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
