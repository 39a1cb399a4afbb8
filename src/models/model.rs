//! What a model gives to the rest of the program.

use super::exported::BookSimFiles;
use super::importer::Importer;
use super::outline::{Family, Outline};
use super::typical_errors::typical_error;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Accuracy, Report, Status};
use crate::schema::units::{self, Scale};
use crate::schema::{
    Changes, Choice, Declared, InputError, Kind, Metric, Parameter, Values, Wanted, choices,
};
use crate::sim::animation::Animation;
use crate::sim::kernel::Random;
use crate::sim::percentiles;
use crate::sim::simulator::Built;
use serde::Serialize;

choices! {
    /// Which equations to solve.
    pub enum Method {
        /// The published equations, with errata applied.
        Paper = "paper", "Paper";
        /// Our own changes to them, which come closer to simulation.
        Refined = "refined", "Refined (ours)";
    }
}

/// The source of a model.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Paper {
    /// Such as "Greenberg and Guan".
    pub(crate) authors: &'static str,
    pub(crate) title: &'static str,
    /// Where and when it appeared, as far as is known.
    pub(crate) published: &'static str,
}

impl Paper {
    /// For a model that no paper describes, and so has no title.
    pub(crate) const OURS: Self =
        Self { authors: "Our own model", title: "", published: "in Fabriq" };

    /// Whose the model is, in a sentence.
    pub(crate) fn credit(&self) -> String {
        format!("{}{}.", if self.title.is_empty() { "" } else { "After " }, self.authors)
    }
}

/// How a model introduces itself.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct About {
    /// The value of `model`.
    pub(crate) name: &'static str,
    /// Its plain name, in two or three words.
    pub(crate) title: &'static str,
    /// One sentence on what it is for.
    pub(crate) summary: &'static str,
    pub(crate) paper: Paper,
    pub(crate) assumptions: &'static [&'static str],
    /// The parameter along the chart, unless another is chosen.
    pub(crate) x: &'static str,
    /// The metric up the chart, unless another is chosen.
    pub(crate) y: &'static str,
}

/// A figure or table of the paper, or another good place to start.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Preset {
    pub(crate) title: &'static str,
    /// What to see in it, and which of the paper's claims it does or does not bear out.
    pub(crate) note: &'static str,
    /// A link's keys, without `v` and `model`.
    pub(crate) link: &'static str,
    /// Whether it reproduces a figure or a table of the paper. The others are offered first.
    pub(crate) is_from_paper: bool,
}

/// Scenarios in which a method was measured to stray from simulation.
#[derive(Debug)]
pub(crate) struct WeakRegion<M> {
    /// A few words that name the region, with the method if it matters.
    pub(crate) name: &'static str,
    /// A sentence on which way the model errs there, and why.
    pub(crate) reason: &'static str,
    /// The keys of the metrics that it casts doubt on.
    pub(crate) metrics: &'static [&'static str],
    pub(crate) contains: fn(&M, &Report) -> bool,
}

/// Whether a load is past a share of a report's saturation load, but not so far that the real
/// system is surely saturated too.
pub(crate) fn is_past(share: f64, load: f64, report: &Report) -> bool {
    let limit = report.metrics.get("saturation_load");
    limit.is_some_and(|limit| load > share * limit && (load < 2.0 * limit))
}

/// Records the first cycles of a small network, or says why this one cannot be watched.
pub(crate) type Animator<M> = fn(&M, Random) -> Result<Animation, InputError>;

/// A BookSim configuration or why there is none, if the model is of BookSim's kind at all.
pub(crate) type BookSim = Option<Result<BookSimFiles, InputError>>;

