//! A whole sweep at once: on several threads, with progress, and checked by simulation.

use super::plan::{Plan, Track};
use super::solvers::Solvers;
use super::sweep::{Sweep, Task};
use super::trace::Sample;
use super::{Study, simulated, threads};
use crate::plot::Chart;
use crate::report::Report;
use crate::schema::number::exact;
use crate::schema::{InputError, Value};
use crate::sim;
use crate::sorting::sort_by;

/// Where each point starts from the last one's solution, so many are solved in a row.
const POINTS_IN_A_ROW: usize = 8;

/// How to run a sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The most threads to use, which is one for each core by default. It changes no result.
    pub threads: usize,
    /// How to simulate each point, if the study has `simulate=true`. The seed is the study's.
    pub simulation: sim::Options,
}

impl Default for SweepOptions {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self { threads, simulation: sim::Options::default() }
    }
}

/// How far a sweep is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SweepProgress {
    /// Whether all points are solved, and the counts are of simulations.
    pub is_simulating: bool,
    /// The points that are done.
    pub done: usize,
    /// The points in all.
    pub total: usize,
}

impl Study {
    /// As [`Study::sweep`], on several threads. With `simulate=true`, every step is simulated too.
    ///
    /// # Errors
    /// If no point at all can be solved, or none simulated.
    pub fn sweep_with(
        &self,
        options: &SweepOptions,
        mut progress: impl FnMut(SweepProgress),
    ) -> Result<Chart, InputError> {
        self.solve_batch(false, options, &mut progress)
    }

    /// As [`Study::chart`], on several threads. With `simulate=true`, a few points along each curve
    /// are simulated, as on the page.
    ///
    /// # Errors
    /// As [`Study::sweep_with`].
    pub fn chart_with(
        &self,
        options: &SweepOptions,
        mut progress: impl FnMut(SweepProgress),
    ) -> Result<Chart, InputError> {
        self.solve_batch(true, options, &mut progress)
    }

    fn solve_batch(
        &self,
        is_drawn: bool,
        options: &SweepOptions,
        progress: &mut dyn FnMut(SweepProgress),
    ) -> Result<Chart, InputError> {
        let mut sweep = Sweep::new(self, is_drawn);
        solve_steps(&mut sweep, options.threads, progress);
        let plan = sweep.plan.clone();
        let mut chart = sweep.finish()?;
        chart.notes.extend(self.scenario.input_warnings());
        if self.view.simulate && plan.rows.is_some() {
            chart.notes.push("A heat map is not simulated. Use by in place of map.".into());
        } else if self.view.simulate {
            let points = points_to_simulate(&plan, &chart, is_drawn);
            self.simulate_points(&plan, &points, &mut chart, options, progress)?;
        }
        Ok(chart)
    }

    fn simulate_points(
        &self,
        plan: &Plan,
        points: &[(usize, f64)],
        chart: &mut Chart,
        options: &SweepOptions,
        progress: &mut dyn FnMut(SweepProgress),
    ) -> Result<(), InputError> {
        let simulation = sim::Options { seed: self.seed(), ..options.simulation };
        let simulate = |(): &mut (), &(track, x): &(usize, f64)| {
            sim::simulate(&plan.tracks[track].at(&plan.x.key, x)?, &simulation)
        };
        let mut state = SweepProgress { is_simulating: true, done: 0, total: points.len() };
        progress(state);
        let reports = threads::map(points, options.threads, simulate, |_| {
            state.done += 1;
            progress(state);
        });
        if let Some(refusal) = reports.iter().find_map(|report| report.as_ref().err()) {
            if reports.iter().all(Result::is_err) {
                return Err(refusal.clone());
            }
            chart.notes.push(format!("Some points cannot be simulated. For one: {refusal}"));
        }
        let runs: Vec<(usize, f64, &Report)> = (points.iter().zip(&reports))
            .filter_map(|(&(track, x), report)| Some((track, x, report.as_ref().ok()?)))
            .collect();
        for (index, _) in simulated::configurations(plan) {
            simulated::add_curves(self, plan, index, chart, |key| {
                let own = runs.iter().filter(|(track, ..)| *track == index);
                own.filter_map(|(_, x, run)| {
                    simulated::point(*x, run.status, run.metrics.get(key), run.intervals.get(key))
                })
                .collect()
            });
        }
        note_warnings(plan, &runs, chart);
        Ok(())
    }
}

