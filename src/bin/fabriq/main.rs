//! The `fabriq` command.

use fabriq::{Draft, Scenario};
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut words = std::env::args().skip(2);
    let mut draft = Draft::default();
    draft.set("model", words.next().unwrap_or_default());
    for word in words {
        let (key, text) = word.split_once('=').unwrap_or((&word, ""));
        draft.set(key, text);
    }
    match Scenario::from_draft(&draft).and_then(|scenario| scenario.solve()) {
        Ok(report) => {
            println!("{}", serde_json::to_string_pretty(&report).unwrap_or_default());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}
