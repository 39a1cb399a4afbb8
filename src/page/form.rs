//! All that can be shown of a draft without solving it.

use super::field::{Field, Fields, Offer};
use super::slider::{Reach, Saturation};
use crate::models::{self, About, Entry, Family};
use crate::schema::{InputError, Kind, Metric, Parameter, Value, Values, link_name, text};
use crate::study::Study;
use crate::study::parse::{MOST_PINS, ParsedStudy, can_split, is_scenario_key};
use crate::study::plan::Plan;
use crate::study::span::label_of;
use crate::study::view::Scale;
use crate::{Draft, Scenario};
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub(crate) struct PageForm {
    model: &'static About,
    pub(super) fields: Vec<Field>,
    /// The problems that belong to no field.
    pub(super) problems: Vec<InputError>,
    pub(super) is_valid: bool,
    /// The fragment that reopens this draft, with any mistakes in it.
    pub(super) link: String,
    /// If the draft has problems, a similar valid one whose results are shown meanwhile.
    pub(super) stand_in: Option<Draft>,
    /// Warnings about changed parameters that do not apply.
    ignored: Vec<String>,
    pub(super) presets: Vec<PresetLink>,
    menus: Menus,
    pins: Vec<String>,
    can_pin: bool,
    show: Vec<String>,
    embed: Option<Vec<String>>,
    seed: u32,
    /// The value of the parameter along the chart.
    position: Option<f64>,
    simulate: bool,
    present: bool,
    /// Whether its model's networks can be watched running, if they are small.
    is_animated: bool,
    question: Option<String>,
    /// The key and the label of each of the model's parameters, for messages that name them.
    labels: Vec<(&'static str, &'static str)>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct PresetLink {
    title: &'static str,
    note: &'static str,
    link: String,
    is_from_paper: bool,
    pub(super) is_open: bool,
}

/// What the chart's menus offer, and what is in effect.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[expect(clippy::struct_excessive_bools, reason = "they are independent switches")]
pub(crate) struct Menus {
    x: String,
    y: String,
    /// The parameter of `by` or `map`, or nothing.
    second: String,
    is_map: bool,
    x_is_log: bool,
    y_is_log: bool,
    shows_all_methods: bool,
    numbers: Vec<Offer>,
    splits: Vec<Offer>,
    metrics: Vec<Offer>,
}

/// A model in the list to choose from.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Listing {
    #[serde(flatten)]
    about: &'static About,
    family: Family,
    glyph: &'static str,
}

pub(crate) fn catalogue() -> Vec<Listing> {
    models::all()
        .map(|model| Listing { about: &model.about, family: model.family, glyph: model.glyph })
        .collect()
}

pub(crate) fn form(draft: &Draft, saturation: Option<&Saturation>) -> PageForm {
    let parsed = ParsedStudy::new(draft);
    let model = parsed.scenario.model;
    let values = parsed.scenario.values.clone();
    let mut fields = Fields {
        draft,
        values: &values,
        reach: Reach::new(&parsed, saturation),
        problems: parsed.problems.clone(),
        solvable: parsed.problems.is_empty().then(|| Scenario {
            model,
            values: values.clone(),
            notes: Vec::new(),
        }),
    };
    let pins: Vec<String> = parsed.pins.iter().map(|pin| pin.name.clone()).collect();
    let view = parsed.view.clone();
    let study = parsed.into_study().ok();
    let is_valid = study.is_some();
    let study = study.unwrap_or_else(|| stand_in(draft, model));
    let menus = menus(&study);
    PageForm {
        model: &model.about,
        fields: fields.of("", &values),
        problems: fields.problems,
        is_valid,
        link: if is_valid { study.to_link() } else { draft.to_link() },
        stand_in: (!is_valid).then(|| study.to_draft()),
        ignored: study.scenario.input_warnings(),
        presets: presets(&study),
        can_pin: is_valid
            && pins.len() < MOST_PINS
            && study.pins.iter().all(|pin| pin.scenario != study.scenario),
        pins,
        show: view.show.iter().flatten().map(|panel| panel.to_lowercase()).collect(),
        embed: view.embed.map(|keys| keys.iter().filter_map(|key| values.full_key(key)).collect()),
        seed: view.seed,
        position: values.number(&menus.x),
        menus,
        simulate: view.simulate,
        present: view.present,
        is_animated: model.animation.is_some(),
        question: view.question,
        labels: values.declared.iter().map(|parameter| (parameter.key, parameter.label)).collect(),
    }
}

