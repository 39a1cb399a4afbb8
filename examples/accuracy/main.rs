//! Runs every model and method against simulation, and writes docs/accuracy.md and its plots.

mod grid;
mod page;

use fabriq::sim::{self, Options};
use fabriq::study::Study;
use fabriq::{Draft, Report, Scenario, Status};
use grid::{Group, SHARES};
use std::error::Error;
use std::sync::Mutex;

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

const PRECISION: f64 = 0.005;
const EFFORT: f64 = 0.5;

/// One method against one simulation.
struct Trial {
    group: &'static str,
    model: &'static str,
    link: String,
    method: &'static str,
    /// Whether it compares times, and not saturation loads or throughputs.
    is_time: bool,
    /// The share of the simulated saturation load, in an open system.
    share: Option<f64>,
    /// In percent. There is none if the model says saturated where the simulation is not.
    error: Option<f64>,
    /// The simulation's own 95% interval, in percent.
    noise: f64,
    /// The weak regions that the page would name, each as "Name. Reason.".
    regions: Vec<String>,
}

fn scenario(link: &str) -> Outcome<Scenario> {
    Ok(Scenario::from_draft(&Draft::from_link(link))?)
}

fn simulate(link: &str) -> Outcome<Report> {
    let mut options = Options::default();
    (options.precision, options.effort) = (PRECISION, EFFORT);
    Ok(sim::simulate(&scenario(link)?, &options)?)
}

fn measure(group: &Group, keys: &str) -> Outcome<Vec<Trial>> {
    let link = format!("model={}{keys}", group.model);
    let methods: &[&str] = match group.model {
        "wormhole" => &["paper", "modified", "refined"],
        // The paper has no model of resubmissions on top of the load.
        "delta" if group.is_open => &["refined"],
        _ => &["paper", "refined"],
    };
    let mut trials = Vec::new();
    let mut compare = |link: &str, simulated: &Report, metric: &str, share| -> Outcome<f64> {
        let truth = simulated
            .metrics
            .get(metric)
            .ok_or_else(|| format!("{link}: no {metric} was simulated"))?;
        for method in methods {
            let report = scenario(&format!("{link}&method={method}"))?.solve()?;
            let flagged =
                (report.status == Status::OutsideValidity).then(|| page::FLAGGED.to_owned());
            trials.push(Trial {
                group: group.title,
                model: group.model,
                link: link.to_owned(),
                method,
                is_time: metric == group.time,
                share,
                error: report.metrics.get(metric).map(|value| 100.0 * (value / truth - 1.0)),
                noise: 100.0 * simulated.intervals.get(metric).unwrap_or_default() / truth,
                regions: report.weak_regions.into_iter().chain(flagged).collect(),
            });
        }
        Ok(truth)
    };
    if group.is_open {
        let limit = compare(&link, &simulate(&format!("{link}&load=1"))?, "saturation_load", None)?;
        for share in SHARES {
            let link = format!("{link}&load={:.5}", share * limit);
            compare(&link, &simulate(&link)?, group.time, Some(share))?;
        }
    } else {
        let simulated = simulate(&link)?;
        compare(&link, &simulated, group.time, None)?;
        compare(&link, &simulated, "throughput", None)?;
    }
    Ok(trials)
}

/// The curves of a chart, with simulations at some values of its x laid over them.
fn plot(plot: &page::Plot) -> Outcome<String> {
    let mut points = Vec::new();
    for x in plot.at {
        let report = simulate(&format!("{}&{}={x}", plot.link, plot.x))?;
        points.extend(
            report
                .metrics
                .get(plot.y)
                .zip(report.intervals.get(plot.y))
                .map(|(y, error)| format!("{x},{y},{error}")),
        );
    }
    let link = format!(
        "{}&x={}&y={}&{}&points={}",
        plot.link,
        plot.x,
        plot.y,
        plot.view,
        points.join(",,")
    );
    Ok(Study::from_link(&link)?.chart()?.to_svg().replace("Measured", "Simulation"))
}

fn main() -> Outcome<()> {
    let groups = grid::groups();
    let jobs: Vec<(&Group, &String)> =
        groups.iter().flat_map(|group| group.links.iter().map(move |link| (group, link))).collect();
    let (queue, done) = (Mutex::new(jobs.iter().enumerate()), Mutex::new(Vec::new()));
    let next = || queue.lock().ok()?.next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((index, (group, link))) = next() {
                    let trials = measure(group, link);
                    done.lock()
                        .into_iter()
                        .zip([trials])
                        .for_each(|(mut done, trials)| done.push((index, trials)));
                    eprint!("\r{} of {}", index + 1, jobs.len());
                }
            });
        }
    });
    let mut done = done.into_inner().map_err(|_| "a simulation failed")?;
    done.sort_by_key(|(index, _)| *index);
    let trials: Vec<Trial> = done
        .into_iter()
        .map(|(_, trials)| trials)
        .collect::<Outcome<Vec<_>>>()?
        .into_iter()
        .flatten()
        .collect();

    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    std::fs::create_dir_all(docs.join("accuracy"))?;
    for figure in page::PLOTS {
        std::fs::write(docs.join(format!("accuracy/{}.svg", figure.name)), plot(figure)?)?;
    }
    std::fs::write(docs.join("accuracy.md"), page::write(&groups, &trials))?;
    eprintln!("\rWrote docs/accuracy.md. These are over 10% off, and in no weak region:");
    for Trial { link, method, error, .. } in trials.iter().filter(|trial| {
        trial.is_time
            && trial.regions.is_empty()
            && trial.error.is_none_or(|error| error.abs() > 10.0)
    }) {
        eprintln!("{link}&method={method}: {error:.1?}");
    }
    Ok(())
}