/// Solves the even steps. What is left to [`Sweep::finish`] depends on their results.
fn solve_steps(sweep: &mut Sweep, threads: usize, progress: &mut dyn FnMut(SweepProgress)) {
    while sweep.axis.is_none() {
        sweep.advance();
    }
    let mut state = SweepProgress { is_simulating: false, done: 0, total: sweep.tasks.len() };
    progress(state);
    let mut count = |points: usize| {
        state.done += points;
        progress(state);
    };
    let (plan, keys) = (&sweep.plan, sweep.plan.keys());
    let (in_order, spread): (Vec<Task>, Vec<Task>) =
        sweep.tasks.drain(..).partition(|task| is_best_in_order(&plan.tracks[task.track]));
    // A start from another point changes the last digits, so it must not depend on the threads.
    let warm_starts = |task: &Task| plan.tracks[task.track].model.warm_starts;
    let jobs: Vec<&[Task]> = spread
        .chunk_by(|one, next| one.track == next.track && warm_starts(one))
        .flat_map(|tasks| tasks.chunks(POINTS_IN_A_ROW))
        .collect();
    let solve = |solvers: &mut Solvers, tasks: &&[Task]| -> Vec<_> {
        if warm_starts(&tasks[0]) {
            *solvers = Solvers::default();
        }
        let sample = |task: &Task| {
            let report = solvers.solve(&plan.tracks[task.track], (&plan.x.key, task.x), &keys)?;
            Ok(Sample::of(task.x, &report, &keys))
        };
        tasks.iter().map(sample).collect()
    };
    let samples = threads::map(&jobs, threads, solve, |tasks| count(tasks.len()));
    for (task, sample) in spread.iter().zip(samples.into_iter().flatten()) {
        let sample = sweep.traces[task.track].or_refused(task.x, sample);
        sweep.traces[task.track].insert(sample);
    }
    sweep.tasks = in_order.into();
    while !sweep.tasks.is_empty() {
        sweep.advance();
        count(1);
    }
}

/// Whether threads would gain less than is lost by starting afresh. Such a model is slow only with
/// a matrix.
fn is_best_in_order(track: &Track) -> bool {
    track.model.warm_starts
        && !track.values.iter().any(|(_, value)| matches!(value, Value::Grid(_)))
}

/// The first track of each configuration, with the values of x at which to simulate it.
fn points_to_simulate(plan: &Plan, chart: &Chart, is_drawn: bool) -> Vec<(usize, f64)> {
    let mut points = Vec::new();
    for (index, track) in simulated::configurations(plan) {
        let mut xs = if is_drawn {
            simulated::spread(plan, chart, track)
        } else {
            simulated::steps(plan, chart, track).map(|point| point.x).collect()
        };
        sort_by(&mut xs, f64::total_cmp);
        xs.dedup();
        xs.retain(|x| track.at(&plan.x.key, *x).is_ok());
        points.extend(xs.into_iter().map(|x| (index, x)));
    }
    points
}

/// Gives each warning once, with the points that have it. A status explains itself in its row.
fn note_warnings(plan: &Plan, runs: &[(usize, f64, &Report)], chart: &mut Chart) {
    let mut warnings: Vec<(usize, &str, Vec<String>)> = Vec::new();
    for &(track, x, report) in runs {
        let is_idle = report.simulation.is_some_and(|run| run.ended == sim::Ending::Idle);
        let explained = usize::from(is_idle || report.status != crate::Status::Ok);
        for warning in report.warnings.iter().skip(explained) {
            match warnings.iter_mut().find(|(own, text, _)| *own == track && text == warning) {
                Some((.., xs)) => xs.push(exact(x)),
                None if chart.notes.contains(warning) => {}
                None => warnings.push((track, warning, vec![exact(x)])),
            }
        }
    }
    for (track, warning, xs) in warnings {
        let what = format!("Simulating {}", plan.tracks[track].name);
        chart.notes.push(format!(
            "{} at {}={}: {warning}",
            what.trim_end(),
            plan.x.key,
            xs.join(", ")
        ));
    }
}
