//! The `fabriq` command: a thin shell over the library.

mod input;

use clap::error::ContextKind;
use clap::{Parser, Subcommand};
use fabriq::sim::{Options, Simulation};
use fabriq::study::{Chart, Study};
use fabriq::{Report, Scenario};
use input::Input;
use std::error::Error;
use std::io::{ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  fabriq solve fat-tree processors=256 load=0.05
  fabriq simulate wormhole edges=@ring.csv seed=7
  fabriq solve mesh.cfg load=0.3
  fabriq sweep delta x=load y=acceptance by=buffer by-values=2,4,8
  fabriq find delta find=smallest adjust=buffer goal=acceptance at-least=0.99
  fabriq models wormhole";

/// A calculator for queueing models of interconnection networks.
#[derive(Parser)]
#[command(name = "fabriq", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a scenario, and print its report as JSON.
    Solve(Input),
    /// Simulate a scenario, and print its report as JSON. The key `seed` repeats a run.
    Simulate {
        #[command(flatten)]
        input: Input,
        /// Stop once the headline metric's 95% interval is within this share of its value.
        #[arg(long, default_value_t = Options::default().precision)]
        precision: f64,
        /// The work budget, as a multiple of the usual few seconds.
        #[arg(long, default_value_t = Options::default().effort)]
        effort: f64,
    },
    /// Print the metric `y` against the parameter `x` as CSV.
    ///
    /// `x-min`, `x-max` and `steps` set the range. `by` and `by-values` give a curve for each value
    /// of a second parameter. `methods=chosen` leaves out the other methods.
    Sweep(Input),
    /// Print the chart as SVG. It takes the keys of `sweep`, and `map` for a heat map.
    Plot(Input),
    /// Solve for the parameter `adjust`, and print the finding as JSON.
    ///
    /// `find` is largest, smallest, maximum or minimum, `goal` is the metric, and `at-least` and
    /// `at-most` are its target.
    Find(Input),
    /// Print what differs between the scenario and the pins, such as `pin.1.model=hypercube`.
    Compare(Input),
    /// Print the link that opens a scenario and its chart on the page.
    Link {
        #[command(flatten)]
        input: Input,
        /// The address of the page, to go before the `#`.
        #[arg(long, default_value = "")]
        base: String,
    },
    /// Print a scenario of `router` as a BookSim 2 configuration.
    Booksim {
        #[command(flatten)]
        input: Input,
        /// Where to write the second file that BookSim needs for your own graph.
        #[arg(long, value_name = "FILE")]
        network_file: Option<String>,
    },
    /// List the models, or give the keys and metrics of one, or with `all` every key.
    Models {
        /// A model's name, or `all`.
        model: Option<String>,
    },
}

fn main() -> ExitCode {
    let arguments = Arguments::try_parse().map_err(|error| match key_written_as_flag(&error) {
        Some(key) => format!("--{key} is no option. Set a key as {key}=VALUE.").into(),
        None => error.exit(),
    });
    let output = match arguments.and_then(|arguments| run(arguments.command)) {
        Ok(output) => output,
        Err(error) => {
            eprintln!("fabriq: {error}");
            return ExitCode::from(2);
        }
    };
    match writeln!(std::io::stdout(), "{}", output.trim_end()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("fabriq: cannot write the output: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// The `load` of `--load`, unless it resembles a real option.
fn key_written_as_flag(error: &clap::Error) -> Option<String> {
    let is_unknown = error.kind() == clap::error::ErrorKind::UnknownArgument
        && error.get(ContextKind::SuggestedArg).is_none();
    let flag = error.get(ContextKind::InvalidArg).filter(|_| is_unknown)?.to_string();
    flag.strip_prefix("--").map(String::from)
}

fn run(command: Command) -> Result<String, Box<dyn Error>> {
    use serde_json::to_string_pretty as json;
    Ok(match command {
        Command::Solve(input) => json(&input.study()?.scenario().solve()?)?,
        Command::Simulate { input, precision, effort } => {
            let (study, mut options) = (input.study()?, Options::default());
            (options.seed, options.precision, options.effort) = (study.seed(), precision, effort);
            json(&simulate(&study, &options)?)?
        }
        Command::Sweep(input) => noted(input.study()?.sweep()?).to_csv(),
        Command::Plot(input) => noted(input.study()?.chart()?).to_svg(),
        Command::Find(input) => {
            let study = input.study()?;
            json(&study.goal().cloned().unwrap_or_default().solve(study.scenario())?)?
        }
        Command::Compare(input) => json(&input.study()?.comparison()?)?,
        Command::Link { input, base } => {
            base.trim_end_matches('#').to_owned() + &input.study()?.to_link()
        }
        Command::Booksim { input, network_file } => {
            booksim(&input.study()?, network_file.as_deref())?
        }
        Command::Models { model: None } => Scenario::models().collect::<Vec<_>>().join("\n"),
        Command::Models { model } => {
            fabriq::reference(model.as_deref().filter(|name| *name != "all"))?
        }
    })
}

fn noted(chart: Chart) -> Chart {
    for note in chart.notes() {
        eprintln!("note: {note}");
    }
    chart
}

fn booksim(study: &Study, network_file: Option<&str>) -> Result<String, Box<dyn Error>> {
    let written = fabriq::files::to_booksim(study.scenario(), network_file.unwrap_or(""))?;
    if let Some(network) = written.network {
        let path = network_file
            .ok_or("BookSim takes your own graph from a second file. Add --network-file FILE.")?;
        std::fs::write(path, network).map_err(|error| format!("cannot write {path}: {error}."))?;
    }
    for note in written.notes {
        eprintln!("note: {note}");
    }
    Ok(written.configuration)
}

fn simulate(study: &Study, options: &Options) -> Result<Report, Box<dyn Error>> {
    let mut simulation = Simulation::new(study.scenario(), options)?;
    let (is_watched, mut shown) = (std::io::stderr().is_terminal(), None);
    while !simulation.advance() {
        let percent = (100.0 * simulation.progress()) as u32;
        if is_watched && shown.replace(percent) != Some(percent) {
            eprint!("\rSimulating: {percent}%");
        }
    }
    if shown.is_some() {
        eprint!("\r\x1b[K");
    }
    Ok(simulation.report())
}