/// A model, implemented by its struct of parameters.
///
/// This is all that the rest of the program knows of a model. Each method may assume that every
/// parameter is within its declared range. All but `check` and `diagram` may also assume that
/// `check` has passed.
pub(crate) trait Model: Declared + 'static {
    const ABOUT: About;
    /// Every metric and family of metrics, the most important first.
    const METRICS: &'static [Metric];
    const PRESETS: &'static [Preset];
    /// The keys of the example that the model opens on, where that is not its defaults. Those are
    /// fixed for the sake of old links, and this is not.
    const OPENING: &'static str = "";
    /// Where it is listed.
    const FAMILY: Family = Family::Network;
    /// A small picture of it for the list of models: an SVG path in a box of 48 by 32.
    const GLYPH: &'static str = "M6 16h12M18 10h12v12H18zM30 16h12";
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = &[];
    const ANIMATION: Option<Animator<Self>> = None;
    /// The kinds of file that it accepts, and how each goes into its keys.
    const FILES: &'static [Importer] = &[];

    /// What one point of a sweep hands to the next, such as a [`Cached`](super::Cached) network.
    /// Any parameter may change in between, and results must not depend on it beyond the solver's
    /// tolerance.
    type Cache: Default;
    /// Whether a point starts from the last one's solution, so that its last digits depend on it.
    const WARM_STARTS: bool = false;

    /// The metrics of this scenario, with families spelt out.
    fn metrics(&self) -> Vec<Metric> {
        Self::METRICS.to_vec()
    }

    /// Refuses what declarations cannot. It runs on each keystroke, so what is costly to find
    /// is left to `report`.
    fn check(&self) -> Result<(), InputError> {
        Ok(())
    }

    fn outline(&self) -> Outline {
        Outline::default()
    }

    /// The ways to give this topology so many nodes, the least change first, and by preference with
    /// `per_switch` on each switch. The caller checks them against the limits and the other keys.
    fn sizings(&self, _nodes: u32, _per_switch: Option<u32>) -> Vec<Changes> {
        Vec::new()
    }

    /// Whether a metric that is in general approximate involves no approximation in this scenario.
    fn is_exact(&self, _metric: &Metric, _cache: &Self::Cache) -> bool {
        false
    }

    /// Checks the declarations and then the rest, for callers who filled in the struct themselves.
    fn validate(&self) -> Result<(), InputError> {
        self.check_ranges()?;
        self.check()
    }

    fn report(&self, wanted: Wanted, cache: &mut Self::Cache) -> Result<Report, InputError>;

    /// Sets up the simulator, which shares no formula with `report`.
    fn simulator(&self, random: Random) -> Built;

    /// A picture of the network, with the route from a source to a destination traced.
    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram>;

    /// How the headline result came about. The last step gives that result.
    fn derivation(&self) -> Vec<Step>;

    /// The scenario for BookSim, whose second file, if it has one, is to have this name.
    fn booksim(&self, _network_file: &str) -> BookSim {
        None
    }
}

/// Solves one scenario after another, keeping the model's [`Model::Cache`].
pub(crate) type Solver = Box<dyn FnMut(&Values, Wanted) -> Result<Report, InputError>>;

/// False in the page's first module, which only solves and charts. What it does not register is
/// left out of its download.
const IS_WHOLE: bool = !cfg!(all(target_arch = "wasm32", feature = "first-module"));

/// A [`Model`] without its type, so that all of them fit in one list.
#[derive(Debug)]
#[cfg_attr(
    not(any(test, target_arch = "wasm32")),
    expect(dead_code, reason = "the page reads the rest")
)]
pub(crate) struct Entry {
    pub(crate) about: About,
    pub(crate) declared_metrics: &'static [Metric],
    pub(crate) presets: &'static [Preset],
    pub(crate) opening: &'static str,
    pub(crate) family: Family,
    pub(crate) glyph: &'static str,
    pub(crate) outline: fn(&Values) -> Outline,
    pub(crate) sizings: fn(&Values, u32, Option<u32>) -> Vec<Changes>,
    pub(crate) files: &'static [Importer],
    pub(crate) parameters: fn() -> &'static [Parameter],
    pub(crate) metrics: fn(&Values) -> Vec<Metric>,
    pub(crate) check: fn(&Values) -> Result<(), InputError>,
    pub(crate) solver: fn() -> Solver,
    pub(crate) warm_starts: bool,
    pub(crate) simulator: fn(&Values, Random) -> Built,
    pub(crate) animation: Option<Animator<Values>>,
    pub(crate) diagram: fn(&Values, Option<[u32; 2]>) -> Option<Diagram>,
    pub(crate) derivation: fn(&Values) -> Vec<Step>,
    pub(crate) booksim: fn(&Values, &str) -> BookSim,
}

impl Entry {
    pub(crate) const fn of<M: Model>() -> Self {
        if IS_WHOLE {
            return Self::whole::<M>();
        }
        Self {
            files: &[],
            booksim: |_, _| None,
            simulator: |_, _| Ok(None),
            animation: None,
            diagram: |_, _| None,
            derivation: |_| Vec::new(),
            ..Self::whole::<M>()
        }
    }

    const fn whole<M: Model>() -> Self {
        Self {
            about: M::ABOUT,
            declared_metrics: M::METRICS,
            presets: M::PRESETS,
            opening: M::OPENING,
            family: M::FAMILY,
            glyph: M::GLYPH,
            outline: |values| M::from_values(values).outline(),
            sizings: |values, nodes, per_switch| M::from_values(values).sizings(nodes, per_switch),
            files: M::FILES,
            parameters: M::declared,
            metrics: |values| metrics(&M::from_values(values), values),
            check: |values| M::from_values(values).check(),
            solver: solver::<M>,
            warm_starts: M::WARM_STARTS,
            simulator: |values, random| M::from_values(values).simulator(random),
            animation: if M::ANIMATION.is_some() { Some(animate::<M>) } else { None },
            diagram: |values, route| M::from_values(values).diagram(route),
            derivation: |values| M::from_values(values).derivation(),
            booksim: |values, network_file| M::from_values(values).booksim(network_file),
        }
    }

