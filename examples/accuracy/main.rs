//! Measures every model and method against simulation, on random ordinary scenarios.

mod booksim;
mod cache;
mod draw;
mod group;
mod groups;
mod page;
mod plots;
mod tables;
mod targets;
mod trial;

use cache::Outcome;
use clap::Parser;
use draw::Draw;
use group::Group;
use std::num::NonZero;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use trial::Trial;

/// Measures the models against simulation. The whole reported draw writes docs/accuracy.md.
#[derive(Parser)]
struct Arguments {
    /// Only the groups whose names start with one of these.
    groups: Vec<String>,
    /// Use the draw that may shape methods and weak regions, and not the reported one.
    #[arg(long)]
    shaping: bool,
    /// List every scenario with its errors, the worst last, and not only the silent misses.
    #[arg(long)]
    points: bool,
    /// Only simulate what `make fit` fits the constants of `router` to, and write that.
    #[arg(long)]
    targets: bool,
    /// The scenarios of each group: 100 by default, or 200 targets.
    #[arg(long)]
    count: Option<NonZero<usize>>,
    /// By default, one for each core.
    #[arg(long)]
    threads: Option<NonZero<usize>>,
}

impl Arguments {
    fn draw(&self) -> Draw {
        if self.shaping { Draw::Shaping } else { Draw::Reported }
    }

    fn count(&self) -> usize {
        self.count.map_or(if self.targets { 200 } else { 100 }, NonZero::get)
    }
}

fn main() -> Outcome<()> {
    let arguments = Arguments::parse();
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let count = arguments.count();
    if arguments.targets {
        let router = chosen_groups(&["router".to_owned()])?[0];
        let lines = in_parallel(count, &arguments, |index| targets::line(router, index))?;
        std::fs::write(root.join(targets::FILE), lines.concat())?;
        println!("Wrote {}.", targets::FILE);
        return Ok(());
    }
    let groups = chosen_groups(&arguments.groups)?;
    let trials_of = |job| trial::trials(arguments.draw(), groups[job / count], job % count);
    let trials = in_parallel(groups.len() * count, &arguments, trials_of)?;
    let trials: Vec<Trial> = trials.into_iter().flatten().collect();
    list(&trials, arguments.points);
    println!("\n{}\n{}", tables::by_region(&trials), tables::by_method(&trials));
    let has_router = groups.iter().any(|group| group.model == "router");
    let booksim = if has_router { booksim::section(arguments.draw())? } else { String::new() };
    print!("{booksim}");
    if arguments.groups.is_empty() && !arguments.shaping {
        let docs = root.join("docs");
        for plot in plots::PLOTS {
            std::fs::write(docs.join(format!("accuracy/{}.svg", plot.name)), plot.to_svg()?)?;
        }
        let page = page::write(&groups, count, &trials, &booksim);
        std::fs::write(docs.join("accuracy.md"), page)?;
        std::fs::write(
            root.join("src/models/typical_errors.csv"),
            tables::typical_errors(&trials),
        )?;
        println!("Wrote docs/accuracy.md and src/models/typical_errors.csv.");
    }
    Ok(())
}

fn chosen_groups(prefixes: &[String]) -> Outcome<Vec<&'static Group>> {
    for prefix in prefixes {
        if !groups::all().any(|group| group.name.starts_with(prefix)) {
            let names: Vec<&str> = groups::all().map(|group| group.name).collect();
            return Err(format!("No group is called {prefix}. Try {}.", names.join(", ")).into());
        }
    }
    let is_chosen = |group: &&Group| {
        prefixes.is_empty() || prefixes.iter().any(|prefix| group.name.starts_with(prefix))
    };
    Ok(groups::all().filter(is_chosen).collect())
}

/// The results of so many jobs, in an order that does not depend on the threads.
fn in_parallel<T: Send>(
    jobs: usize,
    arguments: &Arguments,
    run: impl Fn(usize) -> Outcome<T> + Sync,
) -> Outcome<Vec<T>> {
    let next = AtomicUsize::new(0);
    let work = || {
        let mut done = Vec::new();
        loop {
            let job = next.fetch_add(1, Ordering::Relaxed);
            if job >= jobs {
                return done;
            }
            eprint!("\r{} of {jobs}\r", job + 1);
            done.push((job, run(job)));
        }
    };
    let threads = arguments.threads.map_or_else(std::thread::available_parallelism, Ok)?;
    let mut done: Vec<_> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads.get()).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no model panics")).collect()
    });
    done.sort_by_key(|(job, _)| *job);
    done.into_iter().map(|(_, outcome)| outcome).collect()
}

fn list(trials: &[Trial], lists_all: bool) {
    let mut listed: Vec<&Trial> =
        trials.iter().filter(|trial| lists_all || trial.is_silent_miss()).collect();
    listed.sort_by(|one, other| one.error().abs().total_cmp(&other.error().abs()));
    println!("latency capacity  noise warned scenario");
    for trial in listed {
        let [latency, capacity] = [trial.latency_error(), trial.capacity_error()]
            .map(|error| error.map_or("none".to_owned(), |error| format!("{error:+.1}")));
        let warned = if trial.warnings.is_empty() { "no" } else { "yes" };
        println!("{latency:>7} {capacity:>8} {:>6.1} {warned:>6} {}", trial.noise, trial.link);
    }
}
