//! Sorting a draft's keys into scenario, view, pins and goal, and checking each.

use super::goal::Goal;
use super::view::View;
use super::{Pin, Study};
use crate::Draft;
use crate::scenario::{ParsedScenario, read_values};
use crate::schema::text::{self, choose};
use crate::schema::{Declared, InputError, Kind, Parameter, quoted, same_name};
use crate::sorting::sort;

pub(crate) const MOST_PINS: usize = 6;
const LONGEST_PIN_NAME: usize = 80;

/// A draft as far as it could be read, with every problem that was found.
pub(crate) struct ParsedStudy {
    /// The scenario's problems are moved from here to `problems`.
    pub(crate) scenario: ParsedScenario,
    pub(crate) view: View,
    pub(crate) pins: Vec<Pin>,
    pub(crate) goal: Option<Goal>,
    pub(crate) problems: Vec<InputError>,
}

fn declares(declared: &[Parameter], key: &str) -> bool {
    declared.iter().any(|parameter| parameter.key == key)
}

/// The number of the pin that `key` belongs to, and the key within it.
fn pin_key(key: &str) -> Option<(u32, &str)> {
    let (number, rest) = key.strip_prefix("pin.")?.split_once('.')?;
    Some((number.parse().ok()?, rest))
}

/// Whether `key` is left to the model.
pub(crate) fn is_scenario_key(key: &str) -> bool {
    !declares(View::declared(), key) && !declares(Goal::declared(), key) && pin_key(key).is_none()
}

impl Study {
    /// Whether a link can have a key of this name, with some model.
    pub fn is_key(name: &str) -> bool {
        let of_models = crate::models::all().flat_map(|model| (model.parameters)());
        let all = of_models.chain(View::declared()).chain(Goal::declared());
        all.map(|parameter| parameter.key).chain(["model"]).any(|key| same_name(key, name))
    }

    /// Checks a draft that may hold any key of a link.
    ///
    /// # Errors
    /// The first key that is unknown, or whose value is refused.
    pub fn from_draft(draft: &Draft) -> Result<Self, InputError> {
        ParsedStudy::new(draft).into_study()
    }

    /// Reads a link, with or without the address before its `#`.
    ///
    /// # Errors
    /// As [`Study::from_draft`].
    pub fn from_link(link: &str) -> Result<Self, InputError> {
        Self::from_draft(&Draft::from_link(link))
    }
}

impl ParsedStudy {
    pub(crate) fn new(draft: &Draft) -> Self {
        if let Err(problem) = draft.check_size() {
            let model = draft
                .iter()
                .filter(|(key, _)| *key == "model")
                .map(|(key, name)| (key, name.chars().take(64).collect::<String>()));
            return Self { problems: vec![problem], ..Self::new(&model.collect()) };
        }
        let part = |belongs: &dyn Fn(&str) -> bool| -> Draft {
            draft.iter().filter(|(key, _)| belongs(key)).collect()
        };
        let elsewhere: Vec<&str> = View::declared()
            .iter()
            .chain(Goal::declared())
            .map(|parameter| parameter.key)
            .collect();
        let mut scenario = ParsedScenario::new(&part(&is_scenario_key), &elsewhere);
        let mut problems = std::mem::take(&mut scenario.problems);
        let is_solvable = problems.is_empty();

        let (view, found) =
            read_values(View::declared(), &part(&|key| declares(View::declared(), key)), &[]);
        let view = View::from_values(&view);
        problems.extend(found);
        problems.extend(check_ranges(&view).err());
        if is_solvable {
            problems.extend(check_names(&view, &scenario).err());
        }

        let goal = part(&|key| declares(Goal::declared(), key));
        let goal = goal.iter().next().is_some().then(|| {
            let (values, found) = read_values(Goal::declared(), &goal, &[]);
            problems.extend(found);
            Goal::from_values(&values)
        });
        let pins = read_pins(draft, &mut problems);
        Self { scenario, view, pins, goal, problems }
    }

    pub(crate) fn into_study(self) -> Result<Study, InputError> {
        let Self { scenario, view, pins, goal, problems } = self;
        let scenario = ParsedScenario { problems, ..scenario }.into_scenario()?;
        Ok(Study { scenario, view, pins, goal })
    }
}

fn check_ranges(view: &View) -> Result<(), InputError> {
    for (axis, min, max) in [("x", view.x_min, view.x_max), ("y", view.y_min, view.y_max)] {
        if min.zip(max).is_some_and(|(min, max)| min >= max) {
            let message =
                format!("{axis}_max must be above {axis}_min. Raise it, or leave it out.");
            return Err(InputError::at(format!("{axis}_max"), message).offer_removal("Automatic"));
        }
    }
    let is_wrong = |row: &Vec<f64>| !matches!(row[..], [_, _] | [_, _, 0.0..=f64::MAX]);
    if let Some(row) = view.points.iter().flatten().position(is_wrong) {
        let row = row + 1;
        let message = format!("points: row {row} must be x, y and perhaps an error of 0 or more.");
        return Err(InputError::at("points", message).offer_removal("Remove the points"));
    }
    if view
        .trace
        .as_ref()
        .is_some_and(|ends| !matches!(ends[..], [a, b] if a % 1.0 + b % 1.0 == 0.0))
    {
        let message = "trace must be a source and a destination, such as 0,5.";
        return Err(InputError::at("trace", message).offer_removal("Trace no route"));
    }
    Ok(())
}

