//! The reference, written from the declarations.

use crate::models::{self, Entry};
use crate::scenario::find_model;
use crate::schema::{CeilingRule, Declared, InputError, Kind, Parameter, Value, join_with, text};
use crate::study::goal::Goal;
use crate::study::view::View;

/// The parameters and metrics of one model as Markdown or, with `None`, those of every model and
/// the other keys of a link.
///
/// # Errors
/// If there is no model of that name.
pub fn reference(model: Option<&str>) -> Result<String, InputError> {
    if let Some(name) = model {
        return Ok(model_section(find_model(name)?));
    }
    let mut sections: Vec<String> = models::all().map(model_section).collect();
    sections.push(format!("## View\n\nWhat to show.\n\n{}", parameter_table(View::declared())));
    sections
        .push(format!("## Goal\n\nWhat to solve for.\n\n{}", parameter_table(Goal::declared())));
    Ok(sections.join("\n"))
}

fn model_section(model: &Entry) -> String {
    let about = &model.about;
    let parameters = (model.parameters)();
    let mut parts = vec![
        format!("## {}\n", about.name),
        format!("{} {}\n", about.summary, about.paper.credit()),
        parameter_table(parameters),
    ];
    for parameter in parameters {
        if let Kind::Table(columns) = parameter.kind {
            parts.push(format!("Each row of `{}` has these keys:\n", parameter.key));
            parts.push(parameter_table(columns));
        }
    }
    let metrics = model.possible_metrics().into_iter().map(|metric| {
        vec![format!("`{}`", metric.key), metric.unit.to_owned(), metric.help.to_owned()]
    });
    parts.push(table(&["metric", "unit", "meaning"], metrics));
    parts.join("\n")
}

fn table(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<String>| {
        let cells: Vec<String> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let rule = vec!["---".to_owned(); headings.len()];
    let headings = headings.iter().copied().map(String::from).collect();
    [headings, rule].into_iter().chain(rows).map(line).collect()
}

fn parameter_table(parameters: &[Parameter]) -> String {
    let rows = parameters.iter().map(|parameter| {
        let default = match &parameter.default {
            Value::Absent => parameter.absent.to_owned(),
            Value::Rows(rows) => format!("{} rows", rows.len()),
            Value::Text(text) if text.is_empty() => String::new(),
            value => format!("`{}`", text::write(parameter.kind, value)),
        };
        let symbol = if parameter.symbol.is_empty() {
            String::new()
        } else {
            format!(" ({})", parameter.symbol)
        };
        vec![format!("`{}`{symbol}", parameter.key), default, values(parameter), meaning(parameter)]
    });
    table(&["key", "default", "values", "meaning"], rows)
}

fn values(parameter: &Parameter) -> String {
    let longest = parameter.longest;
    match parameter.kind {
        Kind::Integer | Kind::Real => {
            let base = parameter.base.map(|base| format!("a power of {base}"));
            let ceiling = parameter.ceiling.map(|ceiling| match ceiling.rule {
                CeilingRule::Formula(formula) => format!("at most {formula}"),
                limit @ CeilingRule::SizeLimit(_) => limit.to_string(),
            });
            let rules = [Some(parameter.range_in_words()), base, ceiling];
            rules.into_iter().flatten().collect::<Vec<_>>().join("; ")
        }
        Kind::Flag => "`true` or `false`".to_owned(),
        Kind::Choice(choices) => join_with("or", choices.iter().map(|c| format!("`{}`", c.name))),
        Kind::Text => format!("up to {longest} characters"),
        Kind::Numbers => format!("up to {longest} numbers"),
        Kind::Integers => format!("up to {longest} whole numbers"),
        Kind::Shape => format!("up to {longest} whole numbers, as `4x3` or `[4, 3]`"),
        Kind::Names => format!("up to {longest} names"),
        Kind::Matrix => format!("up to {longest} rows of numbers"),
        Kind::Edges => format!("up to {longest} pairs of switches"),
        Kind::Paths => format!("up to {longest} sequences of switches"),
        Kind::Table(_) => format!("up to {longest} rows"),
    }
}

fn meaning(parameter: &Parameter) -> String {
    let mut sentences = vec![parameter.help.to_owned()];
    if !parameter.unit.is_empty() {
        sentences.push(format!("In {}.", parameter.unit));
    }
    if let Kind::Choice(choices) = parameter.kind {
        sentences.extend(choices.iter().map(|choice| {
            let names = [choice.name].into_iter().chain(choice.aliases.iter().copied());
            format!("{}:{}", join_with("or", names.map(|name| format!("`{name}`"))), choice.help)
        }));
    }
    for (key, names) in parameter.conditions.iter().filter(|(_, names)| !names.is_empty()) {
        let names = join_with("or", names.iter().map(|name| format!("`{name}`")));
        sentences.push(format!("Applies when `{key}` is {names}."));
    }
    if parameter.equations_only {
        sentences.push("It concerns the equations only, not the simulator.".to_owned());
    }
    sentences.extend(parameter.overridden_by.map(|key| format!("`{key}` overrides it.")));
    sentences.join(" ")
}
