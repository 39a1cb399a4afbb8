//! Which curves a study asks for.

use super::naming;
use super::span::{Span, in_words, label_of};
use super::view::{Methods, Scale};
use super::{Pin, Study};
use crate::plot::Axis;
use crate::schema::number::{exact, round_to};
use crate::schema::units;
use crate::schema::{Kind, Metric, Parameter, Value, Values, quoted, same_name, text};
use crate::sorting::sort_by;
use crate::{Scenario, models::Entry};

const HEAT_ROWS: u32 = 24;
const HEAT_COLUMNS: u32 = 40;

/// One configuration and method, to be solved along x.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub(crate) model: &'static Entry,
    /// Not checked yet. They are checked at each x, since they may be valid at some values of x and
    /// not at the one on the form.
    pub(crate) values: Values,
    /// The name of the configuration, which is empty if there is only one.
    pub(crate) name: String,
    /// The label of the method, if several are shown.
    pub(crate) method: Option<&'static str>,
    /// Tracks that differ only in method have the same number.
    pub(crate) configuration: usize,
    /// Whether its current value of x gets a dot, as those of the form and of the pins do.
    pub(crate) is_marked: bool,
}

/// What a chart is to show, before anything is solved.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// Without its range, which may depend on where the curves saturate.
    pub(crate) x: Axis,
    pub(crate) metrics: Vec<Metric>,
    pub(crate) tracks: Vec<Track>,
    pub(crate) steps: u32,
    /// In a heat map, the second parameter's axis and its value for each track.
    pub(crate) rows: Option<(Axis, Vec<f64>)>,
    pub(crate) notes: Vec<String>,
    /// The unit of the values that the curves are named by, in words.
    pub(crate) unit_remark: Option<String>,
    /// Whether points were dropped because they are slow to solve.
    pub(crate) is_coarse: bool,
}

impl Plan {
    pub(crate) fn new(study: &Study) -> Self {
        let Study { scenario, view, .. } = study;
        let values = &scenario.values;
        let mut notes = Vec::new();
        let x = usable(values, view.x.as_deref(), &mut notes)
            .unwrap_or_else(|| scenario.own_x().to_owned());
        let label = label_of(values, &x);
        let log = view.x_scale.map(|scale| scale == Scale::Log);
        let axis = Span::of(values, &x).map(|span| span.axis(&x, &label, log)).unwrap_or_default();
        let shown_in = units::Scale::of(values)
            .of_rate(&axis.unit)
            .map(|(factor, unit)| (factor, unit.to_owned()));
        let axis = Axis { shown_in, ..axis };
        let metrics = metrics(study, &mut notes);
        let mut second = |key: &Option<String>| {
            let key = usable(values, key.as_deref(), &mut notes)?;
            if key == x {
                notes.push(format!("{label} is along the chart, so it cannot be the second too."));
            }
            (key != x).then_some(key)
        };
        let (map, by) = (second(&view.map), second(&view.by));
        let mut plan = Self {
            x: axis,
            metrics,
            tracks: Vec::new(),
            steps: view.steps,
            rows: None,
            notes,
            unit_remark: None,
            is_coarse: false,
        };
        if let Some(map) = map {
            plan.add_rows(scenario, &map);
            return plan;
        }
        match &by {
            Some(by) => plan.add_split(study, by),
            None if study.pins.is_empty() => plan.add(scenario, String::new()),
            None if study.pins.iter().any(|pin| pin.scenario == *scenario) => {}
            None => {
                let all: Vec<&Scenario> = [scenario]
                    .into_iter()
                    .chain(study.pins.iter().map(|pin| &pin.scenario))
                    .collect();
                plan.add(scenario, format!("{} (current)", naming::by_difference(&all, &x)[0]));
            }
        }
        for pin in &study.pins {
            match plan.misfit(scenario, pin) {
                Some(reason) => {
                    plan.notes.push(format!("{} is not drawn: {reason}.", quoted(&pin.name)));
                }
                None => plan.add(&pin.scenario, pin.name.clone()),
            }
        }
        let is_single = by.is_none()
            && study.pins.is_empty()
            && matches!(&plan.metrics[..], [only] if !only.simulated_only);
        let methods =
            view.methods.unwrap_or(if is_single { Methods::All } else { Methods::Chosen });
        if methods == Methods::All && by.as_deref() != Some("method") {
            plan.tracks = plan.tracks.iter().flat_map(Track::for_each_method).collect();
        }
        plan
    }