    /// The methods, if there is a choice, with the closest to simulation first: ours, or else the
    /// default.
    pub(crate) fn methods(&self) -> Vec<&'static Choice> {
        let Some(method) = (self.parameters)().iter().find(|parameter| parameter.key == "method")
        else {
            return Vec::new();
        };
        let Kind::Choice(choices) = method.kind else { return Vec::new() };
        let named = |name| choices.iter().find(|choice| Some(choice.name) == name);
        let best = named(Some(Method::Refined.name())).or(named(method.default.text()));
        let others =
            choices.iter().filter(|choice| best.is_none_or(|best| best.name != choice.name));
        best.into_iter().chain(others).collect()
    }

    /// Every metric and family of metrics that a scenario of it may have, solved or simulated.
    pub(crate) fn possible_metrics(&self) -> Vec<Metric> {
        let mut all = [self.declared_metrics, &self.simulated_metrics()].concat();
        if (self.parameters)().iter().any(|parameter| parameter.key == "clock_ghz") {
            all.extend(Scale::ANY.conversions(&all).into_iter().map(|(metric, _)| metric));
            all.push(units::BISECTION);
        }
        all
    }

    /// The metrics that only its simulator gives.
    pub(crate) fn simulated_metrics(&self) -> Vec<Metric> {
        self.timed_metric().map_or_else(Vec::new, percentiles::metrics)
    }

    /// The mean of the time whose distribution its simulator records.
    pub(crate) fn timed_metric(&self) -> Option<&'static Metric> {
        let named = |key| self.declared_metrics.iter().find(|metric| metric.key == key);
        named("latency").or_else(|| named("response_time"))
    }
}

fn animate<M: Model>(values: &Values, random: Random) -> Result<Animation, InputError> {
    M::ANIMATION.expect("only a model with an animation registers this")(
        &M::from_values(values),
        random,
    )
}

fn bisection_gb_s(model: &impl Model, scale: Scale) -> Option<f64> {
    Some(scale.link_gb_s()? * model.outline().bisection_links?)
}

/// A scenario's own metrics, and then those in real units.
fn metrics(model: &impl Model, values: &Values) -> Vec<Metric> {
    let mut all = model.metrics();
    let scale = Scale::of(values);
    all.extend(scale.conversions(&all).into_iter().map(|(metric, _)| metric));
    all.extend(bisection_gb_s(model, scale).map(|_| units::BISECTION));
    all
}

fn solver<M: Model>() -> Solver {
    let mut cache = M::Cache::default();
    Box::new(move |values, wanted| {
        let model = M::from_values(values);
        let scale = Scale::of(values);
        let conversions = scale.conversions(M::METRICS);
        let mut report = match wanted {
            Wanted::Only(keys) if !conversions.is_empty() => {
                let needed = conversions.iter().filter(|(metric, _)| wanted.includes(metric));
                let sources =
                    needed.filter_map(|(metric, _)| metric.converted_from.map(String::from));
                let keys: Vec<String> = keys.iter().cloned().chain(sources).collect();
                model.report(Wanted::Only(&keys), &mut cache)?
            }
            _ => model.report(wanted, &mut cache)?,
        };
        report.convert(&conversions);
        if wanted.includes(&units::BISECTION) {
            report.set(&units::BISECTION, bisection_gb_s(&model, scale));
        }
        if wanted.is_everything() {
            judge(&model, values, &cache, &mut report);
        }
        Ok(report)
    })
}

/// Adds the weak regions that hold a scenario, and what is known of each headline metric's error.
fn judge<M: Model>(model: &M, values: &Values, cache: &M::Cache, report: &mut Report) {
    let metrics = metrics(model, values);
    let is_valid = report.status != Status::OutsideValidity;
    let is_exact = |metric: &Metric| metric.is_exact || (is_valid && model.is_exact(metric, cache));
    let concerns = |region: &WeakRegion<M>, metric: &Metric| region.metrics.contains(&&*metric.key);
    let regions: Vec<&WeakRegion<M>> = M::WEAK_REGIONS
        .iter()
        .filter(|region| (region.contains)(model, report))
        .filter(|region| metrics.iter().any(|metric| concerns(region, metric) && !is_exact(metric)))
        .collect();
    report.weak_regions =
        regions.iter().map(|region| format!("{}. {}", region.name, region.reason)).collect();
    for metric in metrics.iter().filter(|metric| metric.headline) {
        let exact = is_exact(metric);
        let doubtful =
            !exact && (!is_valid || regions.iter().any(|region| concerns(region, metric)));
        let method = values.text("method").unwrap_or_default();
        let typical_error = if exact || !is_valid {
            None
        } else {
            typical_error([M::ABOUT.name, method, &metric.key], doubtful)
        };
        report.accuracy.insert(metric.key.to_string(), Accuracy { exact, doubtful, typical_error });
    }
}