/// The draft without its refused keys or, if that does not help, the model's defaults.
fn stand_in(draft: &Draft, model: &'static Entry) -> Study {
    let mut draft = draft.clone();
    for _ in 0..4 {
        draft.set("model", model.about.name);
        let parsed = ParsedStudy::new(&draft);
        for key in parsed.problems.iter().filter_map(|problem| problem.key.as_ref()) {
            draft.remove(key);
        }
        if let Ok(study) = parsed.into_study() {
            return study;
        }
    }
    Study::of(model)
}

fn presets(study: &Study) -> Vec<PresetLink> {
    // A preset still counts as open after a panel is opened or x is changed.
    let essence = |study: &Study| {
        let mut values = study.scenario.values.clone();
        values.set(study.view.x.as_deref().unwrap_or(study.scenario.model.about.x), Value::Absent);
        let mut draft = study.to_draft();
        for key in ["show", "seed", "trace", "simulate", "present"] {
            draft.remove(key);
        }
        let view = draft.iter().filter(|(key, _)| !is_scenario_key(key));
        (values, view.collect::<Draft>())
    };
    let model = study.scenario.model;
    let with_link = |preset: &'static models::Preset| {
        let link = format!("#model={}&{}", model.about.name, preset.link);
        // Every preset names its y, which rules most of them out before they are read.
        let y = study.view.y.iter().flatten().next().map(|y| format!("y={}", link_name(y)));
        let is_open = y.is_some_and(|y| link.contains(&y))
            && Study::from_link(&link).is_ok_and(|preset| essence(&preset) == essence(study));
        PresetLink {
            title: preset.title,
            note: preset.note,
            link,
            is_from_paper: preset.is_from_paper,
            is_open,
        }
    };
    model.presets.iter().map(with_link).collect()
}

fn menus(study: &Study) -> Menus {
    let values = &study.scenario.values;
    let view = &study.view;
    let plan = Plan::new(study);
    let names = |keys: Vec<String>| text::write(Kind::Names, &Value::Names(keys));
    let offer = |metrics: &[Metric]| Offer {
        value: link_name(&names(metrics.iter().map(|metric| metric.key.to_string()).collect())),
        label: metrics.iter().map(Metric::distinct_label).collect::<Vec<_>>().join(" + "),
        help: "",
    };
    let mut metrics: Vec<Offer> = study.scenario.chartable_metrics().chunks(1).map(offer).collect();
    metrics.extend((plan.metrics.len() > 1).then(|| offer(&plan.metrics)));
    let second = view.map.as_ref().or(view.by.as_ref()).and_then(|key| values.full_key(key));
    Menus {
        x: link_name(&plan.x.key),
        y: offer(&plan.metrics).value,
        second: second.as_deref().map(link_name).unwrap_or_default(),
        is_map: view.map.is_some(),
        x_is_log: plan.x.log_base.is_some(),
        y_is_log: view.y_scale == Scale::Log,
        shows_all_methods: plan.tracks.iter().any(|track| track.method.is_some()),
        numbers: parameters(values, Parameter::is_numeric),
        splits: parameters(values, can_split),
        metrics,
    }
}

fn parameters(values: &Values, fits: fn(&Parameter) -> bool) -> Vec<Offer> {
    let all = values.flattened().into_iter();
    all.filter(|(key, parameter, _)| fits(parameter) && values.applies(key))
        .map(|(key, ..)| Offer { value: link_name(&key), label: label_of(values, &key), help: "" })
        .collect()
}