    fn add(&mut self, scenario: &Scenario, name: String) {
        self.push(scenario, scenario.values.clone(), name);
    }

    fn push(&mut self, scenario: &Scenario, values: Values, name: String) {
        let (model, configuration) = (scenario.model, self.tracks.len());
        let is_marked = values == scenario.values;
        self.tracks.push(Track { model, values, name, method: None, configuration, is_marked });
    }

    fn add_variant(&mut self, scenario: &Scenario, key: &str, value: Value, name: String) {
        let mut values = scenario.values.clone();
        values.set(key, value);
        self.push(scenario, values, name);
    }

    fn add_rows(&mut self, scenario: &Scenario, key: &str) {
        let Some(span) = Span::of(&scenario.values, key) else { return };
        let (low, high) = span.ends(None, 1.0);
        let own = scenario.values.number(key).unwrap_or(low);
        let axis = span.axis(key, &label_of(&scenario.values, key), None);
        let axis = axis.spanning(low.min(own), high.max(own));
        let rows = span.values(&axis, HEAT_ROWS, 12);
        for row in &rows {
            self.add_variant(scenario, key, Value::Number(*row), exact(*row));
        }
        self.metrics.truncate(1);
        self.steps = self.steps.min(HEAT_COLUMNS);
        self.rows = Some((axis, rows));
    }

    fn add_split(&mut self, study: &Study, key: &str) {
        let values = &study.scenario.values;
        let Some((parameter, _)) = values.find(key) else { return };
        let read = |text: &String| text::read(key, parameter, text).ok();
        let choices = match study.view.by_values.as_deref() {
            None | Some([]) => a_few_values(values, key, parameter),
            Some(texts) => texts.iter().filter_map(read).collect(),
        };
        self.unit_remark = (!parameter.unit.is_empty())
            .then(|| format!("{} in {}", label_of(values, key), parameter.unit));
        for value in choices {
            let name = match (&value, parameter.kind) {
                (Value::Text(_), _) => in_words(parameter, &value),
                _ => format!("{} {}", label_of(values, key), in_words(parameter, &value)),
            };
            self.add_variant(&study.scenario, key, value, name);
        }
    }

    /// Why a pin cannot share this chart's axes, if it cannot.
    fn misfit(&self, scenario: &Scenario, pin: &Pin) -> Option<String> {
        let (values, key) = (&pin.scenario.values, &self.x.key);
        let model = pin.scenario.model.about.name;
        let other = scenario.model.about.name;
        let differs = |name: &str, theirs: &str, ours: &str| {
            let [theirs, ours] = [theirs, ours].map(|u| if u.is_empty() { "no unit" } else { u });
            (!same_unit(theirs, ours))
                .then(|| format!("{name} is in {theirs} for {model}, but in {ours} for {other}"))
        };
        let Some(span) = Span::of(values, key).filter(|_| values.applies(key)) else {
            return Some(format!("this {model} has no {key} parameter to go along the chart"));
        };
        let metrics = pin.scenario.chartable_metrics();
        differs(key, span.parameter.unit, &self.x.unit).or_else(|| {
            self.metrics.iter().find_map(|ours| {
                match metrics.iter().find(|theirs| theirs.key == ours.key) {
                    Some(theirs) => differs(&ours.key, theirs.unit, ours.unit),
                    None => Some(format!("this {model} does not report {}", ours.key)),
                }
            })
        })
    }
}

