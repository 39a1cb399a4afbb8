//! The commands and their options.

use crate::input::Input;
use clap::error::{ContextKind, ErrorKind};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use fabriq::study::{Study, SweepOptions};
use fabriq::{Scenario, sim};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fabriq solve fat-tree processors=256 load=0.05
  fabriq simulate wormhole edges=@ring.csv seed=7
  fabriq solve mesh.cfg load=0.3
  fabriq sweep delta x=load y=acceptance by=buffer by-values=2,4,8
  fabriq sweep fat-tree processors=64 steps=10 --simulate --output curve.csv
  fabriq find delta find=smallest adjust=buffer goal=acceptance at-least=0.99
  fabriq models wormhole";

/// A calculator for queueing models of interconnection networks.
#[derive(Parser)]
#[command(name = "fabriq", version, propagate_version = true, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write to this file, and not to standard output.
    #[arg(long, short, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solve a scenario, and print its report.
    Solve(Question),
    /// Simulate a scenario, and print its report. The key `seed` repeats a run.
    Simulate {
        #[command(flatten)]
        question: Question,
        #[command(flatten)]
        length: RunLength,
    },
    /// Print the metric `y` against the parameter `x` as CSV.
    ///
    /// `x-min`, `x-max` and `steps` set the range. `by` and `by-values` give a curve for each value
    /// of a second parameter. `methods=chosen` leaves out the other methods.
    Sweep(Curves),
    /// Print the chart as SVG. It takes the keys of `sweep`, and `map` for a heat map.
    Plot(Curves),
    /// Solve for the parameter `adjust`, and print the finding.
    ///
    /// `find` is largest, smallest, maximum or minimum, `goal` is the metric, and `at-least` and
    /// `at-most` are its target.
    Find(Question),
    /// Print what differs between the scenario and the pins, such as `pin.1.model=hypercube`.
    Compare(Question),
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
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        network_file: Option<String>,
    },
    /// List the models, or give the keys and metrics of one, or with `all` every key.
    Models {
        /// A model's name, or `all`.
        model: Option<String>,
    },
    /// Print a script that makes a shell complete the commands and options.
    Completions {
        /// The shell that is to run it.
        shell: Shell,
    },
}

#[derive(Args)]
pub struct Question {
    #[command(flatten)]
    pub input: Input,
    /// How to print the answer. The default is text at a terminal, and JSON elsewhere.
    #[arg(long, ignore_case = true)]
    pub format: Option<Format>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A short summary with units.
    Text,
    /// Everything, with all its digits.
    Json,
}

#[derive(Args)]
pub struct RunLength {
    /// End a simulation once the headline metric's 95% interval is within this share of its value.
    #[arg(long, default_value_t = sim::Options::default().precision)]
    precision: f64,
    /// A simulation's work budget, as a multiple of the usual few seconds.
    #[arg(long, default_value_t = sim::Options::default().effort)]
    effort: f64,
}

impl RunLength {
    pub fn options(&self, study: &Study) -> sim::Options {
        let mut options = sim::Options::default();
        (options.seed, options.precision, options.effort) =
            (study.seed(), self.precision, self.effort);
        options
    }
}

#[derive(Args)]
pub struct Curves {
    #[command(flatten)]
    pub input: Input,
    /// Add simulated points with their 95% intervals, as the key `simulate=true` does.
    #[arg(long)]
    pub simulate: bool,
    #[command(flatten)]
    length: RunLength,
    /// The most threads to use, which changes no result. The default is one for each core.
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Curves {
    pub fn options(&self, study: &Study) -> SweepOptions {
        let mut options = SweepOptions::default();
        options.threads = self.threads.map_or(options.threads, usize::from);
        options.simulation = self.length.options(study);
        options
    }
}

impl Arguments {
    /// Exits after help or a usage error, unless there is better advice than the usual.
    pub fn read() -> Result<Self, String> {
        Self::try_parse().map_err(|error| advice_on(&error).unwrap_or_else(|| error.exit()))
    }
}

/// What an unknown option such as `--load` or `--json` may have meant.
fn advice_on(error: &clap::Error) -> Option<String> {
    let flag = error.get(ContextKind::InvalidArg)?.to_string();
    let name = flag.strip_prefix("--").filter(|_| error.kind() == ErrorKind::UnknownArgument)?;
    let commands = commands_with(name);
    if !commands.is_empty() {
        Some(format!("{flag} is no option of this command. It goes with {}.", commands.join(", ")))
    } else if Format::from_str(name, true).is_ok() {
        Some(format!("{flag} is no option. Use --format {name}."))
    } else {
        Study::is_key(name).then(|| format!("{flag} is no option. Set a key as {name}=VALUE."))
    }
}

fn commands_with(option: &str) -> Vec<String> {
    let mut all = Arguments::command();
    all.build();
    let has_it = |command: &&clap::Command| {
        command.get_arguments().any(|argument| argument.get_long() == Some(option))
    };
    all.get_subcommands().filter(has_it).map(|command| command.get_name().to_owned()).collect()
}

/// Refuses an option that is written as a key, such as `precision=0.1`.
pub fn check_keys(input: &Input) -> Result<(), String> {
    for (key, text) in input.settings.iter().filter_map(|setting| setting.split_once('=')) {
        if !key.contains('.') && !Study::is_key(key) && !commands_with(key).is_empty() {
            return Err(format!("{key} is an option, and no key. Write --{key} {text}."));
        }
    }
    Ok(())
}

pub fn completions(shell: Shell) -> String {
    let with_models = |argument: clap::Arg| {
        // Only Bash goes on to offer files where it has a list of values.
        let is_input = argument.get_id() == "source" && shell == Shell::Bash;
        if is_input || argument.get_id() == "model" {
            argument.value_parser(Scenario::models().collect::<Vec<_>>())
        } else {
            argument
        }
    };
    let mut command = Arguments::command().mut_subcommands(|command| command.mut_args(with_models));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "fabriq", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
