//! The `fabriq` command: a thin shell over the library.

mod arguments;
mod input;
mod terminal;

use arguments::{Arguments, Command, Curves, Format, Question};
use fabriq::sim::{self, Simulation};
use fabriq::study::goal::Finding;
use fabriq::study::{Chart, Study, SweepProgress};
use fabriq::{InputError, Report, Scenario, summary};
use input::Input;
use std::error::Error;
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use terminal::{complain, note, with_progress};

/// Windows takes no longer command line than about this.
const LONGEST_COMMAND: usize = 32_000;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let outcome: Outcome<_> =
        Arguments::read().map_err(Box::from).and_then(|Arguments { command, output }| {
            let file = output.filter(|path| path != Path::new("-"));
            file.as_deref().map_or(Ok(()), check_output)?;
            if matches!(command, Command::Plot(_)) {
                file.as_deref().map_or(Ok(()), check_picture)?;
            }
            let is_watched = file.is_none() && std::io::stdout().is_terminal();
            Ok((run(command, if is_watched { Format::Text } else { Format::Json })?, file))
        });
    let (text, file) = match outcome {
        Ok((text, file)) => (text.trim_end().to_owned() + "\n", file),
        Err(error) => {
            complain(error);
            return ExitCode::from(2);
        }
    };
    let written = match &file {
        Some(path) => std::fs::write(path, text),
        None => std::io::stdout().write_all(text.as_bytes()),
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let name = file.map_or("the output".to_owned(), |path| path.display().to_string());
            complain(format!("cannot write {name}: {error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Finds a wrong path before the work is done. The file is left alone until there is a result.
fn check_output(path: &Path) -> Result<(), String> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let fault = if path.is_dir() {
        "it is a folder. Name a file in it"
    } else if folder.is_some_and(|folder| !folder.is_dir()) {
        "its folder does not exist. Make it, or check the path"
    } else {
        return Ok(());
    };
    Err(format!("cannot write {}: {fault}.", path.display()))
}

fn check_picture(path: &Path) -> Result<(), String> {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    if ["png", "jpg", "jpeg", "pdf", "eps"].iter().any(|other| ending == *other) {
        return Err(format!(
            "plot writes SVG, so name the file {}. The page can save a PNG.",
            path.with_extension("svg").display()
        ));
    }
    Ok(())
}

fn run(command: Command, usual_format: Format) -> Outcome<String> {
    Ok(match command {
        Command::Solve(Question { input, format }) => {
            let study = study_of(&input)?;
            let report = with_progress("Solving", |_| study.scenario().solve())?;
            let text = || summary::of_report(study.scenario(), &report);
            written(format.unwrap_or(usual_format), &report, text)?
        }
        Command::Simulate { question: Question { input, format }, length } => {
            let study = study_of(&input)?;
            let report = simulate(study.scenario(), &length.options(&study))?;
            let text = || summary::of_report(study.scenario(), &report);
            written(format.unwrap_or(usual_format), &report, text)?
        }
        Command::Find(Question { input, format }) => {
            let study = study_of(&input)?;
            let finding = find(&study)?;
            let text = || summary::of_finding(study.scenario(), &finding);
            written(format.unwrap_or(usual_format), &finding, text)?
        }
        Command::Compare(Question { input, format }) => {
            let study = noted(study_of(&input)?);
            let comparison = with_progress("Solving", |_| study.comparison())?;
            let text = || summary::of_comparison(&comparison);
            written(format.unwrap_or(usual_format), &comparison, text)?
        }
        Command::Sweep(curves) => sweep(curves, false)?.to_csv(),
        Command::Plot(curves) => sweep(curves, true)?.to_svg(),
        Command::Link { input, base } => link(&noted(study_of(&input)?), &base),
        Command::Booksim { input, network_file } => {
            booksim(&study_of(&input)?, network_file.as_deref())?
        }
        Command::Models { model: None } => Scenario::models().collect::<Vec<_>>().join("\n"),
        Command::Models { model } => {
            fabriq::reference(model.as_deref().filter(|name| *name != "all"))?
        }
        Command::Completions { shell } => arguments::completions(shell),
    })
}

fn study_of(input: &Input) -> Outcome<Study> {
    arguments::check_keys(input)?;
    input.study()
}

/// For the commands whose output has no place for warnings.
fn noted(study: Study) -> Study {
    for warning in study.scenario().input_warnings() {
        note(&warning);
    }
    study
}

fn written(
    format: Format,
    result: &impl serde::Serialize,
    text: impl FnOnce() -> String,
) -> serde_json::Result<String> {
    match format {
        Format::Text => Ok(text()),
        Format::Json => serde_json::to_string_pretty(result),
    }
}

fn simulate(scenario: &Scenario, options: &sim::Options) -> Result<Report, InputError> {
    with_progress("Simulating", |show| {
        let mut simulation = Simulation::new(scenario, options)?;
        while !simulation.advance() {
            show(format!("Simulating: {:.0}%", 100.0 * simulation.progress()));
        }
        Ok(simulation.report())
    })
}

fn find(study: &Study) -> Result<Finding, InputError> {
    let mut search = study.goal().cloned().unwrap_or_default().search(study.scenario());
    with_progress("Searching", |show| {
        loop {
            if let Some(result) = search.advance() {
                return result;
            }
            show(format!("Searching: {:.0}%", 100.0 * search.progress()));
        }
    })
}

fn sweep(mut curves: Curves, is_drawn: bool) -> Outcome<Chart> {
    if curves.simulate {
        curves.input.settings.push("simulate=true".to_owned());
    }
    let study = study_of(&curves.input)?;
    let options = curves.options(&study);
    let chart = with_progress("Solving", |show| {
        let progress = |SweepProgress { is_simulating, done, total, .. }| {
            let doing = if is_simulating { "Simulating" } else { "Solving" };
            show(format!("{doing}: {done} of {total} points"));
        };
        if is_drawn {
            study.chart_with(&options, progress)
        } else {
            study.sweep_with(&options, progress)
        }
    })?;
    for text in chart.notes() {
        note(text);
    }
    Ok(chart)
}

fn link(study: &Study, base: &str) -> String {
    let link = base.trim_end_matches('#').to_owned() + &study.to_link();
    if link.len() > LONGEST_COMMAND {
        note(&format!(
            "This link has {} kB, which a command line may not hold. Save it with --output, and \
             give that file as INPUT.",
            link.len() / 1000
        ));
    }
    link
}

fn booksim(study: &Study, network_file: Option<&str>) -> Outcome<String> {
    let written = fabriq::files::to_booksim(study.scenario(), network_file.unwrap_or(""))?;
    if let Some(network) = written.network {
        let path = network_file
            .ok_or("BookSim takes your own graph from a second file. Add --network-file FILE.")?;
        std::fs::write(path, network).map_err(|error| format!("cannot write {path}: {error}."))?;
    }
    for text in &written.notes {
        note(text);
    }
    Ok(written.configuration)
}