impl Track {
    fn for_each_method(&self) -> Vec<Self> {
        let Some(Kind::Choice(methods)) = self.values.find("method").map(|(p, _)| p.kind) else {
            return vec![self.clone()];
        };
        let with = |method: &'static crate::schema::Choice| {
            let mut track = Self { method: Some(method.label), ..self.clone() };
            track.values.set("method", Value::Text(method.name.to_owned()));
            track
        };
        methods.iter().map(with).collect()
    }

    /// The place of its method among the model's, from the best.
    pub(crate) fn method_rank(&self) -> usize {
        let chosen = self.values.text("method");
        self.model.methods().iter().position(|method| Some(method.name) == chosen).unwrap_or(0)
    }

    /// The scenario at one x, if it passes the checks.
    pub(crate) fn at(&self, key: &str, x: f64) -> Result<Scenario, crate::InputError> {
        Scenario { model: self.model, values: self.values.clone(), notes: Vec::new() }
            .with(key, Value::Number(x))
    }
}

/// Whether two units mean the same. Papers call a processor a host, and a cycle a time unit.
pub(crate) fn same_unit(one: &str, other: &str) -> bool {
    let plain = |unit: &str| unit.replace("host", "processor").replace("time unit", "cycle");
    plain(one) == plain(other)
}

/// The full key of a parameter that was asked for, unless it does not apply just now.
fn usable(values: &Values, key: Option<&str>, notes: &mut Vec<String>) -> Option<String> {
    let key = values.full_key(key?)?;
    if !values.applies(&key) {
        notes.push(format!("{} has no effect here, so it is not varied.", label_of(values, &key)));
        return None;
    }
    if values.find(&key).is_some_and(|(parameter, _)| parameter.is_ignored(values)) {
        notes.push(format!("This method ignores {key}, so only a simulation follows it."));
    }
    Some(key)
}

/// The metrics that were asked for and can share an axis or, failing that, the model's own.
fn metrics(study: &Study, notes: &mut Vec<String>) -> Vec<Metric> {
    let known = study.scenario.chartable_metrics();
    let find = |name: &str| known.iter().find(|metric| same_name(&metric.key, name)).cloned();
    let mut chosen: Vec<Metric> = Vec::new();
    for name in study.view.y.iter().flatten() {
        match find(name) {
            None => notes.push(format!("This scenario does not report {}.", quoted(name))),
            Some(metric) if chosen.first().is_some_and(|first| first.unit != metric.unit) => {
                notes.push(format!("{} is not drawn, since it has another unit.", metric.label));
            }
            Some(metric) => chosen.push(metric),
        }
    }
    for metric in chosen.iter().filter(|metric| metric.simulated_only && !study.view.simulate) {
        notes.push(format!("{} comes from simulation alone. Simulate to see it.", metric.label));
    }
    if chosen.is_empty() {
        let own = study.scenario.model.about.y;
        // Real units lead, if every pin has them too.
        let is_shared = |metric: &&Metric| {
            study
                .pins
                .iter()
                .all(|pin| pin.scenario.metrics().iter().any(|other| other.key == metric.key))
        };
        let converted =
            known.iter().find(|metric| metric.converted_from == Some(own)).filter(is_shared);
        chosen.extend(converted.cloned().or_else(|| find(own)).or_else(|| known.first().cloned()));
    }
    chosen
}

/// Every choice, or the present number and its neighbours.
fn a_few_values(values: &Values, key: &str, parameter: &Parameter) -> Vec<Value> {
    let (Some(span), Some((beside, _))) = (Span::of(values, key), values.owner(key)) else {
        return match parameter.kind {
            Kind::Choice(choices) => {
                choices.iter().map(|c| Value::Text(c.name.to_owned())).collect()
            }
            _ => vec![Value::Flag(true), Value::Flag(false)],
        };
    };
    let (low, high) = span.ends(None, 1.0);
    let own = values.number(key).filter(|own| *own > 0.0).unwrap_or(low.midpoint(high));
    let factor = parameter.powers(beside).and_then(|powers| powers.first().copied()).unwrap_or(2.0);
    let mut numbers: Vec<f64> = [0, -1, 1, 2, -2]
        .map(|power| own * factor.powi(power))
        .map(|number| if parameter.is_integer() { number.round() } else { round_to(number, 15) })
        .into_iter()
        .filter(|number| parameter.accepts(*number) && *number <= parameter.max_beside(beside))
        .collect();
    numbers.dedup();
    numbers.truncate(3);
    sort_by(&mut numbers, f64::total_cmp);
    numbers.into_iter().map(Value::Number).collect()
}
