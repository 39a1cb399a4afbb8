//! The text of docs/accuracy.md.

use crate::cache::PRECISION;
use crate::group::Group;
use crate::plots::{PLOTS, Plot};
use crate::tables;
use crate::trial::{MISSING, TOLERATED, Trial};

pub fn write(groups: &[&Group], count: usize, trials: &[Trial], booksim: &str) -> String {
    let mut noise: Vec<f64> =
        trials.iter().filter(|trial| trial.group.effort > 0.0).map(|trial| trial.noise).collect();
    noise.sort_by(f64::total_cmp);
    let (usual, widest) = (noise[noise.len() / 2], noise[noise.len() - 1]);
    let (by_method, by_region) = (tables::by_method(trials), tables::by_region(trials));
    let figure = |Plot { caption, name, .. }: &Plot| {
        format!("{caption}:\n\n![{caption}](accuracy/{name}.svg)\n")
    };
    let plots = PLOTS.iter().map(figure).collect::<Vec<_>>().join("\n");
    let (ranges, precision) = (tables::ranges(groups), 100.0 * PRECISION);
    format!(
        "# Accuracy

How far each model and method is from [simulation](simulation.md), on {count} random scenarios for
each row. `make accuracy` measures it and writes this page.

## By model and method

Errors are in percent of the simulated value, as *mean / worst*. The mean is of absolute errors, and
the worst keeps its sign.

{by_method}
- *Error* is that of latency or capacity, whichever is further off. Where a method calls a stable
  network saturated, it counts as +{MISSING}.
- *Latency* of an open network is taken at a random 20 to 80% of its simulated saturation load. For
  the networks of stations it is the response time.
- *Capacity* is the saturation load of an open network, and otherwise the throughput.
- *Warned* is the share of scenarios that lie in a weak region or outside validity. *Silent misses*
  is the share whose latency or capacity is over {TOLERATED}% off without a warning on that metric.
- The typical error on a result's tile is that metric's mean error in these same scenarios.

## Weak regions

The page names these regions when a scenario lies in one, and a report lists them under
`weak_regions`. Each scenario counts once for each method. *Everywhere else* is no promise for
scenarios outside the [ranges](#how-it-is-measured) that were drawn.

{by_region}
{booksim}
## Plots

{plots}
## How it is measured

There are two independent draws from the ranges below. The *shaping* draw is the only one that is
used to choose a method or the bounds of a weak region. This page reports the other.

Each simulation has seed 1 and stops at a precision of {precision}%, or when its effort is spent.
The 95% intervals are ±{usual:.1}% at the median and ±{widest:.1}% at the widest, and that noise is
part of every error above. Results are kept in `target/accuracy`, and are simulated again when a
simulator's rules change. Groups with an effort of 0 are compared with their model's exact method.

{ranges}
To work on a method, run its groups with `--shaping`, on the draw that this page does not
report. That prints the tables and writes no page.

```sh
make accuracy ARGS=\"--shaping --points delta alice\"
```
"
    )
}
