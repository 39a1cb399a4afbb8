//! The text of docs/accuracy.md.

use crate::grid::{CHOSEN_MESHES, Group, HELD_OUT_MESHES};
use crate::{EFFORT, PRECISION, Trial};

pub const FLAGGED: &str = "Outside validity. The status says so, and why.";

/// A model's curves beside simulation.
pub struct Plot {
    pub name: &'static str,
    caption: &'static str,
    pub link: &'static str,
    pub x: &'static str,
    pub y: &'static str,
    pub view: &'static str,
    pub at: &'static [f64],
}

pub const PLOTS: &[Plot] = &[
    Plot {
        name: "fat-tree",
        caption: "The default fat-tree",
        link: "model=fat-tree",
        x: "load",
        y: "latency",
        view: "y-max=80",
        at: &[0.005, 0.01, 0.02, 0.03, 0.035, 0.04, 0.042],
    },
    Plot {
        name: "hypercube",
        caption: "The default hypercube",
        link: "model=hypercube",
        x: "load",
        y: "latency",
        view: "y-max=120",
        at: &[0.05, 0.1, 0.2, 0.28, 0.32, 0.35],
    },
    Plot {
        name: "wormhole",
        caption: "The wormhole paper's torus",
        link: "model=wormhole",
        x: "load",
        y: "latency",
        view: "y-max=1500",
        at: &[0.04, 0.08, 0.12, 0.16, 0.19, 0.21, 0.225],
    },
    Plot {
        name: "mesh",
        caption: "A 6×6 mesh whose buffers hold exactly one worm of 28 flits",
        link: "model=wormhole&topology=mesh&side=6&hosts-per-switch=1&length-distribution=fixed&message-flits=28&buffer=28&link-delay=4",
        x: "load",
        y: "latency",
        view: "y-max=200",
        at: &[0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.33, 0.35],
    },
    Plot {
        name: "multistage",
        caption: "A multistage network with messages of 4 packets and a memory time of 8",
        link: "model=multistage&request-packets=4&reply-packets=4&memory-time=8",
        x: "outstanding",
        y: "throughput",
        view: "x-max=16",
        at: &[1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0],
    },
    Plot {
        name: "delta",
        caption: "The default delta network",
        link: "model=delta",
        x: "load",
        y: "throughput",
        view: "",
        at: &[0.2, 0.4, 0.6, 0.8, 1.0, 1.3, 1.6, 1.9],
    },
    Plot {
        name: "alice",
        caption: "The default ALICE machine",
        link: "model=alice",
        x: "processor-boards",
        y: "throughput",
        view: "",
        at: &[4.0, 8.0, 12.0, 16.0, 18.0, 20.0, 24.0, 30.0, 36.0],
    },
];

fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let lines = [headings.join(" | "), vec!["---"; headings.len()].join(" | ")];
    lines
        .into_iter()
        .chain(rows.into_iter().map(|row| row.join(" | ")))
        .flat_map(|line| ["| ".to_owned(), line, " |\n".to_owned()])
        .collect()
}

/// The number of trials, their mean absolute error and their worst, with its sign.
fn summary<'a>(trials: impl Iterator<Item = &'a Trial>) -> [String; 3] {
    let all: Vec<Option<f64>> = trials.map(|trial| trial.error).collect();
    let errors: Vec<f64> = all.iter().copied().flatten().collect();
    let worst = errors.iter().max_by(|one, other| one.abs().total_cmp(&other.abs()));
    let mean = errors.iter().map(|error| error.abs()).sum::<f64>() / errors.len() as f64;
    let count = match all.len() - errors.len() {
        0 => errors.len().to_string(),
        saturated => format!("{} (+{saturated})", errors.len()),
    };
    let signed = |worst: &f64| format!("{worst:+.1}").replace('-', "−");
    [count, worst.map_or("–".into(), |_| format!("{mean:.1}")), worst.map_or("–".into(), signed)]
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}