/// Whether a parameter can be given a curve for each of its values.
pub(crate) fn can_split(parameter: &Parameter) -> bool {
    parameter.is_numeric() || matches!(parameter.kind, Kind::Flag | Kind::Choice(_))
}

/// Refuses names that the model does not have. One that merely does not apply just now is left to
/// the chart, which says so, since a change on the form must not turn into an error elsewhere.
fn check_names(view: &View, scenario: &ParsedScenario) -> Result<(), InputError> {
    let values = &scenario.values;
    let check = |key: &str, name: &str, fits: fn(&Parameter) -> bool| {
        if values.find(name).is_some_and(|(parameter, _)| fits(parameter)) {
            return Ok(());
        }
        let all = values.flattened();
        let fitting = all.iter().filter(|(_, parameter, _)| fits(parameter));
        choose(key, &fitting.map(|(key, ..)| key.as_str()).collect::<Vec<_>>(), name).map(drop)
    };
    for (key, name) in [("x", &view.x), ("map", &view.map)] {
        name.iter().try_for_each(|name| check(key, name, Parameter::is_numeric))?;
    }
    for name in view.embed.iter().flatten().filter(|name| !same_name(name, "none")) {
        check("embed", name, |_| true)?;
    }
    if let Some(by) = &view.by {
        check("by", by, can_split)?;
    }
    if let Some((parameter, _)) = view.by.as_ref().and_then(|by| values.find(by)) {
        for text in view.by_values.iter().flatten() {
            text::read(parameter.key, parameter, text).map_err(|error| {
                InputError::at("by_values", format!("by_values: {error}"))
                    .offer_removal("Automatic")
            })?;
        }
    }
    let metrics = [(scenario.model.metrics)(values), scenario.model.simulated_metrics()].concat();
    for name in view.y.iter().flatten() {
        if !scenario.model.possible_metrics().iter().any(|family| family.covers(name)) {
            choose("y", &metrics.iter().map(|metric| &*metric.key).collect::<Vec<_>>(), name)?;
        }
    }
    Ok(())
}

fn read_pins(draft: &Draft, problems: &mut Vec<InputError>) -> Vec<Pin> {
    let mut numbers: Vec<u32> = draft.iter().filter_map(|(key, _)| Some(pin_key(key)?.0)).collect();
    sort(&mut numbers);
    numbers.dedup();
    let refuse = |number: u32, message: String| {
        InputError::at(format!("pin.{number}"), message).offer_removal("Remove the pin")
    };
    if let Some(number) = numbers.get(MOST_PINS) {
        let message = format!("pin.{number} is past the limit of {MOST_PINS} pins. Remove one.");
        problems.push(refuse(*number, message));
    }
    let mut pins = Vec::new();
    for &number in numbers.iter().take(MOST_PINS) {
        let own = draft.iter().filter_map(|(key, text)| {
            pin_key(key).filter(|(owner, _)| *owner == number).map(|(_, key)| (key, text))
        });
        let (names, keys): (Vec<_>, Vec<_>) = own.partition(|(key, _)| same_name(key, "name"));
        let name = names.first().map_or("", |(_, name)| name.trim());
        let name = if name.is_empty() { format!("Pin {number}") } else { name.to_owned() };
        // Rows of a CSV file are told apart by name alone.
        let is_taken = pins.iter().any(|pin: &Pin| pin.name == name)
            && name.chars().count() + 4 <= LONGEST_PIN_NAME;
        let name = if is_taken { format!("{name} ({})", pins.len() + 1) } else { name };
        if name.chars().count() > LONGEST_PIN_NAME {
            let key = format!("pin.{number}.name");
            let message = format!("{key} is over {LONGEST_PIN_NAME} characters. Shorten it.");
            problems.push(InputError::at(key, message).offer_removal("Leave it unnamed"));
        }
        let keys: Draft = keys.into_iter().collect();
        match ParsedScenario::new(&keys, &["name"]).into_scenario() {
            Ok(scenario) => pins.push(Pin { name, scenario }),
            Err(error) => {
                let assumed = match keys.get("model") {
                    Some(_) => String::new(),
                    None => format!(
                        " A pin takes nothing from the scenario: without pin.{number}.model, it \
                         is a {}.",
                        crate::models::DEFAULT.about.name
                    ),
                };
                problems.push(refuse(
                    number,
                    format!("In pin.{number}, {}: {error}{assumed}", quoted(&name)),
                ));
            }
        }
    }
    pins
}