fn by_method(trials: &[&Trial]) -> String {
    let row = |(group, method): (&str, &str)| {
        let own = |is_time| {
            trials
                .iter()
                .copied()
                .filter(move |t| (t.group, t.method, t.is_time) == (group, method, is_time))
        };
        [group.to_owned(), format!("`{method}`")]
            .into_iter()
            .chain(summary(own(true)))
            .chain(summary(own(false)).into_iter().skip(1))
            .collect()
    };
    let headings =
        ["configurations", "method", "points", "latency: mean", "worst", "capacity: mean", "worst"];
    table(
        &headings,
        distinct(trials.iter().map(|trial| (trial.group, trial.method))).into_iter().map(row),
    )
}

fn by_region(trials: &[Trial]) -> String {
    let mut rows = Vec::new();
    for model in distinct(trials.iter().map(|trial| trial.model)) {
        let own = || trials.iter().filter(move |trial| trial.model == model && trial.is_time);
        for region in distinct(own().flat_map(|trial| &trial.regions)) {
            let (name, reason) = region.split_once(". ").unwrap_or((region, ""));
            let inside = summary(own().filter(|trial| trial.regions.contains(region)));
            rows.push(
                [format!("`{model}`"), format!("**{name}.** {reason}")]
                    .into_iter()
                    .chain(inside)
                    .collect(),
            );
        }
        let outside = summary(own().filter(|trial| trial.regions.is_empty()));
        rows.push(
            [format!("`{model}`"), "Everywhere else".to_owned()]
                .into_iter()
                .chain(outside)
                .collect(),
        );
    }
    table(&["model", "region", "points", "latency: mean", "worst"], rows)
}

pub fn write(groups: &[Group], trials: &[Trial]) -> String {
    let mut noise: Vec<f64> = trials.iter().map(|trial| trial.noise).collect();
    noise.sort_by(f64::total_cmp);
    let (usual, widest) = (noise[noise.len() / 2], noise[noise.len() - 1]);
    let overall = by_method(&trials.iter().collect::<Vec<_>>());
    let is_on_chip = |trial: &&Trial| {
        [CHOSEN_MESHES, HELD_OUT_MESHES].contains(&trial.group)
            && trial.share.is_none_or(|share| share <= 0.7)
    };
    let on_chip = by_method(&trials.iter().filter(is_on_chip).collect::<Vec<_>>());
    let regions = by_region(trials);
    let grid = table(
        &["configurations", "count", "what they cover"],
        groups.iter().map(|group| {
            vec![group.title.to_owned(), group.links.len().to_string(), group.covers.to_owned()]
        }),
    );
    let plots: Vec<String> = PLOTS
        .iter()
        .map(|plot| format!("{0}:\n\n![{0}](accuracy/{1}.svg)\n", plot.caption, plot.name))
        .collect();
    let (plots, precision) = (plots.join("\n"), 100.0 * PRECISION);
    format!(
        "# Accuracy

How far each model and method is from [simulation](simulation.md). `make accuracy` measures it and writes this page.

Errors are in percent of the simulated value. *Mean* is the mean absolute error, and *worst* keeps its sign.

- *Latency* of an open network is taken at 20, 40, 60, 70 and 80% of its simulated saturation load. For `aggregation`
  and `alice` it is the response time.
- *Capacity* is the saturation load of an open network, and otherwise the throughput.
- A count in brackets is of further points that the model calls saturated, though the simulation is stable. They are
  in no mean.
- Each simulation has seed 1, precision {precision}% and effort {EFFORT}. Their 95% intervals are ±{usual:.1}% at the
  median and ±{widest:.1}% at the widest.

## By model and method

{overall}
## Weak regions

The page names these regions when a scenario lies in one, and a report lists them under `weak_regions`. They were
drawn from this same grid, so *everywhere else* is no promise for scenarios that are unlike it. All methods are pooled.

{regions}
## Fixed worms on meshes

The usual setting on chips, up to 70% of saturation. The [refined method](models/wormhole.md) has no fitted constants,
and the held-out meshes played no part in choosing it.

{on_chip}
## Plots

{plots}
## The grid

{grid}"
    )
}
